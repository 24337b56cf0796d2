// The globs of `--exclude`. In /home/build/repo, on a walk of `api`, the file api/gen/a.go is held against:
//
//   api/gen/a.go                    its path from the working folder
//   gen/a.go                        its path from the folder that was named
//   /home/build/repo/api/gen/a.go   only for a glob that is absolute, so `**/build/**` does not leave it out
import { dirname, isAbsolute, relative, resolve } from "node:path";
import { commonFolder, withSlashes } from "./paths.js";

/** Whether the walk that began at `root` leaves out `path`. */
export type Exclusion = (path: string, root: string) => boolean;

/** With `posix`, `[!a]` is a negated class, as in the shell and in git. */
const GLOB_OPTIONS = { dot: true, nonegate: true, posix: true };

export async function exclusionBy(globs: readonly string[]): Promise<Exclusion> {
  const { default: picomatch } = await import("picomatch");
  const patterns = globs.flatMap(patternsOf);
  const fitsAbsolute = picomatch(
    patterns.filter((pattern) => isAbsolute(pattern)),
    GLOB_OPTIONS,
  );
  const fitsRelative = picomatch(
    patterns.filter((pattern) => !isAbsolute(pattern)),
    GLOB_OPTIONS,
  );
  return (path, root) => {
    const relatives = [relative(".", path), relative(root, path)];
    if (!isAbsolute(path)) relatives.push(path);
    return relatives.some((each) => fitsRelative(withSlashes(each))) || fitsAbsolute(withSlashes(resolve(path)));
  };
}

/** For a file that no walk has reached: whether a walk from the nearest folder above both it and us would leave it out. */
export function isInExcluded(file: string, isExcluded: Exclusion): boolean {
  const absolute = resolve(file);
  const root = commonFolder(resolve("."), [absolute]) ?? dirname(absolute);
  for (let path = absolute; relative(root, path) !== ""; path = dirname(path)) {
    if (isExcluded(path, root)) return true;
  }
  return false;
}

function patternsOf(given: string): string[] {
  const glob = withSlashes(given).replace(/(?:\/\.\.\.|\/+)$/, "");
  if (glob === "") return [];
  const pattern = glob.includes("/") ? glob.replace(/^\.\//, "") : `**/${glob}`;
  // To picomatch `(old)` is a group. To the shell and to git it is part of a name, as in `api (old)`.
  const literal = pattern.replace(/(?<!\\)[()|]/g, "\\$&");
  return literal === pattern ? [pattern] : [pattern, literal];
}
