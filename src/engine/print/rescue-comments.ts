// The last step of printing: no comment is lost unless its code was deleted. A comment that stood in rewritten code and
// was not copied is an orphan, and goes above the line that replaces that code.
//
//   -time.Now().Sub(x)      age := time.Now( /* UTC */ ).Sub(start)    =>    /* UTC */
//   +time.Since(x)                                                           age := time.Since(start)
//
// The printer leaves an anchor wherever it rewrites something, and only the source of anchors is searched.
// The comments that `+` lines have around an expression are added here too, since they also belong to a whole line.
// So are the moves of `side-comments.ts` made, and the comments removed that `-` lines spell out.

import { isLineDirective } from "../../go/directives.js";
import { commentSpans, lineEnd, lineStart, skipStringOrComment } from "../../go/tokens.js";
import { commentText } from "../../go/trivia.js";
import { applyEdits, insertion, type TextEdit } from "../../text/derived-text.js";
import { addIfNew } from "../../text/maps.js";
import { itemAt } from "../../text/required.js";
import { contains, type Span } from "../../text/span.js";
import type { AddedComment } from "../compile/model.js";
import { CommentInserter } from "./comment-inserter.js";
import type { CommentMove } from "./side-comments.js";
import type { Writer } from "./writer.js";

/** Ties a span of the source that was rewritten to the line of the output that gets its orphans. */
export interface CommentAnchor {
  readonly span: Span;
  /** An offset in that line. */
  readonly outputOffset: number;
  /** What the patch adds to the line. */
  readonly addedComments: readonly AddedComment[];
}

export interface Printed {
  readonly text: string;
  /** Where in the source a span of the text comes from. */
  readonly sourceOf: (span: Span) => Span;
}

/** What is left to do about comments once all code is written. */
export interface CommentWork {
  readonly anchors: readonly CommentAnchor[];
  /** Of several for one comment, the first counts. */
  readonly moves: readonly CommentMove[];
  /** Comments that go even if they were copied. */
  readonly removed: readonly Span[];
  /** The spans whose comments are no orphans. */
  readonly unwanted: () => Span[];
}

/** The `text` of the writer, with the orphans and the patch's comments. */
export function rescueComments(writer: Writer, text: string, work: CommentWork): Printed {
  const { source, offsets, copied } = writer;
  const { anchors, removed } = work;
  let orphans = findOrphans(source, anchors, copied);
  // Most rewrites copy every comment, and are spared the work of finding the unwanted spans.
  if (orphans.length > 0) orphans = findOrphans(source, anchors, [...copied, ...work.unwanted()]);
  const commented = anchors.filter(({ addedComments }) => addedComments.length > 0);
  const hasWork = orphans.length > 0 || commented.length > 0 || work.moves.length > 0 || removed.length > 0;
  if (!hasWork) return { text, sourceOf: (span) => offsets.spanOf(span) };

  const settled = new Set(removed.map(({ start }) => start));
  const moves = [...work.moves, ...orphans].filter(({ comment }) => addIfNew(settled, comment.start));
  const inserter = new CommentInserter(text, writer);
  const rescued = applyEdits(text, [
    ...copiesOf(settled, writer, text).map((comment) => inserter.removal(comment)),
    ...moves.sort((a, b) => a.comment.start - b.comment.start).map((move) => insertMoved(inserter, source, move)),
    ...insertAddedComments(inserter, source, commented, removed),
  ]);
  return { text: rescued.text, sourceOf: (span) => offsets.spanOf(rescued.spanOf(span)) };
}

/** The comments of the output that start at one of these offsets in the source. */
function copiesOf(sourceOffsets: ReadonlySet<number>, writer: Writer, text: string): Span[] {
  const copies: Span[] = [];
  // Go's tokens won't do: two comments that end the same line have become one.
  for (const { index: start } of text.matchAll(/\/[/*]/g)) {
    const origin = writer.originOf(start);
    if (!origin || !sourceOffsets.has(origin.start)) continue;
    const isLineComment = text[start + 1] === "/";
    copies.push({ start, end: isLineComment ? start + origin.end - origin.start : skipStringOrComment(text, start) });
  }
  return copies;
}

function insertMoved(inserter: CommentInserter, source: string, { comment, outputOffset, to }: CommentMove): TextEdit {
  const text = source.slice(comment.start, comment.end);
  if (to === "inline") return insertion(outputOffset, ` ${text}`);
  if (to === "beside") return inserter.beside(outputOffset, text);
  if (isLineDirective({ source, ...comment })) return inserter.aboveUnindented(outputOffset, text);
  return inserter.above(outputOffset, text, comment.start);
}

/** A line gets each comment of the patch once: not again for a second match in it, nor if it has it already. */
function insertAddedComments(
  inserter: CommentInserter,
  source: string,
  anchors: readonly CommentAnchor[],
  removed: readonly Span[],
): TextEdit[] {
  const removedTexts = new Set(removed.map(({ start, end }) => source.slice(start, end)));
  const edits: TextEdit[] = [];
  const seen = new Set<string>();
  for (const { span, outputOffset, addedComments } of anchors) {
    const nearby = linesAround(source, span);
    for (const { comment, isAbove } of addedComments) {
      const text = commentText(comment);
      if (nearby.includes(text) && !removedTexts.has(text)) continue;
      const edit = isAbove ? inserter.above(outputOffset, text) : inserter.beside(outputOffset, text);
      if (addIfNew(seen, `${edit.start} ${edit.text}`)) edits.push(edit);
    }
  }
  return edits;
}

/** The lines of a span, and the one above them. */
function linesAround(source: string, span: Span): string {
  const endOfLineAbove = Math.max(0, lineStart(source, span.start) - 1);
  return source.slice(lineStart(source, endOfLineAbove), lineEnd(source, span.end));
}

/** The comments that lie in an anchor's span but in none of `handled`. All three are gone through once, in order. */
function findOrphans(source: string, anchors: readonly CommentAnchor[], handled: readonly Span[]): CommentMove[] {
  const outerFirst = anchors.toSorted((a, b) => a.span.start - b.span.start || b.span.end - a.span.end);
  const comments = commentsIn(source, outerFirst);
  if (comments.length === 0) return [];

  const orphans: CommentMove[] = [];
  const anchorQueue = new SpanQueue(outerFirst, ({ span }) => span);
  const handledQueue = new SpanQueue(
    handled.toSorted((a, b) => a.start - b.start),
    (span) => span,
  );
  const enclosing: CommentAnchor[] = [];
  const innermost = (): CommentAnchor => itemAt(enclosing, enclosing.length - 1);
  let handledEnd = 0;
  for (const comment of comments) {
    for (const span of handledQueue.takeUpTo(comment.start)) handledEnd = Math.max(handledEnd, span.end);
    for (const anchor of anchorQueue.takeUpTo(comment.start)) enclosing.push(anchor);
    while (enclosing.length > 1 && !contains(innermost().span, comment)) enclosing.pop();
    if (comment.end > handledEnd) orphans.push({ comment, outputOffset: innermost().outputOffset, to: "above" });
  }
  return orphans;
}

/** The comments in the spans of sorted anchors, each once although the spans may nest. */
function commentsIn(source: string, anchors: readonly CommentAnchor[]): Span[] {
  const comments: Span[] = [];
  let scannedEnd = 0;
  for (const { span } of anchors) {
    if (span.end <= scannedEnd) continue;
    for (const comment of commentSpans(source, Math.max(span.start, scannedEnd), span.end)) comments.push(comment);
    scannedEnd = span.end;
  }
  return comments;
}

/** Hands out items that are sorted by the start of their spans. */
class SpanQueue<T> {
  private next = 0;

  constructor(
    private readonly items: readonly T[],
    private readonly spanOf: (item: T) => Span,
  ) {}

  /** The items not yet taken that start at or before `offset`. */
  takeUpTo(offset: number): T[] {
    const { items } = this;
    const first = this.next;
    while (this.next < items.length && this.spanOf(itemAt(items, this.next)).start <= offset) this.next++;
    return items.slice(first, this.next);
  }
}
