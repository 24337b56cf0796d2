// Turns the layout of a list into what is written: brackets, separators, blanks and line breaks. With `nil` deleted:
//
//   The Go             Its layout                                     What is written
//   f(a, b, nil)       verbatim, a, verbatim, b, anchor, removal      (a, b)
//
//   f(                 verbatim                                       (
//     a, // first      a, comment, break                                a, // first
//     nil,             anchor, removal, break                         )
//   )
//
// Two things have to wait for what follows. Line breaks pile up until something is written, and then count as one.
// And an element's separator comes before its comment but depends on what comes after, so room is reserved for it.
// Indentation is left to the printer, and finer spacing to gofmt.

import { isLineDirective } from "../../go/directives.js";
import { elementsOf, field, fieldNameOf, isBracketed, type Node, separatorOf } from "../../go/tree.js";
import { type Comment, gapBefore, isBlank, isLineComment, LINE_BREAK } from "../../go/trivia.js";
import type { ListEdit } from "../rewrite/list-edit.js";
import type { BuiltList } from "../rewrite/model.js";
import { areBrackets, delimitersOf, type ListDelimiters } from "./brackets.js";
import { moveLastCommentOut, trimBareList } from "./edge-comments.js";
import { opensUp } from "./insertions.js";
import { type AnchorItem, type ElementItem, isElementItem, type LayoutItem, type VerbatimItem } from "./layout.js";
import { markSharedTypes } from "./shared-types.js";

/** What the printer is to write for a list. A string is written as it is. */
export type OutputItem = string | NewlineItem | ElementItem | Comment | VerbatimItem | AnchorItem;

/** A line break and the indentation after it, which depends on what comes next. */
export interface NewlineItem {
  readonly type: "newline";
  readonly before: "element" | "closing-bracket" | "line-directive";
}

export function isBreakBeforeClosingBracket(item: OutputItem): boolean {
  return typeof item !== "string" && item.type === "newline" && item.before === "closing-bracket";
}

/** Whether a line break follows the opening bracket, and precedes the closing one. Unset, the layout decides. */
export interface BracketBreaks {
  readonly afterOpen?: boolean;
  readonly beforeClose?: boolean;
  /** A blank line precedes the closing bracket, whatever is removed there. */
  readonly blankBeforeClose?: boolean;
}

export function punctuate(list: Node, layout: readonly LayoutItem[], breaks: BracketBreaks): OutputItem[] {
  const elements = layout.filter(isElementItem);
  markSharedTypes(elements);
  const delimiters = delimitersOf(list, elements);
  if (!areBrackets(delimiters)) return new Punctuator(list, delimiters, breaks).punctuate(trimBareList(list, layout));

  const items = moveLastCommentOut(list, layout);
  const becomesGroup = list.kind === "Entries" && !isBracketed(list);
  if (!becomesGroup) return new Punctuator(list, delimiters, breaks).punctuate(items);
  // A lone `var x` that becomes `var (...)` has its parentheses on lines of their own.
  return new Punctuator(list, delimiters, { afterOpen: true, beforeClose: true }).punctuate([LINE_BREAK, ...items]);
}

/** A list of the source keeps the line breaks at its brackets. An empty block gains them with its first statement. */
export function bracketBreaksOf(list: Node, edit: ListEdit, layout: readonly LayoutItem[]): BracketBreaks {
  if (opensUp(list, edit)) return { afterOpen: true, beforeClose: true };
  const { elements } = edit;
  const getsFirstLine = elements.length === 0 && separatorOf(list.kind) === ";" && layout.some(isElementItem);
  const breaksAt = (gap: number): boolean => getsFirstLine || gapBefore(list, elements, gap).floating.length > 0;
  // The last line of a clause is ended by the list of clauses.
  const beforeClose = list.kind !== "Body" && breaksAt(elements.length);
  return { afterOpen: breaksAt(0), beforeClose, blankBeforeClose: hasBlankLineBeforeElse(list) };
}

/** A new block before an `else` has a blank line there if the statements that end it had. */
export function bracketBreaksOfBuilt({ node, items }: BuiltList): BracketBreaks {
  const last = items.at(-1);
  if (last?.type !== "slice" || !isBeforeElse(node)) return {};
  const { list, elements, to } = last.slice;
  return { blankBeforeClose: list !== undefined && to === elements.length && hasBlankLineBeforeElse(list) };
}

/** Such a line sets two branches apart, and does not belong to the statement above it. */
export function hasBlankLineBeforeElse(list: Node): boolean {
  return isBeforeElse(list) && isBlank(gapBefore(list, elementsOf(list), list.children.length).floating.at(-1));
}

function isBeforeElse(list: Node): boolean {
  return fieldNameOf(list) === "body" && field(list.parent, "else") !== undefined;
}

/** What has come since the last thing that was written. */
class PendingSpace {
  hasBreak = false;
  /** The break leaves a blank line. It means nothing without one. */
  hasBlankLine = false;
  hasRemoval = false;
  /** The last thing written is a `//` comment, so no code can follow on its line. */
  followsLineComment = false;
  /** The only reason for the break is that comment. */
  isBreakImplied = false;
  readonly anchors: AnchorItem[] = [];
}

class Punctuator {
  private readonly output: OutputItem[] = [];
  private readonly hasCommas: boolean;
  private readonly hasBrackets: boolean;
  private pending = new PendingSpace();
  /** The index in `output` that is reserved for the separator after the last element. */
  private separatorIndex: number | undefined;
  private lastElement: ElementItem | undefined;
  /** Nothing has been written between the brackets. */
  private isEmpty = true;
  /** Nothing has been written but, maybe, comments beside the opening bracket. */
  private isAtStart = true;
  /** Whether the next thing on this line is set off by a blank. */
  private needsBlank: boolean;

  constructor(
    private readonly list: Node,
    private readonly delimiters: ListDelimiters,
    private readonly breaks: BracketBreaks,
  ) {
    this.hasCommas = separatorOf(list.kind) === ",";
    this.hasBrackets = areBrackets(delimiters);
    // `{ a }` and `case x: a`, but `(a)`.
    this.needsBlank = !this.hasCommas && (this.hasBrackets || list.kind === "Body");
  }

  punctuate(items: readonly LayoutItem[]): OutputItem[] {
    this.output.push(this.delimiters.open);
    for (const item of items) this.add(item);
    // A copied gap at the end has all that goes before the closing bracket.
    if (items.at(-1)?.type !== "verbatim") this.addClosingSpace();
    this.output.push(this.delimiters.close);
    return this.output;
  }

  private add(item: LayoutItem): void {
    const { pending } = this;
    switch (item.type) {
      case "break":
        pending.hasBreak = true;
        pending.hasBlankLine ||= item.blank;
        pending.isBreakImplied = false;
        break;
      case "removal":
        pending.hasRemoval = true;
        break;
      case "anchor":
        pending.anchors.push(item);
        break;
      case "element":
        this.addElement(item);
        break;
      case "comment":
        this.addComment(item);
        break;
      case "verbatim":
        this.addVerbatim(item);
        break;
    }
  }

  private addElement(element: ElementItem): void {
    const { pending, hasCommas } = this;
    const continuesGroup = this.lastElement?.sharesType === true;
    if (hasCommas || continuesGroup) this.fillSeparator(",");
    else if (!pending.hasBreak) this.fillSeparator(";");

    // The names of a struct's `a, b int` stay on one line, and a first element on that of its bracket if it was.
    const staysOnLine = (continuesGroup && !hasCommas) || (this.isEmpty && this.breaks.afterOpen === false);
    if (staysOnLine && !pending.followsLineComment) pending.hasBreak = false;

    this.writePending("element");
    this.output.push(element);
    this.reserveSeparator();
    this.lastElement = element;
    this.isAtStart = false;
  }

  private addComment(comment: Comment): void {
    const { pending, output } = this;
    const endsLine = isLineComment(comment);
    // Two comments that end the same line are written as one.
    if (pending.isBreakImplied && comment.trails && !pending.hasRemoval) pending.hasBreak = false;
    const isOnSameLine = !pending.hasBreak;
    // In `a /* note */, b` the comma stays after the comment.
    const followsElement = isOnSameLine && this.separatorIndex === output.length - 1;
    const precedesSeparator = followsElement && comment.beforeSeparator && !endsLine;

    if (endsLine) this.needsBlank = true;
    this.writePending(isLineDirective(comment) ? "line-directive" : "element");
    output.push(comment);
    if (precedesSeparator) this.reserveSeparator();
    if (!isOnSameLine) this.isAtStart = false;
    if (endsLine) {
      this.pending.hasBreak = true;
      this.pending.followsLineComment = true;
      this.pending.isBreakImplied = true;
    }
  }

  /** A copied gap brings its own separator and spacing. */
  private addVerbatim(gap: VerbatimItem): void {
    this.output.push(gap);
    this.separatorIndex = undefined;
    this.isEmpty = false;
    this.isAtStart = false;
    this.needsBlank = false;
  }

  /** What goes before the closing bracket: a line break, with the comma that Go then wants, or the blank of `{ a }`. */
  private addClosingSpace(): void {
    const { pending, hasCommas, isEmpty } = this;
    pending.hasBreak = this.breaksBeforeClose();
    if (pending.hasRemoval) pending.hasBlankLine = false;
    if (this.breaks.blankBeforeClose) pending.hasBlankLine = true;
    if (isEmpty) pending.hasBlankLine = false;
    if (pending.hasBreak && hasCommas) this.fillSeparator(",");
    this.needsBlank = this.delimiters.close === "}" && !hasCommas && !isEmpty;
    this.writePending("closing-bracket");
  }

  private breaksBeforeClose(): boolean {
    const { pending, hasBrackets } = this;
    // The comment would swallow the bracket. With no bracket, the list around this one ends the line.
    if (pending.followsLineComment && hasBrackets) return true;
    // Neither `f()` nor `return a, b` ends in a line break.
    if (this.hasCommas && (this.isEmpty || !hasBrackets)) return false;
    return this.breaks.beforeClose ?? (pending.hasBreak && hasBrackets);
  }

  private reserveSeparator(): void {
    this.separatorIndex = this.output.length;
    this.output.push("");
  }

  private fillSeparator(separator: "," | ";"): void {
    if (this.separatorIndex !== undefined) this.output[this.separatorIndex] = separator;
    this.separatorIndex = undefined;
  }

  /** Writes the space before the next thing, and the anchors that point at that thing. */
  private writePending(before: NewlineItem["before"]): void {
    const { pending, output } = this;
    if (pending.hasBreak) {
      // A list whose first elements are gone does not start with the blank line that followed them.
      const hasLostItsStart = this.isAtStart && pending.hasRemoval && this.list.kind !== "File";
      if (pending.hasBlankLine && !hasLostItsStart) output.push("\n");
      output.push({ type: "newline", before });
    } else if (this.needsBlank) {
      output.push(" ");
    }
    for (const anchor of pending.anchors) output.push(anchor);

    this.pending = new PendingSpace();
    this.isEmpty = false;
    this.needsBlank = true;
  }
}
