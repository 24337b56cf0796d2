// The `range` of a match is the code that it changes. An ignore comment goes by where its context starts.
import type { Match } from "../api.js";

/** Matches are plain data, so this is kept beside them. */
const starts = new WeakMap<Pick<Match, "range">, number>();

export function keepContextStart(match: Pick<Match, "range">, offset: number): void {
  starts.set(match, offset);
}

/** In the text as it was given. */
export function contextStartOf(match: Match): number {
  return starts.get(match) ?? match.range.start.index;
}
