// What a match asks for: changes to the source's tree (`Rewrite`), and the code to put there (`Code`).
import { type Node, syntaxKey } from "../../go/tree.js";
import type { Comment } from "../../go/trivia.js";
import { commentText, type Trivia } from "../../go/trivia.js";
import type { Span } from "../../text/span.js";
import type { ListSlice } from "../bindings.js";
import type { AddedComment, CommentHandling, InsertPosition, Pattern } from "../compile/model.js";

/** All that one match changes. */
export interface Rewrite {
  /** Code that stands in for a node in that node's parent. If another match moves the node, it moves unchanged. */
  readonly slotReplacements: [Node, Code][];
  /** Code that stands in for a node wherever it is printed, also where another match moves it. */
  readonly nodeReplacements: [Node, Code][];
  /** By the node of the list. */
  readonly lists: Map<Node, ListChanges>;
  /** The nodes that `-` lines matched, and the pattern that did. No other pattern may change them as well. */
  readonly claims: [Node, Pattern][];
  /** Captured code that is not written again, and whose comments go with it. */
  readonly dropped: ListSlice[];
  /** The comments that the `+` lines have above or beside an expression, and the node that it replaces. */
  readonly addedComments: [Node, AddedComment][];
  /** The comments of the source that the `-` lines spell out, each with the root of the match. */
  readonly removedComments: [Node, Span][];
}

/** Why a match can't be rewritten. Without a message it is passed over in silence. */
export class SkippedMatch extends Error {}

/** A tree of code to print: copied from the source, or built as the plus side spells it. */
export type Code = Copy | Built | BuiltList;

/** A node's own text, with the changes of all matches inside it. */
export interface Copy {
  readonly type: "copy";
  readonly node: Node;
  /** The node is the root of the match that copies it. Rewriting it again would never end: `x` to `f(x)`. */
  readonly isMatchRoot?: boolean;
}

/** A node of the plus side, with code for each of its fields. */
export interface Built {
  readonly type: "built";
  readonly node: Node;
  /** The source node whose spacing and comments it has between its fields. */
  readonly origin: Node | undefined;
  /** It is a selector whose operand must end its line. */
  readonly breaksAfterDot?: boolean;
  readonly children: readonly (Code | undefined)[];
}

/** A list of the plus side, with the line breaks and comments that the patch gives it. */
export interface BuiltList {
  readonly type: "list";
  readonly node: Node;
  readonly items: readonly Item[];
  /** Where each item stands in the template, to find the comments between them. */
  readonly itemSpans: readonly Span[];
  /** Comments of the source that go after its opening bracket or colon. */
  readonly openingComments: readonly Comment[];
}

/** What is put into a list: one element, or a slice of a list of the source. */
export type Item = Element | MovedSlice;

export interface Element {
  readonly type: "element";
  readonly code: Code;
  /** The element of the source, as a slice of one, whose comments it brings along. */
  readonly commentsFrom: ListSlice | undefined;
  /** The match. Inserted code has no place in the source, so this is given as its origin. */
  readonly writtenBy: Span;
}

/** What an elision or a statement metavariable matched, written somewhere else. */
export interface MovedSlice {
  readonly type: "slice";
  readonly slice: ListSlice;
  /** None if the slice also stays where it is. */
  readonly cut: Cut | undefined;
}

/** As in "cut and paste": a slice that is taken out of its list. What other matches change inside it goes with it. */
export interface Cut {
  readonly slice: ListSlice;
  /** The elision or statement metavariable that matched it. */
  readonly pattern: Pattern;
  /** It is pasted nowhere. */
  readonly isDeleted: boolean;
}

/** What an insertion consists of: items, comments and line breaks. */
export type ListEntry = Item | Trivia;

/** One change to a list of the source. Indices count its original elements, whatever else has changed. */
export type ListChange =
  | {
      readonly op: "remove";
      readonly index: number;
      readonly comments: CommentHandling;
      /** The index of the element that this one merges into, and that takes over its comments. */
      readonly mergesInto: number | undefined;
    }
  | { readonly op: "replace"; readonly index: number; readonly item: Item }
  | {
      readonly op: "insert";
      /** Of the element that follows; the number of elements at the end of the list. */
      readonly index: number;
      readonly position: InsertPosition;
      readonly entries: readonly ListEntry[];
      /** For leading statements, the end of their match. Code is evaluated in the order in which it ends. */
      readonly order?: number;
    }
  | { readonly op: "cut"; readonly cut: Cut }
  /** The comments after the opening bracket have moved to another list. */
  | { readonly op: "give-opening-comments" };

/** The changes of one match to one list. */
export interface ListChanges {
  readonly list: Node;
  /** What the indices count: the list's children, or its fields with `a, b int` seen as two. */
  readonly elements: readonly Node[];
  /** The indices of the elements that the match changes, or else of one that it found. They tell which cut it is in. */
  readonly locatingIndices: readonly number[];
  readonly changes: ListChange[];
}

export function isCopyOf(code: Code, node: Node): boolean {
  return code.type === "copy" && code.node === node;
}

export function isEmptySlice(entry: ListEntry): boolean {
  return entry.type === "slice" && entry.slice.from === entry.slice.to;
}

/** A string that is equal for two pieces that print the same tokens. It tells whether two matches want the same. */
export function codeKey(piece: Code | ListEntry | undefined): string {
  switch (piece?.type) {
    case undefined:
      return "";
    case "copy":
      return syntaxKey(piece.node);
    case "built": {
      const { node, children } = piece;
      if (children.length === 0) return node.text;
      return `${node.kind}${node.text}(${children.map(codeKey).join()})`;
    }
    case "list":
      return `[${piece.items.map(codeKey).join()}]`;
    case "element":
      return codeKey(piece.code);
    case "slice": {
      const { elements, from, to } = piece.slice;
      return from === to ? "" : `<${elements[from]?.start}+${to - from}>`;
    }
    case "comment":
      return commentText(piece);
    case "break":
      return piece.blank ? "\n\n" : "\n";
  }
}
