import type { Node } from "../../go/tree.js";
import { append } from "../../text/maps.js";
import type { CommentHandling, InsertPosition } from "../compile/model.js";
import { type Cut, type Item, keyOf, type ListChange, type ListChanges, type ListEntry } from "./model.js";

export interface Insertion {
  readonly side: InsertPosition;
  readonly entries: readonly ListEntry[];
  /** The cut that it lies in. */
  readonly owner: Cut | undefined;
}

/** The changes of all matches to one list, by the index of an element or of the gap before it. */
export class ListEdit {
  readonly removed = new Map<number, { readonly comments: CommentHandling; readonly heir: number | undefined }>();
  readonly replaced = new Map<number, Item>();
  readonly inserted = new Map<number, Insertion[]>();
  /** For an element, those whose comments it takes over. */
  readonly absorbed = new Map<number, number[]>();
  /** The innermost cut around each element and gap, and the cut around each cut. */
  readonly owners = new Map<number, Cut>();
  readonly gapOwners = new Map<number, Cut>();
  private readonly outerCuts = new Map<Cut, Cut | undefined>();
  private readonly cutsByRange = new Map<string, Cut>();
  private readonly insertionKeys = new Set<string>();

  constructor(readonly elements: readonly Node[]) {}

  intern(cut: Cut): Cut {
    return this.cutsByRange.get(rangeKey(cut)) ?? cut;
  }

  hasCut(cut: Cut): boolean {
    return this.outerCuts.has(cut);
  }

  /** Whether the changes can be made after those made so far. `isRewritten` tells of changes outside this edit. */
  admits(all: ListChanges, isRewritten: (element: Node) => boolean): boolean {
    const { elements, changes } = all;
    if (elements !== this.elements || this.ownersOf(all).size > 1) return false;
    return changes.every((change) => {
      if (change.op === "insert" || change.op === "cut") return true;
      const replacement = this.replaced.get(change.index);
      if (change.op === "replace" && replacement) return keyOf(replacement) === keyOf(change.item);
      if (change.op === "replace")
        return !this.removed.has(change.index) && !isRewritten(elements[change.index] as Node);
      return this.removed.has(change.index) || (!replacement && !isRewritten(elements[change.index] as Node));
    });
  }

  /** Whether the same change has been made already. */
  has(change: ListChange): boolean {
    switch (change.op) {
      case "remove":
        return this.removed.has(change.index);
      case "replace":
        return this.replaced.has(change.index);
      case "cut":
        return this.hasCut(change.cut);
      case "insert": {
        const [first] = this.inserted.get(change.index) ?? [];
        // Keys are made only for gaps that get a second insertion.
        return first !== undefined && this.hasInsertion(insertionKey(change.index, change), change.index, first);
      }
    }
  }

  apply(all: ListChanges): void {
    const [owner] = this.ownersOf(all);
    for (const change of all.changes.filter((each) => !this.has(each))) {
      if (change.op === "cut") this.addCut(change.cut, owner);
      else if (change.op === "replace") this.replaced.set(change.index, change.item);
      else if (change.op === "insert") {
        if (this.inserted.has(change.index)) this.insertionKeys.add(insertionKey(change.index, change));
        append(this.inserted, change.index, { side: change.side, entries: change.entries, owner });
      } else {
        this.removed.set(change.index, change);
        if (change.heir !== undefined) append(this.absorbed, change.heir, change.index);
      }
    }
  }

  private hasInsertion(key: string, gap: number, first: Insertion): boolean {
    return key === insertionKey(gap, first) || this.insertionKeys.has(key);
  }

  private addCut(cut: Cut, owner: Cut | undefined): void {
    const { from, to } = cut.run;
    this.outerCuts.set(cut, owner);
    this.cutsByRange.set(rangeKey(cut), cut);
    // The comments at the edges of a block go with an elision that moves from there.
    const takesEdges = cut.pattern.type === "elision" && !cut.isDeleted;
    const [firstGap, lastGap] = [
      takesEdges && from === 0 ? 0 : from + 1,
      takesEdges && to === this.elements.length ? to : to - 1,
    ];
    for (let index = from; index < to; index++) if (this.owners.get(index) === owner) this.owners.set(index, cut);
    for (let gap = firstGap; gap <= lastGap; gap++) if (this.gapOwners.get(gap) === owner) this.gapOwners.set(gap, cut);
  }

  /** A match must lie wholly inside or outside each cut of another. */
  private ownersOf({ anchors, changes }: ListChanges): Set<Cut | undefined> {
    const cuts = changes.flatMap((change) => (change.op === "cut" ? [change.cut] : []));
    const ownerOf = (index: number): Cut | undefined => {
      const owner = this.owners.get(index);
      return owner && cuts.includes(owner) ? this.outerCuts.get(owner) : owner;
    };
    return new Set([...anchors, ...cuts.flatMap(({ run }) => [run.from, run.to - 1])].map(ownerOf));
  }
}

function insertionKey(gap: number, { entries }: Pick<Insertion, "entries">): string {
  return `${gap} ${entries.map(keyOf).join(" ")}`;
}

function rangeKey({ run, pattern }: Cut): string {
  return `${run.from} ${run.to} ${pattern.offset} ${pattern.id}`;
}
