// Edits a text, and remembers where each part of the result came from.
//
//   original   f(old, 1)        the edit replaces `old`, from 2 to 5, by `newer`
//   derived    f(newer, 1)
//
// The `1` at 9 in the derived text was copied, so it maps back exactly, to 7. Any part of `newer` maps back to the
// whole of `old`: it has no offsets of its own there.
import { binarySearch } from "./binary-search.js";
import type { Span } from "./span.js";

export interface TextEdit extends Span {
  readonly text: string;
}

/** A part of the derived text. Its span is that of the original which it copies or stands for. */
interface DerivedPart extends Span {
  /** Its offset and length in the derived text. */
  readonly at: number;
  readonly length: number;
  readonly copied: boolean;
}

/** Maps the offsets of a derived text back to the text that it was made from. */
export class OffsetMap {
  private readonly parts: DerivedPart[] = [];
  private length = 0;
  /** The parser asks for one token after the other, so the part of the last question mostly answers the next. */
  private recent: DerivedPart | undefined;

  /** Records that the next `length` characters are a copy of `span`, or else stand for it. */
  add(span: Span, length: number, copied: boolean): void {
    if (length === 0) return;
    this.parts.push({ start: span.start, end: span.end, at: this.length, length, copied });
    this.length += length;
  }

  /** Where what starts at `offset` started. Between two parts, the later one counts. */
  startOf(offset: number): number {
    const part = this.partAt(offset);
    if (!part) return this.parts.at(-1)?.end ?? 0;
    return part.copied ? part.start + (offset - part.at) : part.start;
  }

  /** Where what ends at `offset` ended. Between two parts, the earlier one counts. */
  endOf(offset: number): number {
    const part = this.partAt(offset - 1);
    if (!part) return this.parts.at(-1)?.end ?? 0;
    return part.copied ? part.start + (offset - part.at) : part.end;
  }

  spanOf(span: Span): Span {
    const start = this.startOf(span.start);
    return { start, end: Math.max(start, this.endOf(span.end)) };
  }

  private partAt(offset: number): DerivedPart | undefined {
    const { recent } = this;
    const isRecent = recent !== undefined && recent.at <= offset && offset < recent.at + recent.length;
    return isRecent ? recent : this.findPart(offset);
  }

  private findPart(offset: number): DerivedPart | undefined {
    this.recent = this.parts[binarySearch(this.parts, ({ at, length }) => at + length > offset)];
    return this.recent;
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
  const inOrder = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  let doneUpTo = span.start;
  for (const edit of inOrder) {
    derived.copy({ start: doneUpTo, end: edit.start });
    derived.substitute(edit, edit.text);
    doneUpTo = edit.end;
  }
  derived.copy({ start: doneUpTo, end: span.end });
  return derived;
}
