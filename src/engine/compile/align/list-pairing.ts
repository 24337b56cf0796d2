// Compares the two sides of one list, as `diff` compares lines.
//
//     -f(a, b, c, 1)
//     +f(c, a, &b, 2)
//
//  1. Which minus element is each plus element made from? `c` from `c`, `a` from `a`, and `&b` from `b`.
//  2. Pairs: which plus element stands where a minus element stood? Pairs never cross, so `a` and `&b` stay with
//     what they are made from, and `c` has to move.
//  3. Leftovers: between those pairs, what is new takes the position of what is deleted. So `1` and `2` are a pair.
//
// What is in no pair makes up the differences:
//
//     minus        a   b    c    1
//     plus     c   a   &b        2
//              ^            ^
//              inserted     removed
import { holdsStatements, separatorOf } from "../../../go/tree.js";
import { itemAt } from "../../../text/required.js";
import { childrenOf, descendants, type Pattern, type SyntaxPattern } from "../model.js";
import { heaviestInOrder } from "./heaviest-in-order.js";
import type { Links } from "./links.js";

// Where two pairs would cross, the lighter elements move. One on a changed line weighs 1, and these factors multiply.
/** The patch says that context stays, so it outweighs any likely number of changed elements. */
const CONTEXT_FACTOR = 1000;
/** An elision covers many elements: in `x, ...` to `..., x`, it is `x` that moves. */
const ELISION_FACTOR = 10;

/** To look for what two elements have in common takes too long beyond some 200 a side. */
const MAX_OVERLAP_TESTS = 40_000;

/** `plus` stands where `minus` stood. */
export interface ElementPair {
  readonly minus: Pattern;
  readonly plus: Pattern;
}

/** The elements of both sides between two neighbouring pairs. There may be none. */
export interface ListDifference {
  /** None at the start of the list. */
  readonly previous: ElementPair | undefined;
  readonly removed: readonly Pattern[];
  readonly inserted: readonly Pattern[];
  /** None at the end of the list. */
  readonly next: ElementPair | undefined;
}

export class ListPairing {
  readonly minusElements: readonly Pattern[];
  readonly plusElements: readonly Pattern[];
  readonly hasCommas: boolean;
  /** For a plus element, the minus element that it is made from. */
  readonly madeFrom: Map<Pattern, Pattern>;
  /** Those that keep their order, from the last to the first, and then the leftovers. */
  readonly pairs: ElementPair[];

  /** Pairs the elements, and adds the leftover pairs to `links`. */
  constructor(
    minusList: SyntaxPattern,
    plusList: SyntaxPattern,
    private readonly links: Links,
  ) {
    this.minusElements = childrenOf(minusList);
    this.plusElements = childrenOf(plusList);
    this.hasCommas = separatorOf(plusList.node.kind) === ",";
    this.madeFrom = this.findMadeFrom();
    this.pairs = this.isPermutation() ? this.pairByIndex() : this.pairInOrder();
    for (const difference of this.differences()) this.pairLeftovers(difference);
    if (holdsStatements(plusList.node)) this.followMovedCode();
  }

  /** One before each pair and one after the last, in source order. */
  differences(): ListDifference[] {
    const pairsByPlus = new Map(this.pairs.map((pair) => [pair.plus, pair]));
    const differences: ListDifference[] = [];
    let previous: ElementPair | undefined;
    let inserted: Pattern[] = [];
    let from = 0;
    for (const plus of this.plusElements) {
      const next = pairsByPlus.get(plus);
      if (!next) {
        inserted.push(plus);
        continue;
      }
      const to = this.minusElements.indexOf(next.minus, from);
      differences.push({ previous, removed: this.minusElements.slice(from, to), inserted, next });
      previous = next;
      inserted = [];
      from = to + 1;
    }
    differences.push({ previous, removed: this.minusElements.slice(from), inserted, next: undefined });
    return differences;
  }

  /** Whether a plus element of this list is made from `minus`. */
  isReusedInList(minus: Pattern): boolean {
    return [...this.madeFrom.values()].includes(minus);
  }

  /** Whether an element that is in no pair turns up again: in this list or, for a statement, in any other. */
  movesAway(minus: Pattern): boolean {
    if (this.isReusedInList(minus)) return true;
    if (this.hasCommas) return false;
    if (minus.type === "syntax") return this.links.hasSuccessor(minus);
    return this.links.plusPatterns.some((plus) => this.links.similarity.areAlike(minus, plus));
  }

  /** The captures in a removed element that no paired element has too. A mere name does not count as code. */
  ownCodeOf(minus: Pattern): Pattern[] {
    const { similarity } = this.links;
    const captures = descendants(minus).filter(
      (part) => part.type !== "syntax" && !["identifier", "variable"].includes(part.metavariable?.kind ?? ""),
    );
    return captures.filter((capture) => !this.pairs.some((pair) => similarity.overlap(capture, pair.minus)));
  }

  /** A new statement is made from one that is deleted elsewhere, if it has that one's own code. */
  private followMovedCode(): void {
    const { similarity } = this.links;
    const differences = this.differences();
    const inserted = differences.flatMap((difference) => difference.inserted);
    for (const minus of differences.flatMap((difference) => difference.removed)) {
      if (minus.type !== "syntax" || this.movesAway(minus)) continue;
      const ownCode = this.ownCodeOf(minus).filter(({ type }) => type === "variable");
      const plus = inserted.find((each) => {
        if (each.type !== "syntax" || each.hunk === minus.hunk || this.madeFrom.has(each)) return false;
        return ownCode.some((capture) => similarity.overlap(capture, each));
      });
      if (plus) this.madeFrom.set(plus, minus);
    }
  }

  /** Tries one test after another on the elements that are left, the surest test first. */
  private findMadeFrom(): Map<Pattern, Pattern> {
    const { links } = this;
    const { similarity } = links;
    type Test = (minus: Pattern, plus: Pattern) => boolean;
    const isLinked: Test = (minus, plus) => links.origins.get(plus) === minus;
    const isAlike: Test = (minus, plus) => links.areBothFree(minus, plus) && similarity.areAlike(minus, plus);
    const isSameContext: Test = (minus, plus) => isAlike(minus, plus) && minus.patchOffset === plus.patchOffset;
    // Only in a list with commas: two statements that use the same variable need have nothing else in common.
    const overlaps: Test = (minus, plus) =>
      this.hasCommas && minus.type !== "elision" && plus.type !== "elision" && similarity.overlap(minus, plus);
    const overlapsInHunk: Test = (minus, plus) => overlaps(minus, plus) && minus.hunk === plus.hunk;

    const madeFrom = new Map<Pattern, Pattern>();
    const unused = new Set(this.minusElements);
    const tests = [isLinked, isSameContext, isAlike];
    if (unused.size * this.plusElements.length <= MAX_OVERLAP_TESTS) tests.push(overlapsInHunk, overlaps);
    for (const test of tests) {
      for (const plus of this.plusElements) {
        if (madeFrom.has(plus)) continue;
        const minus = this.minusElements.find((each) => unused.has(each) && test(each, plus));
        if (!minus) continue;
        madeFrom.set(plus, minus);
        unused.delete(minus);
      }
    }
    return madeFrom;
  }

  /** Whether the elements only swap positions, as from `f(a, b)` to `f(b, a)`. The line breaks then stay put. */
  private isPermutation(): boolean {
    const count = this.minusElements.length;
    if (this.plusElements.length !== count || this.madeFrom.size !== count) return false;
    return this.plusElements.every((plus, index) => {
      const minus = itemAt(this.minusElements, index);
      return this.madeFrom.get(plus) === minus || (this.canSwap(minus) && this.canSwap(plus));
    });
  }

  /** Any single element between commas can. A statement must be spelt out on a changed line. */
  private canSwap(element: Pattern): boolean {
    if (this.hasCommas) return element.type !== "elision";
    return element.type === "syntax" && element.isChanged;
  }

  private pairByIndex(): ElementPair[] {
    return this.plusElements.map((plus, index) => ({ minus: itemAt(this.minusElements, index), plus }));
  }

  /** Pairs elements with what they are made from, as far as that goes without any two pairs crossing. */
  private pairInOrder(): ElementPair[] {
    const candidates = this.plusElements.flatMap((plus) => {
      const minus = this.madeFrom.get(plus);
      if (!minus) return [];
      return [{ minus, plus, position: this.minusElements.indexOf(minus), weight: costOfMoving(minus) }];
    });
    return heaviestInOrder(candidates).reverse();
  }

  /** A new element replaces a deleted one, and so keeps its position and comments. It prefers one that it overlaps. */
  private pairLeftovers({ removed, inserted }: ListDifference): void {
    const { similarity } = this.links;
    const deleted = removed.filter((minus) => minus.type !== "elision" && !this.movesAway(minus));
    let added = inserted.filter((plus) => !this.madeFrom.has(plus));
    for (const minus of deleted) {
      const plus =
        added.find((each) => similarity.declareSameName(minus, each)) ??
        added.find((each) => similarity.overlap(minus, each)) ??
        added[0];
      if (!plus) return;
      this.pairs.push({ minus, plus });
      this.links.linkIfCompatible(minus, plus);
      // Pairs must not cross, so the new elements before this one are out.
      added = added.slice(added.indexOf(plus) + 1);
    }
  }
}

function costOfMoving(minus: Pattern): number {
  let cost = 1;
  if (!minus.isChanged) cost *= CONTEXT_FACTOR;
  if (minus.type === "elision") cost *= ELISION_FACTOR;
  return cost;
}
