import { readdirSync, realpathSync, statSync } from "node:fs";
import { normalize, resolve, sep } from "node:path";
import { attempting, diagnosticOf, failure } from "../cli/errors.js";
import { STDIN_NAME } from "../cli/input/decode.js";
import type { Diagnostic } from "../index.js";

export interface Target {
  /** As it is printed: clean, and relative if it was given so. */
  readonly path: string;
  /** Absolute, with no link in it. */
  readonly real: string;
}

export const STDIN: Target = { path: STDIN_NAME, real: resolve(STDIN_NAME) };

/** Whether the walk that began at `root` leaves out `path`. */
export type Exclusion = (path: string, root: string) => boolean;

/** The Go files that `paths` reach, each once, in path order. */
export function findTargets(
  paths: readonly string[],
  isExcluded: Exclusion | undefined,
  report: (diagnostic: Diagnostic) => void,
): Target[] {
  const found = new Map<string, Target & { order: string }>();
  const guarded = (action: string, path: string, work: () => void): void => {
    try {
      attempting(action, path, work);
    } catch (error) {
      report(diagnosticOf(error, path));
    }
  };
  const take = (path: string, real: string, order: string): void => {
    if (!found.has(real)) found.set(real, { path, real, order });
  };
  let root = "";
  const walk = (path: string, real: string, order: string): void =>
    guarded("read the folder", path, () => {
      for (const entry of readdirSync(real, { withFileTypes: true })) {
        const { name } = entry;
        const visit = entry.isDirectory()
          ? !isSkippedFolder(name) && walk
          : entry.isFile() && name.endsWith(".go") && take;
        const child = path === "." ? name : within(path, name);
        if (visit && !isExcluded?.(child, root)) visit(child, within(real, name), within(order, name));
      }
    });

  for (const given of paths) {
    const path = clean(given);
    guarded("read", given, () => {
      const stats = statSync(path);
      if (!stats.isDirectory() && !stats.isFile())
        throw failure("cannot patch: it is neither a file nor a folder", { file: path });
      root = path;
      (stats.isDirectory() ? walk : take)(path, realpathSync.native(path), resolve(path));
    });
  }
  return [...found.values()].sort((a, b) => (a.order < b.order ? -1 : 1)).map(({ path, real }) => ({ path, real }));
}

function clean(given: string): string {
  const path = normalize(given.replace(/(^|[\\/])\.\.\.$/, "$1."));
  return path.length > 1 && path.endsWith(sep) ? path.slice(0, -1) : path;
}

function within(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

function isSkippedFolder(name: string): boolean {
  return name === "vendor" || name === "testdata" || name.startsWith(".") || name.startsWith("_");
}
