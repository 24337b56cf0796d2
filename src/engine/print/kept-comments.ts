// Decides which comments and line breaks of a source list stay when the elements around them change. A comment goes
// where its element goes, but one that may also be about the code nearby outlives a deletion. With `-trace()`:
//
//   // Load it all.             // Load it all.     stays, since it may describe `load()` too
//   trace() // noisy            load()
//   load()               =>
//                               save()
//   // For debugging.                               goes, since its whole paragraph does
//   trace()
//
//   save()
//
// A directive such as `//nolint` is about its own statement alone, so it moves and goes with it.
//
// A gap has three parts (see `Gap`), and there is one function for each. What they leave out is not lost unless its
// element was deleted: see `rescue-comments.ts`.

import { isDirective, isLineDirective } from "../../go/directives.js";
import type { Node } from "../../go/tree.js";
import { elementsOf, holdsStatements, interiorOf } from "../../go/tree.js";
import {
  type Comment,
  commentText,
  type Gap,
  gapBefore,
  isBlank,
  isComment,
  isLineComment,
  LINE_BREAK,
  type Trivia,
} from "../../go/trivia.js";
import { itemAt } from "../../text/required.js";
import { pointAt, type Span } from "../../text/span.js";
import { type ListSlice, spanOfBinding } from "../bindings.js";
import { gapAt, isEdgeGap, ownsElement, type ShownSlice, showsElement } from "./shown-slice.js";

/** What stays of the comments that end the line of the element before the gap `index`. */
export function keptTrailing(slice: ShownSlice, index: number, { trailing }: Gap): readonly Trivia[] {
  if (isOutsideExcerpt(slice, index)) return [];
  // Before the first element they stand beside the opening bracket, or beside an element outside the slice.
  if (index === slice.from) return slice.role === "whole" && slice.edit.keepsOpeningComments ? trailing : [];

  const element = index - 1;
  if (showsElement(slice, element)) return wrapsFollowingSlice(slice, element) ? [] : trailing;

  const [comment] = trailing;
  if (!comment || !isDeleted(slice, element)) return [];
  return isAboutRestOfLine(slice, element, comment) ? trailing : [];
}

/** What stays of the line break in the gap `index`, and of the comments that belong to neither neighbour. */
export function keptFloating(slice: ShownSlice, index: number, { floating }: Gap): readonly Trivia[] {
  const isInOtherCut = slice.edit.cutAroundGap.get(index) !== slice.cut;
  if (isInOtherCut || isBetweenMerged(slice, index)) return [];
  if (slice.role === "whole" || !isEdgeGap(slice, index)) return floating;
  if (slice.role !== "moved" || !floating.some(isComment)) return [];

  // The comments at the start or end of a block move with it, without the blank lines next to its braces.
  const start = index === slice.from ? floating.findIndex(isComment) : 0;
  const end = index === slice.to ? floating.findLastIndex(isComment) + 1 : floating.length;
  return [LINE_BREAK, ...floating.slice(start, end), LINE_BREAK];
}

/** What stays of the comments directly above, or before, the element `index`. */
export function keptLeading(slice: ShownSlice, index: number, gap: Gap, paragraphs: Paragraphs): readonly Trivia[] {
  if (index >= slice.to || !ownsElement(slice, index)) return [];
  const removed = slice.edit.mergedElements.get(index);
  if (removed) return mergedComments(slice, index, removed);
  if (isOutsideExcerpt(slice, index)) return [];

  const handling = slice.edit.removed.get(index)?.comments;
  if (handling === undefined) return startingItsLine(gap.leading);
  if (handling === "moved-without-doc") return startingItsLine(withoutDirectives(gap.leading));
  if (handling !== "deleted" || !isAboveStatement(slice, index, gap)) return [];
  // A `//line` also numbers the lines of later paragraphs.
  const continues = paragraphs.continuesAfter(slice, index);
  return startingItsLine(
    onlyComments(gap.leading, (each) => isLineDirective(each) || (continues && !isDirective(each))),
  );
}

export function directivesIn(leading: readonly Trivia[]): Trivia[] {
  return onlyComments(leading, isDirective);
}

export function withoutDirectives(leading: readonly Trivia[]): Trivia[] {
  return onlyComments(leading, (comment) => !isDirective(comment));
}

/** The leading comments that pass a test, each with the line break after it. */
function onlyComments(leading: readonly Trivia[], passes: (comment: Comment) => boolean): Trivia[] {
  return leading.filter((each, index) => {
    const comment = isComment(each) ? each : leading[index - 1];
    return comment !== undefined && isComment(comment) && passes(comment);
  });
}

/** Leading comments that end in a line break also get one before them, wherever they are printed. */
export function startingItsLine(leading: readonly Trivia[]): readonly Trivia[] {
  const hasBreak = leading.some(({ type }) => type === "break");
  return hasBreak ? [LINE_BREAK, ...leading] : leading;
}

/** The span of a slice with the comments above its first element and beside its last. */
export function spanWithComments(slice: ListSlice): Span {
  const { list, elements, from, to } = slice;
  if (list && elements.length === 0) return interiorOf(list);
  const code = spanOfBinding(slice);
  if (!code) return pointAt(0);
  if (!list) return code;

  const firstComment = gapBefore(list, elements, from).leading.find(isComment);
  const lastComment = gapBefore(list, elements, to).trailing.at(-1);
  return { start: (firstComment ?? code).start, end: (lastComment ?? code).end };
}

/** The comments that introduce a branch: after its brace or colon, and above its `case` unless that is the first. */
export function spanOfBranchComments(list: Node): Span | undefined {
  if (!holdsStatements(list)) return undefined;
  const comments = [...commentsAboveLaterClause(list.parent), ...gapBefore(list, elementsOf(list), 0).trailing];
  const [first] = comments;
  return first && { start: first.start, end: itemAt(comments, comments.length - 1).end };
}

function commentsAboveLaterClause(node: Node | undefined): Comment[] {
  if (node?.kind !== "Clause" || !node.parent || node.slot === 0) return [];
  return gapBefore(node.parent, elementsOf(node.parent), node.slot).leading.filter(isComment);
}

/** Looks ahead in a paragraph, which is the statements up to the next blank line. */
export class Paragraphs {
  /** Deleted statements in a row share one answer. Looking ahead from each would take quadratic time. */
  private last: { readonly slice: ShownSlice; readonly end: number; readonly continues: boolean } | undefined;

  /** Whether a statement that is not deleted follows the deleted statement `index` in its paragraph. Ask in order. */
  continuesAfter(slice: ShownSlice, index: number): boolean {
    if (this.last?.slice === slice && index < this.last.end) return this.last.continues;

    let end = index + 1;
    while (!endsParagraph(slice, end) && isGone(slice, end)) end++;
    this.last = { slice, end, continues: !endsParagraph(slice, end) };
    return this.last.continues;
  }
}

/** A slice that is printed elsewhere leaves the rest of its paragraph behind. */
function endsParagraph(slice: ShownSlice, gap: number): boolean {
  const end = slice.role === "excerpt" ? slice.elements.length : slice.to;
  return gap === end || isBlank(gapAt(slice, gap).floating[0]);
}

function isGone(slice: ShownSlice, index: number): boolean {
  return isDeleted(slice, index) || slice.edit.cutAroundElement.get(index)?.isDeleted === true;
}

/** Whether a comment has a line of its own above a statement. Above a declaration it documents only that. */
function isAboveStatement({ list, elements }: ShownSlice, index: number, { leading }: Gap): boolean {
  if (!holdsStatements(list) || elements[index]?.kind === "Declaration") return false;
  return leading.at(-1)?.type === "break";
}

/** Whether the comment after a deleted element may be about code that stays on its line, as in `a, b, // both`. */
function isAboutRestOfLine(slice: ShownSlice, deleted: number, comment: Comment): boolean {
  if (!isLineComment(comment)) return false;
  const startsLine = (index: number): boolean => gapAt(slice, index).floating.length > 0;
  for (let index = deleted; !startsLine(index); index--) {
    // No element stays on the line, but a directive also covers the code before the list.
    if (index === slice.from) return slice.role === "whole" && looksLikeDirective(comment);
    if (showsElement(slice, index - 1)) return true;
  }
  return false;
}

/** As in `//nolint`, no blank follows the slashes. */
function looksLikeDirective(comment: Comment): boolean {
  return /^\/\/\S/.test(commentText(comment));
}

/** The comments of all elements that are merged into the element `survivor`, and its own, each on a line above it. */
function mergedComments(slice: ShownSlice, survivor: number, removed: readonly number[]): Trivia[] {
  const merged = [...removed, survivor].sort((a, b) => a - b);
  const trivia = merged.flatMap((index) => {
    const { floating, leading } = gapAt(slice, index);
    const between = isBetweenMerged(slice, index) ? floating : [];
    const above = isOutsideExcerpt(slice, index) ? [] : leading;
    const trailingStays = index === survivor && !wrapsFollowingSlice(slice, survivor);
    const beside = trailingStays || isOutsideExcerpt(slice, index + 1) ? [] : gapAt(slice, index + 1).trailing;
    return [...between, ...above, ...beside];
  });
  return trivia.filter(isComment).flatMap((comment) => [LINE_BREAK, comment, LINE_BREAK]);
}

/** Whether the elements on both sides of a gap are merged into one. */
function isBetweenMerged({ edit }: ShownSlice, gap: number): boolean {
  const survivorOf = (index: number): number => edit.removed.get(index)?.mergesInto ?? index;
  return survivorOf(gap - 1) === survivorOf(gap);
}

/** Whether a merged element takes in the slice after it, so that it no longer ends where its trailing comment was. */
function wrapsFollowingSlice(slice: ShownSlice, index: number): boolean {
  return slice.edit.mergedElements.has(index) && !ownsElement(slice, index + 1);
}

function isDeleted({ edit }: ShownSlice, index: number): boolean {
  return edit.removed.get(index)?.comments === "deleted";
}

function isOutsideExcerpt(slice: ShownSlice, gap: number): boolean {
  return slice.role === "excerpt" && isEdgeGap(slice, gap);
}
