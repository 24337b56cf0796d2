// A list is printed in two steps: arranged into events, which are then given commas, spaces and indentation.
import type { Node } from "../../go/tree.js";
import type { Trivia } from "../../go/trivia.js";
import type { Span } from "../../text/span.js";
import type { Code } from "../rewrite/model.js";

export type Event =
  | Trivia
  | ElementEvent
  /** The source between two elements that nothing has come between, separator and all. */
  | { readonly type: "verbatim"; readonly list: Node; readonly span: Span }
  /** Something was here, and leaves no blank line at the edge of the list. */
  | { readonly type: "vacancy" }
  /** Comments of this span that find no other place go above, or beside, what follows. */
  | { readonly type: "landing"; readonly span: Span; readonly isBeside?: boolean };

/** `node` is an element that still holds its place; `code`, if set, replaces it. */
export interface ElementEvent {
  readonly type: "element";
  readonly node: Node | undefined;
  readonly code: Code | undefined;
  /** Set on a field whose type is that of the next. */
  sharesType?: boolean;
}

/** The node of the source that an element is, or is rebuilt from. */
export function originOf({ node, code }: ElementEvent): Node | undefined {
  return code ? (code.type === "built" ? code.origin : code.node) : node;
}

export const VACANCY: Event = { type: "vacancy" };
