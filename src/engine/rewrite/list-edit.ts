// Merges the changes that several matches make to one list. The list itself never changes: a change names an element
// by its original index, or a gap by the index of the element after it.
//
//     -lock(x)               0  lock(a)            with(a, func() {
//     -...                   1  lock(b)                with(b, func() {
//     -unlock(x)             2  work()        =>           work()
//     +with(x, func() {      3  unlock(b)              })
//     +  ...                 4  unlock(a)          })
//     +})
//
// The match for `a` cuts out elements 1 to 3, and removes 4. The match for `b` lies inside that cut; it cuts out 2,
// and removes 3. (Each also turns its `lock` into `with`, but that changes an element and not the list.) The result:
//
//     element          0    1    2    3    4
//     innermost cut    -    a    b    a    -
//     removed                         yes  yes
//
// A "cut" is a slice that is taken out of the list, to be printed elsewhere or not at all. Cuts may nest but not
// overlap, and a match must lie wholly inside or outside each. A change inside a cut goes where the cut goes.
import type { Node } from "../../go/tree.js";
import { append } from "../../text/maps.js";
import { itemAt } from "../../text/required.js";
import type { CommentHandling, InsertPosition } from "../compile/model.js";
import { type Cut, codeKey, type Item, type ListChange, type ListChanges, type ListEntry } from "./model.js";

export interface Insertion {
  readonly position: InsertPosition;
  readonly entries: readonly ListEntry[];
  readonly order: number | undefined;
  /** The innermost cut around the match that made it. At the edge of a cut, the gap alone would not tell. */
  readonly enclosingCut: Cut | undefined;
}

export interface Removal {
  readonly comments: CommentHandling;
  /** The index of the element that this one merges into, and that takes over its comments. */
  readonly mergesInto: number | undefined;
}

/** The changes of all matches to one list. */
export class ListEdit {
  /** By element. One that is also replaced has swapped positions, and its comments have gone with it. */
  readonly removed = new Map<number, Removal>();
  /** By element. */
  readonly replaced = new Map<number, Item>();
  /** By gap, in the order of the matches. */
  readonly inserted = new Map<number, Insertion[]>();
  /** For an element, the removed ones that merge into it. */
  readonly mergedElements = new Map<number, number[]>();
  /** The innermost cut around each element that is in one. */
  readonly cutAroundElement = new Map<number, Cut>();
  /** The innermost cut around each gap that is in one. */
  readonly cutAroundGap = new Map<number, Cut>();
  /** Whether the comments after the opening bracket are still this list's to print. */
  keepsOpeningComments = true;

  /** All cuts, each with the one directly around it. */
  private readonly outerCuts = new Map<Cut, Cut | undefined>();
  private readonly cutsByKey = new Map<string, Cut>();
  /** Keys are costly and most gaps get one insertion at most, so the first of each gap has none here. */
  private readonly laterInsertionKeys = new Set<string>();

  constructor(readonly elements: readonly Node[]) {}

  /** The equal cut that an earlier match has made, or else the one given. Cuts can then be compared by identity. */
  internCut(cut: Cut): Cut {
    return this.cutsByKey.get(cutKey(cut)) ?? cut;
  }

  hasCut(cut: Cut): boolean {
    return this.outerCuts.has(cut);
  }

  /**
   * Whether the changes of a match collide with none of those made so far.
   * `isRewritten` tells whether an element has been given other code without a change to its list.
   */
  admits(match: ListChanges, isRewritten: (element: Node) => boolean): boolean {
    // One match sees `a, b int` as one element and the other as two, so their indices don't compare.
    if (match.elements !== this.elements) return false;
    const crossesEdgeOfCut = this.cutsAround(match).size > 1;
    return !crossesEdgeOfCut && match.changes.every((change) => this.admitsChange(change, isRewritten));
  }

  /** Whether an earlier match has made this change. For a replacement, any other of the same element counts. */
  has(change: ListChange): boolean {
    switch (change.op) {
      case "remove":
        return this.removed.has(change.index);
      case "replace":
        return this.replaced.has(change.index);
      case "insert":
        // Each match needs its own leading statements, even if another has the same.
        return change.order === undefined && this.hasInsertion(change.index, change.entries);
      case "cut":
        return this.hasCut(change.cut);
      case "give-opening-comments":
        return !this.keepsOpeningComments;
    }
  }

  /** Makes the changes of an admitted match, but for those that an earlier match has made. */
  apply(match: ListChanges): void {
    const [enclosingCut] = this.cutsAround(match);
    const newChanges = match.changes.filter((change) => !this.has(change));
    for (const change of newChanges) {
      switch (change.op) {
        case "remove":
          this.remove(change.index, change);
          break;
        case "replace":
          this.replaced.set(change.index, change.item);
          break;
        case "insert":
          this.insert(change.index, {
            position: change.position,
            entries: change.entries,
            order: change.order,
            enclosingCut,
          });
          break;
        case "cut":
          this.addCut(change.cut, enclosingCut);
          break;
        case "give-opening-comments":
          this.keepsOpeningComments = false;
          break;
      }
    }
  }

  remove(index: number, removal: Removal): void {
    this.removed.set(index, removal);
    if (removal.mergesInto !== undefined) append(this.mergedElements, removal.mergesInto, index);
  }

  /** Whether every element is removed or cut out, and nothing comes instead. */
  leavesNothing(): boolean {
    if (this.inserted.size > 0 || this.replaced.size > 0) return false;
    return this.elements.every((_, index) => this.removed.has(index) || this.cutAroundElement.has(index));
  }

  /** An element can be changed once, though any number of matches may ask for that same change. */
  private admitsChange(change: ListChange, isRewritten: (element: Node) => boolean): boolean {
    if (change.op !== "remove" && change.op !== "replace") return true;
    const isRemoved = this.removed.has(change.index);
    const replacement = this.replaced.get(change.index);
    if (change.op === "remove" && isRemoved) return true;
    if (change.op === "replace" && replacement) return codeKey(replacement) === codeKey(change.item);
    return !isRemoved && !replacement && !isRewritten(itemAt(this.elements, change.index));
  }

  private hasInsertion(gap: number, entries: readonly ListEntry[]): boolean {
    const first = this.inserted.get(gap)?.[0];
    if (!first) return false;
    const key = insertionKey(gap, entries);
    return key === insertionKey(gap, first.entries) || this.laterInsertionKeys.has(key);
  }

  private insert(gap: number, insertion: Insertion): void {
    if (this.inserted.has(gap)) this.laterInsertionKeys.add(insertionKey(gap, insertion.entries));
    if (insertion.order === undefined) {
      append(this.inserted, gap, insertion);
      return;
    }
    // Of two matches that end together, the inner one comes here later and is evaluated first.
    const insertions = [insertion, ...(this.inserted.get(gap) ?? [])];
    insertions.sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
    this.inserted.set(gap, insertions);
  }

  /** The cut takes its elements and gaps over from `outerCut`. Those of the cuts inside it stay theirs. */
  private addCut(cut: Cut, outerCut: Cut | undefined): void {
    this.outerCuts.set(cut, outerCut);
    this.cutsByKey.set(cutKey(cut), cut);
    for (let index = cut.slice.from; index < cut.slice.to; index++) {
      if (this.cutAroundElement.get(index) === outerCut) this.cutAroundElement.set(index, cut);
    }
    const { first, last } = this.gapsIn(cut);
    for (let gap = first; gap <= last; gap++) {
      if (this.cutAroundGap.get(gap) === outerCut) this.cutAroundGap.set(gap, cut);
    }
  }

  /** The gaps between the elements of a cut. An elision that moves also takes the comments at the edges of its block. */
  private gapsIn(cut: Cut): { first: number; last: number } {
    const { from, to } = cut.slice;
    const takesEdges = cut.pattern.type === "elision" && !cut.isDeleted;
    return {
      first: takesEdges && from === 0 ? from : from + 1,
      last: takesEdges && to === this.elements.length ? to : to - 1,
    };
  }

  /**
   * The innermost cuts around the parts of a match; `undefined` for a part that is in none. The parts are the elements
   * that locate it and the ends of its own cuts. More than one answer means that it crosses the edge of a cut.
   */
  private cutsAround({ locatingIndices, changes }: ListChanges): Set<Cut | undefined> {
    const ownCuts = changes.filter((change) => change.op === "cut").map((change) => change.cut);
    const endsOfOwnCuts = ownCuts.flatMap((cut) => [cut.slice.from, cut.slice.to - 1]);
    const around = new Set<Cut | undefined>();
    for (const index of [...locatingIndices, ...endsOfOwnCuts]) {
      const cut = this.cutAroundElement.get(index);
      // An earlier match may have made the same cut as this one. That is part of the match, and not around it.
      around.add(cut && ownCuts.includes(cut) ? this.outerCuts.get(cut) : cut);
    }
    return around;
  }
}

function insertionKey(gap: number, entries: readonly ListEntry[]): string {
  return `${gap} ${entries.map(codeKey).join(" ")}`;
}

/** Equal for cuts of the same elements by the same pattern. An `id` alone is unique only within its variant. */
function cutKey({ slice, pattern }: Cut): string {
  return `${slice.from} ${slice.to} ${pattern.patchOffset} ${pattern.id}`;
}
