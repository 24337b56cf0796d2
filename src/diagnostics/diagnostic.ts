import { Lines } from "../text/lines.js";
import type { Span } from "../text/span.js";

/** An error or a warning, as data. `renderDiagnostic` turns it into text. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly file?: string | undefined;
  readonly place?: Place | undefined;
  readonly hint?: string | undefined;
}

/** Where in its file a diagnostic points. */
export interface Place {
  /** From 1. */
  readonly line: number;
  /** From 1, in bytes, as Go counts. */
  readonly column: number;
  /** The text of the line, cut into the offending part and what surrounds it. */
  readonly before: string;
  readonly marked: string;
  readonly after: string;
}

/** Bad input, thrown by code that knows the offsets but not the file they belong to. */
export class SourceError extends Error {
  constructor(
    message: string,
    readonly span?: Span,
    readonly hint?: string,
  ) {
    super(message);
  }
}

/** Bad input that has been located: what `parsePatch` rejects with. */
export class DiagnosticError extends Error {
  override readonly name = "DiagnosticError";

  constructor(readonly diagnostic: Diagnostic) {
    super(`${prefixOf(diagnostic)}${diagnostic.message}`);
  }
}

/** `file:line:column: `, as far as those are known. */
export function prefixOf({ file, place }: Pick<Diagnostic, "file" | "place">): string {
  const parts = [file, place?.line, place?.column].filter((part) => part !== undefined);
  return parts.length > 0 ? `${parts.join(":")}: ` : "";
}

/** Characters shown on either side of the mark, so that a minified line can't flood the terminal. */
const MAX_CONTEXT = 100;

export function placeOf(lines: Lines, span: Span): Place {
  const { line, column } = lines.positionOf(span.start);
  const { start, end } = lines.spanOf(line);
  const markEnd = Math.max(span.start, Math.min(span.end, end, span.start + MAX_CONTEXT));
  return {
    line,
    column,
    before: lines.text.slice(Math.max(start, span.start - MAX_CONTEXT), span.start),
    marked: lines.text.slice(span.start, markEnd),
    after: lines.text.slice(markEnd, Math.min(end, markEnd + MAX_CONTEXT)),
  };
}

export function diagnose(fault: SourceError, file: string | undefined, text: string | Lines): Diagnostic {
  const lines = typeof text === "string" ? new Lines(text) : text;
  const place = fault.span && placeOf(lines, fault.span);
  return { severity: "error", message: fault.message, file, place, hint: fault.hint };
}

/** Runs `work`, and gives any `SourceError` of it a place in this file. */
export function locatingErrors<T>(file: string | undefined, text: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof SourceError ? new DiagnosticError(diagnose(error, file, text)) : error;
  }
}
