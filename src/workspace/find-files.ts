import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { exclusionBy, isInExcluded } from "./exclusion.js";
import type { GoFile } from "./model.js";
import { walkPaths } from "./walk.js";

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
  const goFiles = listed.filter((path) => path.endsWith(".go"));
  const taken = isExcluded ? goFiles.filter((path) => !isInExcluded(path, isExcluded)) : goFiles;
  return walkPaths([...paths, ...taken], isExcluded);
}
