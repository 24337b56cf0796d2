import { isGroupMember } from "../../go/field-groups.js";
import type { Shift } from "../../go/indentation.js";
import {
  isAmbiguousLiteral,
  isEnclosed,
  isInStatementHeader,
  isStatementHeader,
  needsParentheses,
  readsAsArrayLength,
} from "../../go/parentheses.js";
import { startsLine } from "../../go/tokens.js";
import type { Slot } from "../../go/tree.js";
import { isBracketed, type Node, separatorOf } from "../../go/tree.js";
import { gapBefore } from "../../go/trivia.js";
import type { Span } from "../../text/span.js";
import type { ListSlice } from "../bindings.js";
import { spanOfBinding } from "../bindings.js";
import type { ListEdit } from "../rewrite/list-edit.js";
import type { Built, Code } from "../rewrite/model.js";
import type { Overlay } from "../rewrite/overlay.js";
import { writeGap } from "./between-fields.js";
import { Arranger, spanWithComments } from "./lay-out-list.js";
import { type ElementEvent, originOf } from "./layout.js";
import { holdsType, shapeOf } from "./misreading.js";
import { type Piece, punctuate } from "./punctuate.js";
import { type Landing, type Printed, rescueComments } from "./rescue-comments.js";
import { Writer } from "./writer.js";

/** Text to write, or a step that writes and may yield more parts. */
type Part = string | (() => readonly Part[] | undefined);

/** Where code stands. */
interface Context {
  readonly place?: Slot | undefined;
  /** A brace here would end an `if`, `for` or `switch` header. */
  readonly exposed?: boolean | undefined;
  /** It has been moved into such a header, so all its literals need a look. */
  readonly arrived?: boolean | undefined;
  /** How far the source around it has moved; none if it is not in its old surroundings. */
  readonly shift?: Shift | undefined;
}

/** The text of a node, or of the elements that `part` covers of it, with the overlay's changes made. */
export function print(overlay: Overlay, node: Node, part?: ListSlice): Printed {
  return new Printer(overlay, node, part?.elements[part.from]?.start ?? node.start).print(part);
}

class Printer {
  private readonly writer: Writer;
  private readonly landings: Landing[] = [];
  private readonly deleted: ListSlice[] = [];

  constructor(
    private readonly overlay: Overlay,
    private readonly root: Node,
    start: number,
  ) {
    this.writer = new Writer(root.source, start);
  }

  /** Works through a stack of its own, because matches can nest as deep as a chain of `+` is long. */
  print(part: ListSlice | undefined): Printed {
    const { root, overlay, writer } = this;
    const place = root.parent && { parent: root.parent, slot: root.slot };
    const exposed = isAmbiguousLiteral(shapeOf(overlay, { type: "copy", node: root })) && isInStatementHeader(root);
    const stack: Part[] = [() => (part ? this.part(part) : this.inPlace(root, { place, exposed }))];
    for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
      const parts = typeof next === "string" ? void writer.write(next) : next();
      for (let index = (parts?.length ?? 0) - 1; index >= 0; index--) stack.push(parts?.[index] as Part);
    }
    // The comments around a part stay where they are.
    const span = part && spanOfBinding(part);
    const outside = span
      ? [
          { start: 0, end: span.start },
          { start: span.end, end: root.source.length },
        ]
      : [];
    return rescueComments(writer, this.landings, () => [
      ...outside,
      ...[...this.deleted, ...overlay.dropped].map(spanWithComments),
    ]);
  }

  /** From here on, new text stands for `span`, and its homeless comments go above this line. */
  private enter(span: Span, node?: Node, isBeside?: boolean): void {
    this.landings.push({ span, isBeside, at: this.writer.length, notes: (node && this.overlay.notes.get(node)) ?? [] });
    this.writer.standsFor = span;
  }

  /** Whatever now stands where `node` stood. */
  private inPlace(node: Node, context: Context): readonly Part[] {
    const { slots, contents, notes } = this.overlay;
    const code = slots.get(node);
    if (code || (notes.has(node) && !contents.has(node))) this.enter(node, node);
    if (code || contents.has(node)) return this.code(code ?? { type: "copy", node }, context);
    const mayNeedParentheses = holdsType(node) && (context.arrived || this.overlay.isTouched(node));
    return mayNeedParentheses && this.isMisread({ type: "copy", node }, context)
      ? ["(", () => this.original(node, { shift: context.shift }), ")"]
      : this.original(node, context);
  }

  private isMisread(code: Code, { place, exposed }: Context): boolean {
    const shape = shapeOf(this.overlay, code);
    return (place !== undefined && needsParentheses(shape, place)) || (exposed === true && isAmbiguousLiteral(shape));
  }

  /** Code in a new place, in parentheses if it needs them there. */
  private code(given: Code, context: Context): readonly Part[] {
    let code = given;
    while (code.type === "copy" && !code.isRoot && this.overlay.contents.has(code.node)) {
      this.enter(code.node, code.node);
      code = this.overlay.contents.get(code.node) as Code;
    }
    const isWrapped = this.isMisread(code, context);
    const exposed = context.exposed && !isWrapped;
    const inner = (): readonly Part[] => {
      if (code.type === "copy") return this.original(code.node, { exposed, arrived: exposed });
      if (code.type === "built") return this.built(code, exposed);
      const events = new Arranger(this.overlay, code.node, this.deleted).built(code);
      return this.list(code.node, punctuate(code.node, events, {}), { exposed });
    };
    return isWrapped ? ["(", inner, ")"] : inner();
  }

  /** A node's own text around its changed children. */
  private original(node: Node, outer: Context): readonly Part[] {
    const { overlay, writer } = this;
    const { source } = node;
    if (isGroupMember(node)) return this.member({ type: "element", node, code: undefined });
    // The name of an import may have changed since its text was read.
    if (node.kind === "Name" && source.slice(node.start, node.end) !== node.text) return [node.text];
    const shift = outer.shift ?? this.shiftOf(node);
    const edit = overlay.lists.get(node);
    if (edit) return this.editedList(node, edit, { ...outer, shift });

    const copy =
      (start: number, end: number): Part =>
      () =>
        void writer.copy(source, { start, end }, shift);
    const stops =
      outer.arrived && outer.exposed
        ? node.children.filter((child) => child !== undefined)
        : overlay.changedChildren(node);
    const parts: Part[] = [];
    let at = node.start;
    for (const child of stops) {
      parts.push(copy(at, child.start), () => this.inPlace(child, within(node, child.slot, { ...outer, shift })));
      at = child.end;
    }
    const [only, other] = node.kind === "TypeParameters" && at === node.end - 1 ? node.children : [];
    const constraint = only && !other && shapeOf(overlay, overlay.slots.get(only) ?? { type: "copy", node: only });
    if (constraint && readsAsArrayLength(constraint, node)) parts.push(",");
    parts.push(copy(at, node.end));
    return parts;
  }

  /** The line on which a block opens may be the continuation of a long header, so its closing brace counts. */
  private shiftOf(node: Node): Shift {
    return this.writer.shiftAt(
      node.source,
      node.kind === "Block" && startsLine(node.source, node.end - 1) ? node.end - 1 : node.start,
    );
  }

  private built(code: Built, exposed: boolean | undefined): readonly Part[] {
    const { node, children } = code;
    if (children.length === 0) return [node.text];
    const continuation = `${this.writer.indentation}\t`;
    const parts: Part[] = [];
    let previous = -1;
    for (const slot of [...children.keys(), children.length]) {
      const [child, from] = [children[slot], previous];
      if (!child && slot < children.length) continue;
      parts.push(() => void writeGap(this.writer, code, from, slot, continuation));
      if (child) parts.push(() => this.code(child, within(node, slot, { exposed })));
      previous = slot;
    }
    return parts;
  }

  private editedList(list: Node, edit: ListEdit, context: Context & { shift: Shift }): readonly Part[] {
    const { writer } = this;
    const { elements } = edit;
    const events = new Arranger(this.overlay, list, this.deleted).edited(edit);
    const isBroken = (gap: number): boolean => gapBefore(list, elements, gap).floating.length > 0;
    const opensUp =
      elements.length === 0 && separatorOf(list.kind) === ";" && events.some(({ type }) => type === "element");
    const edges = {
      open: opensUp || isBroken(0),
      close: list.kind !== "Body" && (opensUp || isBroken(elements.length)),
    };
    const closerStartsLine = isBracketed(list) && startsLine(list.source, list.end - 1);
    const { from, to } = context.shift;
    const closer = closerStartsLine
      ? writer.indentationAt(list.source, list.end - 1).replace(from, to)
      : writer.indentation;
    this.enter(list);
    return this.list(list, punctuate(list, events, edges), context, closer);
  }

  /** Elements of a list on their own: as those of a file, they have no brackets and are not indented. */
  private part(part: ListSlice): readonly Part[] {
    const { root, overlay } = this;
    const events = new Arranger(overlay, root, this.deleted).edited(overlay.listEdit(root, part.elements), part);
    const bare: Node = { ...root, kind: "File", text: "" };
    return this.list(bare, punctuate(bare, events, { open: false, close: false }), {});
  }

  /** `outer` is the indentation of the closing bracket. */
  private list(
    list: Node,
    pieces: readonly Piece[],
    context: Context,
    outer = this.writer.indentation,
  ): readonly Part[] {
    const { writer } = this;
    const inner = list.kind === "File" || list.kind === "Clauses" ? outer : `${outer}\t`;
    const shiftFor = (owner: Node | undefined): Shift | undefined => (owner === list ? context.shift : undefined);
    return pieces.map((piece): Part => {
      if (typeof piece === "string") return piece;
      switch (piece.type) {
        case "newline":
          return () => void writer.newline(piece.isClosing ? outer : inner);
        case "comment":
          return () => void writer.copy(piece.source, piece);
        case "verbatim":
          return () => void writer.copy(piece.list.source, piece.span, shiftFor(piece.list));
        case "landing":
          return () => void this.enter(piece.span, undefined, piece.isBeside);
        default:
          return () => this.element(piece, within(list, 0, { ...context, shift: shiftFor(piece.node?.parent) }));
      }
    });
  }

  private element(event: ElementEvent, context: Context): readonly Part[] {
    const origin = originOf(event);
    if (origin && isGroupMember(origin)) return this.member(event);
    return event.code ? this.code(event.code, context) : this.inPlace(event.node as Node, context);
  }

  /** One name of a group, with the type and tag unless the next name brings them. */
  private member({ node, code, sharesType }: ElementEvent): readonly Part[] {
    const [names, type, tag] = (code?.node ?? (node as Node)).children;
    const fields: (Part | undefined)[] =
      code?.type === "built"
        ? code.children.map((child) => child && (() => this.code(child, {})))
        : [names?.children[0], type, tag].map((child) => child && (() => this.inPlace(child, {})));
    return fields
      .slice(0, sharesType ? 1 : undefined)
      .flatMap((part, slot) => (part ? [slot > 0 ? " " : "", part] : []));
  }
}

/** The context of a child, from that of its parent. */
function within(parent: Node, slot: number, { exposed, arrived, shift }: Context): Context {
  const place = { parent, slot };
  const isEnclosing = isEnclosed(place);
  return {
    place,
    exposed: isStatementHeader(parent) || (exposed && !isEnclosing),
    arrived: arrived && !isEnclosing,
    shift,
  };
}
