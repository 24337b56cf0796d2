import { leadingBlanks, reindent, type Shift } from "../../go/indentation.js";
import { isWordCharacter, lineStart, skipStringOrComment } from "../../go/tokens.js";
import { OffsetMap } from "../../text/derived-text.js";
import { pointAt, type Span } from "../../text/span.js";

/** Pairs of characters that would fuse into another token, or open a comment: `-` before `-x` is not `--x`. */
const FUSING_PAIRS = new Set(["++", "--", "&&", "&^", "<-", "/*", "//", "<<", "||"]);

/** A span of the source, and where its copy ends in the printed text. */
export interface CopiedSpan extends Span {
  readonly outputEnd: number;
}

/** Collects printed text, keeps its tokens apart, and remembers where in the source each part comes from. */
export class Writer {
  /** From offsets in the printed text to those in the source. */
  readonly offsets = new OffsetMap();
  /** The spans of the source that have been copied. */
  readonly copied: CopiedSpan[] = [];
  length = 0;
  /** The indentation of the line being written. */
  indentation: string;
  /** The span of the source that new text is mapped to. */
  standsFor: Span;

  private readonly chunks: string[] = [];
  private lastCharacter = "";
  /** Where in the source the last chunk ended, if it was copied from there. */
  private endOfLastCopy: number | undefined;
  /** The line of the source that was last asked about, so that a huge one is searched only once. */
  private cachedLine = { start: 0, end: -1, indentation: "" };

  /** The text will stand at the offset `start` of the source. */
  constructor(
    readonly source: string,
    start: number,
    /** Of the source, only what lies in this span is copied. */
    private readonly window?: Span,
  ) {
    this.indentation = this.indentationAt(source, start);
    this.standsFor = pointAt(start);
  }

  toString(): string {
    return this.chunks.join("");
  }

  /** Writes new text. */
  write(text: string, standsFor: Span = this.standsFor): void {
    if (text === "") return;
    this.keepApartFrom(text);
    this.append(text, standsFor, false);
    this.endOfLastCopy = undefined;
  }

  newline(indentation: string): void {
    this.write(`\n${indentation}`);
    this.indentation = indentation;
  }

  /** Copies a span of the source or of a template. Without a `shift`, its later lines move as far as its first. */
  copy(source: string, whole: Span, shift?: Shift): void {
    const isSource = source === this.source;
    const { window } = this;
    const span =
      window && isSource ? { start: Math.max(whole.start, window.start), end: Math.min(whole.end, window.end) } : whole;
    if (span.end <= span.start) return;
    const original = source.slice(span.start, span.end);
    const continuesLastCopy = isSource && span.start === this.endOfLastCopy;
    if (!continuesLastCopy) this.keepApartFrom(original);

    let text = original;
    if (original.includes("\n")) {
      const change = shift ?? this.shiftAt(source, span.start);
      if (change.from !== change.to) text = reindent(original, change);
      this.indentation = leadingBlanks(text, text.lastIndexOf("\n") + 1);
    }

    if (isSource) {
      if (text === original) this.append(text, span, true);
      else this.appendReindented(text, original, span.start);
      this.copied.push({ start: span.start, end: span.end, outputEnd: this.length });
      this.endOfLastCopy = span.end;
    } else {
      this.append(text, this.standsFor, false);
      this.endOfLastCopy = undefined;
    }
  }

  /** Where comments of the printed text stand in the source. Those of the patch are left out. */
  originsOf(comments: readonly Span[]): Span[] {
    return comments.flatMap(({ start }) => this.originOf(start) ?? []);
  }

  originOf(commentStart: number): Span | undefined {
    const start = this.offsets.startOf(commentStart);
    // New text maps to the start of the code that it stands for, and only a copy maps character by character.
    const isCopy = this.offsets.startOf(commentStart + 1) === start + 1;
    return isCopy ? { start, end: skipStringOrComment(this.source, start) } : undefined;
  }

  /** How the indentation of the code at `offset` changes if it is written next. */
  shiftAt(source: string, offset: number): Shift {
    return { from: this.indentationAt(source, offset), to: this.indentation };
  }

  /** The indentation of the line of `offset`, in the source or in a template. */
  indentationAt(source: string, offset: number): string {
    if (source !== this.source) return leadingBlanks(source, lineStart(source, offset));
    if (offset < this.cachedLine.start || offset > this.cachedLine.end) {
      const start = lineStart(source, offset);
      const lineBreak = source.indexOf("\n", offset);
      const end = lineBreak < 0 ? source.length : lineBreak;
      this.cachedLine = { start, end, indentation: leadingBlanks(source, start) };
    }
    return this.cachedLine.indentation;
  }

  /** Writes a blank if `next` would otherwise become part of the token before it. */
  private keepApartFrom(next: string): void {
    if (fuses(this.lastCharacter, next)) this.append(" ", this.standsFor, false);
  }

  /** Line by line, so that each token still leads back to its place in the source. */
  private appendReindented(text: string, original: string, start: number): void {
    const lines = text.split("\n");
    const originalLines = original.split("\n");
    let at = start;
    for (const [index, originalLine] of originalLines.entries()) {
      const lineEnd = index < originalLines.length - 1 ? "\n" : "";
      const line = (lines[index] ?? "") + lineEnd;
      const indentation = index === 0 ? "" : leadingBlanks(line, 0);
      const end = at + originalLine.length + lineEnd.length;
      const codeStart = end - (line.length - indentation.length);
      if (indentation !== "") this.append(indentation, { start: at, end: codeStart }, false);
      if (codeStart < end) this.append(line.slice(indentation.length), { start: codeStart, end }, true);
      at = end;
    }
  }

  private append(text: string, origin: Span, isExactCopy: boolean): void {
    this.chunks.push(text);
    this.offsets.add(origin, text.length, isExactCopy);
    this.length += text.length;
    this.lastCharacter = text.charAt(text.length - 1);
  }
}

function fuses(last: string, next: string): boolean {
  if (!isWordCharacter(last.charCodeAt(0))) return FUSING_PAIRS.has(last + next.charAt(0));
  if (isWordCharacter(next.charCodeAt(0))) return true;
  // In `1...` the first dot would be part of the number.
  return /\d/.test(last) && next.startsWith("...");
}
