// Finds the lines in which two texts differ.
//
//   before   after
//   a        a
//   b        B        one change: offsets 2 to 4 give way to 2 to 4
//   c        c
//            d        another: 6 to 6, which is nothing, gives way to 6 to 8
//
// The time of `diff` grows with lines times changes. So common text is skipped without it, and it gets one region at
// a time: from a difference to where the texts are in step again. The changes are right, but not always the fewest.
import { diffArrays } from "diff";
import { itemAt } from "./required.js";

/** Whole lines that give way to others. Offsets are those of the two texts. */
export interface LineChange {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

/** A line that both texts have, by its index on either side. */
interface LinePair {
  readonly before: number;
  readonly after: number;
}

/** Lines of both texts, from a difference on. */
interface DiffRegion {
  readonly before: readonly string[];
  readonly after: readonly string[];
  /** The lines that stay. The last pair ends the region; at the end of the texts it lies just past their lines. */
  readonly pairs: readonly LinePair[];
}

/** Beyond this many edits in one region, `diff` is too slow, and the region is shown as replaced. */
const MAX_EDITS = 1000;
/** With this many common lines in a row, the texts are in step. */
const LINES_IN_STEP = 4;
/** The end of a region is looked for in a window of lines. The first has room for one changed line. */
const FIRST_WINDOW = 1 + LINES_IN_STEP;
/** Each window is compared from its start again, so there should be few. */
const WINDOW_GROWTH = 6;
/** Common text is skipped in long strides first, because comparing strings is faster than a loop over characters. */
const STRIDES = [2048, 128, 8, 1];

export function lineChanges(before: string, after: string): LineChange[] {
  const changes: LineChange[] = [];
  let oldStart = 0;
  let newStart = 0;
  for (;;) {
    const skipped = sizeOfCommonLines(before.slice(oldStart), after.slice(newStart));
    oldStart += skipped;
    newStart += skipped;
    if (oldStart === before.length && newStart === after.length) return changes;

    // What lies between one pair and the next is a change.
    const region = firstRegion(before.slice(oldStart), after.slice(newStart));
    let previous: LinePair = { before: -1, after: -1 };
    for (const pair of region.pairs) {
      const oldEnd = oldStart + sizeOf(region.before.slice(previous.before + 1, pair.before));
      const newEnd = newStart + sizeOf(region.after.slice(previous.after + 1, pair.after));
      if (oldEnd > oldStart || newEnd > newStart) changes.push({ oldStart, oldEnd, newStart, newEnd });
      const pairSize = region.before[pair.before]?.length ?? 0;
      oldStart = oldEnd + pairSize;
      newStart = newEnd + pairSize;
      previous = pair;
    }
  }
}

/** At most `limit` lines from `start` on, each with its line end. */
export function linesFrom(text: string, start: number, limit: number, end = text.length): string[] {
  const lines: string[] = [];
  let at = start;
  while (at < end && lines.length < limit) {
    const newline = text.indexOf("\n", at);
    const next = newline < 0 ? end : newline + 1;
    lines.push(text.slice(at, next));
    at = next;
  }
  return lines;
}

function sizeOf(lines: readonly string[]): number {
  return lines.reduce((size, line) => size + line.length, 0);
}

/** The length of the whole lines that both texts start with. */
function sizeOfCommonLines(before: string, after: string): number {
  let size = 0;
  for (const stride of STRIDES) {
    while (size < before.length && before.slice(size, size + stride) === after.slice(size, size + stride)) {
      size += stride;
    }
  }
  const areEqual = size >= before.length && before.length === after.length;
  if (areEqual) return before.length;
  return size === 0 ? 0 : before.lastIndexOf("\n", size - 1) + 1;
}

/** The region at the start of two texts whose first lines differ. */
function firstRegion(beforeText: string, afterText: string): DiffRegion {
  for (let window = FIRST_WINDOW; ; window *= WINDOW_GROWTH) {
    const before = linesFrom(beforeText, 0, window);
    const after = linesFrom(afterText, 0, window);
    const reachesBothEnds = before.length < window && after.length < window;
    if (reachesBothEnds) {
      const pastTheEnd = { before: before.length, after: after.length };
      return { before, after, pairs: [...commonPairs(before, after), pastTheEnd] };
    }

    // Most changes are of one line, so the first guess needs no `diff`: the second lines are a pair.
    const pairs = window === FIRST_WINDOW ? [{ before: 1, after: 1 }] : commonPairs(before, after);
    // Far into the window, lines may pair only because their true partners lie beyond it.
    const isInFirstHalf = (pair: LinePair): boolean => Math.max(pair.before, pair.after) <= window / 2;
    const last = pairs.findIndex((pair) => isInFirstHalf(pair) && areInStep(before, after, pair));
    if (last >= 0) return { before, after, pairs: pairs.slice(0, last + 1) };
  }
}

function areInStep(before: readonly string[], after: readonly string[], from: LinePair): boolean {
  const lines = before.slice(from.before, from.before + LINES_IN_STEP);
  return lines.length === LINES_IN_STEP && lines.every((line, nth) => line === after[from.after + nth]);
}

/** The lines that stay. A line that only one side has can't, and is not shown to `diff`. */
function commonPairs(before: readonly string[], after: readonly string[]): LinePair[] {
  const beforeIndices = indicesOfShared(before, new Set(after));
  const afterIndices = indicesOfShared(after, new Set(before));
  if (beforeIndices.length === 0) return [];
  // Where lines are only added, dropped or edited, the others are in the same order.
  const areInOrder =
    beforeIndices.length === afterIndices.length &&
    beforeIndices.every((index, nth) => before[index] === after[itemAt(afterIndices, nth)]);
  if (areInOrder) return beforeIndices.map((index, nth) => ({ before: index, after: itemAt(afterIndices, nth) }));
  const parts = diffArrays(
    beforeIndices.map((index) => before[index]),
    afterIndices.map((index) => after[index]),
    { maxEditLength: MAX_EDITS },
  );
  if (!parts) return [];

  const pairs: LinePair[] = [];
  let beforeAt = 0;
  let afterAt = 0;
  for (const { added, removed, count } of parts) {
    if (added) {
      afterAt += count;
    } else if (removed) {
      beforeAt += count;
    } else {
      for (let nth = 0; nth < count; nth++) {
        pairs.push({ before: itemAt(beforeIndices, beforeAt++), after: itemAt(afterIndices, afterAt++) });
      }
    }
  }
  return pairs;
}

function indicesOfShared(lines: readonly string[], others: ReadonlySet<string>): number[] {
  return lines.map((line, index) => (others.has(line) ? index : -1)).filter((index) => index >= 0);
}
