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
interface Visited {
  readonly file: GoFile;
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
  const take = (visited: Visited): void => {
    if (!found.has(visited.file.real)) found.set(visited.file.real, visited);
  };
  const walk = (folder: Visited, root: string): void =>
    reportingErrors("read the folder", folder.file.path, () => {
      const childNamed = childrenOf(folder, root);
      for (const entry of readdirSync(folder.file.real, { withFileTypes: true })) {
        const isGoFile = entry.name.endsWith(".go") && entry.isFile();
        if (!isGoFile && (!entry.isDirectory() || isSkippedFolder(entry.name))) continue;
        const child = childNamed(entry.name);
        if (isExcluded?.(child.file.path, root)) continue;
        if (isGoFile) take(child);
        else walk(child, root);
      }
    });

  for (const given of paths) {
    const path = cleanPath(given);
    reportingErrors("read", given, () => {
      const stats = statSync(path);
      const file = { path, real: realpathSync.native(path) };
      const absolute = resolve(path);
      if (stats.isDirectory()) return walk({ file, absolute }, path);
      if (!stats.isFile())
        throw failure("file-system", "cannot patch: it is neither a file nor a folder", { file: path });
      // A shell's `*` names files of all kinds.
      if (path.endsWith(".go") || startsAsGo(file)) take({ file: { ...file, isNamed: true }, absolute });
    });
  }
  const sorted = [...found.values()].sort((a, b) => (a.absolute < b.absolute ? -1 : 1));
  return { files: sorted.map(({ file }) => file), diagnostics };
}

/** Much faster than `join`, which would clean each path again. */
function childrenOf({ file, absolute }: Visited, root: string): (name: string) => Visited {
  const pathPrefix = file.path === "." ? "" : withSeparator(file.path);
  const realPrefix = withSeparator(file.real);
  const absolutePrefix = absolute === file.real ? undefined : withSeparator(absolute);
  return (name) => {
    const path = pathPrefix + name;
    const real = realPrefix + name;
    return {
      file: root === "." ? { path, real } : { path, real, walkedFrom: root },
      absolute: absolutePrefix === undefined ? real : absolutePrefix + name,
    };
  };
}

function withSeparator(folder: string): string {
  return folder.endsWith(sep) ? folder : folder + sep;
}

function isSkippedFolder(name: string): boolean {
  return name === "vendor" || name === "testdata" || name.startsWith(".") || name.startsWith("_");
}
