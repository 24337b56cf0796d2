// Decides where the comments and line breaks of a changed list go.
import { isGroupMember } from "../../go/field-groups.js";
import { holdsStatements, interiorOf, isBracketed, type Node, separatorOf } from "../../go/tree.js";
import {
  commentText,
  type Gap,
  gapBefore,
  gapSpan,
  isBlank,
  isComment,
  isLineComment,
  LINE_BREAK,
  type Trivia,
} from "../../go/trivia.js";
import type { Span } from "../../text/span.js";
import type { ListSlice } from "../bindings.js";
import { nodesOf } from "../bindings.js";
import type { InsertPosition } from "../compile/model.js";
import { ListEdit } from "../rewrite/list-edit.js";
import type { BuiltList, Cut, Item, ListEntry } from "../rewrite/model.js";
import type { Overlay } from "../rewrite/overlay.js";
import { type Event, VACANCY } from "./layout.js";

/** A run of a source list, and how it is seen. */
interface View extends ListSlice {
  readonly list: Node;
  readonly edit: ListEdit;
  /** Only what lies directly in this cut is shown. */
  readonly owner: Cut | undefined;
  /** "whole": the list itself. "moved" and "copied": a run that goes into another. "bare": no comments at its ends. */
  readonly mode: "whole" | "moved" | "copied" | "bare";
}

/** Whether a list has an element a line. */
function isSpreadOut(list: Node, elements: readonly Span[]): boolean {
  if (separatorOf(list.kind) === ";" && (elements.length === 0 || (!isBracketed(list) && list.kind !== "Body")))
    return true;
  return gapBefore(list, elements, 0).floating.length > 0;
}

export class Arranger {
  readonly events: Event[] = [];
  private spreadOut = false;
  private stretch: { readonly edit: ListEdit; readonly end: number; readonly isFollowed: boolean } | undefined;

  /** `deleted` collects the source whose comments are meant to go. */
  constructor(
    private readonly overlay: Overlay,
    private readonly target: Node,
    private readonly deleted: ListSlice[],
  ) {}

  /** A list of the source, or with `part` the elements that one match covers. */
  edited(edit: ListEdit, part?: ListSlice): Event[] {
    const { elements } = edit;
    this.spreadOut = isSpreadOut(this.target, elements);
    const range = part ?? { from: 0, to: elements.length };
    this.view({ ...range, list: this.target, elements, edit, owner: undefined, mode: part ? "bare" : "whole" });
    return this.events;
  }

  /** A list of the template. Written on one line, it spreads out if a run in it was. */
  built({ node, items, places }: BuiltList): Event[] {
    const isDonor = (item: Item): boolean =>
      item.type === "run" &&
      item.run.list !== undefined &&
      item.run.to > item.run.from &&
      isSpreadOut(item.run.list, item.run.elements);
    const spreads = (isBracketed(node) || node.kind === "Body") && items.some(isDonor);
    this.spreadOut = spreads || isSpreadOut(node, places);
    for (let index = 0; index <= items.length; index++) {
      const { trailing, floating, leading } = gapBefore(node, places, index);
      this.emit([...trailing, ...floating, ...(spreads ? [LINE_BREAK] : []), ...leading]);
      const item = items[index];
      if (item) this.item(item);
    }
    return this.events;
  }

  /** One by one: a gap can hold more comments than a call can have arguments. */
  private emit(events: readonly Event[]): void {
    for (const event of events) this.events.push(event);
  }

  /** If it `merges` others, its own comments above it are left to join theirs, in the source's order. */
  private item(item: Item, replaced?: Node, merges = false): void {
    if (item.type === "run") this.movedRun(item.run, item.cut);
    else if (!item.from?.list) this.events.push({ type: "element", node: replaced, code: item.code });
    else {
      const { list, elements, from } = item.from;
      const leavesDoc = this.overlay.lists.get(list)?.removed.get(from)?.comments === "moved-without-doc";
      const { leading } = gapBefore(list, elements, from);
      if (!leavesDoc && !(merges && list !== this.target)) this.above(leading);
      this.emit([
        { type: "element", node: replaced, code: item.code },
        ...gapBefore(list, elements, from + 1).trailing,
      ]);
    }
  }

  private movedRun(run: ListSlice, cut: Cut | undefined): void {
    const { list, elements, from, to } = run;
    if (from === to) this.events.push(VACANCY);
    if (!list) {
      for (const node of nodesOf(run))
        this.events.push({ type: "element", node: undefined, code: { type: "copy", node } });
      return;
    }
    const known = this.overlay.lists.get(list);
    const edit = known?.elements === elements ? known : new ListEdit(elements);
    if (cut && edit.hasCut(cut)) this.view({ ...run, list, edit, owner: cut, mode: "moved" });
    else if (from < to) this.view({ ...run, list, edit, owner: edit.owners.get(from), mode: "copied" });
  }

  private view(view: View): void {
    for (let index = view.from; index <= view.to; index++) {
      if (this.isUntouched(view, index)) {
        this.events.push({
          type: "verbatim",
          list: view.list,
          span: gapSpan(view.list, view.elements, index),
        });
      } else this.gap(view, index);
      if (index < view.to) this.element(view, index);
    }
  }

  private isPresent({ edit, owner, from, to }: View, index: number): boolean {
    return index >= from && index < to && edit.owners.get(index) === owner && !edit.removed.has(index);
  }

  private isUntouched(view: View, gap: number): boolean {
    const { edit, elements, list, mode } = view;
    const isFixed = (index: number): boolean => {
      const element = elements[index];
      if (!element) return mode === "whole";
      return (
        this.isPresent(view, index) && !edit.replaced.has(index) && !edit.absorbed.has(index) && !isGroupMember(element)
      );
    };
    const isEdge = gap === 0 || gap === elements.length;
    const keepsBrackets = !isEdge || (list.kind !== "Results" && (list.kind !== "Entries" || isBracketed(list)));
    return (
      isFixed(gap - 1) &&
      isFixed(gap) &&
      !edit.inserted.has(gap) &&
      keepsBrackets &&
      separatorOf(list.kind) === separatorOf(this.target.kind)
    );
  }

  private gap(view: View, index: number): void {
    const { edit, mode, from, to } = view;
    const gap = this.gapAt(view, index);
    const isEdge = index === from || index === to;
    const insert = (side: InsertPosition): void => this.insertions(view, index, side, gap);
    const showsOwn = mode !== "bare" || !isEdge;

    insert("beside");
    if (showsOwn && (index === from ? mode === "whole" : this.keepsTrailing(view, index - 1, gap)))
      this.emit(gap.trailing);
    insert("after");
    if (edit.gapOwners.get(index) === view.owner && !this.isInsideMerger(view, index)) {
      if (!isEdge || mode === "whole") this.emit(gap.floating);
      else if (mode === "moved" && gap.floating.some(isComment))
        this.edgeComments(gap.floating, index === from, index === to);
    }
    insert("before");
    if ((showsOwn || edit.absorbed.has(index)) && index < to && edit.owners.get(index) === view.owner)
      this.leading(view, index, gap);
    insert("under");
  }

  /** The comment at the end of a line goes with a deleted element only if it can't be about the rest of the line. */
  private keepsTrailing(view: View, index: number, { trailing }: Gap): boolean {
    if (this.isPresent(view, index)) return !this.spansRun(view, index);
    const [comment] = trailing;
    if (view.edit.removed.get(index)?.comments !== "deleted" || !comment || !isLineComment(comment)) return false;
    for (let at = index; this.gapAt(view, at).floating.length === 0; at--) {
      if (at === view.from) return /^\/\/\S/.test(commentText(comment)) && view.mode === "whole";
      if (this.isPresent(view, at - 1)) return true;
    }
    return false;
  }

  /** Whether an element takes in the run that follows it, so that its end is no longer where its comment was. */
  private spansRun({ edit, owner }: View, index: number): boolean {
    return edit.absorbed.has(index) && edit.owners.get(index + 1) !== owner;
  }

  private gapAt({ list, elements }: View, index: number): Gap {
    return gapBefore(list, elements, index);
  }

  /** The comments at the start or end of a block, without the blank lines that set them off from its braces. */
  private edgeComments(floating: readonly Trivia[], atStart: boolean, atEnd: boolean): void {
    const inner = floating.slice(
      atStart ? floating.findIndex(isComment) : 0,
      atEnd ? floating.findLastIndex(isComment) + 1 : undefined,
    );
    this.emit([LINE_BREAK, ...inner, LINE_BREAK]);
  }

  /** Whether the elements on both sides of a gap become one. */
  private isInsideMerger({ edit }: View, gap: number): boolean {
    const heirOf = (index: number): number => edit.removed.get(index)?.heir ?? index;
    return heirOf(gap - 1) === heirOf(gap);
  }

  private insertions(view: View, index: number, side: InsertPosition, gap: Gap): void {
    const isEdge = index === view.from || index === view.to;
    if (view.mode === "copied" && isEdge) return;
    const existing = new Set([...gap.trailing, ...gap.floating, ...gap.leading].filter(isComment).map(commentText));
    for (const insertion of view.edit.inserted.get(index) ?? []) {
      if (insertion.side !== side || insertion.owner !== view.owner) continue;
      const isOnlyComments = !insertion.entries.some((entry) => entry.type === "element" || entry.type === "run");
      const entries = insertion.entries.filter(
        (entry) => !(isOnlyComments && isComment(entry) && existing.has(commentText(entry))),
      );
      if (side === "beside") this.emit(entries.filter(isComment));
      else this.entries(entries);
      // A blank line of the patch is no more wanted at the edge of a block than one that a deletion leaves.
      if (index === view.elements.length && isBlank(entries.at(-1))) this.events.push(VACANCY);
    }
  }

  /** New elements follow the list's layout; new comments need their lines in any case. */
  private entries(entries: readonly ListEntry[]): void {
    const ownLine = this.spreadOut ? [LINE_BREAK] : [];
    for (const [index, entry] of entries.entries()) {
      if (entry.type === "element" || entry.type === "run") {
        this.emit(ownLine);
        this.item(entry);
      } else if (entry.type === "comment")
        this.emit([...(index === 0 && isLineComment(entry) ? [LINE_BREAK] : []), entry]);
      else if (this.spreadOut || entries[index + 1]?.type === "comment") this.events.push(entry);
    }
    if (entries.at(-1)?.type !== "comment" || entries.length > 1) this.emit(ownLine);
  }

  private above(trivia: readonly Trivia[]): void {
    if (trivia.some((each) => each.type === "break")) this.events.push(LINE_BREAK);
    this.emit(trivia);
  }

  private leading(view: View, index: number, gap: Gap): void {
    const comments = view.edit.removed.get(index)?.comments;
    const absorbed = view.edit.absorbed.get(index);
    if (absorbed)
      this.mergedComments(
        view,
        [...absorbed, index].sort((a, b) => a - b),
        index,
      );
    else if (!comments || comments === "moved-without-doc" || (comments === "deleted" && this.outlives(view, index)))
      this.above(gap.leading);
  }

  /** The comments of elements that become one, in their order, above it. */
  private mergedComments(view: View, indices: readonly number[], heir: number): void {
    for (const index of indices) {
      const { floating, leading } = this.gapAt(view, index);
      const between = this.isInsideMerger(view, index) ? floating : [];
      const isOutside = (gap: number): boolean => view.mode === "bare" && (gap === view.from || gap === view.to);
      const above = isOutside(index) ? [] : leading;
      const beside =
        (index === heir && !this.spansRun(view, heir)) || isOutside(index + 1)
          ? []
          : this.gapAt(view, index + 1).trailing;
      for (const comment of [...between, ...above, ...beside].filter(isComment))
        this.events.push(LINE_BREAK, comment, LINE_BREAK);
    }
  }

  /** The comment above a deleted statement stays if it may describe the statements that follow. */
  private outlives(view: View, index: number): boolean {
    const { list, elements, edit } = view;
    if (
      !holdsStatements(list) ||
      elements[index]?.kind === "Declaration" ||
      this.gapAt(view, index).leading.at(-1)?.type !== "break"
    )
      return false;
    // All statements of one deleted stretch have the same answer.
    if (this.stretch?.edit === edit && index < this.stretch.end) return this.stretch.isFollowed;
    const isSetOff = (at: number): boolean => at === elements.length || isBlank(this.gapAt(view, at).floating[0]);
    let end = index + 1;
    while (!isSetOff(end) && edit.removed.get(end)?.comments === "deleted") end++;
    this.stretch = { edit, end, isFollowed: !isSetOff(end) };
    return this.stretch.isFollowed;
  }

  private element(view: View, index: number): void {
    const { edit, elements } = view;
    const node = elements[index] as Node;
    const owner = edit.owners.get(index);
    const comments = edit.removed.get(index)?.comments;
    const replacement = edit.replaced.get(index);
    const run = { list: view.list, elements, from: index, to: index + 1 };
    const isGone = owner === view.owner ? comments === "deleted" : owner?.isDeleted;
    if (isGone) this.deleted.push(run);
    if (owner === view.owner && (comments || replacement))
      this.events.push({ type: "landing", span: spanWithComments(run) });
    if (owner !== view.owner || (comments && !replacement)) this.events.push(VACANCY);
    else if (replacement) this.item(replacement, node, edit.absorbed.has(index));
    else this.events.push({ type: "element", node, code: undefined });
  }
}

/** A run with the comments above its first element and beside its last. */
export function spanWithComments({ list, elements, from, to }: ListSlice): Span {
  const [first, last] = [elements[from], elements[to - 1]];
  if (!first || !last || from === to) return list && elements.length === 0 ? interiorOf(list) : { start: 0, end: 0 };
  if (!list) return { start: first.start, end: last.end };
  const start = gapBefore(list, elements, from).leading.find(isComment)?.start ?? first.start;
  return { start, end: gapBefore(list, elements, to).trailing.at(-1)?.end ?? last.end };
}
