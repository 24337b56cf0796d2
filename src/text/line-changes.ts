import { diffArrays } from "diff";

/** Whole lines that give way to others. Offsets are those of the two texts. */
export interface LineChange {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

/** Beyond this many edits in one region, `diff` is too slow, and the region is shown as replaced. */
const MAX_EDITS = 1000;
/** This many common lines in a row end a region. */
const ANCHOR = 4;

/** The index of a line in the old text and in the new. */
type Pair = readonly [number, number];

/** The lines in which two texts differ. The time of `diff` grows with lines times changes, so it gets one region at a time. */
export function lineChanges(before: string, after: string): LineChange[] {
  const changes: LineChange[] = [];
  for (let [oldAt, newAt] = [0, 0]; ; ) {
    const same = commonLines(before, oldAt, after, newAt);
    [oldAt, newAt] = [oldAt + same, newAt + same];
    if (oldAt === before.length && newAt === after.length) return changes;
    const { old, fresh, pairs } = nextRegion(before, oldAt, after, newAt);
    let [i, j] = [0, 0];
    for (const [x, y] of pairs) {
      const [oldEnd, newEnd] = [oldAt + sizeOf(old.slice(i, x)), newAt + sizeOf(fresh.slice(j, y))];
      if (x > i || y > j) changes.push({ oldStart: oldAt, oldEnd, newStart: newAt, newEnd });
      const common = old[x]?.length ?? 0;
      [oldAt, newAt, i, j] = [oldEnd + common, newEnd + common, x + 1, y + 1];
    }
  }
}

function sizeOf(lines: readonly string[]): number {
  return lines.reduce((size, line) => size + line.length, 0);
}

/** The length of the whole lines that are the same from these offsets on. */
function commonLines(before: string, oldAt: number, after: string, newAt: number): number {
  let size = 0;
  for (let step = 256; step >= 1; step >>= 4) {
    while (
      oldAt + size < before.length &&
      before.slice(oldAt + size, oldAt + size + step) === after.slice(newAt + size, newAt + size + step)
    )
      size += step;
  }
  size = Math.min(size, before.length - oldAt);
  if (size === 0 || (oldAt + size === before.length && newAt + size === after.length)) return size;
  return Math.max(0, before.lastIndexOf("\n", oldAt + size - 1) + 1 - oldAt);
}

export function linesFrom(text: string, start: number, limit: number, end = text.length): string[] {
  const lines: string[] = [];
  for (let at = start; at < end && lines.length < limit; at += (lines.at(-1) as string).length) {
    lines.push(text.slice(at, text.indexOf("\n", at) + 1 || end));
  }
  return lines;
}

/** The lines from a difference on, and the pairs of common lines up to where the texts are in step again. */
function nextRegion(
  before: string,
  oldAt: number,
  after: string,
  newAt: number,
): { old: string[]; fresh: string[]; pairs: Pair[] } {
  for (let window = ANCHOR + 1; ; window *= 6) {
    const [old, fresh] = [linesFrom(before, oldAt, window), linesFrom(after, newAt, window)];
    const isInStep = ([x, y]: Pair): boolean =>
      x + ANCHOR <= old.length && old.slice(x, x + ANCHOR).every((line, nth) => line === fresh[y + nth]);
    if (old.length < window && fresh.length < window)
      return { old, fresh, pairs: [...commonPairs(old, fresh), [old.length, fresh.length]] };
    // Most changes are of one line.
    const pairs: Pair[] = window === ANCHOR + 1 ? [[1, 1]] : commonPairs(old, fresh);
    // Far into the window, lines may pair only because their true partners lie beyond it.
    const last = pairs.findIndex((pair) => Math.max(...pair) <= window / 2 && isInStep(pair));
    if (last >= 0) return { old, fresh, pairs: pairs.slice(0, last + 1) };
  }
}

/** The indices of the lines that stay. A line that only one side has can't, and is not shown to `diff`. */
function commonPairs(old: readonly string[], fresh: readonly string[]): Pair[] {
  const shared = (lines: readonly string[], others: ReadonlySet<string>): number[] =>
    [...lines.keys()].filter((index) => others.has(lines[index] as string));
  const [left, right] = [shared(old, new Set(fresh)), shared(fresh, new Set(old))];
  if (left.length === 0) return [];
  const parts = diffArrays(
    left.map((index) => old[index]),
    right.map((index) => fresh[index]),
    { maxEditLength: MAX_EDITS },
  );
  const pairs: Pair[] = [];
  let [i, j] = [0, 0];
  for (const { added, removed, count } of parts ?? []) {
    for (let nth = 0; nth < count && !added && !removed; nth++)
      pairs.push([left[i + nth] as number, right[j + nth] as number]);
    [i, j] = [added ? i : i + count, removed ? j : j + count];
  }
  return pairs;
}
