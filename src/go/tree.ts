// The syntax tree. All nodes have one shape, and a table names their children, so that one loop can match, plan or
// print any kind. `f(a, 1)` is:
//
//   Call
//     operand:    Name "f"
//     arguments:  Arguments "("     a list, whose children are its elements
//                   Name "a"
//                   Literal "1"
import type { Span } from "../text/span.js";

/** The fields of each kind of node, in source order. A field may be absent. */
const FIELDS = {
  Name: [],
  Literal: [],
  /** The `...` of `[...]T`. */
  Dots: [],
  Paren: ["operand"],
  Selector: ["operand", "name"],
  Index: ["operand", "indices"],
  Slice: ["operand", "low", "high", "max"],
  Assertion: ["operand", "type"],
  /** `x.(type)` */
  TypeGuard: ["operand"],
  Call: ["operand", "arguments"],
  Spread: ["value"],
  Unary: ["operand"],
  Binary: ["left", "right"],
  KeyValue: ["key", "value"],
  Composite: ["type", "elements"],
  FuncLiteral: ["signature", "body"],

  ArrayType: ["length", "type"],
  MapType: ["keyType", "type"],
  ChanType: ["type"],
  FuncType: ["parameters", "results"],
  StructType: ["fields"],
  InterfaceType: ["methods"],
  Variadic: ["type"],
  /** A parameter, result, type parameter, struct field or embedded type. */
  Field: ["names", "type", "tag"],
  Method: ["name", "parameters", "results"],

  ExpressionStatement: ["value"],
  Send: ["channel", "value"],
  IncDec: ["value"],
  Assignment: ["left", "right"],
  /** `go` or `defer`. */
  Launch: ["value"],
  Return: ["values"],
  Branch: ["name"],
  /** A label stands in its block as a statement of its own, so that a slice of statements can start below it. */
  Label: ["name"],
  If: ["header", "body", "else"],
  For: ["header", "body"],
  Switch: ["header", "clauses"],
  Select: ["clauses"],
  /** What stands between `if` or `switch` and the brace; maybe nothing. */
  Header: ["init", "condition"],
  /** The same for any `for` without `range`, with or without semicolons. */
  ForClause: ["init", "condition", "post"],
  Range: ["variables", "value"],
  Clause: ["values", "body"],

  /** `var`, `const` or `type`. */
  Declaration: ["entries"],
  ValueEntry: ["names", "type", "values"],
  TypeEntry: ["name", "typeParameters", "type"],
  Function: ["receiver", "name", "typeParameters", "parameters", "results", "body"],
  /** A declaration that was not parsed, because it can't match. */
  Opaque: [],
} as const;

/** The kinds of list, and what separates their elements. */
const SEPARATORS = {
  Arguments: ",",
  Elements: ",",
  Indices: ",",
  Parameters: ",",
  Results: ",",
  TypeParameters: ",",
  Expressions: ",",
  Names: ",",
  /** `k, v :=`, with the operator, which goes when the last variable does. */
  RangeVariables: ",",
  Fields: ";",
  Methods: ";",
  Entries: ";",
  Block: ";",
  /** The statements of a clause, from its colon on. */
  Body: ";",
  Clauses: ";",
  File: ";",
} as const;

export type ListKind = keyof typeof SEPARATORS;
export type Kind = keyof typeof FIELDS | ListKind;
export type FieldName = (typeof FIELDS)[keyof typeof FIELDS][number];

/** A node of our tree, which patterns and sources share. */
export interface Node {
  readonly kind: Kind;
  /** The text that the offsets refer to. */
  readonly source: string;
  start: number;
  end: number;
  /** The spelling of a name or literal; an operator or keyword that varies within a kind; a list's opening bracket. */
  readonly text: string;
  /** The fields, or a list's elements. */
  children: readonly (Node | undefined)[];
  parent: Node | undefined;
  /** The node's index among its parent's children. */
  slot: number;
}

/** Where a node stands or could stand: a field of `parent`, or an element of it. */
export interface Slot {
  readonly parent: Node;
  readonly slot: number;
}

/** Half of all nodes are leaves. `adopt` gives a node other children, and nothing changes those that it has. */
const NO_CHILDREN: Node["children"] = [];

export function createNode(kind: Kind, source: string, span: Span, text = "", children = NO_CHILDREN): Node {
  const node: Node = { kind, source, start: span.start, end: span.end, text, children, parent: undefined, slot: 0 };
  adopt(node, children);
  return node;
}

/** A name that stands in no file. */
export function nameNode(name: string): Node {
  return createNode("Name", name, { start: 0, end: name.length }, name);
}

/** A copy of a node and all below it, without a parent. */
export function detached(root: Node): Node {
  const copy = { ...root, parent: undefined };
  walk(copy, (node) => {
    adopt(
      node,
      node.children.map((child) => child && { ...child }),
    );
  });
  return copy;
}

export function adopt(parent: Node, children: Node["children"]): void {
  parent.children = children;
  for (let slot = 0; slot < children.length; slot++) {
    const child = children[slot];
    if (!child) continue;
    child.parent = parent;
    child.slot = slot;
  }
}

const fieldsByKind: Partial<Record<Kind, readonly FieldName[]>> = FIELDS;
const separatorsByKind: Partial<Record<Kind, "," | ";">> = SEPARATORS;

export function fieldName(kind: Kind, slot: number): FieldName | undefined {
  return fieldsByKind[kind]?.[slot];
}

/** The child that `FIELDS` names so; none if it is absent, or if this kind has no such field. */
export function field(node: Node | undefined, name: FieldName): Node | undefined {
  return node?.children[fieldsByKind[node.kind]?.indexOf(name) ?? -1];
}

/** The name of the field that holds `node`; none for the element of a list. */
export function fieldNameOf(node: Node): FieldName | undefined {
  return node.parent && fieldName(node.parent.kind, node.slot);
}

export function separatorOf(kind: Kind): "," | ";" | undefined {
  return separatorsByKind[kind];
}

export function isList(node: Node): boolean {
  return separatorsByKind[node.kind] !== undefined;
}

/** Unlike a field, an element is never absent. */
export function elementsOf(list: Node | undefined): readonly Node[] {
  return (list?.children ?? []) as Node[];
}

export function isBracketed(list: Node): boolean {
  return list.text !== "" && list.kind !== "RangeVariables";
}

/** A list without its brackets. */
export function interiorOf(list: Node): Span {
  if (isBracketed(list)) return { start: list.start + 1, end: list.end - 1 };
  if (list.text === "") return list;
  // Range variables end with their operator.
  return { start: list.start, end: list.children.at(-1)?.end ?? list.start };
}

export function withoutParentheses(node: Node): Node {
  let inner = node;
  while (inner.kind === "Paren" && inner.children[0]) inner = inner.children[0];
  return inner;
}

export function textOf(node: Node): string {
  return node.source.slice(node.start, node.end);
}

const TYPE_KINDS: ReadonlySet<Kind> = new Set<Kind>([
  "Name",
  "Paren",
  "Selector",
  "Index",
  "Unary",
  "ArrayType",
  "MapType",
  "ChanType",
  "FuncType",
  "StructType",
  "InterfaceType",
  "Variadic",
]);
const EXPRESSION_KINDS: ReadonlySet<Kind> = new Set<Kind>([
  ...TYPE_KINDS,
  "Literal",
  "Dots",
  "Slice",
  "Assertion",
  "TypeGuard",
  "Call",
  "Binary",
  "KeyValue",
  "Composite",
  "FuncLiteral",
]);

/** Types count as expressions, as in `go/ast`. The signature of a function literal does not stand on its own. */
export function isExpression(node: Pick<Node, "kind">): boolean {
  return EXPRESSION_KINDS.has(node.kind);
}

export function canBeType(node: Node): boolean {
  if (node.kind === "Unary") return node.text === "*" || node.text === "~";
  if (node.kind === "Binary") return node.text === "|";
  return TYPE_KINDS.has(node.kind);
}

export function isSimpleStatement({ kind }: Node): boolean {
  return kind === "ExpressionStatement" || kind === "Send" || kind === "IncDec" || kind === "Assignment";
}

export function holdsStatements({ kind }: Node): boolean {
  return kind === "Block" || kind === "Body";
}

export function holdsFields({ kind }: Node): boolean {
  return kind === "Parameters" || kind === "Results" || kind === "TypeParameters" || kind === "Fields";
}

/** Visits `root` and all below it in source order. No recursion: a chain of `+` can be 100,000 nodes deep. */
export function walk(root: Node, visit: (node: Node) => void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    for (let slot = node.children.length - 1; slot >= 0; slot--) {
      const child = node.children[slot];
      if (child) pending.push(child);
    }
  }
}

/** Whether two nodes are the same code but for spacing, comments and trailing commas. */
export function sameSyntax(first: Node, second: Node): boolean {
  if (first.kind !== second.kind || first.children.length === 0) return sameAtTop(first, second);
  // Nodes to compare, two by two.
  const pending: (Node | undefined)[] = [first, second];
  while (pending.length > 0) {
    const a = pending.pop();
    const b = pending.pop();
    if (a === b) continue;
    if (!a || !b || !sameAtTop(a, b)) return false;
    for (let slot = 0; slot < a.children.length; slot++) pending.push(a.children[slot], b.children[slot]);
  }
  return true;
}

/** Compares two nodes without a look at their children. */
function sameAtTop(a: Node, b: Node): boolean {
  if (a.kind !== b.kind || a.children.length !== b.children.length) return false;
  // `func() (int)` is `func() int`.
  return a.text === b.text || a.kind === "Results";
}

/** A string that is equal for nodes of the same syntax, to look them up by. */
export function syntaxKey(root: Node): string {
  if (root.kind === "Name" || root.kind === "Literal") return root.text;
  let key = "";
  walk(root, (node) => {
    // Slots tell `a[i:]` from `a[:i]`. That of the root is no part of its syntax.
    const slot = node === root ? 0 : node.slot;
    key += `${slot}${node.kind}${node.children.length}:${node.kind === "Results" ? "" : node.text} `;
  });
  return key;
}
