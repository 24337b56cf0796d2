import { SourceError } from "../../diagnostics/diagnostic.js";
import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import { type SourceFile, UnparsableResult } from "../../go/file/source-file.js";
import { gofmt } from "../../go/gofmt.js";
import { parse } from "../../go/parser/parse.js";
import { docStart, endOfTrailingComments, lineEnd, lineStart, startsLine } from "../../go/tokens.js";
import { binarySearch } from "../../text/binary-search.js";
import { insertion, type TextEdit } from "../../text/derived-text.js";
import { withLineEndsOf } from "../../text/encoding.js";
import { pointAt, type Span } from "../../text/span.js";
import { Wrapper } from "./wrap.js";

/** A comment that the formatter leaves alone, between stretches that are formatted in one call. */
const DIVIDER = "\n\n//gopatch:divider\n\n";
const BATCH_SIZE = 100_000;

/** Formats what has changed. Throws a `UnparsableResult` if some of it does not parse. */
export function formatChanges(document: SourceFile, wrap: number | undefined): TextEdit[] {
  const { text } = document;
  const changed = changedDeclarations(document);
  const edits: TextEdit[] = [];
  const wrapper = wrap === undefined ? undefined : new Wrapper(wrap, document.original.text);
  let batch: Span[] = [];
  let size = 0;
  const flush = (): void => {
    for (const [index, plain] of formatAll(text, batch).entries()) {
      const formatted = wrapper?.wrap(plain) ?? plain;
      const span = batch[index] as Span;
      edits.push({ ...span, text: withLineEndsOf(text.slice(span.start, lineEnd(text, span.end) + 2), formatted) });
    }
    [batch, size] = [[], 0];
  };
  for (const stretch of stretchesOf(document, changed)) {
    batch.push(stretch);
    size += stretch.end - stretch.start;
    if (size >= BATCH_SIZE) flush();
  }
  flush();
  const isInside = (offset: number): boolean =>
    (edits[binarySearch(edits, ({ end }) => end > offset)]?.start ?? offset) < offset;
  return [...edits, ...missingBlankLines(document, changed).filter(({ start }) => !isInside(start))];
}

/** One that has been changed back is not changed. */
function changedDeclarations(document: SourceFile): Set<TopLevelDeclaration> {
  const { original } = document;
  const touched = document.declarations.filter(({ state }) => state === "edited" || state === "placed");
  const lengths = new Set(touched.map(({ start, end }) => end - start));
  const old = new Set(
    original.declarations.filter(({ start, end }) => lengths.has(end - start)).map((each) => original.textOf(each)),
  );
  return new Set(touched.filter((declaration) => declaration.hasNewDoc || !old.has(document.textOf(declaration))));
}

/** The changed declarations with the comments beside them, and with the neighbours that gofmt aligns them with. */
function stretchesOf(document: SourceFile, changed: ReadonlySet<TopLevelDeclaration>): Span[] {
  const { text, declarations } = document;
  const hasComment = ({ end }: Span): boolean => endOfTrailingComments(text, end) > end;
  const hasColumns = (each: TopLevelDeclaration): boolean =>
    isOneLine(text, each) && (hasComment(each) || (each.keyword === "func" && text[each.end - 1] === "}"));
  const joins = (above: TopLevelDeclaration | undefined, below: TopLevelDeclaration | undefined): boolean =>
    above !== undefined && below !== undefined && areAdjacent(text, above, below) && above.keyword === below.keyword;
  const stretches: Span[] = [];
  for (let index = 0; index < declarations.length; index++) {
    const seed = declarations[index] as TopLevelDeclaration;
    if (!changed.has(seed) && !(seed.state === "disturbed" && hasColumns(seed))) continue;
    const aligns = hasComment(seed) || seed.keyword === "func";
    const isAligned = (at: number): boolean =>
      hasColumns(declarations[at] as TopLevelDeclaration) &&
      (declarations[at] as TopLevelDeclaration).start >= (stretches.at(-1)?.end ?? 0);
    let first = index;
    while (aligns && joins(declarations[first - 1], declarations[first]) && isAligned(first - 1)) first--;
    while (
      aligns &&
      joins(declarations[index], declarations[index + 1]) &&
      (isAligned(index + 1) || changed.has(declarations[index + 1] as TopLevelDeclaration))
    )
      index++;
    const head = declarations[first] as TopLevelDeclaration;
    const start = head.hasNewDoc ? docStart(text, head.start) : head.start;
    stretches.push({
      start: startsLine(text, start) ? lineStart(text, start) : start,
      end: endOfTrailingComments(text, (declarations[index] as TopLevelDeclaration).end),
    });
  }
  return stretches;
}

function isOneLine(text: string, { start, end }: Span): boolean {
  return !text.slice(start, end).includes("\n");
}

function areAdjacent(text: string, above: Span, below: Span): boolean {
  return /^[ \t\r]*\n[ \t]*$/.test(text.slice(endOfTrailingComments(text, above.end), below.start));
}

/** Only one-line declarations of one kind stand without a blank line between them. */
function missingBlankLines(
  { text, declarations, header }: SourceFile,
  changed: ReadonlySet<TopLevelDeclaration>,
): TextEdit[] {
  return declarations.flatMap((below, index) => {
    const above = declarations[index - 1];
    if (
      ![above, below].some(
        (each) => (each?.state === "placed" || (each === below && below.hasNewDoc)) && changed.has(each),
      )
    )
      return [];
    const end = endOfTrailingComments(text, above?.end ?? header.end);
    if (!/^[ \t\r]*\n(?![ \t\r]*\n)/.test(text.slice(end, below.start + 1))) return [];
    const isPair = above && areAdjacent(text, above, below) && above.keyword === below.keyword;
    return isPair && isOneLine(text, above) && isOneLine(text, below) ? [] : [insertion(end, "\n")];
  });
}

function formatAll(text: string, spans: readonly Span[]): string[] {
  const together =
    spans.length > 1 ? gofmt(spans.map(({ start, end }) => text.slice(start, end)).join(DIVIDER)) : undefined;
  const parts = together?.outcome === "formatted" ? together.text.split(DIVIDER) : [];
  return parts.length === spans.length ? parts : spans.map((span) => formatOne(text, span));
}

/** Where the formatter gives up, text that our parser accepts stays as the printer has indented it. */
function formatOne(text: string, span: Span): string {
  const code = text.slice(span.start, span.end);
  const result = gofmt(code);
  if (result.outcome === "formatted") return result.text;
  if (result.outcome === "invalid")
    throw new UnparsableResult(`syntax error: ${result.message}`, pointAt(span.start + result.offset));
  const parsed = parse(text, span);
  if ("error" in parsed) throw new UnparsableResult("syntax error", parsed.error);
  return code;
}

/** Why declarations do not parse, if they do not. */
export function syntaxErrorIn(text: string, span: Span = { start: 0, end: text.length }): SourceError | undefined {
  try {
    formatOne(text, span);
    return undefined;
  } catch (error) {
    if (error instanceof UnparsableResult) return new SourceError(error.message, error.span);
    throw error;
  }
}
