// Which patches a file gets, and where its globs start.
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { ServerOptions, Warn } from "./model.js";
import { NO_PATCHES, type Patches, PatchSet } from "./patch-set.js";
import { foldersUpFrom } from "./stamps.js";

const PATCH_FOLDER = ".gopatch";

export interface Project {
  readonly root: string;
  readonly patches: Promise<Patches>;
}

export class Projects {
  /** The workspace folders, by their real paths. */
  private readonly roots = new Set<string>();
  private readonly given: PatchSet | undefined;
  /** Without patches on the command line: those of each root. */
  private readonly sets = new Map<string, PatchSet>();
  private readonly none = Promise.resolve(NO_PATCHES);

  constructor(
    private readonly options: ServerOptions,
    private readonly warn: Warn,
  ) {
    this.given = options.given && new PatchSet(options.given, options.hasGo, warn);
  }

  add(folder: string): void {
    const root = realFolder(folder);
    this.roots.add(root);
    // A broken patch is reported before any file is open.
    this.setOf(root);
  }

  remove(folder: string): void {
    this.roots.delete(realFolder(folder));
    this.sets.delete(realFolder(folder));
  }

  /** For a text that has no path. */
  get firstRoot(): string {
    const [first = resolve(".")] = this.roots;
    return first;
  }

  /**
   * The innermost workspace folder around a file that has patches. If the editor names no folder, any above the file
   * will do. Patches of the command line serve all files.
   */
  of(path: string): Project {
    const above = foldersUpFrom(dirname(path));
    const isRoot = (folder: string): boolean =>
      this.roots.size > 0 ? this.roots.has(folder) : folder === resolve(".") || existsSync(join(folder, PATCH_FOLDER));
    const roots = above.filter(isRoot);
    const root = roots.find((each) => !this.setOf(each).isEmpty);
    if (root !== undefined) return { root, patches: this.setOf(root).patches };
    const module = above.find((folder) => existsSync(join(folder, "go.mod")));
    return { root: roots[0] ?? module ?? dirname(path), patches: this.given?.patches ?? this.none };
  }

  /** Reads the patch files that have changed. */
  refresh(): void {
    this.given?.refresh();
    for (const set of this.sets.values()) set.refresh();
  }

  private setOf(root: string): PatchSet {
    if (this.given) return this.given;
    const { inFolder, hasGo } = this.options;
    const set = this.sets.get(root) ?? new PatchSet(() => inFolder(join(root, PATCH_FOLDER)), hasGo, this.warn);
    this.sets.set(root, set);
    return set;
  }
}

/** A file that is a link belongs to the folder in which the link lies. */
export function realPath(path: string): string {
  return join(realFolder(dirname(resolve(path))), basename(path));
}

/** It need not exist. */
function realFolder(folder: string): string {
  try {
    return realpathSync.native(folder);
  } catch {
    return dirname(folder) === folder ? folder : realPath(folder);
  }
}
