// Patches one file at a time for an editor. Unlike a `Workspace` it remembers nothing of the disk, and it keeps Go's
// checker warm from one keystroke to the next.
import { Buffer } from "node:buffer";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Patch, Source } from "../engine/api.js";
import { folderWide } from "../formats/patch-needs.js";
import { keepRecentTrees } from "../go/parser/tree-sitter.js";
import { Globs, loadGlobEngine } from "../text/globs.js";
import { itemAt } from "../text/required.js";
import { pointAt, type Span, touches } from "../text/span.js";
import { TypeServer } from "./checker/type-server.js";
import { spellingsIn } from "./exclusion.js";
import type { FileResult, GoFile, TypeSource, WorkspaceOptions } from "./model.js";
import { withSlashes } from "./paths.js";
import { Workspace } from "./workspace.js";

/** All paths are absolute. */
export interface EditedFile {
  readonly path: string;
  readonly text: string;
  /** The folder at which globs start. */
  readonly project: string;
  /** The other Go files that are open. */
  readonly others: readonly { readonly path: string; readonly text: string }[];
}

export interface LiveOptions extends WorkspaceOptions {
  readonly exclude?: readonly string[] | undefined;
}

export interface ListOptions {
  readonly signal?: AbortSignal;
  /** The one declaration whose matches are wanted. The result may lack any other. */
  readonly focus?: Span;
}

/** Each declaration that does not parse costs another run. */
const MAX_BROKEN = 4;

export class LiveWorkspace {
  private readonly lifetime = new AbortController();
  private readonly typeServer = new TypeServer(this.lifetime.signal);
  private excluded: Globs | undefined;
  /** The end of the work that has been asked of the checker. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: LiveOptions) {
    keepRecentTrees();
  }

  /**
   * The result has the matches, and no change. None for a file that is excluded.
   * A half-typed declaration is passed over, so that the others keep their matches.
   */
  async list(
    patches: readonly Patch[],
    file: EditedFile,
    { signal, focus }: ListOptions,
  ): Promise<FileResult | undefined> {
    const wide = folderWide(patches);
    const errors: number[] = [];
    const sparesDeclaration = (patch: Patch, path: string | undefined, declaration: Span): boolean => {
      if (path !== file.path) return false;
      const isBeside = focus !== undefined && !touches(declaration, focus) && !wide.has(patch);
      return isBeside || errors.some((offset) => touches(declaration, pointAt(offset)));
    };
    for (;;) {
      const result = await this.run(patches, file, { listMatches: true, onlyLists: true, sparesDeclaration }, signal);
      const offset = result?.diagnostics.find(({ code }) => code === "go-syntax")?.range?.start.index;
      if (offset === undefined || errors.includes(offset) || errors.length === MAX_BROKEN) return result;
      errors.push(offset);
    }
  }

  /** The result has the change. None for a file that is excluded. */
  apply(patches: readonly Patch[], file: EditedFile): Promise<FileResult | undefined> {
    return this.run(patches, file, {});
  }

  /** Counts up whenever a file that Go's checker relies on has changed on disk. It starts no checker. */
  diskVersion(): Promise<number> {
    return this.inTurn(() => this.typeServer.refresh());
  }

  /** Ends the checker and all that it has started. */
  close(): Promise<void> {
    this.lifetime.abort();
    return this.typeServer.close();
  }

  private async run(
    patches: readonly Patch[],
    file: EditedFile,
    purpose: WorkspaceOptions,
    signal?: AbortSignal,
  ): Promise<FileResult | undefined> {
    const { exclude = [] } = this.options;
    if (exclude.length > 0 && !this.excluded) {
      await loadGlobEngine();
      this.excluded = new Globs(exclude.map((glob) => withSlashes(glob)));
    }
    if (this.isExcluded(file.project, file.path)) return undefined;

    const wide = folderWide(patches);
    const workspace = new Workspace({
      ...this.options,
      ...purpose,
      types: this.typesFor(file, signal),
      spares: (patch, path) => path !== file.path && (!wide.has(patch) || this.isExcluded(file.project, path ?? "")),
    });
    const files = filesAround(file, wide.size > 0);
    const results = await workspace.apply(patches, files);
    return itemAt(
      results,
      files.findIndex(({ path }) => path === file.path),
    );
  }

  private isExcluded(project: string, path: string): boolean {
    return spellingsIn(project, path).some((spelling) => this.excluded?.cover(spelling));
  }

  /** For one run. The checker looks at the disk before the first question, so a run without any never waits for it. */
  private typesFor({ others }: EditedFile, signal: AbortSignal | undefined): TypeSource {
    const changed: readonly Source[] = others;
    let isFresh = false;
    return (request) =>
      this.inTurn(async () => {
        signal?.throwIfAborted();
        if (!isFresh) await this.typeServer.refresh();
        isFresh = true;
        return this.typeServer.answer({ ...request, changed });
      });
  }

  /** The checker must be idle while it drops what it knows. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => {}).then(() => {});
    return result;
  }
}

/** The file, the open ones of its folder, and on request the others there; in path order, as a walk finds them. */
function filesAround(file: EditedFile, takesFolder: boolean): GoFile[] {
  const folder = dirname(file.path);
  const open = [file, ...file.others].filter(({ path }) => dirname(path) === folder);
  const contents = new Map(open.map(({ path, text }) => [path, Buffer.from(text)]));
  const paths = new Set([...contents.keys(), ...(takesFolder ? goFilesIn(folder) : [])]);
  return [...paths].sort().map((path) => ({ path, real: path, project: file.project, content: contents.get(path) }));
}

/** The folder of a new file may not exist yet. */
function goFilesIn(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries
      .filter((entry) => entry.isFile() && entry.name.endsWith(".go"))
      .map(({ name }) => join(folder, name));
  } catch {
    return [];
  }
}
