// Turns the two sides of one list into the steps that edit a list of the source, and says where the comments go.
//
//     -v := x           // Load it.         // Load it.
//     -return v         v := load()    =>   // Done.
//     +return x         // Done.            return load()
//                       return v
//
// Statements match anywhere in a block, so both lists have an unwritten `...` at each end. The steps are:
//
//     pair    `...` stays
//     pair    `return x` stands where `v := x` stood, and so keeps "Load it."
//     remove  `return v`, which merges into that statement and hands it "Done."
//     pair    `...` stays
//
// `ListPairing` has decided which elements stand in for which. Each pair becomes a "pair" step, and what lies between
// two pairs becomes "insert" and "remove" steps. They name patterns; rewrite/plan-lists.ts applies them to a match.

import { holdsStatements } from "../../../go/tree.js";
import { type Gap, gapBefore, isBlank, type Trivia } from "../../../go/trivia.js";
import { childrenOf, type InsertPosition, type ListStep, type Pattern, type SyntaxPattern } from "../model.js";
import type { Links } from "./links.js";
import { type ElementPair, type ListDifference, ListPairing } from "./list-pairing.js";

/** What the `+` lines put into a list: elements, comments and line breaks. */
type PlusEntry = Pattern | Trivia;

/** The steps from one linked list to the other, in source order. Adds links between their elements. */
export function listSteps(minusList: SyntaxPattern, plusList: SyntaxPattern, links: Links): ListStep[] {
  return new StepPlanner(minusList, plusList, links).plan();
}

class StepPlanner {
  private readonly pairing: ListPairing;
  private readonly steps: ListStep[] = [];

  constructor(
    private readonly minusList: SyntaxPattern,
    private readonly plusList: SyntaxPattern,
    private readonly links: Links,
  ) {
    this.pairing = new ListPairing(minusList, plusList, links);
  }

  plan(): ListStep[] {
    for (const difference of this.pairing.differences()) {
      this.planInsertions(difference);
      for (const minus of difference.removed) this.planRemoval(minus, difference);
      if (difference.next) this.planPair(difference.next);
    }
    return this.steps;
  }

  private planPair({ minus, plus }: ElementPair): void {
    const madeFrom = this.pairing.madeFrom.get(plus);
    if (!madeFrom || madeFrom === minus) {
      this.steps.push({ op: "pair", minus, plus, movedFrom: undefined });
      return;
    }
    // A swap, as from `f(a, b)` to `f(b, a)`: `minus` takes its comments away, and `plus` brings its own.
    this.steps.push({ op: "remove", minus, comments: "moved" });
    this.steps.push({ op: "pair", minus, plus, movedFrom: madeFrom });
  }

  /** The comments of a removed element move with it, stay near the code that does its job now, or are deleted. */
  private planRemoval(minus: Pattern, difference: ListDifference): void {
    if (minus.type === "elision" || this.pairing.movesAway(minus)) {
      const comments = this.isFirstToBeWrapped(minus) ? "moved-without-doc" : "moved";
      this.steps.push({ op: "remove", minus, comments });
      return;
    }
    const mergesInto = this.mergeTargetOf(minus, difference)?.minus;
    // In a body of members, the comments of one that goes would seem to be about the next.
    const { kind, parent } = this.minusList.node;
    const isMemberOfBody = !parent && (kind === "Fields" || kind === "Methods");
    const comments = mergesInto || (!isMemberOfBody && this.hasReusedCapture(minus)) ? "kept-nearby" : "deleted";
    this.steps.push({ op: "remove", minus, comments, mergesInto });
  }

  /**
   * Whether a statement is the first of some that move into a new one, as `a()` is from `a(); b()` to
   * `if ok { a(); b() }`. The comment above it describes the whole, and so stays above the `if`.
   */
  private isFirstToBeWrapped(minus: Pattern): boolean {
    const { minusElements } = this.pairing;
    const movesToOtherList = minus.isChanged && minus.type === "syntax" && !this.pairing.isReusedInList(minus);
    const above = minusElements[minusElements.indexOf(minus) - 1];
    return movesToOtherList && !above?.isChanged;
  }

  /** The rewritten element that a removed one becomes part of: its neighbour, or else one with code in common. */
  private mergeTargetOf(minus: Pattern, { previous, next }: ListDifference): ElementPair | undefined {
    // Neighbouring statements work together. Neighbouring arguments or members have nothing to do with each other.
    const isMember = minus.node.kind === "Field" || minus.node.kind === "Method";
    const mergesWithNeighbour = !this.pairing.hasCommas && !isMember;
    if (mergesWithNeighbour && this.isRewritten(next)) return next;
    if (mergesWithNeighbour && this.isRewritten(previous)) return previous;

    // Two statements that use the same variable need have nothing else in common.
    const shared = holdsStatements(this.minusList.node) ? this.pairing.ownCodeOf(minus) : [minus];
    const hasCodeInCommon = ({ plus }: ElementPair): boolean =>
      shared.some((part) => this.links.similarity.overlap(part, plus));
    return this.pairing.pairs.find((pair) => this.isRewritten(pair) && hasCodeInCommon(pair));
  }

  /** Whether a `+` line writes code that was captured in `minus` alone. */
  private hasReusedCapture(minus: Pattern): boolean {
    const { plusPatterns, similarity } = this.links;
    return this.pairing
      .ownCodeOf(minus)
      .some((capture) => plusPatterns.some((plus) => plus.isChanged && similarity.areAlike(capture, plus)));
  }

  /** Whether there is a pair, and the patch changes its element into something else. */
  private isRewritten(pair: ElementPair | undefined): boolean {
    if (!pair?.minus.isChanged || pair.minus.type === "elision") return false;
    return !this.links.similarity.areAlike(pair.minus, pair.plus);
  }

  /**
   * Inserts all that the plus side has between two pairs, in three parts that belong to different elements:
   *
   *     previous() // the comment beside the previous element
   *     inserted() // the new elements, with their comments and blank lines
   *     // the comment above the next element
   *     next()
   */
  private planInsertions(difference: ListDifference): void {
    const { removed, inserted, next } = difference;
    const movedFrom = this.movesAmong(inserted);
    const insert = (position: InsertPosition, entries: readonly PlusEntry[], before: Pattern | undefined): void => {
      if (entries.some(isWorthInserting)) this.steps.push({ op: "insert", next: before, position, entries, movedFrom });
    };
    const firstMinus = removed[0] ?? next?.minus;

    const firstGap = gapBeforeElement(this.plusList, inserted[0] ?? next?.plus);
    insert("beside", firstGap.trailing, firstMinus);

    const entries = this.insertedEntries(difference);
    const hasCodeOrComment = !entries.every(isLineBreak);
    if (hasCodeOrComment) insert(this.positionAmongComments(difference), entries, firstMinus);
    else if (!this.minusSideHasBlankLine(difference)) insert("after", entries, firstMinus);

    if (!next) return;
    const lastGap = gapBeforeElement(this.plusList, next.plus);
    // The comment of the patch goes under those that the next element has. An elision has no element to describe.
    insert(isSingleElement(next.minus) ? "under" : "after", lastGap.leading, next.minus);
  }

  /** For those of the inserted elements that have moved here, the minus elements that they come from. */
  private movesAmong(inserted: readonly Pattern[]): Map<Pattern, Pattern> {
    const movedFrom = new Map<Pattern, Pattern>();
    for (const plus of inserted) {
      const minus = this.pairing.madeFrom.get(plus);
      if (minus) movedFrom.set(plus, minus);
    }
    return movedFrom;
  }

  /** The new elements with their comments and line breaks: the middle part of `planInsertions`. */
  private insertedEntries({ inserted, next }: ListDifference): PlusEntry[] {
    let gap = gapBeforeElement(this.plusList, inserted[0] ?? next?.plus);
    const parts: (readonly PlusEntry[])[] = [gap.floating];
    for (const [index, element] of inserted.entries()) {
      parts.push(gap.leading, [element]);
      gap = gapBeforeElement(this.plusList, inserted[index + 1] ?? next?.plus);
      parts.push(gap.trailing, gap.floating);
    }
    return parts.flat();
  }

  /**
   * Where new elements go among the comments that the source may have there:
   *
   *     previous()
   *                          <- "after"
   *     // A comment that stands apart.
   *
   *                          <- "before"
   *     // The comment above the next element.
   *                          <- "under"
   *     next()
   */
  private positionAmongComments({ previous, removed, next }: ListDifference): InsertPosition {
    // New code that replaces an element, or starts its rewrite, is what the comment above that element now describes.
    if (isSingleElement(removed[0])) return "under";
    if (next && this.isRewritten(next) && !this.isRewritten(previous)) {
      // Only statements work together. The comment of a declaration, field or argument is about that alone.
      const isStatement = holdsStatements(this.minusList.node) && next.minus.node.kind !== "Declaration";
      return isStatement ? "under" : "before";
    }
    // Other new code stays close to the neighbour that the patch names; to the previous one if it names both.
    if (isSingleElement(next?.minus) && !isSingleElement(previous?.minus)) return "before";
    return "after";
  }

  /** A blank line that both sides have is only the layout of the patch, so the source decides about it. */
  private minusSideHasBlankLine({ removed, next }: ListDifference): boolean {
    return removed.length === 0 && gapBeforeElement(this.minusList, next?.minus).floating.some(isBlank);
  }
}

/** The comments and line breaks that the patch has before an element; without one, at the end of the list. */
function gapBeforeElement(list: SyntaxPattern, element: Pattern | undefined): Gap {
  const elements = childrenOf(list);
  const nodes = elements.map(({ node }) => node);
  return gapBefore(list.node, nodes, element ? elements.indexOf(element) : elements.length);
}

/** Whether there is a pattern, and it is no elision. */
function isSingleElement(pattern: Pattern | undefined): boolean {
  return pattern !== undefined && pattern.type !== "elision";
}

function isLineBreak(entry: PlusEntry): boolean {
  return entry.type === "break";
}

/** Anything but a plain line break, which the layout of the source's list decides about. */
function isWorthInserting(entry: PlusEntry): boolean {
  return !isLineBreak(entry) || isBlank(entry);
}
