import { SourceError } from "../../diagnostics/diagnostic.js";
import { applyEdits, type DerivedText, insertion, type TextEdit } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";
import { genericReceivers } from "../generic-methods.js";
import { gofmt } from "../gofmt.js";
import { adopt, elementsOf, field, isExpression, type Node, walk } from "../tree.js";
import { masksFor, semicolonsBeforeBlocks } from "./masks.js";
import { type Parsed, parseDerived } from "./tree-sitter.js";

/**
 * Parses the declarations or statements in `span` as if `edits` had been made.
 * The nodes have the offsets, and the leaves the spelling, of `source` itself.
 */
export function parse(source: string, span: Span, edits: readonly TextEdit[] = []): Parsed {
  const derive = (masks: readonly TextEdit[]): DerivedText =>
    applyEdits(source, [...edits, ...masks, insertion(span.end, "\n")], span);
  const parseWith = (masks: readonly TextEdit[]): Parsed => {
    const derived = derive(masks);
    const semicolons = semicolonsBeforeBlocks(derived);
    return parseDerived(semicolons.length === 0 ? derived : derive([...masks, ...semicolons]));
  };
  const plain = parseWith([]);
  if ("nodes" in plain) return plain;

  // Tree-sitter rejects some valid Go. That is rare, so it is only looked for now.
  const isUnedited = (mask: Span): boolean => !edits.some((edit) => edit.start <= mask.start && mask.start < edit.end);
  const receivers = genericReceivers(source, span).filter(isUnedited);
  const masks = masksFor(source, span).filter(isUnedited);
  if (masks.length === 0 && receivers.length === 0) return plain;
  // `func (l List) Map[T any]()` is parsed as two declarations: `func (l List) _()` and `func Map[T any]()`.
  const splits = receivers.map((receiver) => insertion(receiver.end, " _()\nfunc "));
  const masked = parseWith([...masks, ...splits]);
  if ("error" in masked) return masked;
  for (const node of masked.nodes) walk(node, restoreCallee);
  return { nodes: rejoinMethods(masked.nodes, receivers) };
}

/** The mask of `(make)` has made one name of it. */
function restoreCallee(call: Node): void {
  const callee = call.kind === "Call" ? field(call, "operand") : undefined;
  if (callee?.kind !== "Name" || !callee.text.startsWith("(")) return;
  const parsed = parse(callee.source, callee);
  const restored = "nodes" in parsed ? field(parsed.nodes[0], "value") : undefined;
  adopt(call, [restored ?? callee, field(call, "arguments")]);
}

/** Gives each generic method the receiver of the stub before it, and drops the stub. */
function rejoinMethods(nodes: readonly Node[], receivers: readonly Span[]): Node[] {
  const receiverStarts = new Set(receivers.map((receiver) => receiver.start));
  const rejoined: Node[] = [];
  for (const [index, node] of nodes.entries()) {
    const receiver = field(node, "receiver");
    const method = nodes[index + 1];
    if (receiver && method && receiverStarts.has(receiver.start)) {
      method.start = node.start;
      adopt(method, [receiver, ...method.children.slice(1)]);
    } else {
      rejoined.push(node);
    }
  }
  return rejoined;
}

/** Parses a type, as if `edits` had been made. */
export function parseType(source: string, span: Span, edits: readonly TextEdit[] = []): Node | undefined {
  const parsed = parse(source, span, [insertion(span.start, "var _ "), ...edits]);
  if ("error" in parsed || parsed.nodes.length !== 1) return undefined;
  const [entry] = elementsOf(field(parsed.nodes[0], "entries"));
  // `T = 1` also makes a declaration, but is no type.
  return field(entry, "values") ? undefined : field(entry, "type");
}

/** Parses a text that holds one expression, type or statement. */
export function parseFragment(source: string): Node | undefined {
  const span = { start: 0, end: source.length };
  const parsed = parse(source, span);
  if ("error" in parsed) return parseType(source, span);
  const [node, extra] = parsed.nodes;
  if (extra) return undefined;
  const value = node?.kind === "ExpressionStatement" ? field(node, "value") : undefined;
  return value && isExpression(value) ? value : node;
}

/** Why declarations do not parse. Go's own parser words that better than tree-sitter, which is right about `near`. */
export function syntaxError(source: string, declarations: Span, near?: Span): SourceError {
  const result = gofmt(source.slice(declarations.start, declarations.end));
  if (result.outcome !== "invalid") return new SourceError("syntax error", near ?? declarations);
  const start = declarations.start + result.offset;
  return new SourceError(`syntax error: ${result.message}`, { start, end: start });
}
