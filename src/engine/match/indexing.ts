// What the matcher and an index of a list ask of each other. The index itself is in prefilter/, with all other skipping.
// A slot counts the elements of the list pattern, and a position those of the source's list.
import type { Bindings, ListSlice } from "../bindings.js";
import type { Guard, Pattern } from "../compile/model.js";
import type { ElisionGroups } from "./elisions.js";

/** A list pattern and the slice that it is about to be matched against. */
export interface IndexableList {
  readonly patterns: readonly Pattern[];
  readonly groups: ElisionGroups;
  readonly slice: ListSlice;
  /** The values bound at the moment. They change as matching goes on. */
  readonly bindings: Bindings;
  /** Matches one element on trial. What that binds can be read during `onMatch`, and is then forgotten. */
  tryElement(pattern: Pattern, position: number, onMatch: () => void): boolean;
  /** Whether one element holds what one of these `when` guards forbids. */
  isForbidden(guards: readonly Guard[], position: number): boolean;
}

/**
 * Narrows down the positions that the matcher tries for the elision in a slot.
 * It may name too many but never too few, so it changes the time and never the result.
 */
export interface ListIndex {
  /** Where the elision may end for the rest of the list to match, given the values bound at the moment. */
  possibleEnds(slot: number): NextPosition;
  /** The elements that may hold what the eager guards of the elision forbid. */
  possiblyForbidden(slot: number): NextPosition;
}

/** Steps through a set of positions: gives the first that is `from` or later, and `Infinity` if there is none. */
export type NextPosition = (from: number) => number;

export const EVERY_POSITION: NextPosition = (from) => from;
