// Where in the matched code a part of the plus side will stand, which decides what it can name.
//
//      func f(...) {
//        ...
//     -  old()           `ctx` will stand where `old()` starts, and not where the match does
//     +  new(ctx)
import { isList } from "../../go/tree.js";
import { contains } from "../../text/span.js";
import { childrenOf, descendants, type ListStep, type Pattern, type PatternVariant, type WritePlace } from "./model.js";

/** None if it is the start of the match. */
export function writePlaceOf(
  written: Pattern,
  { plus, alignment }: Pick<PatternVariant, "plus" | "alignment">,
): WritePlace | undefined {
  let place: WritePlace | undefined;
  let parent = plus;
  for (let child = childAround(written, parent); child; child = childAround(written, parent)) {
    const origin = alignment.origins.get(parent);
    const steps = alignment.steps.get(parent);
    if (origin && steps) place = placeInList(child, origin, steps) ?? place;
    if (origin?.type === "syntax" && parent.type === "syntax" && !isList(origin.node)) {
      const minus = origin.children[parent.children.indexOf(child)];
      if (minus) place = { minus, isAtEnd: false };
    }
    parent = child;
  }
  return place;
}

function childAround(written: Pattern, parent: Pattern): Pattern | undefined {
  return childrenOf(parent).find((child) => contains(child.node, written.node) && descendants(child).includes(written));
}

function placeInList(element: Pattern, list: Pattern, steps: readonly ListStep[]): WritePlace | undefined {
  let index = steps.findIndex((step) =>
    step.op === "insert" ? step.entries.includes(element) : step.op === "pair" && step.plus === element,
  );
  // What the statements that go have declared can't be named.
  while (steps[index - 1]?.op === "remove") index--;
  const step = steps[index];
  if (!step) return undefined;
  const minus = step.op === "insert" ? step.next : step.minus;
  return minus ? { minus, isAtEnd: false } : { minus: list, isAtEnd: true };
}
