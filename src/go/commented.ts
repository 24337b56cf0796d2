import type { Span } from "../text/span.js";
import { commentSpans, endOfTrailingComments, lineStart } from "./tokens.js";

/** Whether a statement or declaration has a comment in it, beside it or directly above it. */
export function isCommented(text: string, { start, end }: Span): boolean {
  if (commentSpans(text, start, endOfTrailingComments(text, end)).length > 0) return true;

  const ownLine = lineStart(text, start);
  const before = text.slice(ownLine, start).trim();
  if (before !== "" || ownLine === 0) return before.endsWith("*/");

  const lineAbove = text.slice(lineStart(text, ownLine - 1), ownLine).trim();
  return lineAbove.startsWith("//") || lineAbove.endsWith("*/");
}
