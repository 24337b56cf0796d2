import { readdirSync, realpathSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { diagnosticOf } from "../diagnostics/crash.js";
import { type Diagnostic, failure } from "../diagnostics/diagnostic.js";
import { attempting } from "../diagnostics/system-errors.js";
import type { Exclusion } from "./exclusion.js";
import type { GoFile } from "./model.js";
import { cleanPath } from "./paths.js";
import { startsAsGo } from "./read.js";

/** A file or a folder. */
interface Visited extends GoFile {
  /** Absolute, with its links: what the files are sorted by. */
  readonly absolute: string;
}

/** The Go files that `paths` reach, each once, in path order. */
export function walkPaths(
  paths: readonly string[],
  isExcluded: Exclusion | undefined,
): { files: GoFile[]; diagnostics: Diagnostic[] } {
  const found = new Map<string, Visited>();
  const diagnostics: Diagnostic[] = [];

  const reportingErrors = (action: string, path: string, work: () => void): void => {
    try {
      attempting(action, path, work);
    } catch (error) {
      diagnostics.push(diagnosticOf(error, path));
    }
  };
  const take = (file: Visited): void => {
    if (!found.has(file.real)) found.set(file.real, file);
  };
  const walk = (folder: Visited, root: string): void =>
    reportingErrors("read the folder", folder.path, () => {
      for (const entry of readdirSync(folder.real, { withFileTypes: true })) {
        const isFolder = entry.isDirectory() && !isSkippedFolder(entry.name);
        const isGoFile = entry.isFile() && entry.name.endsWith(".go");
        if (!isFolder && !isGoFile) continue;
        const child = childOf(folder, entry.name);
        if (isExcluded?.(child.path, root)) continue;
        if (isFolder) walk(child, root);
        else take(root === "." ? child : { ...child, walkedFrom: root });
      }
    });

  for (const given of paths) {
    const path = cleanPath(given);
    reportingErrors("read", given, () => {
      const stats = statSync(path);
      const named = { path, real: realpathSync.native(path), absolute: resolve(path) };
      if (stats.isDirectory()) return walk(named, path);
      if (!stats.isFile())
        throw failure("file-system", "cannot patch: it is neither a file nor a folder", { file: path });
      // A shell's `*` names files of all kinds.
      if (path.endsWith(".go") || startsAsGo(named)) take({ ...named, isNamed: true });
    });
  }
  const sorted = [...found.values()].sort((a, b) => (a.absolute < b.absolute ? -1 : 1));
  return { files: sorted.map(({ absolute, ...file }) => file), diagnostics };
}

function childOf({ path, real, absolute }: Visited, name: string): Visited {
  return { path: path === "." ? name : within(path, name), real: within(real, name), absolute: within(absolute, name) };
}

/** Much faster than `join`, which would clean the path again. */
function within(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

function isSkippedFolder(name: string): boolean {
  return name === "vendor" || name === "testdata" || name.startsWith(".") || name.startsWith("_");
}
