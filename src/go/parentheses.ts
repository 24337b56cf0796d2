// Where code needs parentheses to be read as the tree that it is. With `x` bound to the code on the left:
//
//   a + b       in  x * 2           is written  (a + b) * 2
//   a + b       in  x - 2           is written  a + b - 2
//   *p          in  x.name          is written  (*p).name
//   Point{}     in  if x == p {}    is written  if (Point{}) == p {}
//
// The first three depend on the parent alone (`needsParentheses`). The last depends on all that lies between the code
// and its statement (`isAmbiguousLiteral`, `isInStatementHeader`).
import { elementsOf, field, fieldName, isBracketed, isList, type Node, type Slot } from "./tree.js";

/** The binary operators, from the loosest to the tightest. */
const PRECEDENCE = [
  ["||"],
  ["&&"],
  ["==", "!=", "<", "<=", ">", ">="],
  ["+", "-", "|", "^"],
  ["*", "/", "%", "<<", ">>", "&", "&^"],
];

function precedenceOf(binary: Node): number {
  return PRECEDENCE.findIndex((level) => level.includes(binary.text));
}

/** Whether `node`, written into this slot as it is, would parse as another tree. */
export function needsParentheses(node: Node, { parent, slot }: Slot): boolean {
  switch (parent.kind) {
    case "Binary":
      if (node.kind !== "Binary") return false;
      if (fieldName(parent.kind, slot) === "left") return precedenceOf(node) < precedenceOf(parent);
      // Operators associate to the left, so the right operand must bind more tightly: `a - (b - c)`.
      return precedenceOf(node) <= precedenceOf(parent);
    case "Unary":
      return node.kind === "Binary";
    case "ChanType":
      // In `chan <-chan T` the arrow would go to the first `chan`.
      return parent.text === "chan" && isReceiveChannel(node);
    case "Paren":
      return false;
    default:
      return fieldName(parent.kind, slot) === "operand" && capturesSuffix(node, parent);
  }
}

/** Whether the suffix that `parent` adds, such as `.name`, `[i]` or `(x)`, would apply to only a part of `operand`. */
function capturesSuffix(operand: Node, parent: Node): boolean {
  switch (operand.kind) {
    case "Binary":
    case "Unary":
    case "FuncType":
      return true;
    case "Literal": {
      // A dot after a number would be part of it.
      const isNumber = /^[\d.]/.test(operand.text);
      return isNumber && (parent.kind === "Selector" || parent.kind === "Assertion");
    }
    case "ArrayType":
    case "MapType":
    case "ChanType":
      if (parent.kind !== "Call") return true;
      // A conversion such as `[]byte(s)` needs none, but `<-chan T(c)` would receive from `chan T(c)`.
      return isReceiveChannel(operand) || endsInFuncWithoutResults(operand);
    default:
      return false;
  }
}

function isReceiveChannel(node: Node): boolean {
  return node.kind === "ChanType" && node.text === "<-chan";
}

/** In `[]func()(x)` the argument would be read as the function's result. */
function endsInFuncWithoutResults(type: Node): boolean {
  let last: Node | undefined = type;
  while (last && last.kind !== "FuncType") last = field(last, last.kind === "Unary" ? "operand" : "type");
  return last !== undefined && elementsOf(field(last, "results")).length === 0;
}

/**
 * Whether `type G[T *C]`, with this one type parameter, needs a comma after it not to declare an array.
 * It may say yes too often: the formatter removes a comma that is not needed.
 */
export function readsAsArrayLength(parameter: Node, list: Node): boolean {
  if (list.parent?.kind !== "TypeEntry") return false;
  const kind = field(parameter, "type")?.kind;
  return kind === "Binary" || kind === "Paren" || kind === "Unary";
}

/** Whether the brace of this literal would end an `if`, `for` or `switch` header: that of `T{}`, but not of `[]T{}`. */
export function isAmbiguousLiteral(node: Node): boolean {
  if (node.kind !== "Composite") return false;
  const kind = field(node, "type")?.kind;
  return kind === "Name" || kind === "Selector" || kind === "Index";
}

export function isStatementHeader({ kind }: Node): boolean {
  return kind === "Header" || kind === "ForClause" || kind === "Range";
}

/** Whether the node stands in the header of an `if`, `for` or `switch`, with no brackets around it there. */
export function isInStatementHeader(node: Node): boolean {
  for (let inner = node; inner.parent; inner = inner.parent) {
    if (isEnclosed({ parent: inner.parent, slot: inner.slot })) return false;
    if (isStatementHeader(inner.parent)) return true;
  }
  return false;
}

/** Whether this slot lies between brackets of its parent, where a brace can't be taken for the start of a block. */
export function isEnclosed({ parent, slot }: Slot): boolean {
  if (isList(parent)) return isBracketed(parent) || parent.kind === "Body";
  if (parent.kind === "Slice" || parent.kind === "Assertion") return fieldName(parent.kind, slot) !== "operand";
  return parent.kind === "Paren";
}
