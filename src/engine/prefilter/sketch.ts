// Some patterns have only tokens that nearly every function has. What tells their matches from other code is the order
// of those tokens, and that a metavariable repeats its code. A sketch has both, from the pattern's first `if` or `for` on:
//
//     pattern        sketch
//     n++
//     if a < b {     if <a> < <b> {
//         ...            ANY
//         return a       return <a>
//     }              }
//
// A `name := ...` directly above that statement is rarer still, so it starts the sketch.
// It has no commas or semicolons, which sketch-search.ts passes over. Whatever is in doubt is an expression without a
// name, or any code.
import { isCode, tokenize } from "../../go/tokens.js";
import { isExpression, type Kind, separatorOf } from "../../go/tree.js";
import { childrenOf, type Metavariable, type Pattern, type PatternVariant } from "../compile/model.js";
import { wordOfStatement } from "./terms.js";

export type Stroke =
  | { readonly type: "token"; readonly text: string }
  /** One word; or one expression or type. */
  | { readonly type: "name" | "expression"; readonly metavariable?: Metavariable }
  /** Any number of expressions, with commas between them. */
  | { readonly type: "expressions" }
  /** Any code whose brackets are balanced, even none. */
  | { readonly type: "any" };

const ANY: Stroke = { type: "any" };
const EXPRESSIONS: Stroke = { type: "expressions" };
const SOME_EXPRESSION: Stroke = { type: "expression" };

/** More select no better, and the search recurses for each. */
const MAX_STROKES = 60;

/** Kinds that a match spells as the pattern does, but for commas and semicolons. */
const VERBATIM_KINDS = new Set<Kind>([
  // Expressions and types
  "Paren",
  "Selector",
  "Index",
  "Indices",
  "Slice",
  "Assertion",
  "Call",
  "Arguments",
  "Spread",
  "Unary",
  "Binary",
  "Expressions",
  "ArrayType",
  "MapType",
  // Statements
  "ExpressionStatement",
  "Send",
  "IncDec",
  "Assignment",
  "Launch",
  "Return",
  "Branch",
  "If",
  "Header",
  "For",
  "ForClause",
  "Range",
  "RangeVariables",
  "Block",
]);

/** None unless the pattern has an `if` or `for` among its statements. The first stroke is that keyword, or a name. */
export function sketchOf({ context, minus }: PatternVariant): Stroke[] | undefined {
  if (context !== "statements" && context !== "else") return undefined;
  const statements = context === "else" ? [minus] : childrenOf(minus);
  const first = statements.findIndex(({ type, node }) => type === "syntax" && ["If", "For"].includes(node.kind));
  if (first < 0 || statements.some(({ ignoresSpelling }) => ignoresSpelling)) return undefined;

  const all = [...strokesOfDefinition(statements[first - 1]), ...statements.slice(first).flatMap(strokesOf)];
  const strokes = all.filter((stroke, index) => stroke !== ANY || all[index - 1] !== ANY).slice(0, MAX_STROKES);
  if (strokes.at(-1) === ANY) strokes.pop();
  // Every block ends, so there is no need to look where.
  const last = strokes.at(-1);
  const endsInOpenBlock = strokes.at(-2) === ANY && last?.type === "token" && last.text === "}";
  return endsInOpenBlock ? strokes.slice(0, -2) : strokes;
}

/** None unless the statement gives `:=` one metavariable for a name. */
function strokesOfDefinition(statement: Pattern | undefined): Stroke[] {
  const strokes = statement?.node.kind === "Assignment" ? strokesOf(statement) : [];
  const [name, operator] = strokes;
  return name?.type === "name" && operator?.type === "token" && operator.text === ":=" ? strokes : [];
}

function strokesOf(pattern: Pattern): Stroke[] {
  if (pattern.type === "elision") return [ANY];
  if (pattern.type === "variable") {
    const { metavariable } = pattern;
    const word = wordOfStatement(pattern);
    if (metavariable.kind === "statement") return [word ? { type: "token", text: word } : ANY];
    if (pattern.guards) return [SOME_EXPRESSION];
    const isName = metavariable.kind === "identifier" || metavariable.kind === "variable";
    return [{ type: isName ? "name" : "expression", metavariable }];
  }
  const { node } = pattern;
  // A raw string of several lines may have other line ends in the file.
  const isLeaf = (node.kind === "Name" || node.kind === "Literal") && !node.text.includes("\n");
  if (isLeaf) return [{ type: "token", text: node.text }];
  if (!isVerbatim(pattern)) return [isExpression(node) ? SOME_EXPRESSION : ANY];

  const strokes: Stroke[] = [];
  let start = node.start;
  for (const child of childrenOf(pattern)) {
    const elidesExpressions = child.type === "elision" && separatorOf(node.kind) === ",";
    strokes.push(
      ...tokensIn(node.source, start, child.node.start),
      ...(elidesExpressions ? [EXPRESSIONS] : strokesOf(child)),
    );
    start = child.node.end;
  }
  return [...strokes, ...tokensIn(node.source, start, node.end)];
}

function isVerbatim(pattern: Pattern): boolean {
  if (pattern.type !== "syntax" || pattern.impliedType) return false;
  const { kind } = pattern.node;
  const mayBeEmpty = (list: Pattern | undefined): boolean => childrenOf(list).every(({ type }) => type === "elision");
  // `f[...]` also matches a plain `f`, and `for ... := range` also `for range`.
  if (kind === "Index") return !mayBeEmpty(pattern.children[1]);
  if (kind === "RangeVariables") return !mayBeEmpty(pattern);
  return VERBATIM_KINDS.has(kind);
}

function tokensIn(source: string, start: number, end: number): Stroke[] {
  const texts = tokenize(source, start, end)
    .filter(isCode)
    .map(({ text }) => text);
  return texts.filter((text) => text !== "," && text !== ";").map((text) => ({ type: "token", text }));
}
