/** A half-open range of UTF-16 offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function pointAt(offset: number): Span {
  return { start: offset, end: offset };
}

/** Whether two spans overlap, or one ends where the other starts. */
export function touches(first: Span, second: Span): boolean {
  return first.start <= second.end && second.start <= first.end;
}

export function lengthOf({ start, end }: Span): number {
  return end - start;
}
