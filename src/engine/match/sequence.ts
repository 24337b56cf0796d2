import { type Node, syntaxKey } from "../../go/tree.js";
import { firstIndex } from "../../text/sorted.js";
import type { Guard, Pattern } from "../compile/model.js";
import { type ElisionGroup, elisionGroupsOf } from "./elisions.js";
import type { Matcher, Rest } from "./matcher.js";
import { type Bindings, isRun, keyOfBinding, type Run } from "./model.js";

/** Whether a `when !=` finds what it forbids in a run. */
export type Forbids = (guard: Guard, run: Run, bindings: Bindings) => boolean;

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
  private forbidden: Map<string, Int32Array> | undefined;
  private rarest: { readonly index: number; readonly candidates: readonly number[] } | undefined;

  constructor(
    private readonly matcher: Matcher,
    private readonly patterns: readonly Pattern[],
    private readonly run: Run,
    private readonly rest: Rest,
  ) {
    this.groups = elisionGroupsOf(matcher.form);
    if (run.to - run.from > LONG_LIST) this.findRarest();
  }

  matchFrom(first: number, start: number): boolean {
    const { matcher, patterns, run } = this;
    let at = start;
    for (let index = first; index < patterns.length; index++, at++) {
      const pattern = patterns[index] as Pattern;
      if (pattern.form === "elision") return this.elide(this.groups.get(pattern) as ElisionGroup, index, at);
      if (at >= run.to) return false;
      const [nextIndex, next] = [index + 1, at + 1];
      if (!pattern.rigid) return matcher.match(pattern, run.elements[at], () => this.matchFrom(nextIndex, next));
      if (!matcher.matchRigid(pattern, run.elements[at])) return false;
    }
    return at === run.to && this.rest();
  }

  private elide(group: ElisionGroup, index: number, from: number): boolean {
    const { matcher, run } = this;
    const nextIndex = index + group.elisions.length;
    const next = this.patterns[nextIndex];
    const longest = run.to - group.remaining;
    if (longest < from || !this.rarestIsAhead(index, from)) return false;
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
    for (let to = from; to <= limit; to++) {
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
      key += `\0${value ? (isRun(value) ? keyOfBinding(value) : syntaxKey(value)) : ""}`;
    }
    return key;
  }

  /** How far the elision may reach before it covers something that a `when` forbids. */
  private firstForbidden({ eager }: ElisionGroup, index: number, from: number): number {
    const { matcher, run } = this;
    if (eager.length === 0) return run.to;
    const key = this.keyOf(
      index,
      eager.flatMap((guard) => [...guard.names]),
    );
    // Only the latest values are remembered: a table for each would need the square of the list's length.
    const known = this.forbidden?.get(key) ?? new Int32Array(run.to).fill(-1);
    this.forbidden = new Map([...(this.forbidden ?? [])].slice(-8)).set(key, known);
    let at = from;
    const isForbidden = (guard: Guard): boolean =>
      matcher.forbids(guard, { ...run, from: at, to: at + 1 }, matcher.bindings);
    while (at < run.to && known[at] === -1 && !eager.some(isForbidden)) at++;
    const first = at < run.to && known[at] !== -1 ? (known[at] as number) : at;
    known.fill(first, from, Math.min(at + 1, run.to));
    return first;
  }

  /** Among the elements that follow an elision in the middle, the one that fits the fewest places. */
  private findRarest(): void {
    const { patterns, run } = this;
    const middle = patterns.findIndex((pattern) => this.groups.get(pattern)?.isLeading === false);
    for (const [index, pattern] of patterns.entries()) {
      if (middle < 0 || index < middle || pattern.form === "elision") continue;
      const candidates: number[] = [];
      for (let at = run.from; at < run.to; at++) if (this.fits(pattern, at)) candidates.push(at);
      if (candidates.length <= (this.rarest?.candidates.length ?? run.to)) this.rarest = { index, candidates };
    }
  }

  private rarestIsAhead(index: number, from: number): boolean {
    if (!this.rarest || this.rarest.index < index) return true;
    const { candidates } = this.rarest;
    const pattern = this.patterns[this.rarest.index] as Pattern;
    for (let nth = firstIndex(candidates, (at) => at >= from); nth < candidates.length; nth++) {
      if (this.fits(pattern, candidates[nth] as number)) return true;
    }
    return false;
  }

  private fits(pattern: Pattern, at: number): boolean {
    const { matcher } = this;
    const element = this.run.elements[at];
    return mayMatch(pattern, element) && matcher.tentatively(() => matcher.match(pattern, element, () => true));
  }
}

/** A test that costs no binding. */
function mayMatch(pattern: Pattern | undefined, element: Node | undefined): boolean {
  return pattern?.form !== "syntax" || pattern.node.kind === element?.kind || pattern.node.kind === "Index";
}
