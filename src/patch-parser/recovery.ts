// Finds the next patch after a syntax error. That is the next line that starts with `@`, except that the broken
// patch's own divider must be passed first:
//
//   @@
//   var x        the error
//   @@           the divider
//   -foo(x)
//   @@           parsing goes on here
//
// The divider may be just what is missing. So a `-` or `+` line also shows that the diff has begun, and `@ name @` is
// always a header.
import type { Token } from "moo";
import type { Word } from "./syntax.js";
import { wordOf } from "./values.js";

/** Where the grammar stopped in a patch. */
export interface ParseFailure {
  readonly type: "failure";
  /** The tokens of the patch that did fit. */
  readonly accepted: readonly Token[];
  /** The token that does not fit; none at the end of the file. */
  readonly token: Token | undefined;
}

/** `@@ -1,3 +1,4 @@`, which starts a part of an ordinary diff and never a patch. */
export const HUNK_HEADER = /^@@ -\d+(?:,\d+)? \+\d+/m;

const NAMED_HEADER = /^@[^@]+@/;
/** A divider, even a mistyped one, or a changed line. */
const START_OF_DIFF = /^(?:[ \t]*@|[-+])/;

const SECTION_OPENERS: ReadonlySet<string | undefined> = new Set(["headerOpen", "headerClose", "divider"]);

/** The token that opened the section with the error; none above the first header. */
export function sectionOpenerOf({ accepted }: ParseFailure): Token | undefined {
  return accepted.findLast((token) => SECTION_OPENERS.has(token.type));
}

/** The name in the header of the broken patch, which later patches may refer to. */
export function patchNameIn({ accepted }: ParseFailure): Word | undefined {
  const [, name] = accepted.filter((token) => token.type !== "blank");
  return name?.type === "word" ? wordOf(name) : undefined;
}

/** The offset of the next header, or the end of the text. */
export function nextPatchAfter(failure: ParseFailure, text: string): number {
  const { token } = failure;
  if (!token) return text.length;

  const opener = sectionOpenerOf(failure);
  let isInDiff = !opener || opener.type === "divider";
  const startsLine = token.offset === 0 || text[token.offset - 1] === "\n";
  let start = startsLine ? token.offset : nextLineStart(text, token.offset);
  while (start < text.length) {
    const end = nextLineStart(text, start);
    const line = text.slice(start, end);
    const isHeader = isInDiff ? line.startsWith("@") : NAMED_HEADER.test(line);
    if (isHeader && !HUNK_HEADER.test(line)) return start;
    if (START_OF_DIFF.test(line)) isInDiff = true;
    start = end;
  }
  return text.length;
}

/** Normalized text ends with a line end, so there always is one. */
function nextLineStart(text: string, offset: number): number {
  return text.indexOf("\n", offset) + 1;
}
