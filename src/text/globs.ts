// How a glob for paths is read, by `--exclude` and by `in "GLOB"`. Paths and globs have forward slashes here.
//
//     *_test.go    without a slash: a file or a folder at any depth
//     api/gen      with one: from the start of the path; `./api/gen/` and `api/gen/...` say the same
import { required } from "./required.js";

/** With `posix`, `[!a]` is a negated class, as in the shell and in git. */
const GLOB_OPTIONS = { dot: true, nonegate: true, posix: true };

let picomatch: typeof import("picomatch") | undefined;

/** Must have finished before `Globs` are made. Few runs need it, so it is loaded apart. */
export async function loadGlobEngine(): Promise<void> {
  picomatch ??= (await import("picomatch")).default;
}

export class Globs {
  private readonly fitsAbsolute: (path: string) => boolean;
  private readonly fitsRelative: (path: string) => boolean;

  constructor(globs: readonly string[]) {
    const compile = required(picomatch, "the glob engine");
    const patterns = globs.flatMap(patternsOf);
    const relative = patterns.filter((pattern) => !isAbsolute(pattern));
    this.fitsAbsolute = compile(patterns.filter(isAbsolute), GLOB_OPTIONS);
    this.fitsRelative = compile(relative, GLOB_OPTIONS);
  }

  /** An absolute path fits only an absolute glob, so that `build` does not take in all of /home/build. */
  fit(path: string): boolean {
    return isAbsolute(path) ? this.fitsAbsolute(path) : this.fitsRelative(path);
  }

  /** Whether the path fits, or a folder that it leads through. */
  cover(path: string): boolean {
    for (let end = path.length; end > 0; end = path.lastIndexOf("/", end - 1)) {
      if (this.fit(path.slice(0, end))) return true;
    }
    return false;
  }
}

function isAbsolute(path: string): boolean {
  return /^(?:[A-Za-z]:)?\//.test(path);
}

function patternsOf(given: string): string[] {
  const glob = given.replace(/(?:\/\.\.\.|\/+)$/, "");
  if (glob === "") return [];
  const pattern = glob.includes("/") ? glob.replace(/^\.\//, "") : `**/${glob}`;
  // To picomatch `(old)` is a group. To the shell and to git it is part of a name, as in `api (old)`.
  const literal = pattern.replace(/(?<!\\)[()|]/g, "\\$&");
  return literal === pattern ? [pattern] : [pattern, literal];
}
