// Elements of a source list can be printed in their own list, or in another that a patch moves them to. Either way
// the changes to them are in the `ListEdit` of their own list, so printing looks at that edit one slice at a time.
//
// Gaps are numbered like the element that follows them. The slice from 1 to 3 has the gaps 1, 2 and 3:
//
//   f( a , b , c )      elements 1 and 2 are b and c
//     0  1   2  3       gaps 1 and 3 are its edges
import type { Node } from "../../go/tree.js";
import { type Gap, gapBefore } from "../../go/trivia.js";
import type { ListSlice } from "../bindings.js";
import type { ListEdit } from "../rewrite/list-edit.js";
import type { Cut } from "../rewrite/model.js";

/** A slice of a source list that is being printed. */
export interface ShownSlice extends ListSlice {
  readonly list: Node;
  readonly edit: ListEdit;
  /** Only what lies directly in this cut is shown, or with none, what lies in no cut. The rest has moved or gone. */
  readonly cut: Cut | undefined;
  readonly role: SliceRole;
}

/** Why a slice is printed. That decides what it takes from the gaps at its edges. */
export type SliceRole =
  /** It is the whole list, and takes all. */
  | "whole"
  /** It leaves its list, and takes the comments of its elements and what was inserted around them. */
  | "moved"
  /** It also stays in its list, and takes only the comments of its elements. */
  | "copied"
  /** It is shown to the user as the result of one match, and takes only what was inserted. */
  | "excerpt";

export function gapAt({ list, elements }: ShownSlice, index: number): Gap {
  return gapBefore(list, elements, index);
}

export function isEdgeGap({ from, to }: ShownSlice, index: number): boolean {
  return index === from || index === to;
}

/** Whether an element is the slice's to print or to remove, because no other cut has taken it. */
export function ownsElement({ edit, cut }: ShownSlice, index: number): boolean {
  return edit.cutAroundElement.get(index) === cut;
}

/** Whether an element of the slice is printed in it, as it was or replaced. */
export function showsElement(slice: ShownSlice, index: number): boolean {
  const isInRange = index >= slice.from && index < slice.to;
  return isInRange && ownsElement(slice, index) && !slice.edit.removed.has(index);
}
