// Keyed elements may match in another order than the patch has them (match/any-order.ts). The source's order stays:
//
//     -T{..., A: a, ..., B: b, ...}
//     +T{..., X: a, ..., Y: b, ...}      T{B: 1, C: 2, A: 3}   =>   T{Y: 1, C: 2, X: 3}
//
// A list that is edited keeps its order by itself, unless the patch swaps elements. One that is built anew must be sorted.
import { itemAt } from "../../text/required.js";
import { childrenOf, type ListStep, type Pattern } from "../compile/model.js";
import { matchesInAnyOrder, writtenElementsOf } from "../match/any-order.js";
import type { PatternMatch } from "../match/model.js";
import { isSameCapture, matchedNode } from "./matched-code.js";

/** The steps without their swaps, if the source has another order than the one that the patch swaps. */
export function stepsInSourceOrder(
  steps: readonly ListStep[],
  minusList: Pattern,
  match: PatternMatch,
): readonly ListStep[] {
  if (!otherOrderOf(minusList, match)) return steps;
  const swapped = new Set(steps.flatMap((step) => (step.op === "pair" && step.movedFrom) || []));
  return steps.flatMap((step): ListStep[] => {
    if (step.op === "remove" && swapped.has(step.minus)) return [];
    if (step.op !== "pair" || !step.movedFrom) return [step];
    return [{ ...step, minus: step.movedFrom, movedFrom: undefined }];
  });
}

/** The elements of a plus list. If it repeats all elisions of such a minus list, what is between them is sorted. */
export function elementsInSourceOrder(plusList: Pattern, match: PatternMatch): readonly Pattern[] {
  const elements = childrenOf(plusList);
  if (plusList.node.kind !== "Elements") return elements;
  const elisions = elements.filter(isElision);
  const minusList = match.variant.patterns.find((each) => matchesInAnyOrder(each) && hasElisions(each, elisions));
  const order = minusList && otherOrderOf(minusList, match);
  if (!order || elisions.length !== order.length + 1) return elements;

  const slots = elisions.map((elision) => elements.indexOf(elision));
  const between = (index: number): Pattern[] => elements.slice(itemAt(slots, index) + 1, slots[index + 1]);
  const sorted = elisions.flatMap((elision, index) => [elision, ...between(order[index] ?? index)]);
  return [...elements.slice(0, slots[0]), ...sorted];
}

/** The indices of a list's written elements, sorted by where they matched. None if that changes nothing. */
function otherOrderOf(minusList: Pattern, match: PatternMatch): number[] | undefined {
  if (!matchesInAnyOrder(minusList)) return undefined;
  const starts = writtenElementsOf(minusList).map((element) => matchedNode(match, element).start);
  const order = [...starts.keys()].sort((a, b) => itemAt(starts, a) - itemAt(starts, b));
  return order.every((index, place) => index === place) ? undefined : order;
}

function hasElisions(minusList: Pattern, plusElisions: readonly Pattern[]): boolean {
  const own = childrenOf(minusList).filter(isElision);
  return own.length === plusElisions.length && own.every((each, at) => isSameCapture(each, itemAt(plusElisions, at)));
}

function isElision({ type }: Pattern): boolean {
  return type === "elision";
}
