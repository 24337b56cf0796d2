import { dirname, relative, resolve, sep } from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { GoFile } from "./model.js";
import { type Exclusion, walkPaths } from "./walk.js";

export interface FindOptions {
  /** Globs for the paths to leave out. They do not apply to `paths` themselves. */
  readonly exclude?: readonly string[] | undefined;
  /** More paths, from a tool such as `git diff`. Only the `.go` files that are not excluded are taken. */
  readonly listed?: readonly string[] | undefined;
}

/** The Go files at and below `paths`, each once, in path order; and an error for each path that can't be read. */
export async function findFiles(
  paths: readonly string[],
  { exclude = [], listed = [] }: FindOptions = {},
): Promise<{ files: GoFile[]; diagnostics: Diagnostic[] }> {
  const isExcluded = exclude.length > 0 ? await exclusionBy(exclude) : undefined;
  const isInExcluded = (path: string): boolean => {
    if (!isExcluded || dirname(path) === path) return false;
    return isExcluded(path, ".") || isInExcluded(dirname(path));
  };
  const taken = listed.filter((path) => path.endsWith(".go") && !isInExcluded(path));
  return walkPaths([...paths, ...taken], isExcluded);
}

/** A glob with a slash is held against the path as given, from the working folder, from the folder named, and in full. */
async function exclusionBy(globs: readonly string[]): Promise<Exclusion> {
  const { default: picomatch } = await import("picomatch");
  const patterns = globs
    .map((glob) => glob.replace(/(?:\/\.\.\.|\/+)$/, ""))
    .filter((glob) => glob !== "")
    .map((glob) => (glob.includes("/") ? glob.replace(/^\.\//, "") : `**/${glob}`));
  const matches = picomatch(patterns, { dot: true, nonegate: true });
  return (path, root) => {
    const spellings = [path, relative(".", path), relative(root, path), resolve(path)];
    return spellings.some((spelling) => matches(spelling.replaceAll(sep, "/")));
  };
}
