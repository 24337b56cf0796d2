import { Lines, type Range } from "../text/lines.js";
import type { Span } from "../text/span.js";

/** What kind of problem a diagnostic reports. Messages may be reworded; codes stay. */
export type DiagnosticCode =
  | "patch-syntax"
  | "invalid-patch"
  | "go-syntax"
  | "encoding"
  | "limit"
  | "match-skipped"
  | "not-formatted"
  | "undeclared-name"
  | "unused-variable"
  | "redeclared-name"
  | "changed-meaning"
  | "taken-back"
  | "not-verified"
  | "ignore-comment"
  | "no-match"
  | "needs-import"
  | "unknown-type"
  | "toolchain"
  | "file-system"
  | "usage"
  | "internal";

/** An error or a warning, as data. `renderDiagnostic` turns it into text. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  /** Set in all that gopatch makes. */
  readonly code?: DiagnosticCode | undefined;
  readonly message: string;
  readonly file?: string | undefined;
  readonly place?: Place | undefined;
  /** All of the offending text, wherever there is a `place`. */
  readonly range?: Range | undefined;
  readonly hint?: string | undefined;
  /** For an internal error, its stack trace. */
  readonly stack?: string | undefined;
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

/** Where a patch stands, as in "fix.patch:3". */
export function locationOf({ file, line }: { readonly file: string | undefined; readonly line: number }): string {
  return file ? `${file}:${line}` : `line ${line}`;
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

/** Input past a stated limit. */
export class LimitError extends SourceError {}

/** How deep the stack is depends on the platform and the thread, so no stated limit can rule this out. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

/** Bad input that has been located: what `parsePatch` rejects with. */
export class DiagnosticError extends Error {
  override readonly name = "DiagnosticError";

  constructor(
    readonly diagnostic: Diagnostic,
    /** That error and all others. Of a patch file, the first error of each patch. */
    readonly diagnostics: readonly Diagnostic[] = [diagnostic],
  ) {
    super(`${prefixOf(diagnostic)}${diagnostic.message}`);
  }
}

/** An error that stops the run, or one file of it. */
export function failure(
  code: DiagnosticCode,
  message: string,
  details: Pick<Diagnostic, "file" | "place" | "range" | "hint"> = {},
): DiagnosticError {
  return new DiagnosticError({ severity: "error", code, message, ...details });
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

/** The fields of a diagnostic that point at a span. */
export function locate(lines: Lines, span: Span): { place: Place; range: Range } {
  return { place: placeOf(lines, span), range: lines.rangeOf(span) };
}

/** Gives an error its file, and its place in that file's text. */
export function diagnose(
  code: DiagnosticCode,
  error: SourceError,
  file: string | undefined,
  text: string | Lines,
  span = error.span,
): Diagnostic {
  const lines = typeof text === "string" ? new Lines(text) : text;
  return {
    severity: "error",
    code: error instanceof LimitError ? "limit" : code,
    message: error.message,
    file,
    ...(span && locate(lines, span)),
    hint: error.hint,
  };
}

/** Runs `work`, and turns any `SourceError` of it into a `DiagnosticError` that points into this file. */
export function locatingErrors<T>(code: DiagnosticCode, file: string | undefined, text: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof SourceError ? new DiagnosticError(diagnose(code, error, file, text)) : error;
  }
}
