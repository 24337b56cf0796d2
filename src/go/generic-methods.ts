// Methods with type parameters (Go 1.27), which neither tree-sitter nor the formatter accepts.
import type { Span } from "../text/span.js";
import { closerOf, isCode, isIdentifier, type Token, tokenize } from "./tokens.js";

/** The receivers of such methods, with their parentheses: `(l List)` in `func (l List) Map[T any]()`. */
export function genericReceivers(source: string, span: Span): Span[] {
  const tokens = tokenize(source, span.start, span.end).filter(isCode);
  const receivers: Span[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token.text !== "func") continue;
    const receiver = genericReceiverAt(source, tokens, index + 1);
    if (receiver) receivers.push(receiver);
  }
  return receivers;
}

/** Looks for `(...) name[...](` from the token at `index` on. */
function genericReceiverAt(source: string, tokens: readonly Token[], index: number): Span | undefined {
  const opener = tokens[index];
  if (opener?.text !== "(") return undefined;
  const closerIndex = closerOf(tokens, index);
  const closer = tokens[closerIndex];
  const name = tokens[closerIndex + 1];
  if (!closer || !name || !isIdentifier(name)) return undefined;

  const typeParameters = closerIndex + 2;
  if (tokens[typeParameters]?.text !== "[") return undefined;
  if (tokens[closerOf(tokens, typeParameters) + 1]?.text !== "(") return undefined;
  // After a line break the name starts another statement, and `func(...)` was a type.
  if (source.slice(closer.end, name.start).includes("\n")) return undefined;
  return { start: opener.start, end: closer.end };
}
