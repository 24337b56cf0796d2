// Finds the source code that a pattern of the minus side stands for in one match.
import { elementsOf, isList, type Node } from "../../go/tree.js";
import { binarySearch } from "../../text/binary-search.js";
import { itemAt, required } from "../../text/required.js";
import { asSlice, type Binding, isListSlice, type ListSlice } from "../bindings.js";
import { bindingKeyOf, type Pattern, type PatternVariant } from "../compile/model.js";
import { elementsFor, type PatternMatch } from "../match/model.js";
import type { Copy } from "./model.js";

export function matchedBinding(match: PatternMatch, minus: Pattern): Binding {
  return itemAt(match.matchedCode, minus.id);
}

/** For any pattern but an elision. */
export function matchedNode(match: PatternMatch, minus: Pattern): Node {
  const matched = matchedBinding(match, minus);
  if (isListSlice(matched)) throw new Error("a pattern of one node has matched a slice");
  return matched;
}

/** For an element of a list pattern: where in the source's list it matched. */
export function matchedSlice(match: PatternMatch, minus: Pattern): ListSlice {
  const matched = matchedBinding(match, minus);
  if (isListSlice(matched)) return matched;
  const listPattern = parentOf(minus, match.variant);
  if (!listPattern || !isList(listPattern.node)) return sliceInList(matched);

  // The node's slot won't do as the index, since the pattern may see `a, b int` as two elements.
  const list = matchedNode(match, listPattern);
  const elements = elementsFor(listPattern, list);
  const from = binarySearch(elements, (element) => element.start >= matched.start);
  return { list, elements, from, to: from + 1 };
}

/** A slice as it is, and a node as a slice of one: of its list, if it is in one. */
export function sliceInList(binding: Binding): ListSlice {
  if (isListSlice(binding)) return binding;
  const { parent, slot } = binding;
  if (!parent || !isList(parent)) return asSlice(binding);
  return { list: parent, elements: elementsOf(parent), from: slot, to: slot + 1 };
}

export function copyOf(match: PatternMatch, node: Node): Copy {
  return node === match.root ? { type: "copy", node, isMatchRoot: true } : { type: "copy", node };
}

export function parentOf(minus: Pattern, { patterns }: PatternVariant): Pattern | undefined {
  return patterns.find((pattern) => pattern.type === "syntax" && pattern.children.includes(minus));
}

/** The name or key of a "capture": a metavariable or an elision. */
export function captureKey(capture: Pattern): string {
  return required(bindingKeyOf(capture), "the key of a metavariable or elision");
}

/** Whether both patterns are the same metavariable, or elisions that pair. */
export function isSameCapture(minus: Pattern, plus: Pattern): boolean {
  return minus.type !== "syntax" && bindingKeyOf(minus) === bindingKeyOf(plus);
}

/** Whether the plus side writes out again what a capture of the minus side matched. */
export function isReused(capture: Pattern, { reusedKeys }: PatternVariant): boolean {
  return reusedKeys.has(captureKey(capture));
}
