// The paths for globs. In /home/build/repo, on a walk of `api`, the file api/gen/a.go is held against:
//
//   api/gen/a.go                    its path from the working folder
//   gen/a.go                        its path from the folder that was named
//   /home/build/repo/api/gen/a.go   only for a glob that is absolute, so `**/build/**` does not leave it out
import { dirname, relative, resolve } from "node:path";
import { Globs, loadGlobEngine } from "../text/globs.js";
import type { GoFile } from "./model.js";
import { commonFolder, withSlashes } from "./paths.js";

/** Whether the walk that began at `root` leaves out `path`. */
export type Exclusion = (path: string, root: string) => boolean;

export async function exclusionBy(given: readonly string[]): Promise<Exclusion> {
  await loadGlobEngine();
  const globs = new Globs(given.map((glob) => withSlashes(glob)));
  return (path, root) => spellingsOf(path, root).some((each) => globs.fit(each));
}

/** For a file that no walk has reached: whether a walk from the nearest folder above both it and us would leave it out. */
export function isInExcluded(file: string, isExcluded: Exclusion): boolean {
  const absolute = resolve(file);
  const root = rootFor(absolute);
  for (let path = absolute; relative(root, path) !== ""; path = dirname(path)) {
    if (isExcluded(path, root)) return true;
  }
  return false;
}

/** What the `in "GLOB"` of a patch is held against. Standard input has no path. */
export function pathsForGlobs({ path, real, content, walkedFrom, project }: GoFile): string[] {
  if (content && !real.endsWith(".go")) return [];
  if (project !== undefined) return spellingsIn(project, path);
  return spellingsOf(path, walkedFrom ?? rootFor(resolve(path)));
}

/** For an editor, whose working folder means nothing. `path` is absolute. */
export function spellingsIn(project: string, path: string): string[] {
  return [relative(project, path), path].map((each) => withSlashes(each));
}

function spellingsOf(path: string, root: string): string[] {
  return [relative(".", path), relative(root, path), path, resolve(path)].map((each) => withSlashes(each));
}

/** The nearest folder above both a file and us. */
function rootFor(absolute: string): string {
  return commonFolder(resolve("."), [absolute]) ?? dirname(absolute);
}
