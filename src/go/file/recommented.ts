// Follows the declarations of a file to a text that differs only in its comments, and so has the same ones.
import { itemAt } from "../../text/required.js";
import type { Span } from "../../text/span.js";
import { outline } from "../outline.js";
import { endOfTrailingComments } from "../tokens.js";
import type { TopLevelDeclaration } from "./declarations.js";

/** `headerEnd` is that of the new text. */
export function declarationsAfterRecommenting(
  oldText: string,
  before: readonly TopLevelDeclaration[],
  newText: string,
  headerEnd: number,
): TopLevelDeclaration[] {
  const after = outline(newText, headerEnd);
  const isRealigned = after.map((_, index) => shapeBelow(oldText, before, index) !== shapeBelow(newText, after, index));
  const isStacked = (index: number): boolean => index >= 0 && shapeBelow(newText, after, index).endsWith("stacked");
  return after.map(({ start, end, keyword }, index) => {
    const old = itemAt(before, index);
    const isNextToChange =
      (isRealigned[index - 1] && isStacked(index - 1)) || (isRealigned[index + 1] && isStacked(index));
    let { state } = old;
    if (state === "untouched" && (isRealigned[index] || isNextToChange)) state = "disturbed";
    if (state !== "placed" && newText.slice(start, end) !== oldText.slice(old.start, old.end)) state = "edited";
    return { start, end, keyword, state, hasNewDoc: old.hasNewDoc };
  });
}

/** What gofmt's columns depend on: the comments beside a declaration, and whether the next is on the line below. */
function shapeBelow(text: string, declarations: readonly Span[], index: number): string {
  const { end } = itemAt(declarations, index);
  const commentsEnd = endOfTrailingComments(text, end);
  const beside = text.slice(end, commentsEnd).replace(/\/\/.*/, "//");
  const next = declarations[index + 1];
  const isStacked = next !== undefined && /^[ \t\r]*\n[ \t]*$/.test(text.slice(commentsEnd, next.start));
  return `${beside} ${isStacked ? "stacked" : "apart"}`;
}
