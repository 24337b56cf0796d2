// Finds room for a comment above or beside a line of printed text. A raw string or block comment that spans several
// lines makes them one line here, since nothing can be inserted in it.
import { leadingBlanks } from "../../go/indentation.js";
import { isWordCharacter, lineEnd, lineStart, stringAndCommentSpans } from "../../go/tokens.js";
import { binarySearch } from "../../text/binary-search.js";
import { insertion, type TextEdit } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";
import type { Writer } from "./writer.js";

const ELSE_LINE = /^\s*\} ?else\b.*\{$/;
/** Far longer than an `else` line. Without a limit, a huge line would be read once for each of its comments. */
const MAX_ELSE_LINE_LENGTH = 1000;

export class CommentInserter {
  private readonly stringsAndComments: readonly Span[];
  /** The starts of the comments that are taken out. */
  private readonly removed = new Set<number>();

  /** `text` is what `writer` has written. */
  constructor(
    private readonly text: string,
    private readonly writer: Writer,
  ) {
    this.stringsAndComments = stringAndCommentSpans(text);
  }

  /** Above the line of `offset`. With its `sourceOffset`, it goes among the comments there in the source's order. */
  above(offset: number, comment: string, sourceOffset?: number): TextEdit {
    const { text } = this;
    const start = this.startOfLine(offset);
    const end = this.endOfLine(offset);
    // Above `} else {` it would end the branch before, so it starts the new branch instead.
    if (ELSE_LINE.test(text.slice(start, Math.min(end, start + MAX_ELSE_LINE_LENGTH)))) {
      return insertion(end, `\n${leadingBlanks(text, start)}\t${comment}`);
    }
    if (sourceOffset === undefined) return this.asLineBefore(start, comment);
    return this.asLineBefore(this.lineInSourceOrder(start, sourceOffset), comment);
  }

  /** At the end of the line of `offset`, but before a `//` comment there: a directive counts only if it comes first. */
  beside(offset: number, comment: string): TextEdit {
    const end = this.endOfLine(offset);
    const last = this.stringOrCommentAt(end - 1);
    if (last && this.text.startsWith("//", last.start) && !this.removed.has(last.start))
      return insertion(last.start, `${comment} `);
    return insertion(end, ` ${comment}`);
  }

  /** Above the line of `offset`, in the first column. */
  aboveUnindented(offset: number, comment: string): TextEdit {
    return insertion(this.startOfLine(offset), `${comment}\n`);
  }

  /** Takes out a comment with the blanks before it, or with its line. Call it before any insertion. */
  removal(comment: Span): TextEdit {
    const { text } = this;
    this.removed.add(comment.start);
    let { start } = comment;
    while (text[start - 1] === " " || text[start - 1] === "\t") start--;
    const isAlone = text[start - 1] === "\n" && lineEnd(text, comment.end) === comment.end;
    if (isAlone) {
      // The line's indentation stays for the next line, so that a comment can still be inserted after it.
      const nextLine = text.indexOf("\n", comment.end) + 1 || text.length;
      return { start: comment.start, end: nextLine + leadingBlanks(text, nextLine).length, text: "" };
    }
    // A comment within a line may be all that keeps two tokens apart.
    const isBeforeWord = isWordCharacter(text.charCodeAt(comment.end));
    return { start, end: comment.end, text: isBeforeWord ? " " : "" };
  }

  /** Gives the comment a line before the one that begins at `start`, indented alike. */
  private asLineBefore(start: number, comment: string): TextEdit {
    const { text, writer } = this;
    if (start === 0) {
      // The text begins after the indentation of its first line, which only the source has.
      const indentation = writer.indentationAt(writer.source, writer.offsets.startOf(0));
      return insertion(0, `${comment}\n${indentation}`);
    }
    const indentation = leadingBlanks(text, start);
    return insertion(start + indentation.length, `${comment}\n${indentation}`);
  }

  /** From the line at `start`, goes up past comments that came after `sourceOffset`, then down past earlier ones. */
  private lineInSourceOrder(start: number, sourceOffset: number): number {
    let line = start;
    while (line > 0) {
      const lineAbove = this.startOfLine(line - 1);
      const other = this.sourceOffsetOfCommentLine(lineAbove);
      if (other === undefined || other <= sourceOffset) break;
      line = lineAbove;
    }
    for (;;) {
      const other = this.sourceOffsetOfCommentLine(line);
      if (other === undefined || other >= sourceOffset) return line;
      line = this.text.indexOf("\n", this.endOfLine(line)) + 1;
    }
  }

  /** None unless the line at `start` is one comment, and another line follows. */
  private sourceOffsetOfCommentLine(start: number): number | undefined {
    const { text } = this;
    const first = this.stringOrCommentAt(start + leadingBlanks(text, start).length);
    if (!first || text[first.start] !== "/") return undefined;
    const endsLine = text[first.end] === "\n" || text[first.end] === "\r";
    return endsLine ? this.writer.offsets.startOf(first.start) : undefined;
  }

  private startOfLine(offset: number): number {
    const start = lineStart(this.text, offset);
    const multiline = this.stringOrCommentAt(start - 1);
    return multiline ? this.startOfLine(multiline.start) : start;
  }

  private endOfLine(offset: number): number {
    const end = lineEnd(this.text, offset);
    const multiline = this.stringOrCommentAt(end);
    return multiline ? this.endOfLine(multiline.end) : end;
  }

  private stringOrCommentAt(offset: number): Span | undefined {
    const spans = this.stringsAndComments;
    const span = spans[binarySearch(spans, ({ end }) => end > offset)];
    return span && span.start <= offset ? span : undefined;
  }
}
