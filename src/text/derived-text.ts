import { binarySearch } from "./binary-search.js";
import type { Span } from "./span.js";

export interface TextEdit extends Span {
  readonly text: string;
}

/** A stretch of the new text, at `at`, and the span of the original that it copies or stands for. */
interface Piece extends Span {
  readonly at: number;
  readonly length: number;
  readonly copied: boolean;
}

/** Maps the offsets of a derived text back to the text that it was made from. */
export class OffsetMap {
  private readonly pieces: Piece[] = [];
  private length = 0;

  add(span: Span, length: number, copied: boolean): void {
    if (length === 0) return;
    this.pieces.push({ start: span.start, end: span.end, at: this.length, length, copied });
    this.length += length;
  }

  /** Where what starts at `offset` started. */
  startOf(offset: number): number {
    const piece = this.pieces[binarySearch(this.pieces, ({ at, length }) => at + length > offset)];
    if (!piece) return this.pieces.at(-1)?.end ?? 0;
    return piece.copied ? piece.start + offset - piece.at : piece.start;
  }

  /** Where what ends at `offset` ended. */
  endOf(offset: number): number {
    const piece = this.pieces[binarySearch(this.pieces, ({ at, length }) => at + length >= offset)];
    if (!piece) return this.pieces.at(-1)?.end ?? 0;
    return piece.copied ? piece.start + offset - piece.at : piece.end;
  }

  spanOf(span: Span): Span {
    const start = this.startOf(span.start);
    return { start, end: Math.max(start, this.endOf(span.end)) };
  }
}

/** A text put together from parts of another and from substitutes, which knows where each part came from. */
export class DerivedText extends OffsetMap {
  text = "";

  constructor(readonly original: string) {
    super();
  }

  copy(span: Span): void {
    this.add(span, span.end - span.start, true);
    this.text += this.original.slice(span.start, span.end);
  }

  substitute(span: Span, text: string): void {
    this.add(span, text.length, false);
    this.text += text;
  }
}

export function insertion(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

/** The `span` of `original` with `edits` made, which must not overlap. */
export function applyEdits(
  original: string,
  edits: readonly TextEdit[],
  span: Span = { start: 0, end: original.length },
): DerivedText {
  const derived = new DerivedText(original);
  let at = span.start;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    derived.copy({ start: at, end: edit.start });
    derived.substitute(edit, edit.text);
    at = edit.end;
  }
  derived.copy({ start: at, end: span.end });
  return derived;
}
