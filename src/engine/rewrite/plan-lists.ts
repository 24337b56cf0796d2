// Plans the lists of a rewrite. The steps from compile/align speak of patterns; here they become changes at the
// indices where those patterns matched.
//
//     -log(level, ..., err)
//     +log(err, ..., nil)          log(debug, "a", "b", e)   =>   log(e, "a", "b", nil)
//
//     Step                     Change to the arguments
//     insert `err`             insert a copy of `e` before element 0
//     remove `level`           remove element 0, and delete its comments
//     pair `...`               none: elements 1 and 2 stay
//     insert `nil`             insert it before element 3
//     remove `err`             remove element 3, whose comments have moved with it
//
// A list that has an origin is edited like this, and keeps the source's layout. Any other is built in the layout of
// the patch. What an elision or a statement metavariable matched moves as a slice: it is cut out of its list, and
// takes along its comments and whatever other matches change in it.

import { isDirective } from "../../go/directives.js";
import { isGroupMember } from "../../go/field-groups.js";
import { elementsOf, field, type Node, type Slot, separatorOf, textOf, walk } from "../../go/tree.js";
import { type Comment, gapBefore, type Trivia } from "../../go/trivia.js";
import { itemAt, required } from "../../text/required.js";
import { type Binding, type ListSlice, nodesOf } from "../bindings.js";
import { spreadsOut } from "../compile/align/pattern-syntax.js";
import { childrenOf, type ListStep, type Pattern, type SyntaxPattern } from "../compile/model.js";
import { elementsFor, type PatternMatch } from "../match/model.js";
import { checkConstantsKeepValues } from "./constant-groups.js";
import { copyOf, isSameCapture, matchedNode, matchedSlice, sliceInList } from "./matched-code.js";
import {
  type Code,
  type Element,
  type Item,
  isEmptySlice,
  type ListChange,
  type ListEntry,
  type MovedSlice,
} from "./model.js";
import type { RewriteBuilder } from "./rewrite-builder.js";
import { elementsInSourceOrder, stepsInSourceOrder } from "./source-order.js";
import { checkList } from "./validity.js";

/** What planning a list needs to know about a single element, which may be any code and hold lists in turn. */
export interface ElementPlanner {
  /** The code for `plus`, checked to fit `target`. `replaced` is the minus pattern that it stands in for, if any. */
  codeFor(plus: Pattern, target: Slot | undefined, replaced?: Pattern): Code;
  /** Throws a `SkippedMatch` if Go allows no such node in that slot. */
  checkFits(node: Node, target: Slot): void;
  /** What a metavariable or elision of the plus side stands for. */
  valueOfCapture(capture: Pattern): Binding;
}

/** The list that is being planned. */
interface TargetList {
  /** Of the source if the list is edited, and of the patch if it is built. */
  readonly node: Node;
  /** Its new elements so far, to check that they make a valid list. A slice adds only its first and last. */
  readonly planned: Node[];
}

type Step<Op extends ListStep["op"]> = Extract<ListStep, { op: Op }>;

export class ListPlanner {
  constructor(
    private readonly match: PatternMatch,
    private readonly builder: RewriteBuilder,
    private readonly elementPlanner: ElementPlanner,
  ) {}

  /** The code for a list of the plus side. `minusList` is the list that it is aligned with, if any. */
  codeFor(plusList: SyntaxPattern, minusList: Pattern | undefined): Code {
    if (!minusList) return this.build(plusList);
    const list = matchedNode(this.match, minusList);
    // The matcher makes up an empty list where the source has no type parameters or type arguments.
    const isMadeUp = !list.parent && list !== this.match.root;
    if (isMadeUp) return this.build(plusList);
    if (spreadsOut(minusList, plusList) && !hasLayoutToKeep(list)) return this.build(plusList);
    this.edit(list, minusList, plusList);
    return copyOf(this.match, list);
  }

  /** Writes the list as the patch has it. */
  private build(plusList: SyntaxPattern): Code {
    const target: TargetList = { node: plusList.node, planned: [] };
    const items = elementsInSourceOrder(plusList, this.match).map((element) => this.itemFor(element, target));
    checkList(target.node, target.planned);
    const itemSpans = childrenOf(plusList).map(({ node }) => node);
    return { type: "list", node: plusList.node, items, itemSpans, openingComments: this.takeOpeningComments(plusList) };
  }

  /** Follows the steps of the alignment on the source's list. */
  private edit(list: Node, minusList: Pattern, plusList: SyntaxPattern): void {
    const steps = required(this.match.variant.alignment.steps.get(plusList), "the steps of an aligned list");
    // What may stand before `=` may not before `:=`, so the list of the patch decides if the operator changes.
    const changesOperator = list.kind === "Expressions" && list.parent?.text !== plusList.node.parent?.text;
    const target: TargetList = { node: changesOperator ? plusList.node : list, planned: [] };
    const elements = elementsFor(minusList, list);
    const changes: ListChange[] = [];
    const entries = this.takeOpeningComments(plusList);
    if (entries.length > 0) changes.push({ op: "insert", index: 0, position: "beside", entries });
    for (const step of stepsInSourceOrder(steps, minusList, this.match)) {
      let change: ListChange | undefined;
      if (step.op === "insert") change = this.planInsertion(step, target, minusList, elements);
      else if (step.op === "remove") change = this.planRemoval(step);
      else change = this.planPair(step, target);
      if (change) changes.push(change);
    }
    if (list.kind === "Entries") checkConstantsKeepValues(list, this.deletedIndices(steps));
    if (changes.length === 0) return;
    checkList(list, target.planned);
    this.builder.changeList(list, elements, minusList, changes);
  }

  /** The indices of the elements that go. None if as many others come, as when elements are replaced or reordered. */
  private deletedIndices(steps: readonly ListStep[]): Set<number> {
    const removed = new Set<number>();
    let insertedCount = 0;
    for (const step of steps) {
      if (step.op === "insert") {
        for (const entry of step.entries) insertedCount += this.elementCountOf(entry);
      } else if (step.op === "remove") {
        const { from, to } = matchedSlice(this.match, step.minus);
        for (let index = from; index < to; index++) removed.add(index);
      }
    }
    return insertedCount >= removed.size ? new Set() : removed;
  }

  private elementCountOf(entry: Pattern | Trivia): number {
    if (entry.type === "comment" || entry.type === "break") return 0;
    return entry.type === "elision" ? nodesOf(this.elementPlanner.valueOfCapture(entry)).length : 1;
  }

  /** The comments after the brace or colon of the branch that has moved into this list, if one has. */
  private takeOpeningComments(plusList: SyntaxPattern): readonly Comment[] {
    const branch = this.match.variant.alignment.movedBranches.get(plusList);
    if (!branch) return [];
    const list = matchedNode(this.match, branch.from);
    const elements = elementsOf(list);
    const comments = gapBefore(list, elements, 0).trailing;
    if (comments.length === 0 || !branch.headerStays) return comments;

    // A directive there acts on the header.
    if (comments.some(isDirective)) return [];
    this.builder.changeList(list, elements, branch.from, [{ op: "give-opening-comments" }]);
    return comments;
  }

  /** None if all there is to insert is an elision that matched nothing. */
  private planInsertion(
    step: Step<"insert">,
    target: TargetList,
    minusList: Pattern,
    elements: readonly Node[],
  ): ListChange | undefined {
    const entries = step.entries.map((entry): ListEntry => {
      if (entry.type === "comment" || entry.type === "break") return entry;
      return this.itemFor(entry, target, step.movedFrom.get(entry));
    });
    if (isOnlyEmptySlices(entries)) return undefined;

    const index = step.next ? this.indexBefore(step.next, minusList) : this.indexAfter(minusList, elements);
    if (needsLabelAbove(elements, index)) return { op: "insert", index: index - 1, position: "before", entries };
    return { op: "insert", index, position: step.position, entries };
  }

  /** None for a slice, which is cut out instead. */
  private planRemoval({ minus, comments, mergesInto }: Step<"remove">): ListChange | undefined {
    if (movesAsSlice(minus)) {
      this.builder.cutOut(minus);
      return undefined;
    }
    return { op: "remove", index: this.indexOf(minus), comments, mergesInto: mergesInto && this.indexOf(mergesInto) };
  }

  /** Puts `plus` where `minus` stood. None if the list is not affected: then only the element's own slot changes. */
  private planPair({ minus, plus, movedFrom }: Step<"pair">, target: TargetList): ListChange | undefined {
    const slice = matchedSlice(this.match, minus);
    if (minus.type === "elision") {
      target.planned.push(...endsOf(slice));
      return undefined;
    }
    const index = slice.from;
    const node = itemAt(slice.elements, index);
    // A statement metavariable that stays where it is need not move as a slice.
    const staysHere = !movedFrom && isSameCapture(minus, plus);
    const item = staysHere
      ? this.elementFor(plus, target, undefined, minus)
      : this.itemFor(plus, target, movedFrom, minus);
    if (item.type === "slice" || bringsOtherComments(item, node)) return { op: "replace", index, item };

    // One name of `a, b int` may have to leave its group, and a result may need parentheses. Both affect the list.
    const affectsList = isGroupMember(node) || target.node.kind === "Results";
    if (affectsList && item.code.node !== node)
      return { op: "replace", index, item: { ...item, commentsFrom: undefined } };
    this.builder.replaceInParent(node, item.code);
    return undefined;
  }

  /**
   * Plans the next element of the plus side. `movedFrom` is the minus element of the same list that it is made from,
   * if it has moved. `replaced` is the minus element that stood where it will stand.
   */
  private itemFor(plus: Pattern, target: TargetList, movedFrom?: Pattern, replaced?: Pattern): Item {
    return movesAsSlice(plus) ? this.sliceFor(plus, target) : this.elementFor(plus, target, movedFrom, replaced);
  }

  /** The slice is cut out of its list, unless the plus side also keeps it there. */
  private sliceFor(plus: Pattern, target: TargetList): MovedSlice {
    const slice = sliceInList(this.elementPlanner.valueOfCapture(plus));
    const ends = endsOf(slice);
    for (const node of ends) this.elementPlanner.checkFits(node, { parent: target.node, slot: target.planned.length });
    target.planned.push(...ends);

    const minus = this.match.variant.patterns.find((pattern) => isSameCapture(pattern, plus));
    const cut = minus && !this.staysInPlace(minus) ? this.builder.cutOut(minus) : undefined;
    return { type: "slice", slice, cut };
  }

  private elementFor(
    plus: Pattern,
    target: TargetList,
    movedFrom: Pattern | undefined,
    replaced: Pattern | undefined,
  ): Element {
    const slot = replaced ? matchedNode(this.match, replaced).slot : target.planned.length;
    const code = this.elementPlanner.codeFor(plus, { parent: target.node, slot }, movedFrom ?? replaced);
    target.planned.push(code.node);
    // Comments follow any element within its list, and a statement anywhere. The rest go above the line.
    const commentsFrom = movedFrom ? matchedSlice(this.match, movedFrom) : this.movedStatement(plus, code, target.node);
    return { type: "element", code, commentsFrom, writtenBy: this.match };
  }

  /** Where `code` stood in the source, if it is a statement, or the like, that has moved into `list`. */
  private movedStatement(plus: Pattern, code: Code, list: Node): ListSlice | undefined {
    const { root, variant } = this.match;
    const origin = originOf(code);
    // A computed value is a copy too, but of text that is not in the file.
    if (origin?.source !== root.source || origin === root || isGroupMember(origin)) return undefined;
    if (!origin.parent || !hasSemicolons(origin.parent) || !hasSemicolons(list)) return undefined;
    const minus = variant.alignment.origins.get(plus);
    return minus && this.staysInPlace(minus) ? undefined : sliceInList(origin);
  }

  /** Whether the plus side has an element of the minus side at the same position of the same list. */
  private staysInPlace(minus: Pattern): boolean {
    const { steps, origins } = this.match.variant.alignment;
    const keepsIt = (step: ListStep): boolean => {
      if (step.op !== "pair" || step.minus !== minus) return false;
      return step.plus.type === "syntax" ? origins.get(step.plus) === minus : isSameCapture(minus, step.plus);
    };
    return [...steps.values()].some((stepsOfList) => stepsOfList.some(keepsIt));
  }

  private indexOf(minus: Pattern): number {
    return matchedSlice(this.match, minus).from;
  }

  /** Of the gap before a pattern. New code stays with its written neighbour, also where keys match in any order. */
  private indexBefore(next: Pattern, minusList: Pattern): number {
    const siblings = childrenOf(minusList);
    const previous = next.type === "elision" ? siblings[siblings.indexOf(next) - 1] : undefined;
    return previous ? matchedSlice(this.match, previous).to : this.indexOf(next);
  }

  /** The index after the last element that a list pattern matched. */
  private indexAfter(minusList: Pattern, elements: readonly Node[]): number {
    const last = childrenOf(minusList).at(-1);
    return last ? matchedSlice(this.match, last).to : elements.length;
  }
}

/** Other matches rewrite a statement by changes to its list, and only a slice takes such changes along. */
function movesAsSlice(pattern: Pattern): boolean {
  return pattern.type === "elision" || (pattern.type === "variable" && pattern.metavariable.kind === "statement");
}

/** Whether a list has a line break or a comment in it. */
function hasLayoutToKeep(list: Node): boolean {
  const text = textOf(list);
  return text.includes("\n") || text.includes("/*");
}

function hasSemicolons(list: Node): boolean {
  return separatorOf(list.kind) === ";";
}

/** The node whose text some code keeps. */
function originOf(code: Code): Node | undefined {
  if (code.type === "copy") return code.node;
  return code.type === "built" ? code.origin : undefined;
}

/** Whether an element comes with other comments than those of the node that it replaces. */
function bringsOtherComments({ commentsFrom }: Element, replaced: Node): boolean {
  return commentsFrom !== undefined && commentsFrom.elements[commentsFrom.from] !== replaced;
}

/** Whether there is an empty slice, and beside it nothing but line breaks and more of them. */
function isOnlyEmptySlices(entries: readonly ListEntry[]): boolean {
  return entries.some(isEmptySlice) && entries.every((entry) => entry.type === "break" || isEmptySlice(entry));
}

/** Whether a `break` or `continue` in a statement names the label above it. Nothing may then come between the two. */
function needsLabelAbove(elements: readonly Node[], index: number): boolean {
  const label = elements[index - 1];
  const statement = elements[index];
  if (label?.kind !== "Label" || !statement) return false;
  const name = field(label, "name")?.text;
  let isNamed = false;
  walk(statement, (node) => {
    if (node.kind === "Branch" && node.text !== "goto" && field(node, "name")?.text === name) isNamed = true;
  });
  return isNamed;
}

/** The first and the last element of a slice, each once. */
function endsOf({ elements, from, to }: ListSlice): Node[] {
  if (to <= from) return [];
  const first = itemAt(elements, from);
  return to - from === 1 ? [first] : [first, itemAt(elements, to - 1)];
}
