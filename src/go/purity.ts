import { field, type Node, walk } from "./tree.js";

/** Whether evaluating an expression twice, or not at all, is the same as once. Panics aside. */
export function isPure(expression: Node): boolean {
  let pure = true;
  walk(expression, (node) => {
    if (hasEffect(node)) pure = false;
  });
  return pure;
}

/** Whether the node itself, apart from its operands, calls, receives or allocates. */
function hasEffect(node: Node): boolean {
  switch (node.kind) {
    case "Call": {
      const callee = field(node, "operand")?.text;
      return callee !== "len" && callee !== "cap";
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
