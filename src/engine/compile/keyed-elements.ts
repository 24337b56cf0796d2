// Reads a body as elements of a composite literal. They may go without their commas at the ends of lines:
//
//   template          the parser reads         nodes
//   Name: n           _ = T{Name: n,           KeyValue
//   Timeout: x,       Timeout: x,              KeyValue
//                     }
//
// `Timeout: x` is also a label and a statement, so such a body has both readings, and each gives its own variants.
// All elements of both sides must have a key, or be elisions, and a value must start on the line of its key.
import { parse } from "../../go/parser/parse.js";
import { closesBracket, codeAt, endsStatement, opensBracket, type Token, tokenize } from "../../go/tokens.js";
import { elementsOf, field, type Node } from "../../go/tree.js";
import { insertion, type TextEdit } from "../../text/derived-text.js";
import type { Bodies, Body, UnparsedBodies, UnparsedBody } from "./body.js";
import type { Metavariables } from "./model.js";

/** None unless both sides can be read so. */
export function parseAsElements(bodies: UnparsedBodies, metavariables: Metavariables): Bodies | undefined {
  const minus = parseElements(bodies.minus, metavariables);
  if (!minus?.nodes.some(({ kind }) => kind === "KeyValue")) return undefined;
  const plus = parseElements(bodies.plus, metavariables);
  return plus && { minus, plus };
}

function parseElements(body: UnparsedBody, metavariables: Metavariables): Body | undefined {
  const { source, start, end, elisions, tags } = body;
  const tokens = tokenize(source, start, end).filter(({ type }) => type !== "comment");
  const outermost = outsideBrackets(tokens);
  if (body.isBraced || !mayBeElements(outermost, body)) return undefined;

  if (hasStatementSyntax(outermost, body, metavariables)) return undefined;

  const edits = [insertion(start, "_ = T{"), ...elisions, ...tags, ...missingCommas(outermost), insertion(end, "}")];
  const parsed = parse(source, body, edits);
  if ("error" in parsed) return undefined;
  const [literal] = elementsOf(field(parsed.nodes[0], "right"));
  const nodes = elementsOf(field(literal, "elements"));
  const isElision = (node: Node): boolean =>
    elisions.some((each) => each.start === node.start && each.end === node.end);
  const areKeyed = nodes.every((node) => node.kind === "KeyValue" || isElision(node));
  return areKeyed ? { ...body, list: "Elements", nodes } : undefined;
}

/** Whether a `statement` metavariable is among the tokens, or a nest starts one of their lines. */
export function hasStatementSyntax(
  tokens: readonly Token[],
  { template }: UnparsedBody,
  metavariables: Metavariables,
): boolean {
  const isStatement = ({ text }: Token): boolean => metavariables.get(text)?.kind === "statement";
  const isNest = (token: Token): boolean => template.lineAt(token.start)?.item.type === "nest";
  const startsLine = (index: number): boolean => (tokens[index - 1]?.text ?? "\n") === "\n";
  return tokens.some((token, index) => isStatement(token) || (isNest(token) && startsLine(index)));
}

/** The tokens that no bracket encloses, with the outermost brackets themselves. */
export function outsideBrackets(tokens: readonly Token[]): Token[] {
  const outermost: Token[] = [];
  let depth = 0;
  for (const token of tokens) {
    if (closesBracket(token)) depth--;
    if (depth === 0) outermost.push(token);
    if (opensBracket(token)) depth++;
  }
  return outermost;
}

/** Spares most patches a second parse. */
function mayBeElements(tokens: readonly Token[], { source, start, end, elisions }: UnparsedBody): boolean {
  const colon = tokens.findIndex(({ text }) => text === ":");
  if (colon >= 0) return tokens[colon + 1]?.type !== "newline";
  const first = codeAt(source, start);
  return !first || first.start >= end || first.start === elisions[0]?.start;
}

function missingCommas(tokens: readonly Token[]): TextEdit[] {
  const endsElement = (token: Token, index: number): boolean =>
    tokens[index + 1]?.type === "newline" && (endsStatement(token) || token.text === "...");
  return tokens.filter(endsElement).map(({ end }) => insertion(end, ","));
}
