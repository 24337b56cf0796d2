import { isList, type Node } from "../../go/tree.js";
import { childrenOf, type Pattern } from "../compile/model.js";
import type { PatternMatch } from "../match/model.js";
import { isReused, matchedBinding, matchedNode, matchedSlice, parentOf, sliceInList } from "./matched-code.js";
import { type Code, type Cut, isCopyOf, type ListChange, type ListChanges, type Rewrite } from "./model.js";
import { removedCommentsOf } from "./removed-comments.js";

/** Writes down the changes of one match as the planners decide on them. */
export class RewriteBuilder {
  private readonly rewrite: Rewrite = {
    slotReplacements: [],
    nodeReplacements: [],
    lists: new Map(),
    claims: [],
    dropped: [],
    addedComments: [],
    removedComments: [],
  };
  /** By the pattern of the minus side whose slice is cut out. */
  private readonly cuts = new Map<Pattern, Cut>();

  /** `internCut` returns the equal cut that an earlier match has made, or else the one given. */
  constructor(
    private readonly match: PatternMatch,
    private readonly internCut: (cut: Cut) => Cut,
  ) {}

  /** Puts `code` in the slot that `node` has in its parent, unless it is that node. */
  replaceInParent(node: Node, code: Code): void {
    if (!isCopyOf(code, node)) this.rewrite.slotReplacements.push([node, code]);
  }

  /** Has `code` printed for `node` wherever other matches move it, unless it is that node. */
  replaceEverywhere(node: Node, code: Code): void {
    if (!isCopyOf(code, node)) this.rewrite.nodeReplacements.push([node, code]);
  }

  /** Adds changes to the list that `minusList` matched. */
  changeList(list: Node, elements: readonly Node[], minusList: Pattern | undefined, changes: ListChange[]): void {
    const { lists } = this.rewrite;
    const all: ListChanges = lists.get(list) ?? {
      list,
      elements,
      locatingIndices: this.locatingIndicesIn(minusList),
      changes: [],
    };
    all.changes.push(...changes);
    lists.set(list, all);
  }

  /** Takes what a capture matched out of its list. Both ends of a move ask for that, and get the same cut. */
  cutOut(capture: Pattern): Cut {
    const known = this.cuts.get(capture);
    if (known) return known;
    const isDeleted = !isReused(capture, this.match.variant);
    const cut = this.internCut({ slice: matchedSlice(this.match, capture), pattern: capture, isDeleted });
    this.cuts.set(capture, cut);
    return cut;
  }

  finish(): Rewrite {
    const { match, rewrite } = this;
    for (const cut of this.cuts.values()) this.addCut(cut);
    for (const minus of match.variant.patterns) {
      if (minus.type === "syntax") this.claimIfChanged(minus);
      else this.dropIfUnused(minus);
    }
    for (const comment of match.variant.addedComments) rewrite.addedComments.push([match.root, comment]);
    if (match.variant.removedComments.length > 0) {
      for (const comment of removedCommentsOf(match)) rewrite.removedComments.push([match.root, comment]);
    }
    return rewrite;
  }

  private addCut(cut: Cut): void {
    const { list, elements, from, to } = cut.slice;
    // An empty slice has nothing to take along, unless it is all of an empty list, which may hold comments.
    const takesNothing = from === to && elements.length > 0;
    if (!list || takesNothing) return;
    this.changeList(list, elements, parentOf(cut.pattern, this.match.variant), [{ op: "cut", cut }]);
  }

  /** A list is never claimed: many matches may change it, and `ListEdit` tells whether they collide. */
  private claimIfChanged(minus: Pattern): void {
    if (minus.isChanged && !isList(minus.node)) this.rewrite.claims.push([matchedNode(this.match, minus), minus]);
  }

  private dropIfUnused(capture: Pattern): void {
    if (isReused(capture, this.match.variant)) return;
    this.rewrite.dropped.push(sliceInList(matchedBinding(this.match, capture)));
  }

  /** Where the match lies in a list: at the elements of its `-` lines, or else at its first element of context. */
  private locatingIndicesIn(minusList: Pattern | undefined): number[] {
    const singles = childrenOf(minusList).filter((element) => element.type !== "elision");
    const changed = singles.filter((element) => element.isChanged);
    const locating = changed.length > 0 ? changed : singles.slice(0, 1);
    return locating.map((element) => matchedSlice(this.match, element).from);
  }
}
