// How the plus side relates to the minus side.
import type { Trivia } from "../../../go/trivia.js";
import type { Pattern } from "./patterns.js";

export interface Alignment {
  /** For a pattern of the plus side, the one of the minus side whose source text it keeps. */
  readonly origins: ReadonlyMap<Pattern, Pattern>;
  /** For a list of the plus side that has an origin, how to edit the source's list. */
  readonly steps: ReadonlyMap<Pattern, readonly ListStep[]>;
  /** For a block or clause of the plus side, the other one whose statements it has taken over. */
  readonly movedBranches: ReadonlyMap<Pattern, MovedBranch>;
}

export interface MovedBranch {
  /** A list of the minus side. */
  readonly from: Pattern;
  /** That list is still there, and has got another branch. */
  readonly headerStays: boolean;
}

/** What becomes of the comments around an element that is removed from its position. */
export type CommentHandling =
  /** They go with it. print/kept-comments.ts spares those that may be about other code too. */
  | "deleted"
  /** It is written elsewhere, and they follow it. */
  | "moved"
  /** The same, but the comment above it stays, to describe the new statement that it moves into. */
  | "moved-without-doc"
  /** Other code does its job now. They go above the element that it merges into, or are rescued if there is none. */
  | "kept-nearby";

/** Where among the comments of a gap an insertion goes, in source order. */
export type InsertPosition = "beside" | "after" | "before" | "under";

export type ListStep =
  /** `plus` stands where `minus` stood. If it has moved there, `movedFrom` is the element whose comments it brings. */
  | { readonly op: "pair"; readonly minus: Pattern; readonly plus: Pattern; readonly movedFrom: Pattern | undefined }
  /** `mergesInto` is the element of the same list that takes over the comments. */
  | {
      readonly op: "remove";
      readonly minus: Pattern;
      readonly comments: CommentHandling;
      readonly mergesInto?: Pattern | undefined;
    }
  /** `next` is the element of the minus side that follows; none at the end of the list. */
  | {
      readonly op: "insert";
      readonly next: Pattern | undefined;
      readonly position: InsertPosition;
      readonly entries: readonly (Pattern | Trivia)[];
      /** For the entries that have moved within the list, the minus elements that they are made from. */
      readonly movedFrom: ReadonlyMap<Pattern, Pattern>;
    };
