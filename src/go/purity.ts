import { type Node, walk } from "./tree.js";

/** Whether evaluating an expression twice, or not at all, is the same as once. Panics aside. */
export function isPure(expression: Node): boolean {
  let pure = true;
  walk(expression, (node) => {
    const callee = node.kind === "Call" ? node.children[0]?.text : undefined;
    const calls = callee !== undefined && callee !== "len" && callee !== "cap";
    const allocates = node.kind === "FuncLiteral" || node.kind === "Composite";
    if (calls || allocates || (node.kind === "Unary" && node.text === "<-")) pure = false;
  });
  return pure;
}
