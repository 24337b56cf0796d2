// Turns one match into the changes that it asks for. Walks the plus side, and makes `Code` of each pattern.
//
//     -x.Get(key) == nil
//     +x.Find(key) != nil          cache.Get(id /* ours */) == nil   =>   cache.Find(id /* ours */) != nil
//
//     x, key    Metavariables are copies of what they matched.
//     Find      It is spelt unlike its origin `Get`, so it is built from the patch.
//     x.Find    It has the operator and fields of its origin, so it is a copy of `cache.Get`, with one change noted:
//               the slot of `Get` now holds `Find`. The call is a copy as well, and so keeps its comment.
//     !=        The operator differs, so the node is built, around the copies of its operands. It replaces the match.
//
// The "origin" of a plus pattern is the source node whose text it keeps; compile/align has decided which that is.
// Copying with small changes is preferred to building, because other matches can then change the same nodes too.
// Lists are left to plan-lists.ts. Nothing is changed here: overlay.ts decides whether the rewrite is made.

import { isGroupMember } from "../../go/field-groups.js";
import { lacksType } from "../../go/names/implied-types.js";
import type { Scopes } from "../../go/names/scopes.js";
import { elementsOf, isList, type Node, nameNode, type Slot } from "../../go/tree.js";
import { LINE_BREAK } from "../../go/trivia.js";
import { itemAt } from "../../text/required.js";
import { type Binding, EMPTY_SLICE, nodesOf } from "../bindings.js";
import { literalIn } from "../compile/align/implied-types.js";
import { isOptionalField } from "../compile/align/pattern-syntax.js";
import { matchesNode, type Pattern, type SyntaxPattern } from "../compile/model.js";
import type { PatternMatch } from "../match/model.js";
import { selectorInChain } from "./call-chains.js";
import { gapForLeadingStatements } from "./leading-statements.js";
import { captureKey, copyOf, isSameCapture, matchedBinding, matchedNode } from "./matched-code.js";
import type { ListChange, ListEntry } from "./model.js";
import { type Built, type Code, type Cut, isEmptySlice, type Rewrite, SkippedMatch } from "./model.js";
import { checkOwnName } from "./own-package.js";
import { type ElementPlanner, ListPlanner } from "./plan-lists.js";
import { RewriteBuilder } from "./rewrite-builder.js";
import { checkUses } from "./uses.js";
import { checkClausesRemain, checkFits } from "./validity.js";
import { typeToWriteOut } from "./written-out-types.js";

/** What the file calls a package that the patch imports. */
export interface PackageName {
  readonly name: string;
  /** Whether context lines mean this package too, because it replaces one of the same name. */
  readonly inContext: boolean;
  /** It is the package of the file itself, whose names need no qualifier. */
  readonly isOwn: boolean;
}

/** What a rewrite needs from outside its match. */
export interface Resources {
  /** The values of the computed metavariables. */
  readonly computed: ReadonlyMap<string, Node>;
  /** By the name in the patch, for the packages that the file calls otherwise. */
  readonly packageNames: ReadonlyMap<string, PackageName>;
  readonly scopes: Scopes;
  /** The equal cut that an earlier match has made, or else the one given. */
  readonly internCut: (cut: Cut) => Cut;
  /** The node that earlier matches have replaced by this one, or else this one. */
  readonly destinationOf: (node: Node) => Node;
  /** Whether a match of this patch starts at an offset. */
  readonly startsMatch: (offset: number) => boolean;
}

/** What a match changes. Throws a `SkippedMatch` if the result can't be Go. */
export function planRewrite(match: PatternMatch, resources: Resources): Rewrite {
  const { variant, root } = match;
  const builder = new RewriteBuilder(match, resources.internCut);
  const rootSlot = root.parent && { parent: root.parent, slot: root.slot };
  const planner = new CodePlanner(match, resources, builder);
  const code = planner.codeFor(variant.plus, rootSlot);
  checkUses(match, resources.destinationOf(root), (capture) => planner.valueOfCapture(capture), resources);

  // Any other match is a slice of a list, and planning the code has already edited that list.
  if (matchesNode(variant)) {
    if (variant.context === "expression") builder.replaceEverywhere(root, code);
    else builder.replaceInParent(root, code);
  }
  if (variant.leadingStatements.length > 0) planLeadingStatements(match, planner, builder);
  checkClausesRemain(match);
  return builder.finish();
}

function planLeadingStatements(match: PatternMatch, planner: CodePlanner, builder: RewriteBuilder): void {
  const { list, index } = gapForLeadingStatements(match.root);
  const entries = match.variant.leadingStatements.flatMap((statement): ListEntry[] => {
    const code = planner.codeFor(statement, undefined);
    return [LINE_BREAK, { type: "element", code, commentsFrom: undefined, writtenBy: match }];
  });
  entries.push(LINE_BREAK);
  const change: ListChange = { op: "insert", index, position: "under", entries, order: match.end };
  builder.changeList(list, elementsOf(list), undefined, [change]);
}

/** Makes the code for patterns of the plus side. The changes inside the nodes that it copies go to the builder. */
class CodePlanner implements ElementPlanner {
  private readonly lists: ListPlanner;
  /** Set while planning one name of `a, b int`. The names share their other nodes, so none may be changed in place. */
  private isInGroupMember = false;

  constructor(
    private readonly match: PatternMatch,
    private readonly resources: Resources,
    private readonly builder: RewriteBuilder,
  ) {
    this.lists = new ListPlanner(match, builder, this);
  }

  codeFor(plus: Pattern, target: Slot | undefined, replaced?: Pattern): Code {
    const code = this.uncheckedCodeFor(plus, replaced);
    if (target && !isAlreadyAt(target, code)) this.checkFits(code.node, target);
    return code;
  }

  checkFits(node: Node, target: Slot): void {
    checkFits(node, target, this.resources.scopes);
  }

  valueOfCapture(capture: Pattern): Binding {
    const key = captureKey(capture);
    return this.resources.computed.get(key) ?? this.match.bindings.get(key) ?? EMPTY_SLICE;
  }

  private uncheckedCodeFor(plus: Pattern, replaced: Pattern | undefined): Code {
    const packageName = this.packageNameInFile(plus);
    if (packageName !== undefined) return this.copy(nameNode(packageName.name));
    if (plus.type !== "syntax") return this.codeForCapture(plus, replaced);
    if (plus.node.kind === "Selector" && this.packageNameInFile(itemAt(plus.children, 0))?.isOwn) {
      const member = this.codeFor(itemAt(plus.children, 1), undefined);
      checkOwnName(member.node, this.match, this.resources.scopes);
      return member;
    }
    if (replaced && isSameLeaf(replaced, plus)) {
      const leaf = matchedNode(this.match, replaced);
      // An eg template also matches other spellings, and writes its own.
      if (leaf.text === plus.node.text) return this.copy(leaf);
    }

    const minus = this.isInGroupMember ? undefined : this.match.variant.alignment.origins.get(plus);
    if (isList(plus.node)) return this.lists.codeFor(plus, minus);
    if (minus?.type !== "syntax") return this.codeForNode(plus, undefined, undefined);

    if (minus.impliedType && lacksType(matchedNode(this.match, literalIn(minus))))
      return this.codeForImplied(plus, minus);
    const origin = matchedNode(this.match, minus);
    if (isGroupMember(origin)) return this.codeForGroupMember(plus, minus, origin);
    // An eg template also matches `(f(x))` for `f(x)`.
    const hasTextToKeep = origin.kind === minus.node.kind && !isStandInIndex(origin);
    return this.codeForNode(plus, minus, hasTextToKeep ? origin : undefined);
  }

  /** The name to write for a pattern that names a package, if the file calls that package otherwise. */
  private packageNameInFile(plus: Pattern): PackageName | undefined {
    if (!plus.isPackage) return undefined;
    const inFile = this.resources.packageNames.get(plus.node.text);
    return plus.isChanged || inFile?.inContext ? inFile : undefined;
  }

  /** For a metavariable, or an elision where Go wants one node. */
  private codeForCapture(plus: Pattern, replaced: Pattern | undefined): Code {
    // A metavariable may have matched more than once. The occurrence that stood here has the right comments.
    const staysHere = replaced && isSameCapture(replaced, plus);
    const value = staysHere ? matchedBinding(this.match, replaced) : this.valueOfCapture(plus);
    return this.copy(onlyNodeOf(value));
  }

  /** For a node with fields: a copy of its origin if only the fields differ, and else a built node. */
  private codeForNode(plus: SyntaxPattern, minus: SyntaxPattern | undefined, origin: Node | undefined): Code {
    const { node } = plus;
    // A node's `text` is its operator or keyword, or the spelling of a leaf.
    const editable = origin?.text === node.text ? origin : undefined;
    const children = plus.children.map((child, slot) => {
      if (!child) return this.keptOptionalField(minus, origin, slot);
      return this.codeForField(child, { parent: editable ?? node, slot }, minus?.children[slot]);
    });

    // `f[...]` is only `f` if there are no type arguments.
    if (node.kind === "Index" && !children[1]) return itemAt(children, 0);
    const selector = node.kind === "Selector" ? selectorInChain(node, origin, children) : undefined;
    if (selector) return selector;

    if (!editable || !hasSameFields(editable, children)) return { type: "built", node, origin, children };
    for (const [slot, code] of children.entries()) {
      if (code) this.builder.replaceInParent(itemAt(editable.children, slot), code);
    }
    return this.copy(editable);
  }

  /** For `T{...}` or `&T{...}` where the source has only `{...}`. */
  private codeForImplied(plus: SyntaxPattern, minus: SyntaxPattern): Code {
    const stays = minus.impliedType === "stays";
    if (plus.node.kind === "Unary") {
      return stays ? this.codeFor(literalIn(plus), undefined) : this.codeForNode(plus, undefined, undefined);
    }
    const literal = matchedNode(this.match, minus);
    const elements = this.codeFor(itemAt(plus.children, 1), undefined);
    if (stays) {
      this.builder.replaceInParent(itemAt(literal.children, 1), elements);
      return this.copy(literal);
    }
    const type = this.copy(typeToWriteOut(minus, literal, this.resources.scopes));
    return { type: "built", node: plus.node, origin: undefined, children: [type, elements] };
  }

  /** None if the field is left out, because an elision in it matched nothing. */
  private codeForField(plus: Pattern, target: Slot, replaced: Pattern | undefined): Code | undefined {
    if (plus.type === "elision" && this.valueOfCapture(plus) === EMPTY_SLICE) return undefined;
    const code = this.codeFor(plus, target, replaced);
    return isEmptyTypeList(code) ? undefined : code;
  }

  /** The source's struct tag or type parameters, where neither side of the patch writes them. */
  private keptOptionalField(
    minus: SyntaxPattern | undefined,
    origin: Node | undefined,
    slot: number,
  ): Code | undefined {
    if (minus?.unwritten !== "keep" || minus.children[slot] || !isOptionalField(minus, slot)) return undefined;
    const kept = origin?.children[slot];
    return kept && this.copy(kept);
  }

  /** For one name of `a, b int`. If anything about it changes, it is built as a field of its own. */
  private codeForGroupMember(plus: SyntaxPattern, minus: SyntaxPattern, origin: Node): Code {
    if (isSpeltAlike(minus, plus)) return this.copy(origin);

    const wasInGroupMember = this.isInGroupMember;
    this.isInGroupMember = true;
    const children = plus.children.map((child, slot) => {
      if (!child) return this.keptOptionalField(minus, origin, slot);
      // The first field is the list of names, of which a member has no text of its own to copy.
      const isKept = slot > 0 && isSpeltAlike(minus.children[slot], child);
      return isKept ? this.copy(itemAt(origin.children, slot)) : this.codeFor(child, { parent: plus.node, slot });
    });
    this.isInGroupMember = wasInGroupMember;
    return { type: "built", node: plus.node, origin, children };
  }

  private copy(node: Node): Code {
    return copyOf(this.match, node);
  }
}

/** Whether `code` is the very node that the source has in that slot. */
function isAlreadyAt({ parent, slot }: Slot, code: Code): boolean {
  return code.type === "copy" && code.node.parent === parent && code.node.slot === slot;
}

/** Whether both patterns are the same name or literal. */
function isSameLeaf(minus: Pattern, plus: SyntaxPattern): boolean {
  const isLeaf = plus.children.length === 0 && !isList(plus.node);
  return isLeaf && minus.type === "syntax" && minus.node.kind === plus.node.kind && minus.node.text === plus.node.text;
}

/** `f[...]` also matches a plain `f`. The matcher then makes up an `f[]`, which has no text to keep. */
function isStandInIndex(node: Node): boolean {
  return node.children.some((child) => child?.kind === "Indices" && child.parent !== node);
}

/** Whether there is code for each field that `node` has, and for no other. */
function hasSameFields(node: Node, children: Built["children"]): boolean {
  return children.every((code, slot) => (code === undefined) === (node.children[slot] === undefined));
}

/** Type arguments and type parameters go with their brackets when none is left. */
function isEmptyTypeList(code: Code): boolean {
  const { kind } = code.node;
  return code.type === "list" && (kind === "Indices" || kind === "TypeParameters") && code.items.every(isEmptySlice);
}

function isSpeltAlike(minus: Pattern | undefined, plus: Pattern): boolean {
  return spellingOf(minus) === spellingOf(plus);
}

function spellingOf(pattern: Pattern | undefined): string {
  if (!pattern) return "";
  if (pattern.type !== "syntax") return captureKey(pattern);
  return `${pattern.node.kind}${pattern.node.text}(${pattern.children.map(spellingOf).join()})`;
}

function onlyNodeOf(value: Binding): Node {
  const [first, second] = nodesOf(value);
  if (!first) throw new SkippedMatch("an elision covers nothing where Go wants exactly one");
  if (second) throw new SkippedMatch("an elision covers several elements where Go wants exactly one");
  return first;
}
