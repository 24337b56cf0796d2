import { leadingBlanks, type Shift, shifted } from "../../go/indentation.js";
import { isWordCharacter, lineStart } from "../../go/tokens.js";
import { OffsetMap } from "../../text/derived-text.js";
import { pointAt, type Span } from "../../text/span.js";

/** Pairs of characters that would fuse into another token, or open a comment. */
const FUSING = new Set(["++", "--", "&&", "&^", "<-", "/*", "//", "<<", "||"]);

/** Collects printed text, and remembers which of the source it has copied. */
export class Writer {
  readonly offsets = new OffsetMap();
  readonly copied: Span[] = [];
  length = 0;
  /** The indentation of the line being written. */
  indentation: string;
  /** The place in the source that new text stands for. */
  standsFor: Span;
  private readonly chunks: string[] = [];
  private last = "";
  private copiedTo = -1;
  private line = { start: 0, end: -1, indentation: "" };

  constructor(
    readonly source: string,
    start: number,
  ) {
    this.indentation = this.indentationAt(source, start);
    this.standsFor = pointAt(start);
  }

  toString(): string {
    return this.chunks.join("");
  }

  write(text: string): void {
    if (text === "") return;
    this.separate(text);
    this.push(text, this.standsFor, false);
    this.copiedTo = -1;
  }

  newline(indentation: string): void {
    this.write(`\n${indentation}`);
    this.indentation = indentation;
  }

  /** How far code that starts at `offset` moves if it is written next. */
  shiftAt(source: string, offset: number): Shift {
    return { from: this.indentationAt(source, offset), to: this.indentation };
  }

  /** By default, the further lines move as far as the first. */
  copy(source: string, span: Span, given?: Shift): void {
    if (span.end <= span.start) return;
    const isSource = source === this.source;
    const original = source.slice(span.start, span.end);
    if (!isSource || span.start !== this.copiedTo) this.separate(original);
    const shift = original.includes("\n") ? (given ?? this.shiftAt(source, span.start)) : undefined;
    const text = shift && shift.from !== shift.to ? shifted(original, shift) : original;
    this.push(text, isSource ? span : this.standsFor, isSource && text === original);
    if (shift) this.indentation = leadingBlanks(text, text.lastIndexOf("\n") + 1);
    this.copiedTo = isSource ? span.end : -1;
    if (isSource) this.copied.push(span);
  }

  /** The source's last line is remembered, so that a huge one is searched only once. */
  indentationAt(source: string, offset: number): string {
    if (source !== this.source) return leadingBlanks(source, lineStart(source, offset));
    if (offset < this.line.start || offset > this.line.end) {
      const [start, end] = [lineStart(source, offset), source.indexOf("\n", offset)];
      this.line = { start, end: end < 0 ? source.length : end, indentation: leadingBlanks(source, start) };
    }
    return this.line.indentation;
  }

  private separate(next: string): void {
    const isInWord = isWordCharacter(this.last.charCodeAt(0));
    const fuses = isInWord
      ? isWordCharacter(next.charCodeAt(0)) || (/\d/.test(this.last) && next.startsWith("..."))
      : FUSING.has(this.last + next[0]);
    if (fuses) this.push(" ", this.standsFor, false);
  }

  private push(text: string, span: Span, isCopy: boolean): void {
    this.chunks.push(text);
    this.offsets.add(span, text.length, isCopy);
    this.length += text.length;
    this.last = text.at(-1) as string;
  }
}
