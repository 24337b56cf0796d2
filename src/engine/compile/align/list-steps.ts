// Turns the two sides of one list into steps: which elements stay, leave, move and come.
import { separatorOf } from "../../../go/tree.js";
import { type Gap, gapBefore, isBlank, isComment, type Trivia } from "../../../go/trivia.js";
import {
  childrenOf,
  descendants,
  type InsertPosition,
  type ListStep,
  type Pattern,
  type SyntaxPattern,
} from "../model.js";
import type { Aligner } from "./align.js";

/** The elements of the two sides between two pairs that stay in order. */
interface Stretch {
  readonly old: Pattern[];
  readonly fresh: Pattern[];
  /** The pair that ends it; none at the end of the list. */
  readonly end: { readonly minus: Pattern; readonly plus: Pattern } | undefined;
}

export function planList(minus: SyntaxPattern, plus: SyntaxPattern, aligner: Aligner): ListStep[] {
  return new StepPlanner(minus, plus, aligner).plan();
}

class StepPlanner {
  private readonly old: readonly Pattern[];
  private readonly fresh: readonly Pattern[];
  private readonly hasCommas: boolean;
  /** For an element of the plus side, the element of this list that it is made from. */
  private readonly partners = new Map<Pattern, Pattern>();
  private readonly steps: ListStep[] = [];

  constructor(
    private readonly minus: SyntaxPattern,
    private readonly plus: SyntaxPattern,
    private readonly aligner: Aligner,
  ) {
    this.old = childrenOf(minus);
    this.fresh = childrenOf(plus);
    this.hasCommas = separatorOf(plus.node.kind) === ",";
  }

  plan(): ListStep[] {
    this.findPartners();
    const placed = this.isPermutation()
      ? new Map(this.fresh.map((plus, index) => [plus, this.old[index] as Pattern]))
      : this.pairsInOrder();
    this.pairLeftovers(placed);
    let previous: Stretch["end"];
    for (const stretch of this.stretches(placed)) {
      this.planInsertions(stretch, previous);
      for (const minus of stretch.old) this.planRemoval(minus, [stretch.end, previous], placed);
      if (stretch.end) this.planPlace(stretch.end.minus, stretch.end.plus);
      previous = stretch.end;
    }
    return this.steps;
  }

  private isAlike(minus: Pattern, plus: Pattern): boolean {
    return this.aligner.similarity.shape(minus) === this.aligner.similarity.shape(plus);
  }

  private isRewritten(pair: Stretch["end"]): boolean {
    return pair?.minus.isChanged === true && pair.minus.type !== "elision" && !this.isAlike(pair.minus, pair.plus);
  }

  private findPartners(): void {
    const { origins, heirs, similarity } = this.aligner;
    const isFree = (minus: Pattern, plus: Pattern): boolean => !heirs.has(minus) && !origins.has(plus);
    const isMadeFrom = (minus: Pattern, plus: Pattern): boolean =>
      this.hasCommas && minus.type !== "elision" && plus.type !== "elision" && similarity.overlap(minus, plus);
    const tests: ((minus: Pattern, plus: Pattern) => boolean)[] = [
      (minus, plus) => origins.get(plus) === minus,
      (minus, plus) => isFree(minus, plus) && this.isAlike(minus, plus) && minus.offset === plus.offset,
      (minus, plus) => isFree(minus, plus) && this.isAlike(minus, plus),
      (minus, plus) => isMadeFrom(minus, plus) && minus.hunk === plus.hunk,
      isMadeFrom,
    ];
    const free = new Set(this.old);
    for (const test of tests) {
      for (const plus of this.fresh) {
        const minus = this.partners.has(plus) ? undefined : [...free].find((each) => test(each, plus));
        if (!minus) continue;
        this.partners.set(plus, minus);
        free.delete(minus);
      }
    }
  }

  /** Elements that only swap places leave the line breaks where they are. */
  private isPermutation(): boolean {
    const staysPut = (plus: Pattern, index: number): boolean =>
      [plus, this.old[index]].every((each) =>
        this.hasCommas ? each?.type !== "elision" : each?.type === "syntax" && each.isChanged,
      ) || this.partners.get(plus) === this.old[index];
    const count = this.old.length;
    return this.fresh.length === count && this.partners.size === count && this.fresh.every(staysPut);
  }

  /** The heaviest set of partners that are in the same order on both sides. */
  private pairsInOrder(): Map<Pattern, Pattern> {
    interface Chain {
      readonly plus: Pattern;
      readonly index: number;
      readonly weight: number;
      readonly before: Chain | undefined;
    }
    const heaviest = (chains: Chain[]): Chain | undefined =>
      chains.reduce<Chain | undefined>(
        (best, chain) => (best && best.weight >= chain.weight ? best : chain),
        undefined,
      );
    const chains: Chain[] = [];
    for (const plus of this.fresh) {
      const minus = this.partners.get(plus);
      if (!minus) continue;
      const index = this.old.indexOf(minus);
      const before = heaviest(chains.filter((chain) => chain.index < index));
      const weight = (minus.isChanged ? 1 : 1000) * (minus.type === "elision" ? 10 : 1);
      chains.push({ plus, index, before, weight: weight + (before?.weight ?? 0) });
    }
    const placed = new Map<Pattern, Pattern>();
    for (let chain = heaviest(chains); chain; chain = chain.before)
      placed.set(chain.plus, this.old[chain.index] as Pattern);
    return placed;
  }

  /** What comes where something else goes replaces it, and so keeps its place and comments. */
  private pairLeftovers(placed: Map<Pattern, Pattern>): void {
    for (const { old, fresh } of this.stretches(placed)) {
      const leaving = old.filter((minus) => minus.type !== "elision" && !this.movesAway(minus));
      let coming = fresh.filter((plus) => !this.partners.has(plus));
      for (const minus of leaving) {
        const plus = coming.find((each) => this.aligner.similarity.overlap(minus, each)) ?? coming[0];
        if (!plus) break;
        placed.set(plus, minus);
        this.aligner.linkByPlace(minus, plus);
        coming = coming.slice(coming.indexOf(plus) + 1);
      }
    }
  }

  private stretches(placed: ReadonlyMap<Pattern, Pattern>): Stretch[] {
    const stretches: Stretch[] = [];
    let fresh: Pattern[] = [];
    let from = 0;
    for (const plus of this.fresh) {
      const minus = placed.get(plus);
      if (!minus) {
        fresh.push(plus);
        continue;
      }
      const index = this.old.indexOf(minus, from);
      stretches.push({ old: this.old.slice(from, index), fresh, end: { minus, plus } });
      fresh = [];
      from = index + 1;
    }
    return [...stretches, { old: this.old.slice(from), fresh, end: undefined }];
  }

  /** Whether an element that leaves its place turns up whole in this list or, for a statement, in any other. */
  private movesAway(minus: Pattern): boolean {
    if ([...this.partners.values()].includes(minus)) return true;
    if (this.hasCommas) return false;
    return minus.type === "syntax"
      ? this.aligner.heirs.has(minus)
      : this.aligner.fresh.some((plus) => this.isAlike(minus, plus));
  }

  private planPlace(minus: Pattern, plus: Pattern): void {
    const partner = this.partners.get(plus);
    if (partner && partner !== minus) this.steps.push({ op: "remove", minus, comments: "moved" });
    this.steps.push({ op: "place", minus, plus, from: partner === minus ? undefined : partner });
  }

  private planRemoval(minus: Pattern, neighbours: Stretch["end"][], placed: ReadonlyMap<Pattern, Pattern>): void {
    const { similarity, fresh } = this.aligner;
    if (minus.type === "elision" || this.movesAway(minus)) {
      // The comment above a statement that gets wrapped describes the whole.
      const isWrapped = minus.isChanged && minus.type === "syntax" && ![...this.partners.values()].includes(minus);
      const isFirst = this.old[this.old.indexOf(minus) - 1]?.isChanged !== true;
      this.steps.push({ op: "remove", minus, comments: isWrapped && isFirst ? "moved-without-doc" : "moved" });
      return;
    }

    const captures = descendants(minus).filter(
      (part) => part.type !== "syntax" && part.metavariable?.kind !== "identifier",
    );
    const taker = [...placed].find(
      ([plus, old]) => this.isRewritten({ minus: old, plus }) && similarity.overlap(minus, plus),
    );
    const isCode = minus.node.parent?.kind !== "Fields" && !this.hasCommas;
    const heir = (isCode ? neighbours.find((pair) => this.isRewritten(pair))?.minus : undefined) ?? taker?.[1];
    const livesOn = captures.some((capture) => fresh.some((plus) => plus.isChanged && this.isAlike(capture, plus)));
    this.steps.push({ op: "remove", minus, comments: heir || livesOn ? "absorbed" : "deleted", heir });
  }

  private gapBefore(list: SyntaxPattern, element: Pattern | undefined): Gap {
    const elements = childrenOf(list);
    const nodes = elements.map(({ node }) => node);
    return gapBefore(list.node, nodes, element ? elements.indexOf(element) : elements.length);
  }

  private planInsertions({ old, fresh, end }: Stretch, previous: Stretch["end"]): void {
    const insert = (
      side: InsertPosition,
      entries: readonly (Pattern | Trivia)[],
      next = old[0] ?? end?.minus,
    ): void => {
      const isContent = (entry: Pattern | Trivia): boolean => "node" in entry || isComment(entry) || entry.blank;
      if (!entries.some(isContent)) return;
      const sources = new Map(
        fresh.flatMap((plus) => (this.partners.has(plus) ? [[plus, this.partners.get(plus) as Pattern]] : [])),
      );
      this.steps.push({ op: "insert", next, side, entries, sources });
    };
    const gaps = [...fresh, end?.plus].map((plus) => this.gapBefore(this.plus, plus));
    const last = gaps.at(-1) as Gap;
    const entries = gaps.flatMap((gap, index): (Pattern | Trivia)[] => [
      ...(index > 0 ? gap.trailing : []),
      ...gap.floating,
      ...(gap === last ? [] : [...gap.leading, fresh[index] as Pattern]),
    ]);
    const isWritten = (minus: Pattern | undefined): boolean => minus !== undefined && minus.type !== "elision";
    const hasSameBlank = old.length === 0 && this.gapBefore(this.minus, end?.minus).floating.some(isBlank);
    const isOnlyBlank = fresh.length === 0 && !entries.some((entry) => !("node" in entry) && isComment(entry));

    insert("beside", (gaps[0] as Gap).trailing);
    const replaces = isWritten(old[0]) || (!this.isRewritten(previous) && this.isRewritten(end));
    const leans = !isWritten(previous?.minus) && isWritten(end?.minus) ? "before" : "after";
    // The source decides about a blank line that both sides have.
    if (!isOnlyBlank) insert(replaces ? "under" : leans, entries);
    else if (!hasSameBlank) insert("after", entries);
    insert(isWritten(end?.minus) ? "under" : "after", last.leading, end?.minus);
  }
}
