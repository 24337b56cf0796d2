// The clauses `in "GLOB"` and `not in "GLOB"` of a header.
import { SourceError } from "../../diagnostics/diagnostic.js";
import { unquote } from "../../go/tokens.js";
import type { HeaderClause } from "../../patch-parser/syntax.js";
import { Globs } from "../../text/globs.js";
import type { Source } from "../api.js";

export interface PathLimit {
  /** As the patch writes it, with its quotes. */
  readonly spelling: string;
  readonly globs: Globs;
  readonly negated: boolean;
}

export function pathLimitsOf(clauses: readonly HeaderClause[]): PathLimit[] {
  return clauses.flatMap((clause) => {
    if (clause.type !== "in") return [];
    const glob = unquote(clause.glob.text);
    if (/^\.?(?:\.\.|\/\.\.\.|\/*)$/.test(glob)) {
      throw new SourceError("this glob names no file", clause.glob, 'write it as in "*_test.go" or "internal/**"');
    }
    return { spelling: clause.glob.text, globs: new Globs([glob]), negated: clause.negated };
  });
}

/** Why the limits keep a patch from a file, if they do. A source without a path fits no glob. */
export function whyOutside(limits: readonly PathLimit[], source: Source): string | undefined {
  if (limits.length === 0) return undefined;
  const paths = source.pathsForGlobs ?? spellingsOf(source.path);
  const broken = limits.find(({ globs, negated }) => paths.some((path) => globs.cover(path)) === negated);
  if (!broken) return undefined;
  if (broken.negated) return `it is for files not in ${broken.spelling}, and this path fits that`;
  const cause = paths.length > 0 ? "this path does not fit that" : "this source has no path";
  return `it is for files in ${broken.spelling}, and ${cause}`;
}

/** With no working folder to start from, a path also counts from its first name on. */
function spellingsOf(path: string | undefined): string[] {
  if (!path) return [];
  const slashed = path.replaceAll("\\", "/").replace(/(?<=^|\/)(?:\.\/+)+/g, "");
  return [slashed, slashed.replace(/^(?:[A-Za-z]:)?\/+|^(?:\.\.\/)+/, "")];
}
