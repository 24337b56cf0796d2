// Collects the rewrites of all matches of one patch, laid over the source's tree, which never changes.
//
//     -double(x)
//     +x * 2          use(double(double(n)))   =>   use(n * 2 * 2)
//
// There are two matches, and neither knows of the other:
//
//     the outer call is now    <copy of the inner call> * 2
//     the inner call is now    <copy of n> * 2
//
// The printer looks up each node that it copies, so the inner rewrite turns up inside the outer one. To lead it there,
// all nodes above a change are marked as touched; the others are copied without a look inside.
//
// The first match to change a node has it. A later one is admitted only if it wants the same there, and is otherwise
// left out whole: ask `admits` before `add`.
import { elementsOf, isList, type Node } from "../../go/tree.js";
import { append } from "../../text/maps.js";
import type { Span } from "../../text/span.js";
import type { ListSlice } from "../bindings.js";
import type { AddedComment, Pattern } from "../compile/model.js";
import { ListEdit } from "./list-edit.js";
import { type Code, type Cut, codeKey, type ListChanges, type Rewrite } from "./model.js";

export class Overlay {
  /** Code that stands in for a node in that node's parent. If another match moves the node, it moves unchanged. */
  readonly slotReplacements = new Map<Node, Code>();
  /** Code that stands in for a node wherever it is printed, also where another match moves it. */
  readonly nodeReplacements = new Map<Node, Code>();
  /** By the node of the list. */
  readonly lists = new Map<Node, ListEdit>();
  /** The comments to add above or beside the line of a node. */
  readonly addedComments = new Map<Node, AddedComment[]>();
  /** Captured code that is not written again, and whose comments go with it. */
  readonly dropped: ListSlice[] = [];
  /** The comments that `-` lines spell out, by their start. */
  readonly removedComments = new Map<number, Span>();

  /** For each node that a `-` line matched, the pattern that did. */
  private readonly claims = new Map<Node, Pattern>();
  /** For a node that stands in for one around it, the outermost such. */
  private readonly destinations = new Map<Node, Node>();
  private readonly touched = new Set<Node>();
  private readonly touchedChildren = new Map<Node, Node[]>();

  /** Nothing above `root` will be printed, so nothing above it is marked. */
  constructor(private readonly root?: Node) {}

  /** The equal cut that an earlier match has made, or else the one given. */
  readonly internCut = (cut: Cut): Cut => {
    const edit = cut.slice.list && this.lists.get(cut.slice.list);
    return edit ? edit.internCut(cut) : cut;
  };

  /** The node whose slot this one will fill: once `must(x)` has become `x`, that is `must(x)` for `x`. */
  readonly destinationOf = (node: Node): Node => this.destinations.get(node) ?? node;

  /** Whether a rewrite collides with none of those added before it. */
  admits({ claims, slotReplacements, nodeReplacements, lists }: Rewrite): boolean {
    return (
      claims.every(([node, pattern]) => this.admitsClaim(node, pattern)) &&
      nodeReplacements.every(([node, code]) => agrees(this.nodeReplacements.get(node), code)) &&
      slotReplacements.every(
        ([node, code]) => agrees(this.slotReplacements.get(node), code) && !this.hasLeftItsList(node),
      ) &&
      [...lists.values()].every((changes) => this.admitsListChanges(changes))
    );
  }

  /** Whether a rewrite makes a change that none before it has made. */
  isNew({ slotReplacements, nodeReplacements, lists, removedComments }: Rewrite): boolean {
    return (
      removedComments.some(([, { start }]) => !this.removedComments.has(start)) ||
      slotReplacements.some(([node]) => !this.slotReplacements.has(node)) ||
      nodeReplacements.some(([node]) => !this.nodeReplacements.has(node)) ||
      [...lists.values()].some((changes) => this.hasNewListChange(changes))
    );
  }

  /** Adds a rewrite that has been admitted. */
  add(rewrite: Rewrite): void {
    for (const [node, pattern] of rewrite.claims) this.claims.set(node, pattern);
    for (const [node, code] of rewrite.slotReplacements) this.replace(this.slotReplacements, node, code);
    for (const [node, code] of rewrite.nodeReplacements) this.replace(this.nodeReplacements, node, code);
    for (const changes of rewrite.lists.values()) this.changeList(changes);
    for (const [node, comment] of rewrite.addedComments) {
      append(this.addedComments, node, comment);
      this.touch(node);
    }
    for (const [node, comment] of rewrite.removedComments) {
      this.removedComments.set(comment.start, comment);
      this.touch(node);
    }
    for (const slice of rewrite.dropped) this.dropped.push(slice);
  }

  changeList(changes: ListChanges): void {
    this.listEdit(changes.list, changes.elements).apply(changes);
    this.touch(changes.list);
  }

  /** Removes each `var ( … )`, `const` or `type` that has lost all its entries. Call it once all matches are in. */
  removeEmptyGroups(): void {
    for (const [list, edit] of [...this.lists]) {
      if (list.kind !== "Entries" || !edit.leavesNothing()) continue;
      const declaration = list.parent;
      const outerList = declaration?.parent;
      if (!declaration || !outerList) continue;
      const outerEdit = this.listEdit(outerList, elementsOf(outerList));
      outerEdit.remove(declaration.slot, { comments: "deleted", mergesInto: undefined });
      this.touch(outerList);
    }
  }

  /** Whether a `-` line of some match spells out this node. */
  isClaimed(node: Node): boolean {
    return this.claims.has(node);
  }

  /** Whether a node is changed or holds a change. */
  isTouched(node: Node): boolean {
    return this.touched.has(node);
  }

  /** The children of `node` that are changed or hold a change, in source order. */
  changedChildren(node: Node): readonly Node[] {
    return this.touchedChildren.get(node)?.sort((a, b) => a.slot - b.slot) ?? [];
  }

  /** The edit of a list. If it has none yet, it gets an empty one over `elements`. */
  listEdit(list: Node, elements: readonly Node[]): ListEdit {
    const edit = this.lists.get(list) ?? new ListEdit(elements);
    this.lists.set(list, edit);
    return edit;
  }

  /** Two matches may share a node that they change only if it plays the same part in both. */
  private admitsClaim(node: Node, pattern: Pattern): boolean {
    const earlier = this.claims.get(node);
    return !earlier || earlier === pattern;
  }

  private admitsListChanges(changes: ListChanges): boolean {
    const edit = this.lists.get(changes.list) ?? new ListEdit(changes.elements);
    return edit.admits(changes, (element) => this.slotReplacements.has(element));
  }

  private hasNewListChange({ list, changes }: ListChanges): boolean {
    const edit = this.lists.get(list);
    return changes.some((change) => !edit?.has(change));
  }

  /** Whether a node is an element that the edit of its list removes or replaces. */
  private hasLeftItsList({ parent, slot }: Node): boolean {
    if (!parent || !isList(parent)) return false;
    const edit = this.lists.get(parent);
    // An edit that sees `a, b int` as two elements has indices that are not the slots of the nodes.
    if (edit?.elements !== parent.children) return false;
    return edit.removed.has(slot) || edit.replaced.has(slot);
  }

  private replace(replacements: Map<Node, Code>, node: Node, code: Code): void {
    if (!replacements.has(node)) replacements.set(node, code);
    if (code.type === "copy" && replacements === this.nodeReplacements) {
      this.destinations.set(code.node, this.destinationOf(node));
    }
    this.touch(node);
  }

  /** Marks a node and those above it. */
  private touch(changed: Node): void {
    let node = changed;
    while (!this.touched.has(node)) {
      this.touched.add(node);
      if (node === this.root || !node.parent) return;
      append(this.touchedChildren, node.parent, node);
      node = node.parent;
    }
  }
}

/** Whether no match has given a node other code than `code`. */
function agrees(earlier: Code | undefined, code: Code): boolean {
  return !earlier || codeKey(earlier) === codeKey(code);
}
