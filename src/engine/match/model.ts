import { membersOf } from "../../go/field-groups.js";
import { elementsOf, holdsFields, type Node } from "../../go/tree.js";
import type { Span } from "../../text/span.js";
import type { Binding, Bindings } from "../bindings.js";
import { type Alternative, childrenOf, type Pattern, type PatternVariant } from "../compile/model.js";
import type { Facts } from "../constraints/constraint.js";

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

/** What matching needs to know beyond the pattern and the tree. */
export interface MatchEnvironment extends Facts {
  /** Try every place in a long list, and skip none by an index. */
  readonly triesEveryPlace?: boolean | undefined;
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
