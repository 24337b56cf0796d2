import { dirname, relative, resolve, sep } from "node:path";
import { readText } from "../cli/input/decode.js";
import type { Settings } from "../cli/settings.js";
import type { Diagnostic } from "../index.js";
import { type Exclusion, findTargets, STDIN, type Target } from "./walk.js";

/** The files that the paths, `--files-from` and `--exclude` select. */
export async function selectTargets(
  { paths, filesFrom = [], exclude = [] }: Settings,
  report: (diagnostic: Diagnostic) => void,
): Promise<Target[]> {
  if (paths.includes("-")) return [STDIN];
  const isExcluded = exclude.length > 0 ? await exclusion(exclude) : undefined;
  const isInExcluded = (path: string): boolean =>
    dirname(path) !== path && (isExcluded?.(path, ".") === true || isInExcluded(dirname(path)));
  const listed = filesFrom.flatMap(pathsIn).filter((path) => path.endsWith(".go") && !isInExcluded(path));
  return findTargets([...paths, ...listed], isExcluded, report);
}

function pathsIn(list: string): string[] {
  const text = readText(list, "list of files");
  return text.split(text.includes("\0") ? "\0" : /\r?\n/);
}

/** A glob with a slash is held against the path from the working folder, from the folder named, as given, and in full. */
async function exclusion(globs: readonly string[]): Promise<Exclusion> {
  const { default: picomatch } = await import("picomatch");
  const cleaned = globs.map((glob) => glob.replace(/(?:\/\.\.\.|\/+)$/, "")).filter((glob) => glob !== "");
  const matches = picomatch(
    cleaned.map((glob) => (glob.includes("/") ? glob.replace(/^\.\//, "") : `**/${glob}`)),
    { dot: true, nonegate: true },
  );
  return (path, root) =>
    [path, relative(".", path), relative(root, path), resolve(path)].some((each) => matches(each.replaceAll(sep, "/")));
}
