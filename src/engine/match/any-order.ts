// Keyed elements with an elision before, between and after them match in any order:
//
//     pattern   T{..., A: a, ..., B: b, ...}
//     source    T{B: 1, C: 2, A: 3, D: 4}
//
// The elisions keep to the order of the source: the first covers nothing, the second `C: 2`, and the last `D: 4`.
//
// sequence.ts first finds the matches that are in the order of the pattern. Then each element that has no part in a
// match yet is tried for the first written pattern, and the other patterns take the first elements that let all match.
// So `..., j: v, ..., k: v, ...` finds a pair once, and not a second time the other way round.
//
// Written keys leave nothing to choose. Metavariables do, and that work is bounded by budget.ts.
import type { Node } from "../../go/tree.js";
import { itemAt, required } from "../../text/required.js";
import type { Binding, ListSlice } from "../bindings.js";
import { patternField } from "../compile/align/pattern-syntax.js";
import { childrenOf, descendants, type Pattern } from "../compile/model.js";
import type { ElisionGroup } from "./elisions.js";
import { metavariableNamesIn } from "./indexing.js";
import { type ElementMatcher, type MatchRest, Sequence } from "./sequence.js";

/** Whether a list pattern has several elements, all with keys, and an elision on both sides of each. */
export function matchesInAnyOrder(list: Pattern): boolean {
  if (list.node.kind !== "Elements") return false;
  const elements = childrenOf(list);
  const isElided = (slot: number): boolean => elements[slot]?.type === "elision";
  const isFree = ({ node }: Pattern, slot: number): boolean =>
    isElided(slot) || (node.kind === "KeyValue" && isElided(slot - 1) && isElided(slot + 1));
  return elements.every(isFree) && writtenElementsOf(list).length > 1;
}

export function writtenElementsOf(list: Pattern): Pattern[] {
  return childrenOf(list).filter(({ type }) => type !== "elision");
}

export class AnyOrder {
  private readonly written: readonly Pattern[];
  /** The positions of the written patterns that have matched so far. */
  private readonly chosen: number[] = [];
  /** The elements that have a part in a match. */
  private readonly used = new Set<Binding>();

  constructor(
    private readonly matcher: ElementMatcher,
    private readonly list: Pattern,
    private readonly slice: ListSlice,
    private readonly matchRest: MatchRest,
  ) {
    this.written = writtenElementsOf(list);
  }

  /** Calls `matchRest` for each way in which the pattern matches the whole slice. */
  match(): boolean {
    const { matcher, slice } = this;
    let matched = new Sequence(matcher, childrenOf(this.list), slice, () => this.finish()).match();
    const fitting = this.fittingPositions();
    if (!fitting) return matched;

    const list = required(slice.list, "the list of keyed elements");
    for (const position of itemAt(fitting, 0)) {
      if (this.used.has(itemAt(slice.elements, position))) continue;
      if (matcher.environment.budget.fromOneStart(list, () => this.tryAt(position, fitting))) matched = true;
    }
    return matched;
  }

  /** For each written pattern, where it fits with some values. None if one fits nowhere. */
  private fittingPositions(): number[][] | undefined {
    const { elements, from, to } = this.slice;
    const fitting: number[][] = [];
    for (const pattern of this.written) {
      const positions: number[] = [];
      for (let position = from; position < to; position++) {
        const element = itemAt(elements, position);
        if (!hasOtherKey(pattern, element) && this.matcher.mayMatch(pattern, element)) positions.push(position);
      }
      if (positions.length === 0) return undefined;
      fitting.push(positions);
    }
    return fitting;
  }

  /** Matches the next written pattern at a position, and then all that is left. */
  private tryAt(position: number, fitting: readonly number[][]): boolean {
    const { matcher, chosen } = this;
    matcher.environment.budget.countStep();
    const pattern = itemAt(this.written, chosen.length);
    chosen.push(position);
    const element = this.slice.elements[position];
    const matched = matcher.state.tentatively(() => matcher.match(pattern, element, () => this.matchOthers(fitting)));
    chosen.pop();
    return matched;
  }

  private matchOthers(fitting: readonly number[][]): boolean {
    const { chosen } = this;
    const next = this.written[chosen.length];
    if (!next) return this.matcher.state.tentatively(() => this.bindElisions() && this.finish());
    const positions = this.indexedPositionsOf(next) ?? itemAt(fitting, chosen.length);
    const { from, to } = this.slice;
    const isFree = (position: number): boolean => position >= from && position < to && !chosen.includes(position);
    return positions.some((position) => isFree(position) && this.tryAt(position, fitting));
  }

  /** In a long list, where a pattern may fit with the values that are bound by now. */
  private indexedPositionsOf(pattern: Pattern): readonly number[] | undefined {
    const { matcher } = this;
    const { elements } = this.slice;
    const mayFit = (position: number): boolean => matcher.mayMatch(pattern, elements[position]);
    const index = matcher.environment.indexList?.(elements);
    return index?.positionsOf(
      pattern,
      () => ({ names: metavariableNamesIn(descendants(pattern)), mayFit }),
      matcher.state.bindings,
    );
  }

  /** Gives the elisions what lies around the chosen elements, in the order of the source. */
  private bindElisions(): boolean {
    const groups = childrenOf(this.list).flatMap((element) => this.matcher.groups.get(element) ?? []);
    const ends = [...this.chosen.toSorted((a, b) => a - b), this.slice.to];
    return groups.every((group, index) => {
      const from = index === 0 ? this.slice.from : itemAt(ends, index - 1) + 1;
      return this.bindGroup(group, { ...this.slice, from, to: itemAt(ends, index) });
    });
  }

  private bindGroup({ elisions, eagerGuards }: ElisionGroup, covered: ListSlice): boolean {
    const { state, guards } = this.matcher;
    // The first takes all the elements.
    const rest = { ...covered, from: covered.to };
    if (!elisions.every((elision, index) => state.bindElision(elision, index === 0 ? covered : rest))) return false;
    return eagerGuards.length === 0 || guards.hold(eagerGuards, covered);
  }

  private finish(): boolean {
    if (!this.matchRest()) return false;
    for (const { id } of this.written) this.used.add(itemAt(this.matcher.state.matchedCode, id));
    return true;
  }
}

/** Rules out most elements before anything is bound. */
function hasOtherKey(pattern: Pattern, element: Node): boolean {
  if (element.kind !== "KeyValue") return true;
  const key = patternField(pattern, "key");
  return key?.type === "syntax" && key.node.kind === "Name" && key.node.text !== element.children[0]?.text;
}
