// Takes out of a layout the comments that the start or end of a list can't hold. `rescue-comments.ts` finds that
// they were not printed, and puts them above or beside the line.
import { type Node, separatorOf } from "../../go/tree.js";
import { isComment, isLineComment } from "../../go/trivia.js";
import { isElementItem, type LayoutItem } from "./layout.js";

/** For a list without brackets. In `x = a, b`, a line end before `a` or after `b` could cut the statement in two. */
export function trimBareList(list: Node, items: readonly LayoutItem[]): readonly LayoutItem[] {
  const hasCommas = separatorOf(list.kind) === ",";
  if (!hasCommas && list.kind !== "Entries") return items;

  const start = items.findIndex(isElementItem);
  const end = hasCommas ? items.findLastIndex(isElementItem) + 1 : items.length;
  return items.slice(0, end).filter((item, index) => index >= start || item.type === "anchor");
}

/**
 * For a list in brackets whose elements are all on its first line. Gofmt misplaces a comment after the last of them,
 * so it goes behind the closing bracket. With a parameter `c C` added:
 *
 *     func f(a, b int, // note    =>    func f(c C, a, b int,
 *     ) {                               ) { // note
 */
export function moveLastCommentOut(list: Node, items: readonly LayoutItem[]): readonly LayoutItem[] {
  const end = items.findLastIndex(isElementItem) + 1;
  if (separatorOf(list.kind) !== "," || end === 0) return items;

  const afterElements = items.slice(end);
  const comment = afterElements.filter(isComment).find(isLineComment);
  // In a list of the source this leaves the patch's comments alone, which would not be rescued.
  if (!comment?.trails || comment.source !== list.source) return items;
  if (items.slice(0, end).some(endsLine)) return items;

  const index = items.indexOf(comment);
  const rest = items.slice(index + 1).filter(({ type }) => type !== "break");
  return [...items.slice(0, index), { type: "anchor", span: comment, isBeside: true }, ...rest];
}

function endsLine(item: LayoutItem): boolean {
  if (item.type !== "verbatim") return item.type === "break";
  return item.list.source.slice(item.span.start, item.span.end).includes("\n");
}
