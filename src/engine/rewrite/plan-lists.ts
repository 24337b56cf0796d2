import { isGroupMember } from "../../go/field-groups.js";
import { elementsOf, isList, type Node, separatorOf, textOf, walk } from "../../go/tree.js";
import { binarySearch } from "../../text/binary-search.js";
import type { Binding, ListSlice } from "../bindings.js";
import { EMPTY_SLICE, isListSlice, nodesOf } from "../bindings.js";
import { spreadsOut } from "../compile/align/align.js";
import { bindingKeyOf, childrenOf, type ListStep, type Pattern, type SyntaxPattern } from "../compile/model.js";
import { CLAUSES } from "../compile/pattern.js";
import { elementsFor } from "../match/model.js";
import {
  type Code,
  type Cut,
  type Item,
  type ListChange,
  type ListChanges,
  type ListEntry,
  SkippedMatch,
} from "./model.js";
import type { Planner } from "./plan.js";
import { checkFits, checkList } from "./validity.js";

/** A node as a run of one, in its list if it is in one. */
export function placeInList(node: Node): ListSlice {
  const list = node.parent && isList(node.parent) ? node.parent : undefined;
  return list
    ? { list, elements: elementsOf(list), from: node.slot, to: node.slot + 1 }
    : { ...EMPTY_SLICE, elements: [node], to: 1 };
}

/** The part of planning a rewrite that deals with lists. */
export class ListPlanner {
  /** The cuts of the minus side's runs that do not stay in place. */
  private readonly cuts = new Map<Pattern, Cut>();

  constructor(private readonly planner: Planner) {}

  /** Edits the source's list in place. */
  edit(plus: SyntaxPattern, list: Node): Code {
    const { variant } = this.planner.match;
    const minus = variant.alignment.origins.get(plus) as Pattern;
    // A list on one line has no layout of its own to keep.
    if (spreadsOut(minus, plus) && !/\n|\/\*/.test(textOf(list))) return this.build(plus);
    const elements = elementsFor(minus, list);
    const changes: ListChange[] = [];
    const written: Node[] = [];
    const indexOf = (element: Pattern): number => this.runOf(element).from;
    for (const step of variant.alignment.steps.get(plus) as ListStep[]) {
      if (step.op === "insert") {
        const entries = step.entries.map(
          (entry): ListEntry => ("node" in entry ? this.item(entry, list, written, step.sources.get(entry)) : entry),
        );
        const index = step.next ? indexOf(step.next) : this.endOf(minus, elements);
        const place = isLabelledLoop(elements, index)
          ? { index: index - 1, side: "before" as const }
          : { index, side: step.side };
        if (!entries.some(isEmptyRun) || entries.some(isContent)) changes.push({ op: "insert", ...place, entries });
      } else if (step.op === "place") changes.push(...this.place(step, list, written));
      else if (this.travelsAsRun(step.minus)) this.cutOf(step.minus);
      else
        changes.push({
          op: "remove",
          index: indexOf(step.minus),
          comments: step.comments,
          heir: step.heir && indexOf(step.heir),
        });
    }
    if (changes.length > 0) {
      checkList(list, written);
      this.changesOf(list, elements, minus).changes.push(...changes);
    }
    return this.planner.copy(list);
  }

  /** Writes the list as the template has it. */
  build(plus: SyntaxPattern): Code {
    const written: Node[] = [];
    const elements = childrenOf(plus);
    const items = elements.map((element) => this.item(element, plus.node, written));
    checkList(plus.node, written);
    return { type: "list", node: plus.node, items, places: elements.map(({ node }) => node) };
  }

  /** Records the cuts, once it is known which runs have moved. */
  finish(): void {
    const { variant, bindings } = this.planner.match;
    for (const cut of this.cuts.values()) {
      const { list, elements, from, to } = cut.run;
      const minus = variant.patterns.find((pattern) => childrenOf(pattern).includes(cut.pattern));
      if (list && (to > from || elements.length === 0))
        this.changesOf(list, elements, minus).changes.push({ op: "cut", cut });
    }
    for (const key of variant.reusedKeys) {
      const statements = key.endsWith(CLAUSES) ? key.slice(0, -CLAUSES.length) : key;
      if (!variant.reusedKeys.has(statements) && nodesOf(bindings.get(statements) ?? EMPTY_SLICE).length > 0) {
        throw new SkippedMatch("the statements at the end of the clause would have no clause to stand in");
      }
    }
  }

  private place({ minus, plus, from }: Extract<ListStep, { op: "place" }>, list: Node, written: Node[]): ListChange[] {
    const run = this.runOf(minus);
    if (minus.type === "elision") {
      written.push(...edgesOf(run));
      return [];
    }
    const node = run.elements[run.from] as Node;
    const staysItself = !from && bindingKeyOf(plus) !== undefined && bindingKeyOf(plus) === bindingKeyOf(minus);
    const item = staysItself
      ? this.element(plus, list, written, undefined, minus)
      : this.item(plus, list, written, from, minus);
    const isPlain = item.type === "element" && (!item.from || item.from.elements[item.from.from] === node);
    // These two can't be printed without their list.
    if (!isPlain || ((isGroupMember(node) || list.kind === "Results") && item.code.node !== node))
      return [{ op: "replace", index: run.from, item: isPlain ? { ...item, from: undefined } : item }];
    this.planner.fill(node, item.code);
    return [];
  }

  /** `written` collects the nodes that end up in the list. */
  private item(plus: Pattern, list: Node, written: Node[], from?: Pattern, replaced?: Pattern): Item {
    if (!this.travelsAsRun(plus)) return this.element(plus, list, written, from, replaced);
    const { variant } = this.planner.match;
    const value = this.planner.bindingOf(plus);
    const run = isListSlice(value) ? value : placeInList(value);
    const edges = edgesOf(run);
    for (const node of edges) checkFits(node, { parent: list, slot: written.length });
    written.push(...edges);
    const minus = variant.patterns.find((pattern) => bindingKeyOf(pattern) === bindingKeyOf(plus));
    return { type: "run", run, cut: minus && !this.staysInPlace(minus) ? this.cutOf(minus) : undefined };
  }

  private element(
    plus: Pattern,
    list: Node,
    written: Node[],
    from: Pattern | undefined,
    replaced: Pattern | undefined,
  ): Item {
    const slot = replaced ? (this.planner.match.matchedCode[replaced.id] as Node).slot : written.length;
    const code = this.planner.code(plus, { parent: list, slot }, from ?? replaced);
    written.push(code.node);
    const origin = code.type === "copy" ? code.node : code.type === "built" ? code.origin : undefined;
    const hasMoved =
      origin?.source === this.planner.match.root.source && origin !== this.planner.match.root && !isGroupMember(origin);
    // Comments follow a statement anywhere, and other elements within their list. The rest go above the line.
    const isStatement = separatorOf(list.kind) === ";" && separatorOf(origin?.parent?.kind ?? "Name") === ";";
    const isCarried =
      hasMoved && isStatement && !this.staysInPlace(this.planner.match.variant.alignment.origins.get(plus));
    return { type: "element", code, from: from ? this.runOf(from) : isCarried ? placeInList(origin) : undefined };
  }

  /** Statements are rewritten by changes to their list, which a run takes along. */
  private travelsAsRun(pattern: Pattern): boolean {
    return pattern.type === "elision" || (pattern.type === "variable" && pattern.metavariable.kind === "statement");
  }

  private staysInPlace(minus: Pattern | undefined): boolean {
    const { steps, origins } = this.planner.match.variant.alignment;
    const keeps = (step: ListStep): boolean =>
      step.op === "place" &&
      step.minus === minus &&
      (bindingKeyOf(step.plus) ?? origins.get(step.plus)) === (bindingKeyOf(step.minus) ?? step.minus);
    return [...steps.values()].some((list) => list.some(keeps));
  }

  private cutOf(minus: Pattern): Cut {
    const isDeleted = !this.planner.match.variant.reusedKeys.has(bindingKeyOf(minus) as string);
    const cut =
      this.cuts.get(minus) ?? this.planner.resources.intern({ run: this.runOf(minus), pattern: minus, isDeleted });
    this.cuts.set(minus, cut);
    return cut;
  }

  /** What an element of the minus side matched. */
  private runOf(minus: Pattern): ListSlice {
    const { variant, matchedCode: places } = this.planner.match;
    const place = places[minus.id] as Binding;
    if (isListSlice(place)) return place;
    const parent = variant.patterns.find((pattern) => pattern.type === "syntax" && pattern.children.includes(minus));
    if (!parent || !isList(parent.node)) return placeInList(place);
    const list = places[parent.id] as Node;
    const elements = elementsFor(parent, list);
    const from = binarySearch(elements, (element) => element.start >= place.start);
    return { list, elements, from, to: from + 1 };
  }

  private endOf(minus: Pattern, elements: readonly Node[]): number {
    const last = childrenOf(minus).at(-1);
    return last ? this.runOf(last).to : elements.length;
  }

  private changesOf(list: Node, elements: readonly Node[], minus: Pattern | undefined): ListChanges {
    const { lists } = this.planner.rewrite;
    const written = childrenOf(minus).filter((element) => element.type !== "elision");
    const changed = written.filter((element) => element.isChanged);
    const anchors = (changed.length > 0 ? changed : written.slice(0, 1)).map((element) => this.runOf(element).from);
    const changes = lists.get(list) ?? { list, elements, anchors, changes: [] };
    lists.set(list, changes);
    return changes;
  }
}

/** Whether nothing may come between an element and the label above it. */
function isLabelledLoop(elements: readonly Node[], index: number): boolean {
  const [label, statement] = [elements[index - 1], elements[index]];
  if (label?.kind !== "Label" || !statement) return false;
  let isTarget = false;
  walk(statement, (node) => {
    isTarget ||= node.kind === "Branch" && node.text !== "goto" && node.children[0]?.text === label.children[0]?.text;
  });
  return isTarget;
}

function edgesOf({ elements, from, to }: ListSlice): Node[] {
  return [...new Set([from, to - 1])].flatMap((index) =>
    index >= from && index < to ? [elements[index] as Node] : [],
  );
}

function isEmptyRun(entry: ListEntry): boolean {
  return entry.type === "run" && entry.run.from === entry.run.to;
}

function isContent(entry: ListEntry): boolean {
  return entry.type !== "break" && !isEmptyRun(entry);
}
