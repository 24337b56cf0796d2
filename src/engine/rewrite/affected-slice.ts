import { isGroupMember } from "../../go/field-groups.js";
import { elementsOf, type Node } from "../../go/tree.js";
import { binarySearch } from "../../text/binary-search.js";
import type { Span } from "../../text/span.js";
import type { ListSlice } from "../bindings.js";
import type { Overlay } from "./overlay.js";

/** The elements of a list from the first to the last that the match covers or changes. `a, b int` is never cut. */
export function affectedSlice(list: Node, match: Span, overlay: Overlay): ListSlice {
  const edit = overlay.lists.get(list);
  const elements = edit?.elements ?? elementsOf(list);
  const boundsOf = (span: Span): number[] => [
    binarySearch(elements, ({ end }) => end > span.start),
    binarySearch(elements, ({ start }) => start >= span.end),
  ];
  const bounds = [
    ...boundsOf(match),
    ...(edit?.inserted.keys() ?? []),
    ...overlay.changedChildren(list).flatMap(boundsOf),
  ];
  let from = bounds.reduce((a, b) => Math.min(a, b));
  let to = bounds.reduce((a, b) => Math.max(a, b));
  while (areOfOneGroup(elements[from - 1], elements[from])) from--;
  while (areOfOneGroup(elements[to - 1], elements[to])) to++;
  return { list, elements, from, to };
}

function areOfOneGroup(first: Node | undefined, second: Node | undefined): boolean {
  if (!first || !second || !isGroupMember(first) || !isGroupMember(second)) return false;
  return first.group === second.group;
}
