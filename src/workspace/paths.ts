// The spelling of paths. Each function takes the rules of a platform, so that those of Windows can be tested anywhere.
import path, { type PlatformPath } from "node:path";

/** Normalized, and without a final `/...` or slash. A root keeps its slash: `C:` is another folder than `C:\`. */
export function cleanPath(given: string, { normalize, parse, sep }: PlatformPath = path): string {
  const clean = normalize(given.replace(/(^|[\\/])\.\.\.$/, "$1."));
  const isRoot = parse(clean).root === clean;
  return clean.endsWith(sep) && !isRoot ? clean.slice(0, -1) : clean;
}

/** As git, globs and URIs spell a path. */
export function withSlashes(native: string, { sep }: PlatformPath = path): string {
  return native.replaceAll(sep, "/");
}

/** The deepest folder that holds `folder` and all `others`, which are absolute. None if they are on several drives. */
export function commonFolder(
  folder: string,
  others: readonly string[],
  rules: PlatformPath = path,
): string | undefined {
  let common = folder;
  for (const other of others) {
    while (!holds(common, other, rules)) {
      if (rules.dirname(common) === common) return undefined;
      common = rules.dirname(common);
    }
  }
  return common;
}

function holds(folder: string, other: string, { isAbsolute, relative, sep }: PlatformPath): boolean {
  // Much faster than `relative`, and settles it for most files.
  if (other.startsWith(folder + sep)) return true;
  const way = relative(folder, other);
  return !isAbsolute(way) && way.split(sep)[0] !== "..";
}
