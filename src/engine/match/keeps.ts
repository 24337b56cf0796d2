// `when keeps`: looks for the code of a slice that may change the value of a metavariable.
// go/names/threats.ts knows what does. It finds that by offsets, so the length of the slice hardly matters.
import type { Local } from "../../go/names/locals.js";
import { Threats } from "../../go/names/threats.js";
import type { Node } from "../../go/tree.js";
import { binarySearch } from "../../text/binary-search.js";
import { type Bindings, EMPTY_SLICE, firstNodeOf, type ListSlice, nodesOf, spanOfBinding } from "../bindings.js";
import type { Kept } from "../compile/model.js";
import { confirmer, type Facts } from "../constraints/constraint.js";
import type { NextPosition } from "./indexing.js";

/** The first code of the slice that may change the value, and is not excused. */
export function firstChange(
  kept: Kept,
  slice: ListSlice,
  bindings: Bindings,
  facts: Facts,
  isExcused: (node: Node) => boolean = () => false,
): Node | undefined {
  const first = firstNodeOf(slice);
  const span = spanOfBinding(slice);
  if (!first || !span) return undefined;
  const threats = threatsTo(kept, first, bindings, facts);
  if (!threats.isOpaque) return threats.firstIn(span, isExcused);
  return isExcused(first) ? nodesOf(slice).find((node) => !isExcused(node)) : first;
}

/** The elements of the slice that may change the value. */
export function possibleChanges(kept: Kept, slice: ListSlice, bindings: Bindings, facts: Facts): NextPosition {
  return (from) => {
    const change = firstChange(kept, { ...slice, from }, bindings, facts);
    // The names of `a, b int` are elements that overlap.
    return change
      ? Math.max(
          from,
          binarySearch(slice.elements, ({ end }) => end > change.start),
        )
      : Infinity;
  };
}

function threatsTo({ metavariable }: Kept, place: Node, bindings: Bindings, facts: Facts): Threats {
  const { scopes } = facts;
  // A value from an earlier patch is only a spelling, which means whatever it would mean here.
  const localOf = (name: Node): Local | undefined =>
    metavariable.inheritedFrom ? scopes.lookUp(name.text, place.start) : scopes.mentionOf(name)?.local;
  return new Threats(nodesOf(bindings.get(metavariable.name) ?? EMPTY_SLICE), scopes, localOf, confirmer(facts));
}
