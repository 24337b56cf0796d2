// What a match asks for: changes to the source's tree, and the code to put there.
import { type Node, syntaxKey } from "../../go/tree.js";
import type { Trivia } from "../../go/trivia.js";
import type { Span } from "../../text/span.js";
import type { ListSlice } from "../bindings.js";
import type { AddedComment, CommentHandling, InsertPosition, Pattern } from "../compile/model.js";

export type Code = Copy | Built | BuiltList;

/** A node's own text, with the changes of all matches inside it. */
export interface Copy {
  readonly type: "copy";
  readonly node: Node;
  /** It is the root of the match that copies it, whose rewrite must not apply again. */
  readonly isRoot?: boolean;
}

/** A node of the template. Where it has an origin, the text between its fields is taken from there. */
export interface Built {
  readonly type: "built";
  readonly node: Node;
  readonly origin: Node | undefined;
  /** Only the line breaks of that text are taken, because its comments are about other code. */
  readonly isBare?: boolean;
  readonly children: readonly (Code | undefined)[];
}

/** A list in the template's layout. `places` are those of its items in the template. */
export interface BuiltList {
  readonly type: "list";
  readonly node: Node;
  readonly items: readonly Item[];
  readonly places: readonly Span[];
}

export type Item = Element | MovedRun;

export interface Element {
  readonly type: "element";
  readonly code: Code;
  /** The place in the source whose comments it brings along. */
  readonly from: ListSlice | undefined;
}

export interface MovedRun {
  readonly type: "run";
  readonly run: ListSlice;
  /** None if the run also stays where it is. */
  readonly cut: Cut | undefined;
}

/** A run that is taken out of its list. What other matches change inside it goes with it. */
export interface Cut {
  readonly run: ListSlice;
  readonly pattern: Pattern;
  readonly isDeleted: boolean;
}

export type ListEntry = Item | Trivia;

export type ListChange =
  | {
      readonly op: "remove";
      readonly index: number;
      readonly comments: CommentHandling;
      readonly heir: number | undefined;
    }
  | { readonly op: "replace"; readonly index: number; readonly item: Item }
  | {
      readonly op: "insert";
      readonly index: number;
      readonly side: InsertPosition;
      readonly entries: readonly ListEntry[];
    }
  | { readonly op: "cut"; readonly cut: Cut };

export interface ListChanges {
  readonly list: Node;
  readonly elements: readonly Node[];
  /** The elements that the match changes, or else one that it found. They tell which cut it lies in. */
  readonly anchors: readonly number[];
  readonly changes: ListChange[];
}

export interface Rewrite {
  /** Code that takes the place of a node in its parent. */
  readonly slots: [Node, Code][];
  /** Code that takes the place of a node wherever other matches move it. */
  readonly contents: [Node, Code][];
  readonly lists: Map<Node, ListChanges>;
  /** The nodes that `-` lines matched. */
  readonly claims: [Node, Pattern][];
  /** Captured code that is not written again, and whose comments go with it. */
  readonly dropped: ListSlice[];
  readonly notes: [Node, AddedComment][];
}

/** Why a match can't be rewritten. Without a message it is passed over in silence. */
export class SkippedMatch extends Error {}

/** A string that is equal for two pieces that print the same tokens. */
export function keyOf(piece: Code | ListEntry | undefined): string {
  switch (piece?.type) {
    case undefined:
      return "";
    case "copy":
      return syntaxKey(piece.node);
    case "built":
      return piece.children.length === 0
        ? piece.node.text
        : `${piece.node.kind}${piece.node.text}(${piece.children.map(keyOf).join()})`;
    case "list":
      return `[${piece.items.map(keyOf).join()}]`;
    case "element":
      return keyOf(piece.code);
    case "run":
      return piece.run.from === piece.run.to
        ? ""
        : `<${piece.run.elements[piece.run.from]?.start}+${piece.run.to - piece.run.from}>`;
    case "comment":
      return piece.source.slice(piece.start, piece.end);
    case "break":
      return piece.blank ? "\n\n" : "\n";
  }
}
