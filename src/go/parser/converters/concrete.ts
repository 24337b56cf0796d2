// What a converter is given, and what it builds its nodes with.
import type { Span } from "../../../text/span.js";
import { createNode, type Kind, type ListKind, type Node } from "../../tree.js";
import { suffixed } from "../repairs.js";

/** A node of tree-sitter's, with its children already converted. */
export interface Concrete extends Span {
  readonly type: string;
  readonly source: string;
  /** What the named children became. */
  readonly nodes: Node[];
  /** The keywords and punctuation among the children. */
  readonly marks: Mark[];
}

export interface Mark extends Span {
  readonly text: string;
}

type Converter = (concrete: Concrete) => Node | Node[];

/** By tree-sitter's name for the kind of node. */
export type Converters = Readonly<Record<string, Converter>>;

/** For a node whose children are already the fields of `kind`. */
export function plain(kind: Kind): Converter {
  return (concrete) => nodeFor(kind, concrete, concrete.nodes);
}

/** Like `plain`, and keeps the first keyword or operator as the node's text. */
export function marked(kind: Kind): Converter {
  return (concrete) => nodeFor(kind, concrete, concrete.nodes, concrete.marks[0]?.text);
}

/** Like `plain`, for an operand with a suffix. */
export function postfix(kind: Kind): Converter {
  return (concrete) => suffixed(kind, concrete.end, concrete.nodes);
}

export function listOf(kind: ListKind, opener: string): Converter {
  return (concrete) => bracketedList(kind, concrete, opener);
}

/** A node with the span of `concrete`. */
export function nodeFor(kind: Kind, concrete: Concrete, children: Node["children"], text = ""): Node {
  return createNode(kind, concrete.source, concrete, text, children);
}

/** A node from the start of `first` to `end`. */
export function spanning(kind: Kind, first: Node, end: number, children: Node["children"], text = ""): Node {
  return createNode(kind, first.source, { start: first.start, end }, text, children);
}

/** A list without brackets. An empty one stands at `emptyAt`. */
export function bareList(kind: ListKind, concrete: Concrete, elements: Node[], emptyAt = concrete.end): Node {
  const span = { start: elements[0]?.start ?? emptyAt, end: elements.at(-1)?.end ?? emptyAt };
  return createNode(kind, concrete.source, span, "", elements);
}

/** The list that starts at the first `opener` of `concrete` and ends with `concrete`. */
export function bracketedList(kind: ListKind, concrete: Concrete, opener: string, elements = concrete.nodes): Node {
  return createNode(
    kind,
    concrete.source,
    { start: markOf(concrete, opener)?.start ?? concrete.start, end: concrete.end },
    opener,
    elements,
  );
}

/** The first keyword or punctuation with one of these texts. */
export function markOf(concrete: Concrete, ...texts: string[]): Mark | undefined {
  return concrete.marks.find((mark) => texts.includes(mark.text));
}

/** The nodes after `from` and before `to`. A bound that is missing sets no limit. */
export function between(concrete: Concrete, from: Span | undefined, to: Span | undefined): Node[] {
  return concrete.nodes.filter((child) => child.start >= (from?.end ?? 0) && child.end <= (to?.start ?? concrete.end));
}
