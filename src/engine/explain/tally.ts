// The score of a comparison, and what each agreement and difference weighs. compare.ts has an example.

import { isList } from "../../go/tree.js";
import type { Span } from "../../text/span.js";
import type { Binding, Bindings, ListSlice } from "../bindings.js";
import { descendants, type Pattern } from "../compile/model.js";
import type { NameDifference } from "./undeclared-names.js";

export interface Difference {
  readonly message: string;
  /** In the template. */
  readonly wanted: Span;
  /** In the source. */
  readonly found: Span;
}

/** How a comparison stands. It never changes, so several choices can be tried from the same one. */
export interface Tally {
  /** The weight of what agrees, and of what does not. */
  readonly agreed: number;
  readonly missed: number;
  readonly firstDifference: Difference | undefined;
  /** All differences, so long as each is in a name that could be a metavariable; none once another has come. */
  readonly nameDifferences: readonly NameDifference[] | undefined;
  readonly bindings: Bindings;
  /** The code that each metavariable and elision has met. */
  readonly matchedCode: ReadonlyMap<Pattern, Binding>;
}

/** The unit is one name or literal, since people recognize code by these. */
export const AGREED = {
  leaf: 1,
  /** With `MISSED.typo` it makes one leaf, most of which is right. */
  typo: 0.7,
  /** Much unrelated code is also a call or a selector, so that says little. */
  innerNode: 0.3,
  /** So does a metavariable, which fits almost anything. */
  metavariable: 0.3,
};

/** The less the author has to change, the less a difference weighs. Code that is lacking weighs all its leaves. */
export const MISSED = {
  leaf: 1,
  /** An operator or keyword means nearly as much as a name. */
  operator: 0.7,
  /** All that the patch writes is there, and it lacks only a `...` or a field. */
  extraCode: 0.5,
  typo: 0.3,
  /** It loses no more than it would have won. */
  metavariable: 0.3,
  /** The same code, in parentheses or in a group. */
  parentheses: 0.2,
  /** The very same text, which only means something else. */
  notThePackage: 0.1,
};

/** From 0, where nothing agrees, to 1, where nothing differs. */
export function nearness({ agreed, missed }: Tally): number {
  const total = agreed + missed;
  return total === 0 ? 0 : agreed / total;
}

export function agree(state: Tally, weight: number): Tally {
  return { ...state, agreed: state.agreed + weight };
}

export function differ(state: Tally, wanted: Span, found: Span, message: string, weight: number): Tally {
  return {
    ...state,
    missed: state.missed + weight,
    firstDifference: state.firstDifference ?? { message, wanted, found },
    nameDifferences: undefined,
  };
}

export function withCode(state: Tally, pattern: Pattern, code: Binding): Tally {
  return { ...state, matchedCode: new Map(state.matchedCode).set(pattern, code) };
}

export function closeElisions(state: Tally, elisions: readonly Pattern[], covered: ListSlice): Tally {
  return elisions.reduce((soFar, elision) => withCode(soFar, elision, covered), state);
}

/** What it weighs if the source has nothing like the pattern: all its leaves, and at least one. */
export function weightOf(pattern: Pattern): number {
  const isLeaf = (part: Pattern): boolean => part.type === "syntax" && !isList(part.node) && part.children.length === 0;
  return Math.max(1, descendants(pattern).filter(isLeaf).length) * MISSED.leaf;
}
