import { itemAt, required } from "../../../text/required.js";
import { pointAt } from "../../../text/span.js";
import { createNode, type Node } from "../../tree.js";
import { extendClauses } from "../clauses.js";
import {
  bareList,
  between,
  bracketedList,
  type Concrete,
  type Converters,
  listOf,
  marked,
  markOf,
  nodeFor,
  plain,
  spanning,
} from "./concrete.js";

export const STATEMENTS: Converters = {
  block: listOf("Block", "{"),
  expression_statement: plain("ExpressionStatement"),
  send_statement: plain("Send"),
  receive_statement: receive,
  inc_statement: marked("IncDec"),
  dec_statement: marked("IncDec"),
  assignment_statement: marked("Assignment"),
  short_var_declaration: marked("Assignment"),
  labeled_statement: label,
  fallthrough_statement: branch,
  break_statement: branch,
  continue_statement: branch,
  goto_statement: branch,
  return_statement: returnStatement,
  go_statement: marked("Launch"),
  defer_statement: marked("Launch"),
  if_statement: ifStatement,
  for_statement: forStatement,
  for_clause: forClause,
  range_clause: range,
  expression_switch_statement: switchStatement,
  type_switch_statement: switchStatement,
  select_statement: (concrete) => nodeFor("Select", concrete, [clauses(concrete)]),
  expression_case: clause,
  type_case: clause,
  communication_case: clause,
  default_case: clause,
};

/** The label, and after it the statement that tree-sitter has inside it. */
function label(concrete: Concrete): Node[] {
  const name = itemAt(concrete.nodes, 0);
  const colon = itemAt(concrete.marks, 0);
  return [spanning("Label", name, colon.end, [name]), ...concrete.nodes.slice(1)];
}

function branch(concrete: Concrete): Node {
  return nodeFor("Branch", concrete, [concrete.nodes[0]], concrete.marks[0]?.text);
}

function returnStatement(concrete: Concrete): Node {
  return nodeFor("Return", concrete, [concrete.nodes[0] ?? bareList("Expressions", concrete, [])]);
}

/** `if` or `switch` up to the brace at offset `brace`. */
function header(concrete: Concrete, parts: Node[], brace: number): Node {
  const semicolon = concrete.marks.find((mark) => mark.text === ";" && mark.start < brace);
  const init = semicolon ? parts[0] : undefined;
  const condition = semicolon ? parts[1] : parts[0];
  const start = parts[0]?.start ?? brace;
  const end = Math.max(parts.at(-1)?.end ?? brace, semicolon?.end ?? 0);
  return createNode("Header", concrete.source, { start, end }, "", [init, condition]);
}

function ifStatement(concrete: Concrete): Node {
  const bodyIndex = markOf(concrete, ";") ? 2 : 1;
  const body = itemAt(concrete.nodes, bodyIndex);
  const head = header(concrete, concrete.nodes.slice(0, bodyIndex), body.start);
  return nodeFor("If", concrete, [head, body, concrete.nodes[bodyIndex + 1]]);
}

function forStatement(concrete: Concrete): Node {
  const { nodes } = concrete;
  const first = itemAt(nodes, 0);
  const body = itemAt(nodes, nodes.length - 1);
  if (first.kind === "Range" || first.kind === "ForClause") return nodeFor("For", concrete, [first, body]);
  // `for ok {` is `for ; ok; {`, and `for {` is `for ;; {`.
  const condition = first === body ? undefined : first;
  const span = condition ?? pointAt(body.start);
  const head = createNode("ForClause", concrete.source, span, "", [undefined, condition, undefined]);
  return nodeFor("For", concrete, [head, body]);
}

function forClause(concrete: Concrete): Node {
  const [firstSemicolon, secondSemicolon] = concrete.marks;
  const init = between(concrete, undefined, firstSemicolon)[0];
  const condition = between(concrete, firstSemicolon, secondSemicolon)[0];
  const post = between(concrete, secondSemicolon, undefined)[0];
  return nodeFor("ForClause", concrete, [init, condition, post]);
}

function range(concrete: Concrete): Node {
  return nodeFor("Range", concrete, [rangeVariables(concrete), concrete.nodes.at(-1)]);
}

function rangeVariables(concrete: Concrete): Node {
  const operator = markOf(concrete, "=", ":=");
  if (!operator) return bareList("RangeVariables", concrete, [], concrete.start);
  const left = itemAt(concrete.nodes, 0);
  return spanning("RangeVariables", left, operator.end, left.children, operator.text);
}

function switchStatement(concrete: Concrete): Node {
  const brace = required(markOf(concrete, "{"), "the brace of a switch");
  const parts = between(concrete, undefined, brace);
  // Tree-sitter has no node for `v := x.(type)`. Its parts are children of the switch, and are put together here.
  const guardEnd = markOf(concrete, ")")?.end;
  if (guardEnd !== undefined) {
    const operand = required(parts.pop(), "the operand of a type switch");
    const guard = spanning("TypeGuard", operand, guardEnd, [operand]);
    const left = markOf(concrete, ":=") ? parts.pop() : undefined;
    if (left)
      parts.push(spanning("Assignment", left, guardEnd, [left, bareList("Expressions", concrete, [guard])], ":="));
    else parts.push(guard);
  }
  return nodeFor("Switch", concrete, [header(concrete, parts, brace.start), clauses(concrete)]);
}

function clauses(concrete: Concrete): Node {
  return extendClauses(bracketedList("Clauses", concrete, "{", between(concrete, markOf(concrete, "{"), undefined)));
}

function clause(concrete: Concrete): Node {
  const keyword = itemAt(concrete.marks, 0);
  const colon = required(markOf(concrete, ":"), "the colon of a clause");
  const head = between(concrete, undefined, colon);
  const values = head[0]?.kind === "Expressions" ? head[0] : bareList("Expressions", concrete, head, keyword.end);
  const body = bareList("Body", concrete, between(concrete, colon, undefined), colon.end);
  body.start = colon.end;
  return createNode("Clause", concrete.source, { start: concrete.start, end: body.end }, keyword.text, [values, body]);
}

/** `<-c` or `v := <-c` after `case`. */
function receive(concrete: Concrete): Node {
  const left = itemAt(concrete.nodes, 0);
  const right = concrete.nodes[1];
  if (!right) return left;
  return nodeFor("Assignment", concrete, [left, bareList("Expressions", concrete, [right])], concrete.marks[0]?.text);
}
