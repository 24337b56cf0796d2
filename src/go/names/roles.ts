// What a name does where it stands, as far as the syntax around it tells.
import { field, fieldNameOf, type Node } from "../tree.js";

/**
 * - "declares": `x` in `var x int`, `func x()` and `x := 1`, even if that `:=` only assigns to it;
 * - "writes": `x` in `x = 1`. In `x += 1` and `x++` it is read too, and Go counts that as a use;
 * - "reads": any other name that is looked up in a scope;
 * - "key": `x` in `T{x: 1}`, which is a field or a value, depending on `T`;
 * - "member": a field or method, or what follows the dot after a package;
 * - "label".
 */
export type NameRole = "declares" | "writes" | "reads" | "key" | "member" | "label";

export function roleOfName(name: Node): NameRole {
  const { parent } = name;
  switch (parent?.kind) {
    case "Selector":
      return fieldNameOf(name) === "name" ? "member" : "reads";
    case "Names":
      return parent.parent?.parent?.kind === "Fields" ? "member" : "declares";
    case "Method":
      return "member";
    case "Function":
      return field(parent, "receiver") ? "member" : "declares";
    case "TypeEntry":
      return fieldNameOf(name) === "name" ? "declares" : "reads";
    case "Label":
    case "Branch":
      return "label";
    case "KeyValue":
      return fieldNameOf(name) === "key" ? "key" : "reads";
    case "Indices":
      return isInReceiver(parent) ? "declares" : "reads";
    default:
      return roleAsTarget(name);
  }
}

function roleAsTarget(name: Node): NameRole {
  const operator = assignmentOperatorOf(withParentheses(name));
  if (operator === ":=") return "declares";
  return operator === "=" ? "writes" : "reads";
}

/** For an expression on the left of an assignment or a range clause, the operator. */
export function assignmentOperatorOf({ parent }: Node): string | undefined {
  if (parent?.kind === "RangeVariables") return parent.text;
  return parent?.kind === "Expressions" && fieldNameOf(parent) === "left" ? parent.parent?.text : undefined;
}

/** Whether a name stands where a package's would: the `fmt` of `fmt.Println`. */
export function isQualifier(node: Node): boolean {
  return node.kind === "Name" && node.parent?.kind === "Selector" && fieldNameOf(node) === "operand";
}

/** The outermost parentheses around a node; the node itself if it has none. */
export function withParentheses(node: Node): Node {
  let outer = node;
  while (outer.parent?.kind === "Paren") outer = outer.parent;
  return outer;
}

/** Whether these are the `[K, V]` of `func (c *Cache[K, V]) M()`. */
function isInReceiver(indices: Node): boolean {
  let type = indices.parent;
  while (type?.parent?.kind === "Unary" || type?.parent?.kind === "Paren") type = type.parent;
  const list = type?.parent?.kind === "Field" ? type.parent.parent : undefined;
  return list !== undefined && fieldNameOf(list) === "receiver";
}
