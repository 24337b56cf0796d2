// In a chain of calls, the comment after a dot describes the call before it, though it lies in the selector of the
// call after it. So when a patch changes a chain, a selector takes its text from where its operand was.
//
//     -x.Where(b)              db.                         db.
//     +x.Debug().Where(b)          Limit(9). // a page         Limit(9). // a page
//                                  Where(ok).            =>    Debug().
//                                  Run()                       Where(ok).
//                                                              Run()
//
// The dot before `Debug` follows `Limit(9)` now, and so gets the comment. That before `Where` keeps only its line break.
import { field, fieldNameOf, type Node } from "../../go/tree.js";
import type { Built, Code } from "./model.js";

/** The selector with the right comment after its dot. None if that of its `origin` is right, or there is no comment. */
export function selectorInChain(node: Node, origin: Node | undefined, children: Built["children"]): Built | undefined {
  const [operand] = children;
  const formerSelector = selectorAfter(operand?.type === "built" ? operand.origin : operand?.node);
  if (formerSelector === origin) return undefined;
  if (!hasCommentAtDot(formerSelector) && !hasCommentAtDot(origin)) return undefined;
  if (formerSelector) return { type: "built", node, origin: formerSelector, children };

  // The operand is new. It keeps the comment of the call that it replaces, unless that call lives on further left.
  const isCommentTaken = origin !== undefined && isEarlierInChain(field(origin, "operand"), operand);
  return isCommentTaken ? { type: "built", node, origin, children, omitsOriginComments: true } : undefined;
}

/** The selector that a node is the operand of. */
function selectorAfter(node: Node | undefined): Node | undefined {
  return node?.parent?.kind === "Selector" && fieldNameOf(node) === "operand" ? node.parent : undefined;
}

function hasCommentAtDot(selector: Node | undefined): boolean {
  if (!selector) return false;
  const aroundDot = selector.source.slice(field(selector, "operand")?.end, field(selector, "name")?.start);
  return aroundDot.includes("/");
}

/** Whether `node` stands before one of the dots that the patch writes in `chain`. */
function isEarlierInChain(node: Node | undefined, chain: Code | undefined): boolean {
  if (chain?.type !== "built") return false;
  const { kind } = chain.node;
  const [operand] = chain.children;
  if (!operand || (kind !== "Call" && kind !== "Selector")) return false;
  if (kind === "Selector" && operand.node === node) return true;
  return isEarlierInChain(node, operand);
}
