import type { Scopes } from "./names/scopes.js";
import { field, type Node, walk } from "./tree.js";

/** Whether evaluating an expression twice, or not at all, is the same as once. Panics aside. */
export function isPure(expression: Node, scopes: Scopes): boolean {
  let pure = true;
  walk(expression, (node) => {
    if (hasEffect(node, scopes)) pure = false;
  });
  return pure;
}

/** Whether the node itself, apart from its operands, calls, receives or allocates. */
function hasEffect(node: Node, scopes: Scopes): boolean {
  switch (node.kind) {
    case "Call": {
      const callee = field(node, "operand")?.text;
      const measures = (callee === "len" || callee === "cap") && scopes.isPredeclared(callee, node);
      return !measures;
    }
    case "Unary":
      return node.text === "<-";
    case "FuncLiteral":
    case "Composite":
      return true;
    default:
      return false;
  }
}
