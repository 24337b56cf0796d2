// The resolver: takes each name of a parsed declaration to what it means, as `go/types` would.
//
//     func f(n int) {
//         for n := range n {     the second `n` is the parameter: the loop's variable starts at the brace
//             log.Print(n)       `n` is the loop's variable. `log` is no local, so it belongs to the file or beyond.
//
// It does no work until it is asked. Without types it can't tell what follows a dot, nor what the key of a literal is
// when the literal's type comes from another package.
import { binarySearch } from "../../text/binary-search.js";
import { append } from "../../text/maps.js";
import { type Node, walk } from "../tree.js";
import { type KeyKind, kindOfKey } from "./literal-keys.js";
import { type Extent, type Local, Locals } from "./locals.js";
import { type NameRole, roleOfName } from "./roles.js";

/** The blocks around a top-level declaration: those of its file and its package. */
export interface OuterScope {
  /** Whether the file imports, or the package declares, something under this name. */
  declares(name: string): boolean;
  /** Whether the file imports a package under this name. */
  imports(name: string): boolean;
  /** `var`, `const`, `type` or `func`, for each file of the package that declares a name. Platforms may differ. */
  keywordsOf(name: string): readonly string[];
  /** The `TypeEntry` that declares a type at top level. */
  typeEntry(name: string): Node | undefined;
  /** Whether the folder seems to declare a method of this name whose receiver is a pointer. */
  hasPointerMethod(name: string): boolean;
}

const NO_OUTER_SCOPE: OuterScope = {
  declares: () => false,
  imports: () => false,
  keywordsOf: () => [],
  typeEntry: () => undefined,
  hasPointerMethod: () => false,
};

/** A name that declares something, or is looked up in a scope. */
export interface Mention {
  readonly node: Node;
  /** None if it is not declared inside this top-level declaration. */
  readonly local: Local | undefined;
  /** "may-read" is a key that could also be a field. */
  readonly use: "declares" | "writes" | "reads" | "may-read";
}

interface NestedExtent extends Extent {
  /** The extent of the same name around this one. */
  readonly outer: NestedExtent | undefined;
}

export class Scopes {
  private knownLocals: Locals | undefined;
  private readonly nested = new Map<string, NestedExtent[]>();
  private readonly extentByLocal = new Map<Local, NestedExtent>();
  private knownMentions: Mention[] | undefined;
  private mentionsByLocal: Map<Local | undefined, Mention[]> | undefined;
  private remembered: Map<unknown, unknown> | undefined;

  constructor(
    readonly root: Node,
    readonly outer: OuterScope = NO_OUTER_SCOPE,
  ) {}

  get locals(): Locals {
    this.knownLocals ??= new Locals(this.root);
    return this.knownLocals;
  }

  /** What `work` makes of this tree, worked out once. A `WeakMap` would keep the tree alive until a full collection. */
  remember<T extends object>(work: (scopes: Scopes) => T): T {
    this.remembered ??= new Map();
    const result = this.remembered.get(work) ?? work(this);
    this.remembered.set(work, result);
    return result as T;
  }

  /** The local that `name` would mean if it were written at this offset. */
  lookUp(name: string, offset: number): Local | undefined {
    return this.extentAt(name, offset)?.local;
  }

  /** Whether `name`, written where `place` starts, would mean something that a function declares. */
  isLocal(name: string, place: Node): boolean {
    return this.lookUp(name, place.start) !== undefined;
  }

  /** Whether `name`, written where `place` starts, would mean what Go predeclares. */
  isPredeclared(name: string, place: Node): boolean {
    return !this.isLocal(name, place) && !this.outer.declares(name);
  }

  /** The locals of the same name that `local` hides, from the innermost outwards. */
  hiddenBy(local: Local): Local[] {
    // This fills `extentByLocal`.
    this.extentsOf(local.name);
    const hidden: Local[] = [];
    for (let outer = this.extentByLocal.get(local)?.outer; outer; outer = outer.outer) hidden.push(outer.local);
    return hidden;
  }

  /** None for `_`, for a field or method, and for any node but a name. */
  mentionOf(node: Node): Mention | undefined {
    if (node.kind !== "Name" || node.text === "_") return undefined;
    const role = roleOfName(node);
    if (role === "member") return undefined;
    if (role === "declares" || role === "label") return this.declarationOrLabel(node, role);
    const local = this.lookUp(node.text, node.start);
    if (role !== "key") return { node, local, use: role };
    const kind = this.kindOfKey(node);
    if (kind === "field") return undefined;
    return { node, local, use: kind === "value" ? "reads" : "may-read" };
  }

  kindOfKey(key: Node): KeyKind {
    return kindOfKey(key, (name) => this.typeEntryOf(name));
  }

  /** All mentions, in source order. */
  get mentions(): readonly Mention[] {
    if (this.knownMentions) return this.knownMentions;
    const mentions: Mention[] = [];
    walk(this.root, (node) => {
      const mention = this.mentionOf(node);
      if (mention) mentions.push(mention);
    });
    this.knownMentions = mentions;
    return mentions;
  }

  /** In source order, with its declaration. */
  mentionsOf(local: Local): readonly Mention[] {
    if (!this.mentionsByLocal) {
      this.mentionsByLocal = new Map();
      for (const mention of this.mentions) append(this.mentionsByLocal, mention.local, mention);
    }
    return this.mentionsByLocal.get(local) ?? [];
  }

  /** The declaration of the type that a name means; none if it is no type, or is declared where we can't see it. */
  typeEntryOf(name: Node): Node | undefined {
    // A name of another text, such as a patch or another file, has no locals of ours around it.
    const local = name.source === this.root.source ? this.lookUp(name.text, name.start) : undefined;
    if (!local) return this.outer.typeEntry(name.text);
    const entry = local.declaration.parent;
    return entry?.kind === "TypeEntry" ? entry : undefined;
  }

  private declarationOrLabel(node: Node, role: NameRole): Mention {
    const { locals } = this;
    if (role === "label" && node.parent?.kind === "Branch") {
      return { node, local: locals.labelOf(node.parent), use: "reads" };
    }
    const reused = locals.reused.get(node);
    if (reused) return { node, local: reused, use: "writes" };
    return { node, local: locals.byDeclaration.get(node), use: "declares" };
  }

  /** Extents of one name nest, so the one that starts last before the offset either holds it or lies inside one that does. */
  private extentAt(name: string, offset: number): NestedExtent | undefined {
    const extents = this.extentsOf(name);
    let extent = extents[binarySearch(extents, ({ start }) => start > offset) - 1];
    while (extent && extent.end < offset) extent = extent.outer;
    return extent;
  }

  /** Ordered by their starts. */
  private extentsOf(name: string): readonly NestedExtent[] {
    const extents = this.locals.extents.get(name);
    if (!extents) return [];
    const known = this.nested.get(name);
    if (known) return known;

    const nested: NestedExtent[] = [];
    for (const extent of extents.toSorted((a, b) => a.start - b.start)) {
      let outer = nested.at(-1);
      while (outer && outer.end < extent.end) outer = outer.outer;
      const linked = { ...extent, outer };
      nested.push(linked);
      this.extentByLocal.set(extent.local, linked);
    }
    this.nested.set(name, nested);
    return nested;
  }
}
