// A link of a chain that ends its line with a comment goes on ending its line, whatever link a patch puts after it.
//
//     -x.Where(b)              db.                         db.
//     +x.Debug().Where(b)          Limit(9). // a page         Limit(9). // a page
//                                  Where(ok).            =>    Debug().
//                                  Run()                       Where(ok).
//                                                              Run()
//
// The dot before `Debug` is new, and gets the line break. print/side-comments.ts then brings the comment.
import { field, fieldNameOf, type Node } from "../../go/tree.js";
import type { Built } from "./model.js";

/** The selector with a line break after its dot. None if its operand needs none, or its `origin` has one. */
export function selectorInChain(node: Node, origin: Node | undefined, children: Built["children"]): Built | undefined {
  const [operand] = children;
  const formerSelector = selectorAfter(operand?.type === "built" ? operand.origin : operand?.node);
  if (formerSelector === origin) return undefined;
  const formerGap = textAroundDot(formerSelector);
  const endedInComment = formerGap.includes("/") && formerGap.includes("\n");
  if (!endedInComment || textAroundDot(origin).includes("\n")) return undefined;
  return { type: "built", node, origin, children, breaksAfterDot: true };
}

/** The selector that a node is the operand of. */
function selectorAfter(node: Node | undefined): Node | undefined {
  return node?.parent?.kind === "Selector" && fieldNameOf(node) === "operand" ? node.parent : undefined;
}

function textAroundDot(selector: Node | undefined): string {
  return selector?.source.slice(field(selector, "operand")?.end, field(selector, "name")?.start) ?? "";
}
