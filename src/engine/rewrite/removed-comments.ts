// A comment on a `-` line need not be in the source for the patch to match. But if it is there, it goes.
//
//     -// Fetch reads a row.       // Fetch reads a row.          // Load reads a row.
//     -func Fetch() {              // It may block.         =>    // It may block.
//     +// Load reads a row.        func Fetch() {                 func Load() {
//     +func Load() {
//
// It is looked for by its text: in the match, above it and beside it, but not in the code that the match captures.
import { commentSpans, lineEnd, lineStart } from "../../go/tokens.js";
import { elementsOf, isList, separatorOf } from "../../go/tree.js";
import { gapBefore, isComment } from "../../go/trivia.js";
import { binarySearch } from "../../text/binary-search.js";
import { contains, type Span } from "../../text/span.js";
import { spanOfBinding } from "../bindings.js";
import type { PatternMatch } from "../match/model.js";
import { matchedBinding } from "./matched-code.js";

export function removedCommentsOf(match: PatternMatch): Span[] {
  const { removedComments, patterns } = match.variant;
  const { source } = match.root;
  const captured = patterns
    .filter((minus) => minus.type !== "syntax")
    .flatMap((capture) => spanOfBinding(matchedBinding(match, capture)) ?? []);
  const candidates = commentsAround(match).filter((comment) => !captured.some((code) => contains(code, comment)));

  // Each comment of the patch removes one of the source, and they are taken in order.
  const removed: Span[] = [];
  for (const text of removedComments) {
    const from = removed.at(-1)?.end ?? 0;
    const found = candidates.find(({ start, end }) => start >= from && source.slice(start, end).trimEnd() === text);
    const isLoneEmptyLine = text === "//" && removed.length === 0;
    if (found && !isLoneEmptyLine) removed.push(found);
  }
  return removed;
}

function commentsAround(match: PatternMatch): Span[] {
  const { source } = match.root;
  // The statement, declaration or the like that the match starts with, or starts in.
  let list = match.root;
  while (separatorOf(list.kind) !== ";" && list.parent) list = list.parent;
  const elements = elementsOf(list);
  const index = binarySearch(elements, ({ end }) => end > match.start);
  const first = elements[index];
  const isOnFirstLine = first !== undefined && lineStart(source, match.start) <= first.start;
  const above = isList(list) && isOnFirstLine ? gapBefore(list, elements, index).leading.filter(isComment) : [];
  return [...above, ...commentSpans(source, match.start, lineEnd(source, match.end))];
}
