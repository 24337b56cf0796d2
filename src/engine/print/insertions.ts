// What `+` lines add to a gap of a source list. New elements follow the layout of the list, not that of the patch.
// The patch that turns `a.f(x)` into `a.f(ctx, x)` gives:
//
//   a.f(x)          a.f(ctx, x)
//   a.f(      =>    a.f(
//     x,              ctx,
//   )                 x,
//                   )
import { commentText, type Gap, isBlank, isComment, isLineComment, LINE_BREAK } from "../../go/trivia.js";
import type { InsertPosition } from "../compile/model.js";
import type { Item, ListEntry } from "../rewrite/model.js";
import { REMOVAL, type RemovalItem } from "./layout.js";
import { isEdgeGap, type ShownSlice } from "./shown-slice.js";

/** An element or slice that has yet to be laid out, or what stands around it. */
export type InsertedEntry = ListEntry | RemovalItem;

export function isCodeEntry(entry: InsertedEntry): entry is Item {
  return entry.type === "element" || entry.type === "slice";
}

/** All that is inserted in the gap `index`, by its position among the comments that are there. */
export function insertionsAt(
  slice: ShownSlice,
  index: number,
  gap: Gap,
  target: { readonly isMultiline: boolean },
): Record<InsertPosition, InsertedEntry[]> {
  const inserted: Record<InsertPosition, InsertedEntry[]> = { beside: [], after: [], before: [], under: [] };
  // What is inserted next to a copied slice belongs to the original.
  if (slice.role === "copied" && isEdgeGap(slice, index)) return inserted;

  for (const insertion of slice.edit.inserted.get(index) ?? []) {
    if (insertion.enclosingCut !== slice.cut) continue;
    const entries = withoutRepeatedComments(insertion.entries, gap);
    const laidOut = insertion.position === "beside" ? entries.filter(isComment) : withLineBreaks(entries, target);
    const output = inserted[insertion.position];
    for (const entry of laidOut) output.push(entry);
    // A blank line of the patch is no more wanted at the end of a block than one that a deletion leaves.
    if (index === slice.elements.length && isBlank(entries.at(-1))) output.push(REMOVAL);
  }
  return inserted;
}

/** A patch that adds only comments leaves out those that are there already, so that it can be applied twice. */
function withoutRepeatedComments(entries: readonly ListEntry[], gap: Gap): readonly ListEntry[] {
  if (entries.some(isCodeEntry)) return entries;
  const comments = [...gap.trailing, ...gap.floating, ...gap.leading].filter(isComment);
  const existing = new Set(comments.map(commentText));
  return entries.filter((entry) => !isComment(entry) || !existing.has(commentText(entry)));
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
