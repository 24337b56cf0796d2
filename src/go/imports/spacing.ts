// Adds and deletes whole import declarations, and leaves the blank lines around them as gofmt would have them.
import { insertion, type TextEdit } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";
import { endOfTrailingComments, lineEnd, lineStart, startsLine } from "../tokens.js";
import type { FileHeader } from "./header.js";

/** Puts a declaration below the header, with a blank line on either side. */
export function appendDeclaration(text: string, header: FileHeader, declaration: string): TextEdit {
  const end = endOfTrailingComments(text, header.end);
  if (!endsLine(text, end)) return insertion(end, `\n\n${declaration}\n\n`);
  const at = lineEnd(text, end);
  const blankLine = isBlankBelow(text, at) ? "" : "\n";
  return insertion(at, `\n\n${declaration}${blankLine}`);
}

/** Deletes declarations, given in order. */
export function deleteDeclarations(text: string, spans: readonly Span[]): TextEdit[] {
  return joinAdjacent(text, spans).map((span) => ({ ...withSeparator(text, span), text: "" }));
}

/** Makes one span of those that only white space divides, lest both claim it. */
function joinAdjacent(text: string, spans: readonly Span[]): Span[] {
  const joined: { start: number; end: number }[] = [];
  for (const { start, end } of spans) {
    const last = joined.at(-1);
    if (last && text.slice(last.end, start).trim() === "") last.end = end;
    else joined.push({ start, end });
  }
  return joined;
}

/** A declaration with what goes when it does: its semicolon, the blank lines above it, or its line end. */
function withSeparator(text: string, { start, end }: Span): Span {
  const sharesLine = !startsLine(text, start) || !endsLine(text, end);
  if (sharesLine) return { start, end: text[end] === ";" ? end + 1 : end };
  if (isBlankBelow(text, end)) return { start: text.slice(0, start).trimEnd().length, end };
  return { start: lineStart(text, start), end: text.indexOf("\n", end) + 1 };
}

function endsLine(text: string, offset: number): boolean {
  return text.slice(offset, lineEnd(text, offset)).trim() === "";
}

/** Enough characters to see the end of one line and a blank one after it. */
const LOOKAHEAD = 200;

/** Whether the line after the one that ends at `offset` is blank, or there is none. */
function isBlankBelow(text: string, offset: number): boolean {
  return /^[ \t\r]*(?:\n[ \t\r]*(?:\n|$)|$)/.test(text.slice(offset, offset + LOOKAHEAD));
}
