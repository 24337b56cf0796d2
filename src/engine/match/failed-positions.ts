import type { NextPosition } from "./indexing.js";

/** The positions from `first` to `last`, both included. */
interface PositionRange {
  readonly first: number;
  readonly last: number;
}

/**
 * Remembers which positions of a list have been tried in vain: as the end of an elision, or for what a guard forbids.
 * Without this, `a(); ...; b(); ...; c()` would look for `c()` anew for every pair of an `a()` and a `b()`.
 * A key stands for what is looked for, and for the values that the answer depends on.
 */
export class FailedPositions {
  /** One range a key is enough: an elision tries consecutive positions, and its next try mostly overlaps the last. */
  private readonly ranges = new Map<string, PositionRange>();

  /** The first of the candidates in a range that passes `test`. Without a key, no failure is remembered. */
  findFirst(
    key: string | undefined,
    { first, last }: PositionRange,
    candidates: NextPosition,
    test: (position: number) => boolean,
  ): number | undefined {
    const failed = key === undefined ? undefined : this.ranges.get(key);
    const next = (from: number): number => {
      const position = holds(failed, from) ? from : candidates(from);
      return failed && holds(failed, position) ? candidates(failed.last + 1) : position;
    };
    let position = next(first);
    while (position <= last && !test(position)) position = next(position + 1);

    const lastFailed = Math.min(position - 1, last);
    if (key !== undefined && first <= lastFailed) this.add(key, { first, last: lastFailed });
    return position <= last ? position : undefined;
  }

  /** Joins the range to the known one if the two touch, and otherwise replaces that. */
  private add(key: string, range: PositionRange): void {
    const known = this.ranges.get(key);
    if (!known && this.ranges.size >= MAX_KEYS) this.ranges.clear();
    this.ranges.set(key, known && touch(known, range) ? join(known, range) : range);
  }
}

/** There can be a key for each pair of elements. This many take about 50 MB; then all are forgotten. */
const MAX_KEYS = 500_000;

function holds(range: PositionRange | undefined, position: number): boolean {
  return range !== undefined && range.first <= position && position <= range.last;
}

function touch(a: PositionRange, b: PositionRange): boolean {
  return a.first <= b.last + 1 && b.first <= a.last + 1;
}

function join(a: PositionRange, b: PositionRange): PositionRange {
  return { first: Math.min(a.first, b.first), last: Math.max(a.last, b.last) };
}
