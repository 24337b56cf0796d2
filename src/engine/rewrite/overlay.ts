import { elementsOf, isList, type Node } from "../../go/tree.js";
import { append } from "../../text/maps.js";
import type { ListSlice } from "../bindings.js";
import type { AddedComment, Pattern } from "../compile/model.js";
import { ListEdit } from "./list-edit.js";
import { type Code, type Cut, keyOf, type Rewrite } from "./model.js";

/** The rewrites of one patch, laid over the source's tree without changing it. The first to touch a place has it. */
export class Overlay {
  readonly slots = new Map<Node, Code>();
  readonly contents = new Map<Node, Code>();
  readonly lists = new Map<Node, ListEdit>();
  readonly notes = new Map<Node, AddedComment[]>();
  readonly dropped: ListSlice[] = [];
  private readonly claims = new Map<Node, Pattern>();
  /** For each node that has a change below it, the children on the way there. */
  private readonly paths = new Map<Node, Node[]>();
  private readonly marked = new Set<Node>();

  /** Nothing above `root` will be printed. */
  constructor(private readonly root?: Node) {}

  readonly intern = (cut: Cut): Cut => (cut.run.list && this.lists.get(cut.run.list)?.intern(cut)) ?? cut;

  /** Whether a rewrite collides with none of those added before it. */
  admits({ claims, slots, contents, lists }: Rewrite): boolean {
    const agrees = (taken: ReadonlyMap<Node, Code>, [node, code]: [Node, Code]): boolean =>
      !taken.has(node) || keyOf(taken.get(node)) === keyOf(code);
    const isRewritten = (element: Node): boolean => this.slots.has(element);
    return (
      claims.every(([node, pattern]) => (this.claims.get(node) ?? pattern) === pattern) &&
      contents.every((change) => agrees(this.contents, change)) &&
      slots.every((change) => agrees(this.slots, change) && !this.hasLeft(change[0])) &&
      [...lists.values()].every((changes) =>
        (this.lists.get(changes.list) ?? new ListEdit(changes.elements)).admits(changes, isRewritten),
      )
    );
  }

  /** Whether a rewrite makes a change that none before it has made. */
  isNew({ slots, contents, lists }: Rewrite): boolean {
    return (
      slots.some(([node]) => !this.slots.has(node)) ||
      contents.some(([node]) => !this.contents.has(node)) ||
      [...lists.values()].some(({ list, changes }) => changes.some((change) => !this.lists.get(list)?.has(change)))
    );
  }

  add(rewrite: Rewrite): void {
    for (const [node, pattern] of rewrite.claims) this.claims.set(node, pattern);
    for (const layer of ["slots", "contents"] as const) {
      for (const [node, code] of rewrite[layer]) {
        if (!this[layer].has(node)) this[layer].set(node, code);
        this.mark(node);
      }
    }
    for (const changes of rewrite.lists.values()) {
      this.listEdit(changes.list, changes.elements).apply(changes);
      this.mark(changes.list);
    }
    for (const [node, note] of rewrite.notes) {
      append(this.notes, node, note);
      this.mark(node);
    }
    for (const run of rewrite.dropped) this.dropped.push(run);
  }

  /** A declaration goes when its last entry does. Only known once all matches are in. */
  removeEmptyGroups(): void {
    for (const [list, edit] of [...this.lists]) {
      const declaration = list.parent;
      if (list.kind !== "Entries" || !declaration?.parent || edit.inserted.size + edit.replaced.size > 0) continue;
      if (!edit.elements.every((_, index) => edit.removed.has(index) || edit.owners.has(index))) continue;
      this.listEdit(declaration.parent, elementsOf(declaration.parent)).removed.set(declaration.slot, {
        comments: "deleted",
        heir: undefined,
      });
      this.mark(declaration.parent);
    }
  }

  /** The children of `node` that are changed or hold a change, in source order. */
  changedChildren(node: Node): readonly Node[] {
    return this.paths.get(node)?.sort((a, b) => a.slot - b.slot) ?? [];
  }

  isTouched(node: Node): boolean {
    return this.marked.has(node);
  }

  listEdit(list: Node, elements: readonly Node[]): ListEdit {
    const edit = this.lists.get(list) ?? new ListEdit(elements);
    this.lists.set(list, edit);
    return edit;
  }

  private hasLeft({ parent, slot }: Node): boolean {
    const edit = parent && isList(parent) ? this.lists.get(parent) : undefined;
    return (
      edit !== undefined && edit.elements === parent?.children && (edit.removed.has(slot) || edit.replaced.has(slot))
    );
  }

  private mark(changed: Node): void {
    for (let node: Node | undefined = changed; node && !this.marked.has(node); node = node.parent) {
      this.marked.add(node);
      if (node === this.root) break;
      if (node.parent) append(this.paths, node.parent, node);
    }
  }
}
