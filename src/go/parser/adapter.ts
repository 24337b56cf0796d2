// The only code that knows tree-sitter's node kinds. They depend on its guesses (`f[i](x)` is a conversion to it,
// `f[i](x, y)` a call), so this file folds them into the few kinds of our tree.
import type { Span } from "../../text/span.js";
import { createNode, type Kind, type ListKind, type Node } from "../tree.js";
import { extendClauses } from "./clauses.js";
import { channel, regrouped, suffixed } from "./repairs.js";

/** A node of tree-sitter's, with its children already converted. */
export interface Concrete extends Span {
  readonly type: string;
  readonly source: string;
  /** What the named children became. */
  readonly nodes: Node[];
  /** The keywords and punctuation among the children. */
  readonly marks: Mark[];
}

export interface Mark extends Span {
  readonly text: string;
}

type Converter = (concrete: Concrete) => Node | Node[];

function node(kind: Kind, c: Concrete, children: Node["children"], text = ""): Node {
  return createNode(kind, c.source, c, text, children);
}

function markOf(c: Concrete, ...texts: string[]): Mark | undefined {
  return c.marks.find((mark) => texts.includes(mark.text));
}

function between(c: Concrete, from: Span | undefined, to: Span | undefined): Node[] {
  return c.nodes.filter((child) => child.start >= (from?.end ?? 0) && child.end <= (to?.start ?? c.end));
}

/** A list without brackets. An empty one stands at `emptyAt`. */
function bare(kind: ListKind, c: Concrete, elements: Node[], emptyAt = c.end): Node {
  const span = { start: elements[0]?.start ?? emptyAt, end: elements.at(-1)?.end ?? emptyAt };
  return createNode(kind, c.source, span, "", elements);
}

/** The list that starts at the first `opener` of `c` and ends with `c`. */
function bracketed(kind: ListKind, c: Concrete, opener: string, elements = c.nodes): Node {
  return createNode(kind, c.source, { start: markOf(c, opener)?.start ?? c.start, end: c.end }, opener, elements);
}

function recast(kind: ListKind, list: Node): Node {
  return createNode(kind, list.source, list, list.text, list.children);
}

function spanning(kind: Kind, first: Node, end: number, children: Node["children"], text = ""): Node {
  return createNode(kind, first.source, { start: first.start, end }, text, children);
}

function unnamedField(type: Node): Node {
  const names = createNode("Names", type.source, { start: type.start, end: type.start });
  return spanning("Field", type, type.end, [names, type, undefined]);
}

/** Parameters and results, from the nodes that follow a function's name. */
function signature(c: Concrete, [parameters, result]: Node[]): Node["children"] {
  if (result?.kind === "Parameters") return [parameters, recast("Results", result)];
  return [parameters, bare("Results", c, result ? [unnamedField(result)] : [], parameters?.end)];
}

function funcDeclaration(c: Concrete): Node {
  const rest = [...c.nodes];
  const take = (kind: Kind): Node | undefined => (rest[0]?.kind === kind ? rest.shift() : undefined);
  const body = rest.at(-1)?.kind === "Block" ? rest.pop() : undefined;
  const head = [take("Parameters"), take("Name"), take("TypeParameters")];
  return node("Function", c, [...head, ...signature(c, rest), body]);
}

function fieldOf(c: Concrete): Node {
  const names = [...c.nodes];
  const tag = names.at(-1)?.kind === "Literal" ? names.pop() : undefined;
  let type = names.pop() as Node;
  const prefix = markOf(c, "...", "*");
  if (prefix) {
    const span = { start: prefix.start, end: type.end };
    type = createNode(prefix.text === "*" ? "Unary" : "Variadic", c.source, span, prefix.text, [type]);
  }
  return node("Field", c, [bare("Names", c, names, c.start), type, tag]);
}

function valueEntry(c: Concrete): Node {
  const values = c.nodes.at(-1)?.kind === "Expressions" ? c.nodes.at(-1) : undefined;
  const count = c.marks.filter((mark) => mark.text === ",").length + 1;
  const type = c.nodes[count] === values ? undefined : c.nodes[count];
  return node("ValueEntry", c, [bare("Names", c, c.nodes.slice(0, count)), type, values]);
}

function typeEntry(c: Concrete): Node {
  const children = [c.nodes[0], c.nodes.length === 3 ? c.nodes[1] : undefined, c.nodes.at(-1)];
  return node("TypeEntry", c, children, markOf(c, "=")?.text);
}

function declaration(c: Concrete): Node {
  const [first] = c.nodes;
  const entries = markOf(c, "(") ? bracketed("Entries", c, "(") : bare("Entries", c, c.nodes);
  return node("Declaration", c, [first?.kind === "Entries" ? first : entries], c.marks[0]?.text);
}

function call(c: Concrete): Node {
  const [operand, second, third] = c.nodes as [Node, Node, Node?];
  return suffixed("Call", c.end, third ? [suffixed("Index", second.end, [operand, second]), third] : c.nodes);
}

function index(c: Concrete): Node {
  return suffixed("Index", c.end, [c.nodes[0], bracketed("Indices", c, "[", c.nodes.slice(1))]);
}

function slice(c: Concrete): Node {
  const [open, first, second] = c.marks;
  const [max] = second?.text === ":" ? between(c, second, undefined) : [];
  return suffixed("Slice", c.end, [c.nodes[0], between(c, open, first)[0], between(c, first, second)[0], max]);
}

function union(c: Concrete): Node {
  return c.nodes.reduce((left, right) => spanning("Binary", left, right.end, [left, right], "|"));
}

/** `if`, `for` or `switch` up to the brace at `brace`. */
function header(c: Concrete, parts: Node[], brace: number): Node {
  const semicolon = c.marks.find((mark) => mark.text === ";" && mark.start < brace);
  const [init, condition] = semicolon ? parts : [undefined, parts[0]];
  const span = { start: parts[0]?.start ?? brace, end: Math.max(parts.at(-1)?.end ?? brace, semicolon?.end ?? 0) };
  return createNode("Header", c.source, span, "", [init, condition]);
}

function ifStatement(c: Concrete): Node {
  const count = markOf(c, ";") ? 2 : 1;
  const body = c.nodes[count] as Node;
  return node("If", c, [header(c, c.nodes.slice(0, count), body.start), body, c.nodes[count + 1]]);
}

function forStatement(c: Concrete): Node {
  const [first, body] = [c.nodes[0] as Node, c.nodes.at(-1) as Node];
  const isClause = first.kind === "Range" || first.kind === "ForClause";
  return node("For", c, [isClause ? first : header(c, c.nodes.slice(0, -1), body.start), body]);
}

function forClause(c: Concrete): Node {
  const [first, second] = c.marks;
  const parts = [between(c, undefined, first), between(c, first, second), between(c, second, undefined)];
  return node(
    "ForClause",
    c,
    parts.map(([part]) => part),
  );
}

function range(c: Concrete): Node {
  const [left, value] = [c.nodes[0] as Node, c.nodes.at(-1)];
  const operator = markOf(c, "=", ":=");
  const variables = operator && spanning("RangeVariables", left, operator.end, left.children, operator.text);
  return node("Range", c, [variables ?? bare("RangeVariables", c, [], c.start), value]);
}

function clauses(c: Concrete): Node {
  return extendClauses(bracketed("Clauses", c, "{", between(c, markOf(c, "{"), undefined)));
}

function switchStatement(c: Concrete): Node {
  const brace = markOf(c, "{") as Mark;
  const parts = between(c, undefined, brace);
  const guardEnd = markOf(c, ")")?.end;
  if (guardEnd !== undefined) {
    const operand = parts.pop() as Node;
    const guard = spanning("TypeGuard", operand, guardEnd, [operand]);
    const left = markOf(c, ":=") && parts.pop();
    parts.push(left ? spanning("Assignment", left, guardEnd, [left, bare("Expressions", c, [guard])], ":=") : guard);
  }
  return node("Switch", c, [header(c, parts, brace.start), clauses(c)]);
}

function clause(c: Concrete): Node {
  const [keyword, colon] = [c.marks[0] as Mark, markOf(c, ":") as Mark];
  const head = between(c, undefined, colon);
  const values = head[0]?.kind === "Expressions" ? head[0] : bare("Expressions", c, head, keyword.end);
  const body = bare("Body", c, between(c, colon, undefined), colon.end);
  body.start = colon.end;
  return createNode("Clause", c.source, { start: c.start, end: body.end }, keyword.text, [values, body]);
}

function assignment(c: Concrete): Node {
  return node("Assignment", c, c.nodes, c.marks[0]?.text);
}

function receive(c: Concrete): Node {
  const [left, right] = c.nodes as [Node, Node?];
  if (!right) return left;
  return node("Assignment", c, [left, bare("Expressions", c, [right])], c.marks[0]?.text);
}

function label(c: Concrete): Node[] {
  const [name, ...statements] = c.nodes as [Node, ...Node[]];
  return [spanning("Label", name, (c.marks[0] as Mark).end, [name]), ...statements];
}

/** A literal without a type is a `Composite` of its own, so that it can be captured as an expression. */
function element(c: Concrete): Node {
  const value = c.nodes[0] as Node;
  return value.kind === "Elements" ? node("Composite", c, [undefined, value]) : value;
}

function implicitArray(c: Concrete): Node {
  return node("ArrayType", c, [createNode("Dots", c.source, markOf(c, "...") as Mark, "..."), c.nodes[0]]);
}

function funcLiteral(c: Concrete): Node {
  const children = signature(c, c.nodes.slice(0, -1));
  const type = createNode("FuncType", c.source, { start: c.start, end: (children[1] as Node).end }, "", children);
  return node("FuncLiteral", c, [type, c.nodes.at(-1)]);
}

function interfaceType(c: Concrete): Node {
  const elements = c.nodes.map((member) => (member.kind === "Method" ? member : unnamedField(member)));
  return node("InterfaceType", c, [bracketed("Methods", c, "{", elements)]);
}

const plain =
  (kind: Kind): Converter =>
  (c) =>
    node(kind, c, c.nodes);
const postfix =
  (kind: Kind): Converter =>
  (c) =>
    suffixed(kind, c.end, c.nodes);
const marked =
  (kind: Kind): Converter =>
  (c) =>
    node(kind, c, c.nodes, c.marks[0]?.text);
const list =
  (kind: ListKind, opener: string): Converter =>
  (c) =>
    bracketed(kind, c, opener);
const branch: Converter = (c) => node("Branch", c, [c.nodes[0]], c.marks[0]?.text);
const flatten: Converter = (c) => c.nodes;

export const RULES: Readonly<Record<string, Converter>> = {
  source_file: flatten,
  statement_list: flatten,
  empty_statement: flatten,
  package_clause: (c) => node("Opaque", c, []),
  import_declaration: (c) => node("Opaque", c, []),

  function_declaration: funcDeclaration,
  method_declaration: funcDeclaration,
  const_declaration: declaration,
  var_declaration: declaration,
  type_declaration: declaration,
  var_spec_list: list("Entries", "("),
  const_spec: valueEntry,
  var_spec: valueEntry,
  type_spec: typeEntry,
  type_alias: typeEntry,
  parameter_list: (c) => bracketed("Parameters", c, "(", regrouped(c.nodes)),
  type_parameter_list: list("TypeParameters", "["),
  field_declaration_list: list("Fields", "{"),
  parameter_declaration: fieldOf,
  variadic_parameter_declaration: fieldOf,
  type_parameter_declaration: fieldOf,
  field_declaration: fieldOf,
  method_elem: (c) => node("Method", c, [c.nodes[0], ...signature(c, c.nodes.slice(1))]),

  parenthesized_type: plain("Paren"),
  qualified_type: plain("Selector"),
  generic_type: postfix("Index"),
  type_arguments: list("Indices", "["),
  type_elem: union,
  type_constraint: union,
  pointer_type: marked("Unary"),
  negated_type: marked("Unary"),
  array_type: plain("ArrayType"),
  implicit_length_array_type: implicitArray,
  slice_type: (c) => node("ArrayType", c, [undefined, c.nodes[0]]),
  map_type: plain("MapType"),
  channel_type: (c) => channel(node("ChanType", c, c.nodes, c.marks.map((mark) => mark.text).join(""))),
  function_type: (c) => node("FuncType", c, signature(c, c.nodes)),
  struct_type: plain("StructType"),
  interface_type: interfaceType,

  block: list("Block", "{"),
  expression_statement: plain("ExpressionStatement"),
  send_statement: plain("Send"),
  receive_statement: receive,
  inc_statement: marked("IncDec"),
  dec_statement: marked("IncDec"),
  assignment_statement: assignment,
  short_var_declaration: assignment,
  labeled_statement: label,
  fallthrough_statement: branch,
  break_statement: branch,
  continue_statement: branch,
  goto_statement: branch,
  return_statement: (c) => node("Return", c, [c.nodes[0] ?? bare("Expressions", c, [])]),
  go_statement: marked("Launch"),
  defer_statement: marked("Launch"),
  if_statement: ifStatement,
  for_statement: forStatement,
  for_clause: forClause,
  range_clause: range,
  expression_switch_statement: switchStatement,
  type_switch_statement: switchStatement,
  select_statement: (c) => node("Select", c, [clauses(c)]),
  expression_case: clause,
  type_case: clause,
  communication_case: clause,
  default_case: clause,

  expression_list: (c) => bare("Expressions", c, c.nodes),
  parenthesized_expression: plain("Paren"),
  call_expression: call,
  type_conversion_expression: (c) =>
    suffixed("Call", c.end, [c.nodes[0], bracketed("Arguments", c, "(", c.nodes.slice(1))]),
  argument_list: list("Arguments", "("),
  variadic_argument: plain("Spread"),
  selector_expression: postfix("Selector"),
  index_expression: index,
  type_instantiation_expression: index,
  slice_expression: slice,
  type_assertion_expression: postfix("Assertion"),
  composite_literal: plain("Composite"),
  literal_value: list("Elements", "{"),
  literal_element: element,
  keyed_element: plain("KeyValue"),
  func_literal: funcLiteral,
  unary_expression: marked("Unary"),
  binary_expression: marked("Binary"),
};

/** What a named node without a rule is. Its children, if any, are of no interest. */
export function leafKind(type: string): "Name" | "Literal" {
  return type.endsWith("_literal") ? "Literal" : "Name";
}
