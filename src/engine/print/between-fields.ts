import { isCode, type Token, tokenize } from "../../go/tokens.js";
import type { Node } from "../../go/tree.js";
import type { Span } from "../../text/span.js";
import type { Built } from "../rewrite/model.js";
import type { Writer } from "./writer.js";

/**
 * Writes what stands between two fields of a built node; -1 is its start, and the number of fields its end.
 * The origin's spacing and comments are kept wherever its tokens correspond to the template's.
 */
export function writeGap(
  writer: Writer,
  { node, origin, isBare }: Built,
  from: number,
  to: number,
  continuation: string,
): void {
  const wanted = templateTokens(node, from, to);
  const span = origin && gapIn(origin, from, to);
  const found = origin && span ? tokenize(origin.source, span.start, span.end).filter(isCode) : undefined;
  const code = wanted.tokens.filter(isCode);
  const hasComment = wanted.tokens.some((token) => token.type === "comment");
  const isEmptyList = (slot: number): boolean =>
    origin?.children[slot]?.start === origin?.children[slot]?.end && origin?.children[slot] !== undefined;
  if (
    origin &&
    span &&
    found &&
    !hasComment &&
    found.length === code.length &&
    !isEmptyList(from) &&
    !isEmptyList(to)
  ) {
    if (isBare && from >= 0 && to < node.children.length) {
      writer.write(code.map(({ text }) => text).join(""));
      if (origin.source.slice(span.start, span.end).includes("\n")) writer.newline(continuation);
      return;
    }
    let at = span.start;
    for (const [index, token] of found.entries()) {
      if (token.text === code[index]?.text) continue;
      writer.copy(origin.source, { start: at, end: token.start });
      writer.write(code[index]?.text ?? "");
      at = token.end;
    }
    writer.copy(origin.source, { start: at, end: span.end });
    return;
  }
  let at = wanted.start;
  let startsLine = false;
  for (const token of wanted.tokens) {
    if (token.type === "newline") writer.newline(continuation);
    else writer.write(token.start > at && !startsLine ? ` ${token.text}` : token.text);
    startsLine = token.type === "newline";
    at = token.end;
  }
  if (wanted.end > at && !startsLine) writer.write(" ");
}

/** The gap between two fields that are neighbours in `node`. */
function gapIn({ children, start, end }: Node, from: number, to: number): Span | undefined {
  const isThere = (slot: number): boolean => slot < 0 || slot === children.length || children[slot] !== undefined;
  if (!isThere(from) || !isThere(to) || children.slice(from + 1, to).some((child) => child)) return undefined;
  return { start: children[from]?.end ?? start, end: children[to]?.start ?? end };
}

/** The template may have fields that the result has not (an elision of nothing), or lack some (a kept tag). */
function templateTokens(node: Node, from: number, to: number): Span & { tokens: Token[] } {
  const { children, source } = node;
  const isKept = (slot: number): boolean => slot >= 0 && slot < children.length && !children[slot];
  if (isKept(to)) return { start: 0, end: node.kind === "Field" ? 1 : 0, tokens: [] };
  const start = children.slice(0, from + 1).findLast((child) => child)?.end ?? node.start;
  const end = children[to]?.start ?? node.end;
  const skipped = children.slice(from + 1, to).filter((child) => child !== undefined);
  const tokens = tokenize(source, start, end).filter(
    (token) => !skipped.some((child) => token.start >= child.start && token.end <= child.end),
  );
  return { start, end, tokens };
}
