import { isGroupMember } from "../../go/field-groups.js";
import type { Slot } from "../../go/tree.js";
import { isList, type Node, nameNode } from "../../go/tree.js";
import type { Binding } from "../bindings.js";
import { EMPTY_SLICE, isListSlice, nodesOf } from "../bindings.js";
import { isOptionalField } from "../compile/align/align.js";
import { bindingKeyOf, matchesNode, type Pattern, type SyntaxPattern } from "../compile/model.js";
import type { PatternMatch } from "../match/model.js";
import { type Built, type Code, type Cut, type Rewrite, SkippedMatch } from "./model.js";
import { ListPlanner, placeInList } from "./plan-lists.js";
import { checkFits, checkUse } from "./validity.js";

export interface PackageName {
  readonly name: string;
  /** Whether context lines mean this package too, because it replaces one of the same name. */
  readonly inContext: boolean;
}

/** What a rewrite needs from outside its match. */
export interface Resources {
  /** The values of the computed metavariables. */
  readonly computed: ReadonlyMap<string, Node>;
  /** What the file calls the packages that the patch imports, where that differs from the patch. */
  readonly packageNames: ReadonlyMap<string, PackageName>;
  /** The cut that an earlier match has made already, or else the one given. */
  readonly intern: (cut: Cut) => Cut;
}

/** What a match changes. Throws a `SkippedMatch` if the result can't be Go. */
export function planRewrite(match: PatternMatch, resources: Resources): Rewrite {
  return new Planner(match, resources).plan();
}

/** Changes the source's own nodes in place wherever it can, so that other matches can change them too. */
export class Planner {
  readonly rewrite: Rewrite = { slots: [], contents: [], lists: new Map(), claims: [], dropped: [], notes: [] };
  private readonly lists = new ListPlanner(this);
  /** Set below a member of a group of names, whose nodes other members share and which is therefore rebuilt. */
  private isDetached = false;

  constructor(
    readonly match: PatternMatch,
    readonly resources: Resources,
  ) {}

  plan(): Rewrite {
    const { variant, root, matchedCode: places } = this.match;
    const { rewrite } = this;
    for (const pattern of variant.patterns) {
      const place = places[pattern.id] as Binding;
      if (pattern.type === "syntax") {
        if (pattern.isChanged && !isList(pattern.node)) rewrite.claims.push([place as Node, pattern]);
      } else if (!variant.reusedKeys.has(bindingKeyOf(pattern) as string))
        rewrite.dropped.push(isListSlice(place) ? place : placeInList(place));
    }
    const code = this.code(variant.plus, root.parent && { parent: root.parent, slot: root.slot });
    if (matchesNode(variant)) checkUse(root, code.node);
    if (matchesNode(variant) && !(code.type === "copy" && code.node === root)) {
      rewrite[variant.context === "expression" ? "contents" : "slots"].push([root, code]);
    }
    for (const note of variant.addedComments) rewrite.notes.push([root, note]);
    this.lists.finish();
    return rewrite;
  }

  /** The source node whose text a pattern of the plus side keeps. */
  originOf(plus: Pattern): Node | undefined {
    const minus = this.isDetached ? undefined : this.match.variant.alignment.origins.get(plus);
    return minus && (this.match.matchedCode[minus.id] as Node);
  }

  bindingOf(plus: Pattern): Binding {
    const hole = bindingKeyOf(plus) as string;
    return this.resources.computed.get(hole) ?? this.match.bindings.get(hole) ?? EMPTY_SLICE;
  }

  /** The code for a pattern of the plus side. `place` is where it will stand, if that is somewhere new. */
  code(plus: Pattern, place: Slot | undefined, minus?: Pattern): Code {
    const code = this.uncheckedCode(plus, minus);
    const staysPut = code.type === "copy" && code.node.parent === place?.parent && code.node.slot === place?.slot;
    if (place && !staysPut) checkFits(code.node, place);
    return code;
  }

  private uncheckedCode(plus: Pattern, minus: Pattern | undefined): Code {
    const alias = plus.isPackage ? this.resources.packageNames.get(plus.node.text) : undefined;
    if (alias && (plus.isChanged || alias.inContext)) return this.copy(nameNode(alias.name));
    // A metavariable that is used twice keeps the occurrence that stood in its place.
    const isSameHole = minus && minus.type !== "syntax" && bindingKeyOf(minus) === bindingKeyOf(plus);
    if (plus.type !== "syntax")
      return this.copy(single(isSameHole ? (this.match.matchedCode[minus.id] as Binding) : this.bindingOf(plus)));
    if (
      minus?.type === "syntax" &&
      plus.children.length === 0 &&
      !isList(plus.node) &&
      plus.node.text === minus.node.text &&
      plus.node.kind === minus.node.kind
    ) {
      return this.copy(this.match.matchedCode[minus.id] as Node);
    }
    const origin = this.originOf(plus);
    if (isList(plus.node))
      return origin && (origin.parent || origin === this.match.root)
        ? this.lists.edit(plus, origin)
        : this.lists.build(plus);
    if (origin && isGroupMember(origin)) return this.member(plus, origin);
    return this.fields(plus, origin);
  }

  copy(node: Node): Code {
    return node === this.match.root ? { type: "copy", node, isRoot: true } : { type: "copy", node };
  }

  private fields(plus: SyntaxPattern, source: Node | undefined): Code {
    const minus = source && (this.match.variant.alignment.origins.get(plus) as SyntaxPattern);
    // What only stands in for absent type arguments has no text to keep.
    const origin = source?.children.some((child) => child && child.parent !== source && child.kind === "Indices")
      ? undefined
      : source;
    const keepsLabel = origin?.text === plus.node.text;
    const children = plus.children.map((child, slot) => {
      if (!child) return this.unwritten(minus, origin, slot);
      if (child.type === "elision" && isAbsent(this.bindingOf(child))) return undefined;
      const code = this.code(child, { parent: origin && keepsLabel ? origin : plus.node, slot }, minus?.children[slot]);
      return isVoid(code) ? undefined : code;
    });
    if (plus.node.kind === "Index" && !children[1]) return children[0] as Code;
    const link = plus.node.kind === "Selector" ? relinked(plus.node, origin, children) : undefined;
    if (link) return link;
    const isSameShape = origin && keepsLabel && children.every((child, slot) => !child === !origin.children[slot]);
    if (!isSameShape) return { type: "built", node: plus.node, origin, children };
    for (const [slot, code] of children.entries()) this.fill(origin.children[slot], code);
    return this.copy(origin);
  }

  /** Puts `code` in the place of `node`, unless it is that node. */
  fill(node: Node | undefined, code: Code | undefined): void {
    if (node && code && !(code.type === "copy" && code.node === node)) this.rewrite.slots.push([node, code]);
  }

  private unwritten(minus: SyntaxPattern | undefined, origin: Node | undefined, slot: number): Code | undefined {
    const kept =
      minus?.unwritten === "keep" && !minus.children[slot] && isOptionalField(minus, slot) && origin?.children[slot];
    return kept ? this.copy(kept) : undefined;
  }

  private member(plus: SyntaxPattern, origin: Node): Code {
    const minus = this.match.variant.alignment.origins.get(plus) as SyntaxPattern;
    if (spellingOf(minus) === spellingOf(plus)) return this.copy(origin);
    const wasDetached = this.isDetached;
    this.isDetached = true;
    const children = plus.children.map((child, slot) => {
      const old = minus.children[slot];
      if (!child) return this.unwritten(minus, origin, slot);
      const isSame = slot > 0 && old && spellingOf(old) === spellingOf(child);
      return isSame ? this.copy(origin.children[slot] as Node) : this.code(child, { parent: plus.node, slot });
    });
    this.isDetached = wasDetached;
    return { type: "built", node: plus.node, origin, children };
  }
}

/** In a chain of calls, the comment after a dot describes the link before it, and so follows that link. */
function relinked(node: Node, origin: Node | undefined, children: Built["children"]): Built | undefined {
  const [operand] = children;
  const link = operand?.type === "built" ? operand.origin : operand?.node;
  const home = link?.parent?.kind === "Selector" && link.slot === 0 ? link.parent : undefined;
  const hasComment = (selector: Node | undefined): boolean =>
    selector?.source.slice(selector.children[0]?.end, selector.children[1]?.start).includes("/") === true;
  if (home === origin || !(hasComment(home) || hasComment(origin))) return undefined;
  if (home) return { type: "built", node, origin: home, children };
  // What replaces a link keeps its comment, unless the link itself lives on inside it.
  return origin && holds(operand, origin.children[0])
    ? { type: "built", node, origin, children, isBare: true }
    : undefined;
}

function holds(code: Code | undefined, link: Node | undefined): boolean {
  const inner = code?.type === "built" && /^(?:Call|Selector)$/.test(code.node.kind) ? code.children[0] : undefined;
  return inner !== undefined && ((code?.node.kind === "Selector" && inner.node === link) || holds(inner, link));
}

function spellingOf(pattern: Pattern | undefined): string {
  if (pattern?.type !== "syntax") return pattern ? (bindingKeyOf(pattern) as string) : "";
  return `${pattern.node.kind}${pattern.node.text}(${pattern.children.map(spellingOf).join()})`;
}

function isAbsent(value: Binding): boolean {
  return value === EMPTY_SLICE;
}

/** Type arguments and type parameters go with their brackets when none is left. */
function isVoid(code: Code): boolean {
  if (code.type !== "list" || (code.node.kind !== "Indices" && code.node.kind !== "TypeParameters")) return false;
  return code.items.every((item) => item.type === "run" && item.run.from === item.run.to);
}

function single(value: Binding): Node {
  const [only, extra] = nodesOf(value);
  if (!only || extra)
    throw new SkippedMatch(`an elision covers ${only ? "several elements" : "nothing"} where Go wants exactly one`);
  return only;
}
