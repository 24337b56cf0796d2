// Reads the words of an ignore comment: the directive, then maybe names of patches, then maybe a reason.
//
//     //gopatch:ignore                          all patches
//     // gopatch:ignore rename, wrap            these two
//     //gopatch:ignore rename -- it is slow     `rename`. A reason starts with `--`, `//` or `because`
//     //gopatch:ignore (see #12)                all patches, since no name starts like that
//     //gopatch:ignore legacy code              `legacy` and `code`; unclear, since it may be meant as a reason
//     //gopatch:ignore-next-line                none; unclear

export interface IgnoreDirective {
  /** Where it starts in its comment. */
  readonly index: number;
  readonly patches: "all" | readonly string[];
  /** Its author may well have meant more patches than it names. */
  readonly isUnclear: boolean;
}

export const UNCLEAR_IGNORE_COMMENT = {
  code: "ignore-comment",
  message: "this comment does not shield the code, since it does not name the patch that matches",
  hint: 'write "//gopatch:ignore -- REASON" for all patches, or "//gopatch:ignore NAME, NAME -- REASON"',
} as const;

/** Up to the end of the comment, or to a `//` in it. */
const DIRECTIVE = /\/[/*][ \t]*gopatch:ignore(.*?)(?=\/\/|\*\/|$)/gs;
const REASON = /(?:^|\s)(?:--|because(?![-\w,]|\s*$))/i;
/** The names that a patch's header takes. */
const NAME = /^[A-Za-z_\u0080-\uffff][-\w\u0080-\uffff]*/;
/** Dashes, quotes and the like from outside ASCII. A header takes them, but people mean them as punctuation. */
const PUNCTUATION = /^[\u2010-\u2027]/;

export function ignoreDirectivesIn(comment: string): IgnoreDirective[] {
  return Array.from(comment.matchAll(DIRECTIVE), ({ index, 1: words = "" }) => ({ index, ...meaningOf(words) }));
}

function meaningOf(words: string): Omit<IgnoreDirective, "index"> {
  const isAnotherDirective = /^[-:=]?\w/.test(words);
  if (isAnotherDirective) return { patches: [], isUnclear: true };

  const [beforeReason = ""] = words.split(REASON);
  const list = beforeReason.replace(/^:?[\s,]*/, "").trimEnd();
  if (!NAME.test(list) || PUNCTUATION.test(list)) return { patches: "all", isUnclear: false };

  // Only `//` has always ended the names, so a patch that is named after `--` or `because` still counts.
  const patches = words.split(/[\s,]+/).flatMap((word) => NAME.exec(word)?.[0] ?? []);
  const isPlainList = list.split(/\s*,\s*/).every((item) => item === "" || patches.includes(item));
  return { patches, isUnclear: !isPlainList };
}
