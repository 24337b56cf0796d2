import { leadingBlanks } from "../../go/indentation.js";
import { commentSpans, lineEnd, lineStart, textSpans } from "../../go/tokens.js";
import { commentText } from "../../go/trivia.js";
import { binarySearch } from "../../text/binary-search.js";
import { applyEdits, insertion, type TextEdit } from "../../text/derived-text.js";
import { addIfNew } from "../../text/maps.js";
import { contains, type Span } from "../../text/span.js";
import type { AddedComment } from "../compile/model.js";
import type { Writer } from "./writer.js";

/** A stretch of the source that was rewritten, and the place in the output where its homeless comments land. */
export interface Landing {
  readonly span: Span;
  readonly at: number;
  /** They go at the end of that line, not above it. */
  readonly isBeside?: boolean | undefined;
  readonly notes: readonly AddedComment[];
}

export interface Printed {
  readonly text: string;
  /** Where in the source a span of the text comes from. */
  readonly sourceOf: (span: Span) => Span;
}

/** Puts each comment that was neither printed nor `deleted` at its landing, and adds the patch's own. */
export function rescueComments(writer: Writer, landings: readonly Landing[], deleted: () => Span[]): Printed {
  const { source, offsets } = writer;
  const text = writer.toString();
  const uncopied = orphansOf(source, landings, writer.copied);
  const homeless = uncopied.length > 0 ? orphansOf(source, landings, [...writer.copied, ...deleted()]) : [];
  const noted = landings.filter(({ notes }) => notes.length > 0);
  if (homeless.length + noted.length === 0) return { text, sourceOf: (span) => offsets.spanOf(span) };

  const placer = new Placer(text, writer);
  const edits = homeless.map(({ comment: { start, end }, landing: { at, isBeside } }) =>
    isBeside ? placer.beside(at, source.slice(start, end)) : placer.above(at, source.slice(start, end), start),
  );
  const added = new Set<string>();
  for (const { at, notes, span } of noted) {
    const nearby = source.slice(
      lineStart(source, Math.max(0, lineStart(source, span.start) - 1)),
      lineEnd(source, span.end),
    );
    for (const { comment, above } of notes.filter((note) => !nearby.includes(commentText(note.comment)))) {
      const edit = above ? placer.above(at, commentText(comment)) : placer.beside(at, commentText(comment));
      if (addIfNew(added, `${edit.start} ${edit.text}`)) edits.push(edit);
    }
  }
  const rescued = applyEdits(text, edits);
  return { text: rescued.text, sourceOf: (span) => offsets.spanOf(rescued.spanOf(span)) };
}

/** Finds room for a comment in printed text, outside raw strings and other comments. */
class Placer {
  private readonly quoted: readonly Span[];

  constructor(
    private readonly text: string,
    private readonly writer: Writer,
  ) {
    this.quoted = textSpans(text);
  }

  /** A comment from the source's offset `origin` goes among the comments there in the order that they had. */
  above(at: number, comment: string, origin?: number): TextEdit {
    const { text, writer } = this;
    let start = this.startOfLine(at);
    // Above `} else {` it would end the branch before.
    const end = this.endOfLine(at);
    if (/^\s*\} ?else\b.*\{$/.test(text.slice(start, Math.min(end, start + 1000))))
      return insertion(end, `\n${leadingBlanks(text, start)}\t${comment}`);
    if (origin !== undefined) {
      while (start > 0 && (this.originOfCommentLine(this.startOfLine(start - 1)) ?? origin) > origin)
        start = this.startOfLine(start - 1);
      while ((this.originOfCommentLine(start) ?? origin) < origin)
        start = text.indexOf("\n", this.endOfLine(start)) + 1;
    }
    const indentation =
      start === 0 ? writer.indentationAt(writer.source, writer.offsets.startOf(0)) : leadingBlanks(text, start);
    return insertion(start === 0 ? 0 : start + indentation.length, `${comment}\n${indentation}`);
  }

  /** Before a comment that is there already: a directive such as //nolint counts only at the start. */
  beside(at: number, comment: string): TextEdit {
    const end = this.endOfLine(at);
    const existing = this.quotedAt(end - 1);
    return existing && this.text.startsWith("//", existing.start)
      ? insertion(existing.start, `${comment} `)
      : insertion(end, ` ${comment}`);
  }

  /** None unless the line is one comment, and another line follows. */
  private originOfCommentLine(start: number): number | undefined {
    const comment = this.quotedAt(start + leadingBlanks(this.text, start).length);
    const isAlone = comment && this.text[comment.start] === "/" && /[\r\n]/.test(this.text[comment.end] ?? "");
    return isAlone ? this.writer.offsets.startOf(comment.start) : undefined;
  }

  private quotedAt(offset: number): Span | undefined {
    const span = this.quoted[binarySearch(this.quoted, ({ end }) => end > offset)];
    return span && span.start <= offset ? span : undefined;
  }

  private startOfLine(offset: number): number {
    const start = lineStart(this.text, offset);
    const around = this.quotedAt(start - 1);
    return around ? this.startOfLine(around.start) : start;
  }

  private endOfLine(offset: number): number {
    const end = lineEnd(this.text, offset);
    const around = this.quotedAt(end);
    return around ? this.endOfLine(around.end) : end;
  }
}

/** The comments in the spans of landings that no span of `settled` covers, each with the innermost landing around it. */
function orphansOf(
  source: string,
  landings: readonly Landing[],
  settled: Span[],
): { comment: Span; landing: Landing }[] {
  const byStart = landings.toSorted((a, b) => a.span.start - b.span.start || b.span.end - a.span.end);
  settled.sort((a, b) => a.start - b.start);
  const orphans: { comment: Span; landing: Landing }[] = [];
  const open: Landing[] = [];
  let [nextLanding, nextSettled, settledTo, scannedTo] = [0, 0, 0, 0];
  for (const { span } of byStart) {
    if (span.end <= scannedTo) continue;
    for (const comment of commentSpans(source, Math.max(span.start, scannedTo), span.end)) {
      for (let next = settled[nextSettled]; next && next.start <= comment.start; next = settled[++nextSettled])
        settledTo = Math.max(settledTo, next.end);
      for (let next = byStart[nextLanding]; next && next.span.start <= comment.start; next = byStart[++nextLanding])
        open.push(next);
      while (open.length > 1 && !contains((open.at(-1) as Landing).span, comment)) open.pop();
      if (comment.end > settledTo) orphans.push({ comment, landing: open.at(-1) as Landing });
    }
    scannedTo = span.end;
  }
  return orphans;
}
