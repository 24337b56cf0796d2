import { isMember } from "../../go/field-groups.js";
import {
  isAmbiguousLiteral,
  isEnclosed,
  isHeader,
  isInHeader,
  needsParentheses,
  type Slot,
} from "../../go/parentheses.js";
import { startsLine } from "../../go/tokens.js";
import { isBracketed, type Node, separatorOf } from "../../go/tree.js";
import { gapBefore } from "../../go/trivia.js";
import type { Span } from "../../text/span.js";
import type { Run } from "../match/model.js";
import type { ListEdit } from "../rewrite/list-edit.js";
import type { Built, Code } from "../rewrite/model.js";
import type { Overlay } from "../rewrite/overlay.js";
import { Arranger, spanWithComments } from "./arrange.js";
import type { ElementEvent, Event } from "./events.js";
import { writeGap } from "./gaps.js";
import { type Printed, rescueComments, type Site } from "./orphans.js";
import { type Edges, punctuate } from "./punctuate.js";
import { Writer } from "./writer.js";

/** Text to write, or a step that writes and may yield more parts. */
type Part = string | (() => readonly Part[] | undefined);

/** Where code stands. It is `exposed` if a brace there would end an `if`, `for` or `switch` header. */
interface Context {
  readonly place: Slot | undefined;
  readonly exposed: boolean;
}

/** The text of a node, or of the elements that `part` covers of it, with the overlay's changes made. */
export function print(overlay: Overlay, node: Node, part?: Run): Printed {
  return new Printer(overlay, node, part ? (part.elements[part.from]?.start ?? node.start) : node.start).print(part);
}

class Printer {
  private readonly writer: Writer;
  private readonly sites: Site[] = [];
  private readonly deleted: Run[] = [];

  constructor(
    private readonly overlay: Overlay,
    private readonly root: Node,
    start: number,
  ) {
    this.writer = new Writer(root.source, start);
  }

  /** Works through a stack of its own, because matches can nest as deep as a chain of `+` is long. */
  print(part: Run | undefined): Printed {
    const { root, overlay, writer } = this;
    const edit = part && overlay.listEdit(root, part.elements);
    const context = {
      place: root.parent && { parent: root.parent, slot: root.slot },
      exposed: isAmbiguousLiteral((overlay.contents.get(root) ?? { node: root }).node) && isInHeader(root),
    };
    const stack: Part[] = [() => (edit ? this.editedList(root, edit, false, part) : this.inPlace(root, context))];
    for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
      const parts = typeof next === "string" ? void writer.write(next) : next();
      for (let index = (parts?.length ?? 0) - 1; index >= 0; index--) stack.push(parts?.[index] as Part);
    }
    return rescueComments(writer, this.sites, () => [...this.deleted, ...overlay.dropped].map(spanWithComments));
  }

  private copyText(source: string, start: number, end: number): Part {
    return () => void this.writer.copy(source, { start, end });
  }

  /** From here on, new text stands for `span`, and its homeless comments go above this line. */
  private enter(span: Span, node?: Node): void {
    const notes = (node && this.overlay.notes.get(node)) ?? [];
    this.sites.push({ span, at: this.writer.length, notes });
    this.writer.standsFor = span;
  }

  /** Whatever now stands where `node` stood. */
  private inPlace(node: Node, context: Context): readonly Part[] {
    const code = this.overlay.slots.get(node);
    if (!code)
      return this.overlay.contents.has(node)
        ? this.code({ type: "copy", node }, context)
        : this.original(node, context.exposed);
    this.enter(node, node);
    return this.code(code, context);
  }

  /** Code in a new place, in parentheses if it needs them there. */
  private code(given: Code, context: Context): readonly Part[] {
    let code = given;
    while (code.type === "copy" && !code.isRoot && this.overlay.contents.has(code.node)) {
      this.enter(code.node, code.node);
      code = this.overlay.contents.get(code.node) as Code;
    }
    const { place } = context;
    const isWrapped =
      (place && needsParentheses(code.node, place)) || (context.exposed && isAmbiguousLiteral(code.node));
    const exposed = context.exposed && !isWrapped;
    const inner = (): readonly Part[] => {
      if (code.type === "copy") return this.original(code.node, exposed, exposed);
      if (code.type === "built") return this.built(code, exposed);
      return this.list(code.node, new Arranger(this.overlay, code.node, this.deleted).built(code), {}, exposed);
    };
    return isWrapped ? ["(", inner, ")"] : inner();
  }

  private contextIn(parent: Node, slot: number, exposed: boolean): Context {
    const place = { parent, slot };
    return { place, exposed: isHeader(parent) || (exposed && !isEnclosed(place)) };
  }

  /** A node's own text around its changed children. If it has `arrived` in a header, its literals are checked too. */
  private original(node: Node, exposed: boolean, arrived = false): readonly Part[] {
    const { overlay, writer } = this;
    if (overlay.notes.has(node) && !overlay.contents.has(node) && !overlay.slots.has(node)) this.enter(node, node);
    const edit = overlay.lists.get(node);
    if (edit) return this.editedList(node, edit, exposed);
    if (isMember(node)) return this.member({ type: "element", node, code: undefined });
    if (node.kind === "Name" || node.kind === "Literal") {
      // The name of an import may have changed since its text was read.
      if (!node.source.startsWith(node.text, node.start) || node.text.length !== node.end - node.start)
        return [node.text];
    }
    const stops = arrived ? node.children.filter((child) => child !== undefined) : overlay.changedChildren(node);
    if (stops.length === 0) writer.copy(node.source, node);
    if (stops.length === 0) return [];
    const parts: Part[] = [];
    let at = node.start;
    for (const child of stops) {
      const context = this.contextIn(node, child.slot, exposed);
      const isChecked = arrived && context.exposed && !overlay.slots.has(child);
      parts.push(this.copyText(node.source, at, child.start), () =>
        isChecked
          ? this.code(
              { type: "copy", node: child },
              { ...context, place: overlay.contents.has(child) ? context.place : undefined },
            )
          : this.inPlace(child, context),
      );
      at = child.end;
    }
    parts.push(this.copyText(node.source, at, node.end));
    return parts;
  }

  private built(code: Built, exposed: boolean): readonly Part[] {
    const { node, children } = code;
    if (children.length === 0) return [node.text];
    const continuation = `${this.writer.indentation}\t`;
    const parts: Part[] = [];
    let previous = -1;
    for (const slot of [...children.keys(), children.length]) {
      const [child, from] = [children[slot], previous];
      if (!child && slot < children.length) continue;
      parts.push(() => void writeGap(this.writer, code, from, slot, continuation));
      if (child) parts.push(() => this.code(child, this.contextIn(node, slot, exposed)));
      previous = slot;
    }
    return parts;
  }

  private editedList(list: Node, edit: ListEdit, exposed: boolean, part?: Run): readonly Part[] {
    const { elements } = edit;
    const events = new Arranger(this.overlay, list, this.deleted).edited(edit, part);
    if (part)
      return this.list(
        { ...list, kind: list.kind === "Entries" ? "File" : list.kind, text: "" },
        events,
        { open: false, close: false },
        false,
        true,
      );
    this.enter(list);
    const isBroken = (gap: number): boolean => gapBefore(list, elements, gap).floating.length > 0;
    const opensUp =
      elements.length === 0 && separatorOf(list.kind) === ";" && events.some(({ type }) => type === "element");
    const close = list.kind !== "Body" && (opensUp || isBroken(elements.length));
    return this.list(list, events, { open: opensUp || isBroken(0), close }, exposed);
  }

  private list(list: Node, events: Event[], edges: Edges, exposed: boolean, isFlush = false): readonly Part[] {
    const { writer } = this;
    const outer = this.indentationOfCloser(list);
    const inner = isFlush || list.kind === "File" || list.kind === "Clauses" ? outer : `${outer}\t`;
    const context = this.contextIn(list, 0, exposed);
    const pieces = punctuate(list, events, edges);
    return (isFlush && pieces[1] === " " ? pieces.slice(2) : pieces).map((piece): Part => {
      if (typeof piece === "string") return piece;
      switch (piece.type) {
        case "newline":
          return () => void writer.newline(piece.isClosing ? outer : inner);
        case "comment":
          return () => void writer.copy(piece.source, piece);
        case "verbatim":
          return () => void writer.copy(piece.source, piece.span);
        case "site":
          return () => void this.enter(piece.span);
        default:
          return () => this.element(piece, context);
      }
    });
  }

  /** The line of an opening brace may be the continuation of a long header. */
  private indentationOfCloser(list: Node): string {
    const { writer } = this;
    if (list.source !== writer.source || !isBracketed(list) || !startsLine(list.source, list.end - 1))
      return writer.indentation;
    const excess =
      writer.indentationAt(list.source, list.start).length - writer.indentationAt(list.source, list.end - 1).length;
    return writer.indentation.slice(0, writer.indentation.length - Math.max(0, excess));
  }

  private element(event: ElementEvent, context: Context): readonly Part[] {
    const { node, code } = event;
    const origin = code ? (code.type === "built" ? code.origin : code.node) : node;
    if (origin && isMember(origin)) return this.member(event);
    return code ? this.code(code, context) : this.inPlace(node as Node, context);
  }

  /** One name of a group, with the type and tag unless the next name brings them. */
  private member({ node, code, sharesType }: ElementEvent): readonly Part[] {
    const context = { place: undefined, exposed: false };
    const [names, type, tag] = (code?.node ?? (node as Node)).children;
    const fields: (Part | undefined)[] =
      code?.type === "built"
        ? code.children.map((child) => child && (() => this.code(child, context)))
        : [names?.children[0], type, tag].map((child) => child && (() => this.inPlace(child, context)));
    return fields
      .slice(0, sharesType ? 1 : undefined)
      .flatMap((part, slot) => (part ? [slot > 0 ? " " : "", part] : []));
  }
}
