import { elementsOf, type Node } from "../../go/tree.js";
import { binarySearch } from "../../text/binary-search.js";
import type { Span } from "../../text/span.js";
import type { ListSlice } from "../bindings.js";
import type { Overlay } from "./overlay.js";

/** The elements of a list from the first to the last that the match covers or changes. */
export function affectedSlice(list: Node, match: Span, overlay: Overlay): ListSlice {
  const elements = elementsOf(list);
  const bounds = [
    binarySearch(elements, ({ end }) => end > match.start),
    binarySearch(elements, ({ start }) => start >= match.end),
    ...(overlay.lists.get(list)?.inserted.keys() ?? []),
    ...overlay.changedChildren(list).flatMap(({ slot }) => [slot, slot + 1]),
  ];
  const from = bounds.reduce((a, b) => Math.min(a, b));
  const to = bounds.reduce((a, b) => Math.max(a, b));
  return { list, elements, from, to };
}
