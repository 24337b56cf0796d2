// `git apply` and `patch` refuse a path that is absolute, has `..` in it, or leads through a link. So a diff names
// each file by its real path from one folder, in which it is to be applied:
//
//   in /repo/api   gopatch -d /repo/api/a.go   names a.go                   from the working folder
//   in /repo/api   gopatch -d . ../db          names api/a.go and db/b.go   from the top of the repository
import { existsSync, realpathSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import type { Diagnostic } from "../../index.js";
import { commonFolder, type GoFile, withSlashes } from "../../node.js";

/** The working folder if it holds all the files; else their repository; else the nearest folder that holds both. */
export function diffRootOf(files: readonly GoFile[]): string {
  const here = realpathSync.native(".");
  // Standard input is no file, and its name stays as it is.
  const paths = files.filter(({ content }) => !content).map(({ real }) => real);
  const aboveBoth = commonFolder(here, paths);
  if (aboveBoth === here) return here;
  const aboveFiles = commonFolder(dirname(paths[0] ?? here), paths);
  return repositoryOf(aboveFiles) ?? aboveBoth ?? aboveFiles ?? here;
}

export function nameInDiff({ path, real, content }: GoFile, root: string): string {
  return content ? path : withSlashes(relative(root, real));
}

/** None if the diff applies in the working folder. */
export function warningOfDiffRoot(root: string): Diagnostic | undefined {
  if (root === realpathSync.native(".")) return undefined;
  const message = `some files lie outside the working folder, so the paths of the diff start at ${root}`;
  return { severity: "warning", code: "usage", message, hint: "apply the diff in that folder" };
}

function repositoryOf(folder: string | undefined): string | undefined {
  if (folder === undefined || existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}
