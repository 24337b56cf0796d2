// What `+` lines add to a gap of a source list. New elements follow the layout of the list, not that of the patch.
// The patch that turns `a.f(x)` into `a.f(ctx, x)` gives:
//
//   a.f(x)          a.f(ctx, x)
//   a.f(      =>    a.f(
//     x,              ctx,
//   )                 x,
//                   )

import type { Node } from "../../go/tree.js";
import { elementsOf } from "../../go/tree.js";
import type { Comment } from "../../go/trivia.js";
import { commentText, type Gap, gapBefore, isBlank, isComment, isLineComment, LINE_BREAK } from "../../go/trivia.js";
import type { Span } from "../../text/span.js";
import type { InsertPosition } from "../compile/model.js";
import type { Insertion, ListEdit } from "../rewrite/list-edit.js";
import type { Item, ListEntry } from "../rewrite/model.js";
import { REMOVAL, type RemovalItem } from "./layout.js";
import { isEdgeGap, type ShownSlice } from "./shown-slice.js";

/** An element or slice that has yet to be laid out, or what stands around it. */
export type InsertedEntry = ListEntry | RemovalItem;

export function isCodeEntry(entry: InsertedEntry): entry is Item {
  return entry.type === "element" || entry.type === "slice";
}

/** Whether a block of one line gets a line for each statement, because the patch adds one on a line of its own. */
export function opensUp(list: Node, { inserted }: ListEdit): boolean {
  if (list.kind !== "Block" || inserted.size === 0) return false;
  if (gapBefore(list, elementsOf(list), 0).floating.length > 0) return false;
  const addsLine = ({ entries }: Insertion): boolean =>
    entries.some(isCodeEntry) && entries.some(({ type }) => type === "break");
  return [...inserted.values()].some((insertions) => insertions.some(addsLine));
}

/** All that is inserted in the gap `index`, by its position among the comments that are there. */
export function insertionsAt(
  slice: ShownSlice,
  index: number,
  gap: Gap,
  target: { readonly isMultiline: boolean },
  removedComments: ReadonlyMap<number, Span>,
): Record<InsertPosition, InsertedEntry[]> {
  const inserted: Record<InsertPosition, InsertedEntry[]> = { beside: [], after: [], before: [], under: [] };
  // What is inserted next to a copied slice belongs to the original.
  if (slice.role === "copied" && isEdgeGap(slice, index)) return inserted;

  for (const insertion of slice.edit.inserted.get(index) ?? []) {
    if (insertion.enclosingCut !== slice.cut) continue;
    const entries = withoutRepeatedComments(insertion.entries, gap, removedComments);
    const laidOut = insertion.position === "beside" ? entries.filter(isComment) : withLineBreaks(entries, target);
    const output = inserted[insertion.position];
    for (const entry of laidOut) output.push(entry);
    // A blank line of the patch is no more wanted at the end of a block than one that a deletion leaves.
    if (index === slice.elements.length && isBlank(entries.at(-1))) output.push(REMOVAL);
  }
  return inserted;
}

/** A patch that adds only comments leaves out those that are there already, so that it can be applied twice. */
function withoutRepeatedComments(
  entries: readonly ListEntry[],
  gap: Gap,
  removedComments: ReadonlyMap<number, Span>,
): readonly ListEntry[] {
  if (entries.some(isCodeEntry)) return entries;
  const comments = [...gap.trailing, ...gap.floating, ...gap.leading].filter(isComment);
  const existing = new Set(comments.filter(({ start }) => !removedComments.has(start)).map(commentText));
  const isOfPatch = ({ source }: Comment): boolean => source !== comments[0]?.source;
  const isRepeated = (comment: Comment): boolean => isOfPatch(comment) && existing.has(commentText(comment));
  // An empty line of a comment says nothing, so it comes along with any line that is new.
  const hasNewLine = !entries.filter(isComment).every(isRepeated);
  return entries.filter(
    (entry) => !isComment(entry) || !isRepeated(entry) || (hasNewLine && commentText(entry) === "//"),
  );
}

/** Code gets its own line only in a list that has an element a line. Comments keep their lines in any list. */
function withLineBreaks(
  entries: readonly ListEntry[],
  { isMultiline }: { readonly isMultiline: boolean },
): ListEntry[] {
  const result: ListEntry[] = [];
  for (const [index, entry] of entries.entries()) {
    if (isCodeEntry(entry)) {
      if (isMultiline) result.push(LINE_BREAK);
      result.push(entry);
    } else if (isComment(entry)) {
      if (index === 0 && isLineComment(entry)) result.push(LINE_BREAK);
      result.push(entry);
    } else if (isMultiline || entries[index + 1]?.type === "comment") {
      result.push(entry);
    }
  }
  // A lone `/* comment */` stays on the line of the element that follows.
  const isLoneComment = entries.length === 1 && entries[0]?.type === "comment";
  if (isMultiline && !isLoneComment) result.push(LINE_BREAK);
  return result;
}
