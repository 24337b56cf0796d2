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
// A slot counts the elements of the pattern, and a position those of the source's list.
import type { Node } from "../../go/tree.js";
import { itemAt, required } from "../../text/required.js";
import { type Bindings, keyOfBinding, type ListSlice } from "../bindings.js";
import type { Guard, Pattern } from "../compile/model.js";
import type { ElisionGroup, ElisionGroups } from "./elisions.js";
import { FailedEnds } from "./failed-ends.js";
import { EVERY_POSITION, type IndexableList, type ListIndex, type NextPosition } from "./indexing.js";
import type { MatchEnvironment } from "./model.js";
import { keyOfVariables } from "./same-variables.js";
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
  guardsHold(guards: readonly Guard[], slice: ListSlice): boolean;
}

/** The ends that an elision may have, when it starts at `from`. */
interface EndChoices {
  readonly from: number;
  readonly lastEnd: number;
  readonly nextEnd: NextPosition;
}

export class Sequence implements IndexableList {
  /** Tells which positions are worth trying. It saves time, and never changes the result. */
  private index: ListIndex | undefined;
  /** Made on demand, since most lists have no elision in the middle. */
  private failedEnds: FailedEnds | undefined;

  constructor(
    private readonly matcher: ElementMatcher,
    readonly patterns: readonly Pattern[],
    readonly slice: ListSlice,
    private readonly matchRest: MatchRest,
  ) {}

  get groups(): ElisionGroups {
    return this.matcher.groups;
  }

  get bindings(): Bindings {
    return this.matcher.state.bindings;
  }

  /** Calls `matchRest` for each way in which the patterns match the whole slice. */
  match(): boolean {
    this.index = this.matcher.environment.indexList?.(this);
    return this.matchFrom(0, this.slice.from);
  }

  /** For the index: matches one element on trial. What that binds can be read only during `onMatch`. */
  tryElement(pattern: Pattern, position: number, onMatch: () => void): boolean {
    const { matcher } = this;
    const element = this.slice.elements[position];
    if (hasOtherKind(pattern, element)) return false;
    const succeed = (): boolean => {
      onMatch();
      return true;
    };
    return matcher.state.tentatively(() => matcher.match(pattern, element, succeed));
  }

  isForbidden(guards: readonly Guard[], position: number): boolean {
    return !this.matcher.guardsHold(guards, { ...this.slice, from: position, to: position + 1 });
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
    const group = required(this.groups.get(first), "the group of an elision");
    const furthestEnd = this.slice.to - group.writtenAfter;
    const nextEnd = this.index?.possibleEnds(slot) ?? EVERY_POSITION;
    if (nextEnd(from) > furthestEnd) return false;

    const lastEnd = Math.min(furthestEnd, this.firstForbidden(group, slot, from));
    if (group.isLast) return lastEnd === furthestEnd && this.tryEnd(group, slot, from, furthestEnd);
    const choices = { from, lastEnd, nextEnd };
    if (group.isLeading) return this.tryEveryEnd(group, slot, choices);
    return this.tryUntilMatch(group, slot, choices);
  }

  /** The position of the first element that an eager guard forbids, or else the end of the slice. */
  private firstForbidden({ eagerGuards }: ElisionGroup, slot: number, from: number): number {
    const { to } = this.slice;
    if (eagerGuards.length === 0) return to;
    const next = this.index?.possiblyForbidden(slot) ?? EVERY_POSITION;
    for (let position = next(from); position < to; position = next(position + 1)) {
      if (this.isForbidden(eagerGuards, position)) return position;
    }
    return to;
  }

  private tryEveryEnd(group: ElisionGroup, slot: number, { from, lastEnd, nextEnd }: EndChoices): boolean {
    let matched = false;
    for (let end = nextEnd(from); end <= lastEnd; end = nextEnd(end + 1)) {
      if (this.tryEnd(group, slot, from, end)) matched = true;
    }
    return matched;
  }

  /** Tries the nearest end first, and passes over those that have failed before. */
  private tryUntilMatch(group: ElisionGroup, slot: number, { from, lastEnd, nextEnd }: EndChoices): boolean {
    const key = this.failureKey(group, slot);
    const failed = key === undefined ? undefined : this.failedEnds?.get(key);
    for (let end = nextEnd(from); end <= lastEnd; end = nextEnd(end + 1)) {
      if (failed && failed.first <= end && end <= failed.last) end = failed.last;
      else if (this.tryEnd(group, slot, from, end)) return true;
    }
    if (key !== undefined) {
      this.failedEnds ??= new FailedEnds();
      this.failedEnds.add(key, { first: from, last: lastEnd });
    }
    return false;
  }

  /**
   * Equal for two tries of an elision that must fail at the same ends. None if that can't be told.
   * In `open(f, mode); ...; close(f); ...`, only the value of `f` decides whether the rest matches from an end.
   */
  private failureKey({ boundNamesUsedLater }: ElisionGroup, slot: number): string | undefined {
    if (!boundNamesUsedLater) return undefined;
    let key = String(slot);
    for (const name of boundNamesUsedLater) {
      const value = this.bindings.get(name);
      key += value ? `\0${keyOfBinding(value)} ${keyOfVariables(value, this.matcher.environment.scopes)}` : "\0";
    }
    return key;
  }

  /** Lets the group cover the elements from `from` up to `end`, and matches all that follows it. */
  private tryEnd(group: ElisionGroup, slot: number, from: number, end: number): boolean {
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
  return pattern.node.kind !== element?.kind;
}
