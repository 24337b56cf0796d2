/** The positions from `first` to `last`, both included. */
export interface PositionRange {
  readonly first: number;
  readonly last: number;
}

/**
 * Remembers where an elision has ended in vain, because the rest of the pattern did not match from there.
 * Without this, `a(); ...; b(); ...; c()` would look for `c()` anew for every pair of an `a()` and a `b()`.
 * A key stands for an elision and the values that the rest depends on.
 */
export class FailedEnds {
  /** One range a key is enough: an elision tries consecutive ends, and its next try mostly overlaps the last. */
  private readonly ranges = new Map<string, PositionRange>();

  get(key: string): PositionRange | undefined {
    return this.ranges.get(key);
  }

  /** Joins the range to the known one if the two touch, and otherwise replaces that. */
  add(key: string, range: PositionRange): void {
    const known = this.ranges.get(key);
    this.ranges.set(key, known && touch(known, range) ? join(known, range) : range);
  }
}

function touch(a: PositionRange, b: PositionRange): boolean {
  return a.first <= b.last + 1 && b.first <= a.last + 1;
}

function join(a: PositionRange, b: PositionRange): PositionRange {
  return { first: Math.min(a.first, b.first), last: Math.max(a.last, b.last) };
}
