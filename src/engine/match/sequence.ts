// Matches the elements of a list pattern against a slice of a list. The work is in choosing where each elision ends:
//
//     pattern   f(..., 1, ..., 2, ...)
//     source    f(0, 1, 1, 2, 2)
//
//               leading   middle   last
//     match 1   0         1        2
//     match 2   0, 1      (empty)  2
//
// - A leading elision tries every end, and each that lets the rest match is a match of its own.
// - One in the middle takes the first end that lets the rest match, so neither match reaches to the second `2`.
// - The last has no choice: it leaves just enough for the written elements after it.
//
// No elision grows over an element that one of its eager guards forbids. A guard is eager if it is a `when` that uses
// no metavariable that is bound later; all others wait for the whole match. Adjacent elisions act as one group.
//
// Two things keep this from trying every combination of ends: lookahead.ts rules ends out beforehand, and
// failed-positions.ts remembers those that were tried in vain. What work remains is bounded by budget.ts.
//
// A slot counts the elements of the pattern, and a position those of the source's list.
import type { Node } from "../../go/tree.js";
import { itemAt, required } from "../../text/required.js";
import type { ListSlice } from "../bindings.js";
import { descendants, type Guard, type Pattern } from "../compile/model.js";
import type { ElisionGroup, ElisionGroups } from "./elisions.js";
import { FailedPositions } from "./failed-positions.js";
import { type ElementQuery, EVERY_POSITION, metavariableNamesIn, type NextPosition, NO_POSITION } from "./indexing.js";
import { possibleEnds } from "./lookahead.js";
import type { MatchEnvironment } from "./model.js";
import type { MatchState } from "./state.js";

/** Matches what is left of the whole pattern, and tells whether that succeeded. */
export type MatchRest = () => boolean;

/** A sequence decides which element meets which pattern, and leaves what is inside the elements to this. */
export interface ElementMatcher {
  readonly state: MatchState;
  readonly groups: ElisionGroups;
  readonly environment: MatchEnvironment;
  match(pattern: Pattern, node: Node | undefined, matchRest: MatchRest): boolean;
  matchRigid(pattern: Pattern, node: Node | undefined): boolean;
  /** Whether a pattern fits a node with any values at all. It binds nothing. */
  mayMatch(pattern: Pattern, node: Node | undefined): boolean;
  readonly guards: GuardChecker;
}

/** Checking a guard is a search of its own, so the search provides this. It uses the values bound at the moment. */
export interface GuardChecker {
  hold(guards: readonly Guard[], slice: ListSlice): boolean;
  /** The elements of the slice's list in which the guards may find something. */
  possibleFinds(guards: readonly Guard[], slice: ListSlice): NextPosition;
}

/** The ends that an elision may have, when it starts at `from`. */
interface EndChoices {
  readonly from: number;
  readonly lastEnd: number;
  readonly nextEnd: NextPosition;
}

export class Sequence {
  /** Made on demand, since most lists have no elision in the middle. */
  private failedPositions: FailedPositions | undefined;

  constructor(
    private readonly matcher: ElementMatcher,
    private readonly patterns: readonly Pattern[],
    private readonly slice: ListSlice,
    private readonly matchRest: MatchRest,
  ) {}

  /** Calls `matchRest` for each way in which the patterns match the whole slice. */
  match(): boolean {
    return this.matchFrom(0, this.slice.from);
  }

  /** Matches the patterns from `firstSlot` on against the elements from `firstPosition` on. */
  private matchFrom(firstSlot: number, firstPosition: number): boolean {
    const { matcher, patterns, slice } = this;
    let position = firstPosition;
    for (let slot = firstSlot; slot < patterns.length; slot++, position++) {
      const pattern = itemAt(patterns, slot);
      if (pattern.type === "elision") return this.matchElisions(pattern, slot, position);
      if (position >= slice.to) return false;
      const element = slice.elements[position];
      // A pattern with an elision inside is not rigid: it may fit in several ways, and the rest is tried for each.
      if (!pattern.isRigid) return matcher.match(pattern, element, () => this.matchFrom(slot + 1, position + 1));
      if (!matcher.matchRigid(pattern, element)) return false;
    }
    return position === slice.to && this.matchRest();
  }

  /** Matches the group of elisions that starts with `first`, and all that follows it. */
  private matchElisions(first: Pattern, slot: number, from: number): boolean {
    const group = required(this.matcher.groups.get(first), "the group of an elision");
    const furthestEnd = this.slice.to - group.writtenAfter;
    if (from > furthestEnd) return false;
    const nextEnd = this.possibleEnds(group, from);
    if (nextEnd === NO_POSITION) return false;

    const lastEnd = this.firstForbidden(group, slot, from, furthestEnd) ?? furthestEnd;
    if (group.isLast) return lastEnd === furthestEnd && this.tryEnd(group, slot, from, furthestEnd);
    const choices = { from, lastEnd, nextEnd };
    if (group.isLeading) return this.tryEveryEnd(group, slot, choices);
    // The calls for each elision stay on the stack until the match is done, so this one takes the short way.
    if (this.matcher.environment.budget.isInsideList) return this.tryUntilMatch(group, slot, choices);
    return this.fromOneStart(() => this.tryUntilMatch(group, slot, choices));
  }

  private possibleEnds(group: ElisionGroup, from: number): NextPosition {
    const { matcher, slice } = this;
    const index = this.gainsByIndex(group) ? matcher.environment.indexList?.(slice.elements) : undefined;
    if (!index) return EVERY_POSITION;
    const positionsOf = (written: Pattern): readonly number[] =>
      index.positionsOf(written, () => this.queryFor(written), matcher.state.bindings);
    return possibleEnds(group.following, from, slice.to, positionsOf);
  }

  /** An index pays where a list is gone through many times. Mostly a leading elision does that just once. */
  private gainsByIndex({ isLast, isLeading }: ElisionGroup): boolean {
    if (isLast) return false;
    if (!isLeading) return true;
    const { from, to, elements } = this.slice;
    const isSearchOfGuard = to - from < elements.length;
    return isSearchOfGuard || this.matcher.environment.budget.isInsideList;
  }

  private queryFor(written: Pattern): ElementQuery {
    const { matcher, slice } = this;
    const mayFit = (position: number): boolean => {
      const element = slice.elements[position];
      return !hasOtherKind(written, element) && matcher.mayMatch(written, element);
    };
    return { names: metavariableNamesIn(descendants(written)), mayFit };
  }

  /** The position of the first element from `from` up to `to` that an eager guard forbids. */
  private firstForbidden(group: ElisionGroup, slot: number, from: number, to: number): number | undefined {
    const { eagerGuards, namesInEagerGuards } = group;
    if (eagerGuards.length === 0) return undefined;
    const { guards, state } = this.matcher;
    const candidates = guards.possibleFinds(eagerGuards, this.slice);
    if (candidates(from) >= to) return undefined;

    const isForbidden = (position: number): boolean =>
      !guards.hold(eagerGuards, { ...this.slice, from: position, to: position + 1 });
    const key = `when ${slot}${state.keyOfValues(namesInEagerGuards)}`;
    this.failedPositions ??= new FailedPositions();
    return this.failedPositions.findFirst(key, { first: from, last: to - 1 }, candidates, isForbidden);
  }

  private tryEveryEnd(group: ElisionGroup, slot: number, { from, lastEnd, nextEnd }: EndChoices): boolean {
    let matched = false;
    let end = nextEnd(from);
    const tryThisEnd = (): boolean => this.tryEnd(group, slot, from, end);
    for (; end <= lastEnd; end = nextEnd(end + 1)) {
      if (this.fromOneStart(tryThisEnd)) matched = true;
    }
    return matched;
  }

  /**
   * Tries the nearest end first, and passes over those that have failed before with the same values.
   * In `open(f, mode); ...; close(f); ...`, only the value of `f` decides whether the rest matches from an end.
   */
  private tryUntilMatch(group: ElisionGroup, slot: number, { from, lastEnd, nextEnd }: EndChoices): boolean {
    const names = group.boundNamesUsedLater;
    const key = names && `${slot}${this.matcher.state.keyOfValues(names)}`;
    const restMatches = (end: number): boolean => this.tryEnd(group, slot, from, end);
    this.failedPositions ??= new FailedPositions();
    return this.failedPositions.findFirst(key, { first: from, last: lastEnd }, nextEnd, restMatches) !== undefined;
  }

  private fromOneStart(search: () => boolean): boolean {
    const { list } = this.slice;
    return list ? this.matcher.environment.budget.fromOneStart(list, search) : search();
  }

  /** Lets the group cover the elements from `from` up to `end`, and matches all that follows it. */
  private tryEnd(group: ElisionGroup, slot: number, from: number, end: number): boolean {
    this.matcher.environment.budget.countStep();
    const nextSlot = slot + group.elisions.length;
    if (hasOtherKind(this.patterns[nextSlot], this.slice.elements[end])) return false;
    return this.matcher.state.tentatively(() => this.bindGroup(group, from, end) && this.matchFrom(nextSlot, end));
  }

  private bindGroup({ elisions }: ElisionGroup, from: number, end: number): boolean {
    let start = from;
    for (const elision of elisions) {
      if (!this.matcher.state.bindElision(elision, { ...this.slice, from: start, to: end })) return false;
      // The first has taken all the elements, so the others are empty.
      start = end;
    }
    return true;
  }
}

/** Rules out most elements before anything is bound. */
function hasOtherKind(pattern: Pattern | undefined, element: Node | undefined): boolean {
  if (pattern?.type !== "syntax") return false;
  // `f[...]` also matches a plain `f`.
  if (pattern.node.kind === "Index") return false;
  if (pattern.impliedType && element?.kind === "Composite") return false;
  return pattern.node.kind !== element?.kind;
}
