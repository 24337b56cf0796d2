// Cuts two lists into steps, each of which turns some elements of the old list into some of the new:
//
//   a()      a()          a pair of equal elements
//   b(x)     b(x, 1)      a pair of like elements
//            defer c()    a splice: none or several give way to none or several
import { diffArrays } from "diff";
import { heaviestInOrder } from "../../engine/compile/align/heaviest-in-order.js";
import { separatorOf } from "../../go/tree.js";
import { itemAt } from "../../text/required.js";
import type { Code } from "../terms/code.js";
import { partOf, partsOf } from "../terms/term.js";
import { haveSameHead, likeness } from "./likeness.js";

export interface Step {
  readonly before: readonly Code[];
  readonly after: readonly Code[];
  /** Where it starts in each list. */
  readonly oldSlot: number;
  readonly newSlot: number;
}

/** The slots of an old element and a new one. */
type Pair = readonly [number, number];

/** Beyond these, `diff` and the search for like elements are too slow, and elements pair by position or not at all. */
const MAX_EDITS = 400;
const MAX_COMPARISONS = 10_000;

/** Enough in common to be the same statement: wherever it stands, and in the same position. */
const ALIKE = 0.5;
const ALIKE_IN_PLACE = 0.2;

export function stepsBetween(oldList: Code, newList: Code): Step[] {
  const before = partsOf(oldList);
  const after = partsOf(newList);
  const equalPairs = pairEqual(before, after);
  const isFree = unmoved(before, after, equalPairs);
  const holdsLines = separatorOf(oldList.node.kind) === ";";

  const steps: Step[] = [];
  let oldSlot = 0;
  let newSlot = 0;
  const stepTo = (oldEnd: number, newEnd: number): void => {
    if (oldEnd === oldSlot && newEnd === newSlot) return;
    steps.push({ before: before.slice(oldSlot, oldEnd), after: after.slice(newSlot, newEnd), oldSlot, newSlot });
    oldSlot = oldEnd;
    newSlot = newEnd;
  };
  for (const [oldEnd, newEnd] of [...equalPairs, [before.length, after.length] as const]) {
    const gap = [before.slice(oldSlot, oldEnd), after.slice(newSlot, newEnd)] as const;
    for (const [oldLike, newLike] of pairLike(gap[0].filter(isFree), gap[1].filter(isFree), holdsLines)) {
      stepTo(oldLike, newLike);
      stepTo(oldLike + 1, newLike + 1);
    }
    stepTo(oldEnd, newEnd);
    if (oldEnd < before.length) stepTo(oldEnd + 1, newEnd + 1);
  }
  return steps;
}

function pairEqual(before: readonly Code[], after: readonly Code[]): Pair[] {
  const hashes = (list: readonly Code[]): number[] => list.map(({ hash }) => hash);
  const pairs: Pair[] = [];
  let oldSlot = 0;
  let newSlot = 0;
  for (const { added, removed, count } of diffArrays(hashes(before), hashes(after), { maxEditLength: MAX_EDITS }) ??
    []) {
    for (let nth = 0; nth < count && !added && !removed; nth++) pairs.push([oldSlot + nth, newSlot + nth]);
    if (!added) oldSlot += count;
    if (!removed) newSlot += count;
  }
  return pairs;
}

/** An element that stands elsewhere in the other list has moved, and must not pair with what took its place. */
function unmoved(before: readonly Code[], after: readonly Code[], pairs: readonly Pair[]): (code: Code) => boolean {
  if (pairs.length === 0 && before.length + after.length > MAX_EDITS) return () => true;
  const paired = new Set(pairs.flatMap(([oldSlot, newSlot]) => [before[oldSlot], after[newSlot]]));
  const unpaired = (list: readonly Code[]): Set<number> =>
    new Set(list.filter((code) => !paired.has(code)).map(({ hash }) => hash));
  const inBefore = unpaired(before);
  const inAfter = unpaired(after);
  return ({ hash }) => !(inBefore.has(hash) && inAfter.has(hash));
}

function pairLike(before: readonly Code[], after: readonly Code[], holdsLines: boolean): Pair[] {
  if (before.length === after.length) {
    const fits = (code: Code, index: number): boolean => likeness(code, itemAt(after, index)) >= ALIKE_IN_PLACE;
    const pairsInPlace = before.length === 1 || !holdsLines || before.every(fits);
    if (pairsInPlace) return before.map((code, index) => [code.slot, itemAt(after, index).slot]);
  }
  if (before.length * after.length > MAX_COMPARISONS) return [];

  const candidates = before.flatMap((code) => {
    const weighed = after.map((other) => ({ code, position: other.slot, weight: weightOf(code, other, holdsLines) }));
    const best = weighed.filter(({ weight }) => weight >= ALIKE).sort((a, b) => b.weight - a.weight);
    // Positions fall, so that no old element is picked twice.
    return best.slice(0, 3).sort((a, b) => b.position - a.position);
  });
  return heaviestInOrder(candidates).map(({ code, position }) => [code.slot, position]);
}

function weightOf(before: Code, after: Code, holdsLines: boolean): number {
  if (before.kind !== after.kind) return 0;
  if (haveSameHead(before, after)) return ALIKE + likeness(before, after);
  if (before.kind === "KeyValue") return partOf(before, "value")?.hash === partOf(after, "value")?.hash ? ALIKE : 0;
  return holdsLines || before.kind === "FuncLiteral" ? likeness(before, after) : 0;
}
