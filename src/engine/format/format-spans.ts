// Puts spans of whole declarations through gofmt, which also proves that they parse.
//
// Most need little or nothing of gofmt: see go/formatted. Each call has a fixed cost, so the others are joined,
// formatted at once, and split again:
//
//     var a=1                   var a = 1
//
//     //gopatch:divider         //gopatch:divider
//
//     var b=2                   var b = 2
//
// If that fails, each span is formatted alone, which tells whose error it is.
import { SourceError } from "../../diagnostics/diagnostic.js";
import { UnparsableResult } from "../../go/file/source-file.js";
import { formatSparingly } from "../../go/formatted/format-sparingly.js";
import { gofmt } from "../../go/gofmt.js";
import { parse } from "../../go/parser/parse.js";
import type { TextEdit } from "../../text/derived-text.js";
import { itemAt, required } from "../../text/required.js";
import { pointAt, type Span } from "../../text/span.js";
import type { Options } from "../api.js";

/** A comment that gofmt leaves alone. Its blank lines keep the spans from being aligned with each other. */
const DIVIDER = "\n\n//gopatch:divider\n\n";
/** A batch ends once it has this many characters, which bounds gofmt's memory and the work that an error wastes. */
const BATCH_SIZE = 100_000;

/** Is told of code that stays as it is, because it is too much for gofmt. */
type GiveUpListener = (span: Span) => void;

export interface FormatOptions extends Pick<Options, "parseAll"> {
  readonly onGiveUp?: GiveUpListener;
}

/** For each span, the edit that formats it. Throws an `UnparsableResult` if one does not parse. */
export function formatSpans(text: string, spans: readonly Span[], { parseAll, onGiveUp }: FormatOptions): TextEdit[] {
  const tried = parseAll ? [] : spans;
  const formatted = new Map(tried.map((span) => [span, formatSparingly(text.slice(span.start, span.end))]));
  const doubtful = spans.filter((span) => formatted.get(span) === undefined);
  for (const batch of batchesOf(doubtful)) {
    const texts = formatTogether(text, batch) ?? batch.map((span) => formatAlone(text, span, onGiveUp));
    for (const [index, span] of batch.entries()) formatted.set(span, itemAt(texts, index));
  }
  return spans.map((span) => ({ ...span, text: required(formatted.get(span), "a formatted span") }));
}

function batchesOf(spans: readonly Span[]): Span[][] {
  let batch: Span[] = [];
  const batches = [batch];
  let size = 0;
  for (const span of spans) {
    if (size >= BATCH_SIZE) {
      batch = [];
      batches.push(batch);
      size = 0;
    }
    batch.push(span);
    size += span.end - span.start;
  }
  return batches;
}

/** Undefined if the spans must be formatted one by one. */
function formatTogether(text: string, spans: readonly Span[]): string[] | undefined {
  if (spans.length < 2) return undefined;
  const joined = spans.map(({ start, end }) => text.slice(start, end)).join(DIVIDER);
  const result = gofmt(joined);
  if (result.outcome !== "formatted") return undefined;
  const parts = result.text.split(DIVIDER);
  // The code itself may have a divider, say in a raw string.
  return parts.length === spans.length ? parts : undefined;
}

function formatAlone(text: string, span: Span, onGiveUp?: GiveUpListener): string {
  const code = text.slice(span.start, span.end);
  const result = gofmt(code);
  if (result.outcome === "formatted") return result.text;
  if (result.outcome === "invalid") {
    throw new UnparsableResult(`syntax error: ${result.message}`, pointAt(span.start + result.offset));
  }
  // gofmt gave up. If our own parser accepts the code, it stays as the printer has indented it.
  const parsed = parse(text, span);
  if ("error" in parsed) throw new UnparsableResult("syntax error", parsed.error);
  onGiveUp?.(span);
  return code;
}

/** Why the declarations in a span do not parse; undefined if they do. */
export function syntaxErrorIn(text: string, span: Span = { start: 0, end: text.length }): SourceError | undefined {
  try {
    formatAlone(text, span);
    return undefined;
  } catch (error) {
    if (error instanceof UnparsableResult) return new SourceError(error.message, error.span);
    throw error;
  }
}
