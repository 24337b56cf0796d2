// A changed list is printed in two steps. `lay-out-list.ts` says what it holds and in which order: its layout.
// `punctuate.ts` then adds brackets, separators and blanks. This file has the items that pass between the two.
import type { Node } from "../../go/tree.js";
import type { Trivia } from "../../go/trivia.js";
import type { Span } from "../../text/span.js";
import type { Code } from "../rewrite/model.js";

export type LayoutItem = ElementItem | Trivia | VerbatimItem | RemovalItem | AnchorItem;

export type ElementItem = KeptElementItem | NewElementItem;

/** An element of the source that stays. There may still be changes inside it. */
interface KeptElementItem extends ElementItemBase {
  readonly node: Node;
  readonly code: undefined;
}

/** Code that is inserted, or that replaces the element `node`. */
interface NewElementItem extends ElementItemBase {
  readonly node: Node | undefined;
  readonly code: Code;
  readonly writtenBy?: Span;
}

interface ElementItemBase {
  readonly type: "element";
  /** Set on `a` in `a, b int`, whose type is written only after the next name. */
  sharesType?: boolean;
}

/** The source between two elements that are still neighbours. It is copied with its separator and comments. */
export interface VerbatimItem {
  readonly type: "verbatim";
  readonly list: Node;
  readonly span: Span;
}

/** Something was removed here. It prints nothing, but a blank line that it leaves next to a bracket is dropped. */
export interface RemovalItem {
  readonly type: "removal";
}

export const REMOVAL: RemovalItem = { type: "removal" };

/** Prints nothing. Comments in `span` that would be lost go above the line of whatever follows. */
export interface AnchorItem {
  readonly type: "anchor";
  readonly span: Span;
  /** The span is one comment, which goes at the end of that line even if its own element is deleted. */
  readonly isBeside?: boolean;
}

export function isElementItem(item: LayoutItem): item is ElementItem {
  return item.type === "element";
}

/** The node that an element is printed from, be it of the source or of the template. */
export function printedNodeOf(element: ElementItem): Node {
  return element.code ? element.code.node : element.node;
}

/** The node of the source that an element is, or is rebuilt from. */
export function originOf(element: ElementItem): Node | undefined {
  return element.code?.type === "built" ? element.code.origin : printedNodeOf(element);
}
