import type { Slot } from "./tree.js";
import { elementsOf, field, fieldName, isBracketed, isList, type Node } from "./tree.js";

const PRECEDENCE = ["||", "&&", "== != < <= > >=", "+ - | ^", "* / % << >> & &^"].map((level) => level.split(" "));

function precedenceOf(operator: string): number {
  return PRECEDENCE.findIndex((level) => level.includes(operator));
}

/** Whether `node`, written into this slot as it is, would parse as another tree. */
export function needsParentheses(node: Node, { parent, slot }: Slot): boolean {
  switch (parent.kind) {
    case "Binary":
      // Operators associate to the left, so the right operand must bind more tightly.
      return node.kind === "Binary" && precedenceOf(node.text) < precedenceOf(parent.text) + slot;
    case "Unary":
      return node.kind === "Binary";
    case "ChanType":
      return parent.text === "chan" && node.kind === "ChanType" && node.text === "<-chan";
    case "Paren":
      return false;
    default:
      if (fieldName(parent.kind, slot) !== "operand") return false;
      if (node.kind === "Binary" || node.kind === "Unary" || node.kind === "FuncType") return true;
      // A dot after a number would be part of it.
      if (node.kind === "Literal") return /^[\d.]/.test(node.text) && /^(?:Selector|Assertion)$/.test(parent.kind);
      if (node.kind !== "ArrayType" && node.kind !== "MapType" && node.kind !== "ChanType") return false;
      return parent.kind !== "Call" || node.text === "<-chan" || endsInBareFunc(node);
  }
}

/** In `[]func()(x)` the argument would be read as the function's result. */
function endsInBareFunc(type: Node): boolean {
  let last: Node | undefined = type;
  while (last && last.kind !== "FuncType") last = last.kind === "Unary" ? last.children[0] : field(last, "type");
  return last !== undefined && elementsOf(field(last, "results")).length === 0;
}

/** Whether `type G[T *C]`, with this one type parameter, needs a comma after it not to declare an array. */
export function readsAsArrayLength(parameter: Node, list: Node): boolean {
  const constraint = field(parameter, "type");
  // The formatter removes a comma that is not needed.
  return list.parent?.kind === "TypeEntry" && /^(?:Binary|Paren|Unary)$/.test(constraint?.kind ?? "");
}

export function isStatementHeader({ kind }: Node): boolean {
  return kind === "Header" || kind === "ForClause" || kind === "Range";
}

/** Whether this slot lies between brackets of its parent, where a brace can't be taken for the start of a block. */
export function isEnclosed({ parent, slot }: Slot): boolean {
  if (isList(parent)) return isBracketed(parent) || parent.kind === "Body";
  return parent.kind === "Paren" || (parent.kind === "Slice" && slot > 0) || (parent.kind === "Assertion" && slot > 0);
}

export function isInStatementHeader(node: Node): boolean {
  for (let { parent, slot } = node; parent && !isEnclosed({ parent, slot }); { parent, slot } = parent) {
    if (isStatementHeader(parent)) return true;
  }
  return false;
}

/** Whether the brace of this literal would end an `if`, `for` or `switch` header. */
export function isAmbiguousLiteral(node: Node): boolean {
  const type = node.kind === "Composite" ? node.children[0]?.kind : undefined;
  return type === "Name" || type === "Selector" || type === "Index";
}
