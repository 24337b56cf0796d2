// Walks a changed list, gap by gap and element by element, and returns what it holds now: its layout.
//
//   The patch            The Go                 The layout, between the braces
//    lock()              {                      verbatim: the line break after `{`
//   +defer unlock()        lock() // shared     element `lock()`, comment `// shared`
//    ...                   read()               break, element `defer unlock()`, break
//   -unlock()              write()              element `read()`, verbatim, element `write()`
//                                               break with a blank line
//                          unlock() // done     anchor, removal
//                        }                      break
//
// "Verbatim" is a gap that is copied from the source. An anchor and a removal print nothing: the first says where
// comments go that would else be lost (`rescue-comments.ts`), and the second lets a blank line next to a bracket go.
//
// Breaks may come several in a row, and there are no separators or brackets yet: `punctuate.ts` sees to both.
// Which comments stay is decided in `kept-comments.ts`, and what is added in `insertions.ts`.
import { isGroupMember } from "../../go/field-groups.js";
import { isBracketed, type Node, separatorOf } from "../../go/tree.js";
import type { Trivia } from "../../go/trivia.js";
import { gapBefore, gapSpan, isComment, LINE_BREAK } from "../../go/trivia.js";
import { itemAt } from "../../text/required.js";
import type { Span } from "../../text/span.js";
import { type ListSlice, nodesOf } from "../bindings.js";
import { ListEdit } from "../rewrite/list-edit.js";
import type { BuiltList, Cut, Item } from "../rewrite/model.js";
import type { Overlay } from "../rewrite/overlay.js";
import { type InsertedEntry, insertionsAt, isCodeEntry, opensUp } from "./insertions.js";
import {
  directivesIn,
  keptFloating,
  keptLeading,
  keptTrailing,
  Paragraphs,
  spanOfBranchComments,
  spanWithComments,
  startingItsLine,
  withoutDirectives,
} from "./kept-comments.js";
import { type LayoutItem, REMOVAL } from "./layout.js";
import { gapAt, ownsElement, type ShownSlice, showsElement } from "./shown-slice.js";

export interface ListLayout {
  readonly items: readonly LayoutItem[];
  /** The elements of the source that were deleted, and whose comments are meant to go too. */
  readonly deleted: readonly ListSlice[];
}

/** A list of the source, with the changes of `edit`. */
export function layOutEditedList(overlay: Overlay, list: Node, edit: ListEdit): ListLayout {
  const { elements } = edit;
  const isOpenedUp = opensUp(list, edit);
  const builder = new LayoutBuilder(overlay, {
    list,
    isMultiline: isOpenedUp || isMultiline(list, elements),
    isOpenedUp,
  });
  builder.addSlice({ list, elements, from: 0, to: elements.length, edit, cut: undefined, role: "whole" });
  return builder;
}

/** Only those elements of a source list that one match covers, to show the user what that match becomes. */
export function layOutExcerpt(overlay: Overlay, list: Node, excerpt: ListSlice): ListLayout {
  const edit = overlay.listEdit(list, excerpt.elements);
  const { elements } = edit;
  const builder = new LayoutBuilder(overlay, { list, isMultiline: isMultiline(list, elements) });
  builder.addSlice({ list, elements, from: excerpt.from, to: excerpt.to, edit, cut: undefined, role: "excerpt" });
  return builder;
}

/** A list of the template, laid out as it is there. It gets an element a line if a slice that moves into it had. */
export function layOutBuiltList(overlay: Overlay, built: BuiltList): ListLayout {
  const { node: list, items, itemSpans } = built;
  const canHoldBreaks = isBracketed(list) || list.kind === "Body";
  const addsBreaks = canHoldBreaks && items.some(isMultilineSlice);
  const builder = new LayoutBuilder(overlay, { list, isMultiline: addsBreaks || isMultiline(list, itemSpans) });
  builder.add(built.openingComments);
  for (let index = 0; index <= items.length; index++) {
    const { trailing, floating, leading } = gapBefore(list, itemSpans, index);
    builder.add(trailing);
    builder.add(floating);
    if (addsBreaks) builder.add([LINE_BREAK]);
    builder.add(leading);
    const item = items[index];
    if (item) builder.addCode(item);
  }
  return builder;
}

/** Whether a list has an element a line, going by its first. */
function isMultiline(list: Node, elements: readonly Span[]): boolean {
  if (separatorOf(list.kind) === ";") {
    // These have no opening bracket or no first element to go by, and Go writes them an element a line.
    const hasNoOpener = !isBracketed(list) && list.kind !== "Body";
    if (hasNoOpener || elements.length === 0) return true;
  }
  return gapBefore(list, elements, 0).floating.length > 0;
}

function isMultilineSlice(item: Item): boolean {
  if (item.type !== "slice") return false;
  const { list, elements, from, to } = item.slice;
  return list !== undefined && from < to && isMultiline(list, elements);
}

/** The list that is laid out. */
interface LayoutTarget {
  readonly list: Node;
  /** New elements get a line each. */
  readonly isMultiline: boolean;
  /** So do the elements that it has, which shared one line. */
  readonly isOpenedUp?: boolean;
}

/** Collects the layout of one list. Its elements may come from any list of the source. */
class LayoutBuilder implements ListLayout {
  readonly items: LayoutItem[] = [];
  readonly deleted: ListSlice[] = [];
  private readonly paragraphs = new Paragraphs();

  constructor(
    private readonly overlay: Overlay,
    private readonly target: LayoutTarget,
  ) {}

  /** One by one: a gap can hold more comments than a call can have arguments. */
  add(items: readonly LayoutItem[]): void {
    for (const item of items) this.items.push(item);
  }

  addSlice(slice: ShownSlice): void {
    for (let index = slice.from; index < slice.to; index++) {
      this.addGap(slice, index);
      this.addElement(slice, index);
    }
    this.addGap(slice, slice.to);
  }

  /** Code of the plus side. `replaces` tells of the element of the source that it stands for, if there is one. */
  addCode(item: Item, replaces?: { readonly node: Node; readonly isMerged: boolean }): void {
    if (item.type === "slice") {
      this.addCapturedSlice(item.slice, item.cut);
      return;
    }
    const element: LayoutItem = { type: "element", node: replaces?.node, code: item.code, writtenBy: item.writtenBy };
    if (!item.commentsFrom?.list) {
      this.items.push(element);
      return;
    }

    // It has moved here, and brings along the comments that it had.
    const { list, elements, from } = item.commentsFrom;
    this.anchorBranchComments(item.commentsFrom);
    const leftDocBehind = this.overlay.lists.get(list)?.removed.get(from)?.comments === "moved-without-doc";
    // Where several elements merge into this one, all their comments go above it in the source's order.
    // `rescue-comments.ts` keeps that order, so those that come from another list are left to it.
    const joinsMergedComments = replaces?.isMerged && list !== this.target.list;
    const { leading } = gapBefore(list, elements, from);
    if (!joinsMergedComments) this.add(startingItsLine(leftDocBehind ? directivesIn(leading) : leading));
    this.items.push(element);
    this.add(gapBefore(list, elements, from + 1).trailing);
  }

  /** If a branch is gone, the comments that introduced it go above its first statement, wherever that is now. */
  private anchorBranchComments({ list, from }: ListSlice): void {
    const span = list && from === 0 && list !== this.target.list && spanOfBranchComments(list);
    if (span) this.items.push({ type: "anchor", span });
  }

  private addGap(slice: ShownSlice, index: number): void {
    const { target, overlay } = this;
    if (!target.isOpenedUp && canCopyGap(slice, index, target.list)) {
      this.items.push({ type: "verbatim", list: slice.list, span: gapSpan(slice.list, slice.elements, index) });
      return;
    }
    const gap = gapAt(slice, index);
    const inserted = insertionsAt(slice, index, gap, target, overlay.removedComments);
    this.addInserted(inserted.beside);
    this.add(keptTrailing(slice, index, gap));
    this.addInserted(inserted.after);
    this.add(keptFloating(slice, index, gap));
    if (target.isOpenedUp) this.items.push(LINE_BREAK);
    this.addInserted(inserted.before);
    this.addLeading(slice, index, keptLeading(slice, index, gap, this.paragraphs), inserted.under);
  }

  /** The comments above the element `index`, and what is inserted `under` them. */
  private addLeading(
    slice: ShownSlice,
    index: number,
    leading: readonly Trivia[],
    under: readonly InsertedEntry[],
  ): void {
    if (!under.some(isCodeEntry)) {
      // The comments of the patch stand where those stood that it removes.
      const removed = leading.findIndex((each) => isComment(each) && this.overlay.removedComments.has(each.start));
      const at = removed < 0 ? leading.length : removed;
      this.add(leading.slice(0, at));
      this.addInserted(under);
      this.add(leading.slice(at));
      return;
    }
    // Prose describes the new code too, but a directive stays on its own statement.
    const directives = showsElement(slice, index) ? directivesIn(leading) : [];
    this.add(directives.length > 0 ? withoutDirectives(leading) : leading);
    this.addInserted(under);
    this.add(startingItsLine(directives));
  }

  private addInserted(entries: readonly InsertedEntry[]): void {
    for (const entry of entries) {
      if (isCodeEntry(entry)) this.addCode(entry);
      else this.items.push(entry);
    }
  }

  /** An element of the source: kept, replaced or removed. */
  private addElement(slice: ShownSlice, index: number): void {
    const { list, elements, edit } = slice;
    const element: ListSlice = { list, elements, from: index, to: index + 1 };
    if (!ownsElement(slice, index)) {
      // A cut has taken it out of this slice. It is printed where that is pasted, if anywhere.
      if (edit.cutAroundElement.get(index)?.isDeleted) this.deleted.push(element);
      this.items.push(REMOVAL);
      return;
    }

    const node = itemAt(elements, index);
    const removal = edit.removed.get(index);
    const replacement = edit.replaced.get(index);
    if (!removal && !replacement) {
      this.items.push({ type: "element", node, code: undefined });
      return;
    }

    if (removal?.comments === "deleted") this.deleted.push(element);
    this.items.push({ type: "anchor", span: spanWithComments(element) });
    if (replacement) this.addCode(replacement, { node, isMerged: edit.mergedElements.has(index) });
    else this.items.push(REMOVAL);
  }

  /** The elements that an elision or a list metavariable matched, with the changes of other matches among them. */
  private addCapturedSlice(captured: ListSlice, cut: Cut | undefined): void {
    const { list, elements, from, to } = captured;
    // An empty slice counts as removed, so that a blank line between it and a bracket goes.
    if (from === to) this.items.push(REMOVAL);
    if (!list) {
      // The elision stood for a field, as in `if ... {`, so there are no gaps to bring along.
      for (const node of nodesOf(captured)) {
        this.items.push({ type: "element", node: undefined, code: { type: "copy", node } });
      }
      return;
    }

    // An edit counts either the fields of a list or their names, and is of no use to a slice that counts the other.
    const known = this.overlay.lists.get(list);
    const edit = known?.elements === elements ? known : new ListEdit(elements);
    if (cut && edit.hasCut(cut)) {
      this.anchorBranchComments(captured);
      // Even an empty slice may bring comments: those of an empty block.
      this.addSlice({ ...captured, list, edit, cut, role: "moved" });
    } else if (from < to) {
      // It was not cut out, so it stays in its own list as well.
      this.addSlice({ ...captured, list, edit, cut: edit.cutAroundElement.get(from), role: "copied" });
    }
  }
}

/** Whether the source of a gap is still right in `target`: nothing has changed in it or on either side. */
function canCopyGap(slice: ShownSlice, index: number, target: Node): boolean {
  const { list, elements, edit } = slice;
  if (edit.inserted.has(index) || (index === 0 && !edit.keepsOpeningComments)) return false;
  if (!staysAsItIs(slice, index - 1) || !staysAsItIs(slice, index)) return false;
  const isNextToBracket = index === 0 || index === elements.length;
  if (isNextToBracket && mayChangeBrackets(list)) return false;
  return separatorOf(list.kind) === separatorOf(target.kind);
}

/** Whether an element stays as it is. Just outside the list's range, the index means a bracket. */
function staysAsItIs(slice: ShownSlice, index: number): boolean {
  const { elements, edit } = slice;
  const element = elements[index];
  if (!element) return slice.role === "whole";
  // What follows `a` in `a, b int` depends on whether the two still share their type.
  if (isGroupMember(element)) return false;
  return showsElement(slice, index) && !edit.replaced.has(index) && !edit.mergedElements.has(index);
}

/** Results gain and lose their parentheses with their number, and a lone `var x` gains them with a second entry. */
function mayChangeBrackets(list: Node): boolean {
  return list.kind === "Results" || (list.kind === "Entries" && !isBracketed(list));
}
