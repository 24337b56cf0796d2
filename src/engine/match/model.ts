import { membersOf } from "../../go/field-groups.js";
import type { Scopes } from "../../go/names/scope.js";
import { elementsOf, holdsFields, interiorOf, type Node, syntaxKey, textOf } from "../../go/tree.js";
import type { Span } from "../../text/span.js";
import type { Metavariable } from "../compile/metavariables.js";
import { type Alternative, childrenOf, type Pattern, type PatternVariant } from "../compile/model.js";

/** Consecutive elements. `list` is absent where an elision stood for a single field, or for none. */
export interface ListSlice {
  readonly list: Node | undefined;
  readonly elements: readonly Node[];
  readonly from: number;
  readonly to: number;
}

export type Binding = Node | ListSlice;
export type Bindings = ReadonlyMap<string, Binding>;

/** An alternative, and the values that its metavariables have before it is tried. */
export interface BoundAlternative {
  readonly alternative: Alternative;
  readonly given: Bindings;
}

export interface PatternMatch extends Span {
  readonly bound: BoundAlternative;
  readonly variant: PatternVariant;
  /** The node that matched, or the list in which the run did. */
  readonly root: Node;
  /** What each pattern of the minus side matched, by its `id`. */
  readonly matchedCode: readonly Binding[];
  readonly bindings: Bindings;
  /** What its nests matched. */
  readonly occurrences: readonly PatternMatch[];
}

/** What matching needs to know beyond the syntax. */
export interface MatchEnvironment {
  readonly scopes: Scopes;
  /** Whether each node has the type that its metavariable asks for. */
  readonly haveTypes: (typed: readonly (readonly [Metavariable, Node])[]) => boolean;
}

export const EMPTY_SLICE: ListSlice = { list: undefined, elements: [], from: 0, to: 0 };

export function isListSlice(binding: Binding): binding is ListSlice {
  return "elements" in binding;
}

export function nodesOf(binding: Binding): readonly Node[] {
  return isListSlice(binding) ? binding.elements.slice(binding.from, binding.to) : [binding];
}

export function spanOfBinding(binding: Binding): Span | undefined {
  if (!isListSlice(binding)) return binding;
  const [first, last] = [binding.elements[binding.from], binding.elements[binding.to - 1]];
  return binding.to > binding.from && first && last ? { start: first.start, end: last.end } : undefined;
}

export function textOfBinding(binding: Binding): string {
  if (!isListSlice(binding)) return binding.kind === "Name" ? binding.text : textOf(binding);
  const { list, elements } = binding;
  // All that an empty list holds is comments.
  const span = list && elements.length === 0 ? interiorOf(list) : spanOfBinding(binding);
  return span ? ((list ?? elements[0]) as Node).source.slice(span.start, span.end).trim() : "";
}

export function keyOfBinding(binding: Binding): string {
  return nodesOf(binding).map(syntaxKey).join(",");
}

/** The elements that a list pattern is held against: a pattern of single fields sees into groups of names. */
export function elementsFor(pattern: Pattern, list: Node): readonly Node[] {
  if (!holdsFields(list)) return elementsOf(list);
  const isSingle = (element: Pattern): boolean => {
    const names = childrenOf(childrenOf(element)[0]);
    return names.length <= 1 && names[0]?.type !== "elision";
  };
  return childrenOf(pattern).every(isSingle) ? membersOf(list) : elementsOf(list);
}
