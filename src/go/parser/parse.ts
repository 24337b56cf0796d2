import { SourceError } from "../../diagnostics/diagnostic.js";
import { applyEdits, insertion, type TextEdit } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";
import { gofmt } from "../gofmt.js";
import { adopt, elementsOf, field, isExpression, type Node } from "../tree.js";
import { genericReceivers, masksFor } from "./masks.js";
import { type Parsed, parseDerived } from "./tree-sitter.js";

/**
 * Parses the declarations or statements in `span` as if `edits` had been made.
 * The nodes have the offsets, and the leaves the spelling, of `source` itself.
 */
export function parse(source: string, span: Span, edits: readonly TextEdit[] = []): Parsed {
  const attempt = (masks: readonly TextEdit[]): Parsed =>
    parseDerived(applyEdits(source, [...edits, ...masks, insertion(span.end, "\n")], span));
  const plain = attempt([]);
  if ("nodes" in plain) return plain;

  const isUnedited = (mask: Span): boolean => !edits.some((edit) => edit.start <= mask.start && mask.start < edit.end);
  const receivers = genericReceivers(source, span).filter(isUnedited);
  const masks = masksFor(source, span).filter(isUnedited);
  if (masks.length + receivers.length === 0) return plain;
  // Without its receiver a generic method is a generic function. The receiver is parsed as that of a stub before it.
  const masked = attempt([...masks, ...receivers.map((receiver) => insertion(receiver.end, " _()\nfunc "))]);
  return "nodes" in masked ? { nodes: rejoinMethods(masked.nodes, receivers) } : masked;
}

function rejoinMethods(nodes: readonly Node[], receivers: readonly Span[]): Node[] {
  const starts = new Set(receivers.map((receiver) => receiver.start));
  return nodes.filter((stub, index) => {
    const receiver = field(stub, "receiver");
    const method = nodes[index + 1];
    if (!receiver || !method || !starts.has(receiver.start)) return true;
    method.start = stub.start;
    adopt(method, [receiver, ...method.children.slice(1)]);
    return false;
  });
}

/** Parses a type, as if `edits` had been made. */
export function parseType(source: string, span: Span, edits: readonly TextEdit[] = []): Node | undefined {
  const parsed = parse(source, span, [insertion(span.start, "var _ "), ...edits]);
  const [entry] = "nodes" in parsed && parsed.nodes.length === 1 ? elementsOf(parsed.nodes[0]?.children[0]) : [];
  return field(entry, "values") ? undefined : field(entry, "type");
}

/** Parses a text that holds one expression, type or statement. */
export function parseFragment(source: string): Node | undefined {
  const span = { start: 0, end: source.length };
  const parsed = parse(source, span);
  if ("error" in parsed) return parseType(source, span);
  const [node, extra] = parsed.nodes;
  const value = node?.kind === "ExpressionStatement" ? node.children[0] : undefined;
  if (extra) return undefined;
  return value && isExpression(value) ? value : node;
}

/** Why declarations do not parse. Go's own parser words that better than tree-sitter, which is right about `near`. */
export function syntaxError(source: string, declarations: Span, near?: Span): SourceError {
  const result = gofmt(source.slice(declarations.start, declarations.end));
  if (result.outcome !== "invalid") return new SourceError("syntax error", near ?? declarations);
  const start = declarations.start + result.offset;
  return new SourceError(`syntax error: ${result.message}`, { start, end: start });
}
