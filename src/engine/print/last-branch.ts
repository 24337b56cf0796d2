// A blank line before `} else` sets two branches apart, so it goes when a patch takes the `else` away.
import { elementsOf, field, type Node, type Slot } from "../../go/tree.js";
import { gapBefore } from "../../go/trivia.js";
import { type LayoutItem, REMOVAL } from "./layout.js";
import { type BracketBreaks, hasBlankLineBeforeElse, type OutputItem, punctuate } from "./punctuate.js";

/** Whether a node of the source is a block with such a line, and no `else` follows it in its new slot. */
export function losesElseAfterBlankLine(node: Node, slot: Slot | undefined): boolean {
  if (node.kind !== "Block" || !hasBlankLineBeforeElse(node)) return false;
  const keepsAnElse = slot !== undefined && field(slot.parent, "else") !== undefined;
  return !keepsAnElse;
}

/** As `punctuate`, with no blank line at the end. */
export function punctuateLastBranch(block: Node, layout: readonly LayoutItem[], breaks: BracketBreaks): OutputItem[] {
  const items = [...layout];
  // A gap that is copied would bring the line along.
  if (items.at(-1)?.type === "verbatim") {
    const { trailing, floating, leading } = gapBefore(block, elementsOf(block), block.children.length);
    items.pop();
    for (const trivia of [...trailing, ...floating, ...leading]) items.push(trivia);
  }
  items.push(REMOVAL);
  return punctuate(block, items, { ...breaks, blankBeforeClose: false });
}
