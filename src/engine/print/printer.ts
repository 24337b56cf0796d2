// Prints a node of the source with the changes of an overlay. It copies the source up to each change, writes the
// change, and copies on. The patch from `square(x)` to `x * x` prints `use(square(a+1), b)` like this:
//
//   use(       copied: the call is unchanged down to its first argument          printSource
//   (a+1)      the overlay has a built `x * x` there, and `x` is copied code      printBuilt, printCode
//    *         from the template                                                 between-fields.ts
//   (a+1)      in parentheses again, or `*` would take only the `a`              misreading.ts
//   , b)       copied
//
// A list that gains, loses or moves elements goes through `lay-out-list.ts` and `punctuate.ts`. At the end,
// `rescue-comments.ts` puts back the comments that were not copied. The result is not formatted yet.
//
// Matches can nest as deep as a chain of `+` is long, so the printer does not recurse. Each `print` method returns the
// steps that write its code, and `runSteps` works through them with a stack of its own.
import { isGroupMember } from "../../go/field-groups.js";
import type { Shift } from "../../go/indentation.js";
import { endOfTrailingComments, startsLine } from "../../go/tokens.js";
import { elementsOf, isBracketed, type Node, textOf } from "../../go/tree.js";
import { itemAt } from "../../text/required.js";
import type { Span } from "../../text/span.js";
import { type ListSlice, spanOfBinding } from "../bindings.js";
import { ListEdit } from "../rewrite/list-edit.js";
import type { Built, BuiltList, Code } from "../rewrite/model.js";
import type { Overlay } from "../rewrite/overlay.js";
import { writeBetweenFields } from "./between-fields.js";
import { CommentNotes } from "./comment-notes.js";
import { losesElseAfterBlankLine, punctuateLastBranch } from "./last-branch.js";
import { layOutBuiltList, layOutEditedList, layOutExcerpt } from "./lay-out-list.js";
import { type ElementItem, originOf, printedNodeOf } from "./layout.js";
import { becomesMisread, isMisread, needsTrailingComma, siteOfRoot } from "./misreading.js";
import { withoutNeedlessParentheses } from "./needless-parentheses.js";
import { type OutputSite, siteOfChild } from "./output-site.js";
import {
  bracketBreaksOf,
  bracketBreaksOfBuilt,
  isBreakBeforeClosingBracket,
  type OutputItem,
  punctuate,
} from "./punctuate.js";
import type { Printed } from "./rescue-comments.js";
import { isSpacedLink } from "./side-comments.js";
import { Writer } from "./writer.js";

export type { Printed };

/** Text to write, or a function to call once all before it is written. The steps that it returns come next. */
type PrintStep = string | (() => PrintStep[]);

/**
 * The text of a node with the overlay's changes, and the span of the source that it replaces.
 * With an `excerpt`, the node is a list, and only that is printed.
 */
export function print(overlay: Overlay, node: Node, excerpt?: ListSlice): Printed & Span {
  const start = excerpt?.elements[excerpt.from]?.start ?? node.start;
  const writer = new Writer(node.source, start);
  const notes = new CommentNotes(overlay, writer);
  const printer = new Printer(overlay, writer, notes);
  const steps = excerpt ? printer.printExcerpt(node, excerpt) : printer.printSlot(node, siteOfRoot(overlay, node));
  runSteps(writer, steps);

  let { end } = (excerpt && spanOfBinding(excerpt)) ?? node;
  const isDeclaration = !node.parent && (node.kind === "Function" || node.kind === "Declaration");
  if (isDeclaration) end = copyLastComment(node, writer, notes);
  return { start, end, ...notes.settle({ start, end }) };
}

/** The same for a window of a declaration, which holds all the changes. */
export function printWindow(overlay: Overlay, root: Node, window: Span): Printed & Span {
  const isLast = window.end === root.end;
  const writer = new Writer(root.source, root.start, isLast ? { ...window, end: root.source.length } : window);
  const notes = new CommentNotes(overlay, writer);
  runSteps(writer, new Printer(overlay, writer, notes).printSlot(root, siteOfRoot(overlay, root)));
  const printed = { start: window.start, end: isLast ? copyLastComment(root, writer, notes) : window.end };
  return { ...printed, ...notes.settle(printed) };
}

/** Takes in the comment beside a declaration if it may have to move. Returns the end of what is then printed. */
function copyLastComment({ source, end: start }: Node, writer: Writer, notes: CommentNotes): number {
  const end = notes.mayMoveLastComment ? endOfTrailingComments(source, start) : start;
  writer.copy(source, { start, end });
  return end;
}

/** A step that does its work and leads to no further steps. */
function leafStep(work: () => void): PrintStep {
  return () => {
    work();
    return [];
  };
}

function runSteps(writer: Writer, steps: readonly PrintStep[]): void {
  const stack = steps.toReversed();
  for (let step = stack.pop(); step !== undefined; step = stack.pop()) {
    if (typeof step === "string") {
      writer.write(step);
      continue;
    }
    const next = step();
    for (let index = next.length - 1; index >= 0; index--) stack.push(itemAt(next, index));
  }
}

class Printer {
  constructor(
    private readonly overlay: Overlay,
    private readonly writer: Writer,
    private readonly notes: CommentNotes,
  ) {}

  /** Whatever now stands where `node` stood: its replacement, or else the node itself. */
  printSlot(node: Node, site: OutputSite): PrintStep[] {
    const { overlay } = this;
    const replacement = overlay.slotReplacements.get(node);
    if (replacement) {
      this.notes.anchorNode(node);
      return this.printCode(replacement, site);
    }
    if (overlay.nodeReplacements.has(node)) return this.printCode({ type: "copy", node }, site);

    if (overlay.addedComments.has(node)) this.notes.anchorNode(node);
    const bare = overlay.isTouched(node) && withoutNeedlessParentheses(overlay, node, site);
    if (bare) return this.printSlot(bare, { ...site, isNewToHeader: site.isInHeader });
    if (becomesMisread(overlay, node, site)) return ["(", () => this.printSource(node, { shift: site.shift }), ")"];
    return this.printSource(node, site);
  }

  /** Elements of a list on their own. Like those of a file, they have no brackets and are not indented. */
  printExcerpt(list: Node, excerpt: ListSlice): PrintStep[] {
    const { items, deleted } = layOutExcerpt(this.overlay, list, excerpt);
    this.notes.deleted.push(deleted);
    const asFile: Node = { ...list, kind: "File", text: "" };
    const output = punctuate(asFile, items, { afterOpen: false, beforeClose: false });
    return this.printList(asFile, output, {}, this.writer.indentation);
  }

  /** Code at a site that is new to it, in parentheses if it needs them there. */
  private printCode(given: Code, site: OutputSite): PrintStep[] {
    const code = this.followRewrites(given);
    const bare = code.type === "copy" && withoutNeedlessParentheses(this.overlay, code.node, site);
    if (bare)
      return this.printSlot(bare, { slot: site.slot, isInHeader: site.isInHeader, isNewToHeader: site.isInHeader });
    if (code.type === "copy" && losesElseAfterBlankLine(code.node, site.slot)) return this.printLastBranch(code.node);
    if (isMisread(this.overlay, code, site)) return ["(", () => this.printUnwrapped(code, {}), ")"];
    return this.printUnwrapped(code, { isInHeader: site.isInHeader });
  }

  /** Captured code may itself have been rewritten by another match. Leaves an anchor for each such rewrite. */
  private followRewrites(given: Code): Code {
    let code = given;
    while (code.type === "copy" && !code.isMatchRoot) {
      const rewritten = this.overlay.nodeReplacements.get(code.node);
      if (!rewritten) break;
      this.notes.anchorNode(code.node);
      code = rewritten;
    }
    return code;
  }

  private printUnwrapped(code: Code, site: OutputSite): PrintStep[] {
    switch (code.type) {
      case "copy":
        return this.printSource(code.node, { ...site, isNewToHeader: site.isInHeader });
      case "built":
        return this.notingLink(code.origin, this.printBuilt(code, site));
      case "list":
        return this.printBuiltList(code, site);
    }
  }

  /** A node of the source, with the changes inside it. */
  private printSource(node: Node, site: OutputSite): PrintStep[] {
    if (isGroupMember(node)) return this.printGroupMember({ type: "element", node, code: undefined });
    // The name of an import may have changed since its text was read.
    if (node.kind === "Name" && textOf(node) !== node.text) return [node.text];

    const shift = site.shift ?? this.shiftOf(node);
    const edit = this.overlay.lists.get(node);
    if (edit) return this.printEditedList(node, edit, site, shift);
    return this.notingLink(node, this.copyAroundChanges(node, { ...site, shift }));
  }

  /** The `steps` that print a node next, and one more if the node is a link of a chain that may have a comment. */
  private notingLink(node: Node | undefined, steps: PrintStep[]): PrintStep[] {
    if (node && isSpacedLink(node)) steps.push(leafStep(this.notes.startLink(node)));
    return steps;
  }

  /** How the indentation of a node changes if it is written next. */
  private shiftOf({ kind, source, start, end }: Node): Shift {
    // A block may open on the continuation line of a long header, so its closing brace is the better guide.
    const goesByBrace = kind === "Block" && startsLine(source, end - 1);
    return this.writer.shiftAt(source, goesByBrace ? end - 1 : start);
  }

  private copyAroundChanges(node: Node, site: OutputSite): PrintStep[] {
    const visitsAll = site.isNewToHeader && site.isInHeader;
    const children = visitsAll ? node.children : this.overlay.changedChildren(node);
    const steps: PrintStep[] = [];
    let start = node.start;
    for (const child of children) {
      if (!child) continue;
      steps.push(this.copyStep(node.source, { start, end: child.start }, site.shift));
      steps.push(() => this.printSlot(child, siteOfChild(node, child.slot, site)));
      start = child.end;
    }
    const onlyBracketIsLeft = start === node.end - 1;
    if (onlyBracketIsLeft && needsTrailingComma(this.overlay, node)) steps.push(",");
    steps.push(this.copyStep(node.source, { start, end: node.end }, site.shift));
    return steps;
  }

  /** A node of the template: its fields, and the text before, between and after them. */
  private printBuilt(built: Built, site: OutputSite): PrintStep[] {
    const { writer } = this;
    const { node, children } = built;
    if (children.length === 0) return [node.text];

    const indentation = `${writer.indentation}\t`;
    const gapStep = (from: number, to: number): PrintStep =>
      leafStep(() => writeBetweenFields(writer, built, { from, to }, indentation));
    const steps: PrintStep[] = [];
    let previous = -1;
    for (const [slot, child] of children.entries()) {
      if (!child) continue;
      steps.push(gapStep(previous, slot), () => this.printCode(child, siteOfChild(node, slot, site)));
      previous = slot;
    }
    steps.push(gapStep(previous, children.length));
    return steps;
  }

  private printBuiltList(built: BuiltList, site: OutputSite): PrintStep[] {
    const { items, deleted } = layOutBuiltList(this.overlay, built);
    this.notes.deleted.push(deleted);
    return this.printList(
      built.node,
      punctuate(built.node, items, bracketBreaksOfBuilt(built)),
      site,
      this.writer.indentation,
    );
  }

  private printEditedList(list: Node, edit: ListEdit, site: OutputSite, shift: Shift, finish = punctuate): PrintStep[] {
    const { items, deleted } = layOutEditedList(this.overlay, list, edit);
    this.notes.deleted.push(deleted);
    this.notes.anchor(list);
    const output = finish(list, items, bracketBreaksOf(list, edit, items));
    return this.printList(list, output, { ...site, shift }, this.closingIndentation(list, shift));
  }

  /** A branch whose `else` has gone, without the blank line that set the two apart. */
  private printLastBranch(block: Node): PrintStep[] {
    const edit = this.overlay.lists.get(block) ?? new ListEdit(elementsOf(block));
    return this.printEditedList(block, edit, {}, this.shiftOf(block), punctuateLastBranch);
  }

  /** A closing bracket that starts its line keeps its indentation, shifted. Any other takes that of the opening one. */
  private closingIndentation(list: Node, shift: Shift): string {
    const bracket = list.end - 1;
    if (!isBracketed(list) || !startsLine(list.source, bracket)) return this.writer.indentation;
    return this.writer.indentationAt(list.source, bracket).replace(shift.from, shift.to);
  }

  /** `closing` is the indentation of the closing bracket. All but declarations and clauses get a tab more. */
  private printList(list: Node, output: readonly OutputItem[], site: OutputSite, closing: string): PrintStep[] {
    const indentation = list.kind === "File" || list.kind === "Clauses" ? closing : `${closing}\t`;
    // What comes from another list is not shifted along with this one.
    const shiftFrom = (parent: Node | undefined): Shift | undefined => (parent === list ? site.shift : undefined);
    const indentations = { element: indentation, "closing-bracket": closing, "line-directive": "" };
    const steps = output.map((item, index): PrintStep => {
      if (typeof item === "string") return index === output.length - 1 ? this.closingStep(list, item) : item;
      switch (item.type) {
        case "newline":
          return leafStep(() => this.writer.newline(indentations[item.before]));
        case "anchor":
          return leafStep(() => this.notes.anchorItem(item));
        case "comment":
          return this.copyStep(item.source, item);
        case "verbatim":
          return this.copyStep(item.list.source, item.span, shiftFrom(item.list));
        default:
          return () => this.printElement(item, siteOfChild(list, 0, { ...site, shift: shiftFrom(item.node?.parent) }));
      }
    });
    const hadLines = list.source === this.writer.source && startsLine(list.source, list.end - 1);
    if (!hadLines && output.some(isBreakBeforeClosingBracket)) steps.push(leafStep(this.notes.startSpreadList(list)));
    return steps;
  }

  /** The bracket of a list of the source leads back to itself, so that a later match which ends in it has its true end. */
  private closingStep(list: Node, bracket: string): PrintStep {
    if (list.source !== this.writer.source || !isBracketed(list)) return bracket;
    return leafStep(() => this.writer.write(bracket, { start: list.end - 1, end: list.end }));
  }

  private printElement(element: ElementItem, site: OutputSite): PrintStep[] {
    if (element.code && !element.node && element.writtenBy) {
      this.writer.standsFor = { start: element.writtenBy.start, end: element.writtenBy.end };
    }
    const origin = originOf(element);
    if (origin && isGroupMember(origin)) return this.printGroupMember(element);
    return element.code ? this.printCode(element.code, site) : this.printSlot(element.node, site);
  }

  /** One name of a group such as `a, b int`, with the type and tag unless it shares them with the next. */
  private printGroupMember(element: ElementItem): PrintStep[] {
    const [name, ...typeAndTag] = this.fieldStepsOf(element);
    const steps = name ? [name] : [];
    if (element.sharesType) return steps;
    for (const step of typeAndTag) {
      if (step) steps.push(" ", step);
    }
    return steps;
  }

  /** A step each for the name, type and tag of a group's member, where it has them. */
  private fieldStepsOf(member: ElementItem): (PrintStep | undefined)[] {
    if (member.code?.type === "built") {
      return member.code.children.map((child) => child && (() => this.printCode(child, {})));
    }
    const [names, type, tag] = printedNodeOf(member).children;
    return [names?.children[0], type, tag].map((child) => child && (() => this.printSlot(child, {})));
  }

  private copyStep(source: string, span: Span, shift?: Shift): PrintStep {
    return leafStep(() => this.writer.copy(source, span, shift));
  }
}
