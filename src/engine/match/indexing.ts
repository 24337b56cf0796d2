// What the matcher and an index of a list ask of each other. The index itself is in prefilter/, with all other skipping.
// A position counts the elements of the source's list.

import type { Node } from "../../go/tree.js";
import { binarySearch } from "../../text/binary-search.js";
import type { Bindings } from "../bindings.js";
import { partsOfImpliedTypes } from "../compile/align/implied-types.js";
import type { Pattern } from "../compile/model.js";

/** A question about each element of a list: can this pattern match it, or can this guard find something in it? */
export interface ElementQuery {
  /** The metavariables of the pattern. The value of each stands somewhere in the code that it matches. */
  readonly names: readonly string[];
  /** Whether the answer can be yes with any values at all. */
  mayFit(position: number): boolean;
}

/** It may name too many positions but never too few, so it changes the time and never the result. */
export interface ListIndex {
  /**
   * In ascending order, the positions where the answer can be yes with these values.
   * `subject` is what is looked for. Its query is made only the first time.
   */
  positionsOf(subject: object, makeQuery: () => ElementQuery, bindings: Bindings): readonly number[];
}

/** Gives the index of a whole list; none for a short one. */
export type ListIndexer = (elements: readonly Node[]) => ListIndex | undefined;

/** Steps through a set of positions: gives the first that is `from` or later, and `Infinity` if there is none. */
export type NextPosition = (from: number) => number;

export const EVERY_POSITION: NextPosition = (from) => from;
export const NO_POSITION: NextPosition = () => Infinity;

export function firstFrom(positions: readonly number[], from: number): number {
  return positions[binarySearch(positions, (position) => position >= from)] ?? Infinity;
}

export function lastBefore(positions: readonly number[], limit: number): number | undefined {
  const count = binarySearch(positions, (position) => position >= limit);
  return count > 0 ? positions[count - 1] : undefined;
}

/** Without the `list`s, whose values are no single nodes, and without what may stand outside the matched code. */
export function metavariableNamesIn(patterns: readonly Pattern[]): string[] {
  const elsewhere = partsOfImpliedTypes(patterns);
  return patterns.flatMap((pattern) =>
    pattern.type === "variable" && !elsewhere.has(pattern) ? pattern.metavariable.name : [],
  );
}
