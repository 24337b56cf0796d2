import type { Node } from "../../go/tree.js";
import { binarySearch } from "../../text/binary-search.js";
import { append } from "../../text/maps.js";
import type { Bindings, ListSlice } from "../bindings.js";
import { keyOfBinding } from "../bindings.js";
import { bindingKeyOf, descendants, type Guard, type Pattern } from "../compile/model.js";
import { type ElisionGroup, elisionGroupsOf } from "./elisions.js";
import type { Matcher, Rest } from "./matcher.js";

/** Whether a `when !=` finds what it forbids in a run. */
export type Forbids = (guard: Guard, run: ListSlice, bindings: Bindings) => boolean;

interface Rarest {
  /** Its place among the patterns, and that of the first elision in the middle. */
  readonly index: number;
  readonly middle: number;
  readonly count: number;
  /** Its metavariables that are bound before that elision, and where it fits with each of their values. */
  readonly shared: readonly string[];
  readonly places: ReadonlyMap<string, readonly number[]>;
}

/** Below this many elements, searching costs less than preparing to search. */
const LONG_LIST = 16;

/**
 * Matches the elements of one list pattern against one list. Two things keep that from getting cubic:
 * ends of an elision that have failed are remembered, and the rarest element is looked for first.
 */
export class Sequence {
  private readonly groups: ReadonlyMap<Pattern, ElisionGroup>;
  /** For an elision and the values that matter after it, the range of ends from which the rest has failed. */
  private failures: Map<string, { from: number; to: number }> | undefined;
  /** For each elision with a `when`, the elements that may hold what it forbids. */
  private suspects: Map<number, readonly number[]> | undefined;
  private rarest: Rarest | undefined;

  constructor(
    private readonly matcher: Matcher,
    private readonly patterns: readonly Pattern[],
    private readonly run: ListSlice,
    private readonly rest: Rest,
  ) {
    this.groups = elisionGroupsOf(matcher.variant);
    if (run.to - run.from <= LONG_LIST) return;
    this.findRarest();
    this.findSuspects();
  }

  matchFrom(first: number, start: number): boolean {
    const { matcher, patterns, run } = this;
    let at = start;
    for (let index = first; index < patterns.length; index++, at++) {
      const pattern = patterns[index] as Pattern;
      if (pattern.type === "elision") return this.elide(this.groups.get(pattern) as ElisionGroup, index, at);
      if (at >= run.to) return false;
      const [nextIndex, next] = [index + 1, at + 1];
      if (!pattern.isRigid) return matcher.match(pattern, run.elements[at], () => this.matchFrom(nextIndex, next));
      if (!matcher.matchRigid(pattern, run.elements[at])) return false;
    }
    return at === run.to && this.rest();
  }

  private elide(group: ElisionGroup, index: number, from: number): boolean {
    const { matcher, run } = this;
    const nextIndex = index + group.elisions.length;
    const next = this.patterns[nextIndex];
    const longest = run.to - group.remaining;
    const rarest = this.placesOfRarest(index);
    if (longest < from || (rarest && (rarest.at(-1) ?? -1) < from)) return false;
    const limit = Math.min(longest, this.firstForbidden(group, index, from));
    const attempt = (to: number): boolean =>
      matcher.tentatively(
        () =>
          group.elisions.every((elision, nth) =>
            matcher.bindElision(elision, { ...run, from: nth === 0 ? from : to, to }),
          ) && this.matchFrom(nextIndex, to),
      );
    if (group.isLast) return limit === longest && attempt(longest);

    const key = !group.isLeading && group.live && this.keyOf(index, group.live);
    const failed = key ? this.failures?.get(key) : undefined;
    let matched = false;
    // If the rarest element comes next, only its places are tried.
    const stops = nextIndex === this.rarest?.index ? rarest : undefined;
    const stopFrom = (at: number): number =>
      stops ? (stops[binarySearch(stops, (each) => each >= at)] ?? run.to + 1) : at;
    for (let to = stopFrom(from); to <= limit; to = stopFrom(to + 1)) {
      if (failed && to >= failed.from && to <= failed.to) to = failed.to;
      else if (mayMatch(next, run.elements[to]) && attempt(to)) {
        if (!group.isLeading) return true;
        matched = true;
      }
    }
    if (key) {
      const touches = failed && failed.from <= limit + 1 && from <= failed.to + 1;
      this.failures ??= new Map();
      this.failures.set(
        key,
        touches ? { from: Math.min(from, failed.from), to: Math.max(limit, failed.to) } : { from, to: limit },
      );
    }
    return matched;
  }

  private keyOf(index: number, names: Iterable<string>): string {
    let key = String(index);
    for (const name of names) {
      const value = this.matcher.bindings.get(name);
      key += `\0${value ? keyOfBinding(value) : ""}`;
    }
    return key;
  }

  /** How far the elision may reach before it covers something that a `when` forbids. */
  private firstForbidden({ eager }: ElisionGroup, index: number, from: number): number {
    const { run } = this;
    if (eager.length === 0) return run.to;
    // What has nothing forbidden with any values has nothing with these.
    const suspects = this.suspects?.get(index);
    for (
      let nth = suspects ? binarySearch(suspects, (at) => at >= from) : from;
      nth < (suspects?.length ?? run.to);
      nth++
    ) {
      const at = suspects?.[nth] ?? nth;
      if (this.holdsForbidden(eager, at)) return at;
    }
    return run.to;
  }

  private holdsForbidden(guards: readonly Guard[], at: number): boolean {
    const { matcher, run } = this;
    return guards.some((guard) => matcher.forbids(guard, { ...run, from: at, to: at + 1 }, matcher.bindings));
  }

  private findSuspects(): void {
    const { patterns, run } = this;
    this.suspects = new Map();
    for (const [index, pattern] of patterns.entries()) {
      const guards = this.groups.get(pattern)?.eager ?? [];
      const all = Array.from({ length: guards.length > 0 ? run.to - run.from : 0 }, (_, nth) => run.from + nth);
      this.suspects.set(
        index,
        all.filter((at) => this.holdsForbidden(guards, at)),
      );
    }
  }

  /** Among the elements that follow an elision in the middle, the one that fits the fewest places. */
  private findRarest(): void {
    const { patterns, run, matcher } = this;
    const middle = patterns.findIndex((pattern) => this.groups.get(pattern)?.isLeading === false);
    const boundEarlier = new Set(patterns.slice(0, middle).flatMap(descendants).map(bindingKeyOf));
    for (const [index, pattern] of patterns.entries()) {
      if (middle < 0 || index < middle || pattern.type === "elision") continue;
      // With an elision in it, an element can fit with several values.
      const shared = pattern.isRigid
        ? descendants(pattern)
            .flatMap((part) => bindingKeyOf(part) ?? [])
            .filter((name) => boundEarlier.has(name))
        : [];
      const places = new Map<string, number[]>();
      let count = 0;
      for (let at = run.from; at < run.to; at++) {
        const note = (): boolean => {
          append(places, this.keyOf(index, shared), at);
          return true;
        };
        const element = run.elements[at];
        count += Number(mayMatch(pattern, element) && matcher.tentatively(() => matcher.match(pattern, element, note)));
      }
      if (count <= (this.rarest?.count ?? run.to)) this.rarest = { index, middle, count, shared, places };
    }
  }

  /** Where the rarest element fits with the present values; none if that is not known, or it lies behind. */
  private placesOfRarest(index: number): readonly number[] | undefined {
    const { rarest } = this;
    if (!rarest || index < rarest.middle || index > rarest.index) return undefined;
    return rarest.places.get(this.keyOf(rarest.index, rarest.shared)) ?? [];
  }
}

/** A test that costs no binding. */
function mayMatch(pattern: Pattern | undefined, element: Node | undefined): boolean {
  return pattern?.type !== "syntax" || pattern.node.kind === element?.kind || pattern.node.kind === "Index";
}
