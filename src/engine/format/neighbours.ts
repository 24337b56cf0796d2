// How top-level declarations stand to each other on the page.
import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import { endOfTrailingComments } from "../../go/tokens.js";
import type { Span } from "../../text/span.js";

const ONE_LINE_END = /^[ \t\r]*\n[ \t]*$/;

export function isOneLine(text: string, { start, end }: Span): boolean {
  return !text.slice(start, end).includes("\n");
}

/** Whether `below` has the same keyword as `above`, and starts on the very next line. */
export function areStacked(text: string, above: TopLevelDeclaration, below: TopLevelDeclaration): boolean {
  if (above.keyword !== below.keyword) return false;
  const between = text.slice(endOfTrailingComments(text, above.end), below.start);
  return ONE_LINE_END.test(between);
}
