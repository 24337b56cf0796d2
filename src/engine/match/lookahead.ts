// Where an elision may end, judged by where the written elements after it can be with the values bound so far.
//
//     pattern   s; ...; t; ...; s; ...; t        position   0    1    2    3    4    5
//                                                source     a()  b()  c()  c()  b()  a()
//
// Once `s` is `b()`, the first elision looks ahead, from the back. The last `t` can be at 5 at the latest, the `s`
// before it at 4, and so the first `t` at 3: only the ends 2 and 3 are left. Once `t` is `c()`, the second elision looks
// ahead. The last `t` is at 3 at the latest, and no `b()` stands between here and there: no end is left.
import { itemAt } from "../../text/required.js";
import type { Pattern } from "../compile/model.js";
import { firstFrom, lastBefore, type NextPosition, NO_POSITION } from "./indexing.js";

/** `following` are the patterns after the elision, which must all match between the positions `from` and `to`. */
export function possibleEnds(
  following: readonly Pattern[],
  from: number,
  to: number,
  positionsOf: (written: Pattern) => readonly number[],
): NextPosition {
  let lastEnd = to;
  // The positions of the written elements up to the next elision, the last one first.
  let adjacent: (readonly number[])[] = [];
  for (let slot = following.length - 1; slot >= 0; slot--) {
    const pattern = itemAt(following, slot);
    if (pattern.type === "elision") {
      adjacent = [];
      continue;
    }
    const positions = positionsOf(pattern);
    const latest = lastBefore(positions, lastEnd);
    if (latest === undefined || latest < from) return NO_POSITION;
    lastEnd = latest;
    adjacent.push(positions);
  }
  adjacent.reverse();
  return (end) => firstInARow(adjacent, end, lastEnd);
}

/** The first position from `from` to `last` that is in the first set, while the next is in the second, and so on. */
function firstInARow(sets: readonly (readonly number[])[], from: number, last: number): number {
  let start = from;
  let offset = 0;
  while (start <= last) {
    const positions = sets[offset];
    if (!positions) return start;
    const earliest = firstFrom(positions, start + offset) - offset;
    const mustStartOver = earliest > start && offset > 0;
    offset = mustStartOver ? 0 : offset + 1;
    start = earliest;
  }
  return Infinity;
}
