import { isWordCharacter, textSpans } from "../../go/tokens.js";
import { Provenance } from "../../text/excerpt.js";
import { pointAt, type Span } from "../../text/span.js";

/** Pairs of characters that would fuse into another token, or open a comment. */
const FUSING = new Set(["++", "--", "&&", "&^", "<-", "/*", "//", "<<", "||"]);

/** Collects printed text, keeps its indentation right, and remembers which of the source it has copied. */
export class Writer {
  readonly provenance = new Provenance();
  readonly copied: Span[] = [];
  length = 0;
  /** The indentation of the line being written. */
  indentation: string;
  /** The place in the source that new text stands for. */
  standsFor: Span;
  private readonly chunks: string[] = [];
  private last = "";
  private copiedTo = -1;
  private shift = { from: "", to: "" };
  private line = { source: "", start: 0, end: -1, indentation: "" };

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

  /** Copies code, and moves its further lines as far as its first has moved. */
  copy(source: string, span: Span): void {
    if (span.end <= span.start) return;
    const isSource = source === this.source;
    const original = source.slice(span.start, span.end);
    if (!isSource || span.start !== this.copiedTo) {
      this.separate(original);
      this.shift = { from: this.indentationAt(source, span.start), to: this.indentation };
    }
    const breaksLine = original.includes("\n");
    const text = breaksLine && this.shift.from !== this.shift.to ? shifted(original, this.shift) : original;
    this.push(text, isSource ? span : this.standsFor, isSource && text === original);
    if (breaksLine) this.indentation = leadingBlanks(text, text.lastIndexOf("\n") + 1);
    this.copiedTo = isSource ? span.end : -1;
    if (isSource) this.copied.push(span);
  }

  /** The last line is remembered, so that a huge one is searched only once. */
  indentationAt(source: string, offset: number): string {
    const { line } = this;
    if (offset >= line.start && offset <= line.end && line.source === source) return line.indentation;
    const start = offset === 0 ? 0 : source.lastIndexOf("\n", offset - 1) + 1;
    const indentation = leadingBlanks(source, start);
    const end = source.indexOf("\n", offset);
    if (source === this.source) this.line = { source, start, end: end < 0 ? source.length : end, indentation };
    return indentation;
  }

  private separate(next: string): void {
    const fuses = isWordCharacter(this.last.charCodeAt(0))
      ? isWordCharacter(next.charCodeAt(0))
      : FUSING.has(this.last + next[0]);
    if (fuses) this.push(" ", this.standsFor, false);
  }

  private push(text: string, span: Span, isCopy: boolean): void {
    this.chunks.push(text);
    this.provenance.add(span, text.length, isCopy);
    this.length += text.length;
    this.last = text.at(-1) as string;
  }
}

export function leadingBlanks(text: string, start: number): string {
  let end = start;
  while (text[end] === "\t" || text[end] === " ") end++;
  return text.slice(start, end);
}

/** Moves the lines after the first from one indentation to another. Raw strings keep their bytes. */
export function shifted(code: string, { from, to }: { from: string; to: string }): string {
  const move = (text: string): string =>
    text.replace(/\n([ \t]*)(?![ \t]*\r?\n)/g, (_, blanks: string) =>
      blanks.startsWith(from)
        ? `\n${to}${blanks.slice(from.length)}`
        : `\n${to.slice(0, Math.max(0, to.length + blanks.length - from.length))}`,
    );
  let result = "";
  let at = 0;
  for (const { start, end } of textSpans(code).filter((span) => code[span.start] === "`")) {
    result += move(code.slice(at, start)) + code.slice(start, end);
    at = end;
  }
  return result + move(code.slice(at));
}
