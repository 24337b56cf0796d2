import type { Span } from "../text/span.js";
import { startsLine, tokenize } from "./tokens.js";
import { interiorOf, type Node } from "./tree.js";

export interface Comment extends Span {
  readonly type: "comment";
  readonly source: string;
  /** Whether it stands between an element and that element's comma. */
  readonly beforeSeparator: boolean;
  /** Whether code precedes it on its line. */
  readonly trails: boolean;
}

export interface Break {
  readonly type: "break";
  /** Whether an empty line follows. */
  readonly blank: boolean;
}

export type Trivia = Comment | Break;

export const LINE_BREAK: Break = { type: "break", blank: false };

/** What stands between two elements of a list, divided by whom it belongs to. */
export interface Gap {
  /** Comments on the line of the element before, or of the opening bracket. */
  readonly trailing: Comment[];
  /** The line break, and any comments that a blank line sets apart from the next element. */
  readonly floating: Trivia[];
  /** Comments directly above or before the next element. */
  readonly leading: Trivia[];
}

/** The span before element `index`; after the last one if `index` is their number. */
export function gapSpan(list: Node, elements: readonly Span[], index: number): Span {
  const interior = interiorOf(list);
  return { start: elements[index - 1]?.end ?? interior.start, end: elements[index]?.start ?? interior.end };
}

export function gapBefore(list: Node, elements: readonly Span[], index: number): Gap {
  const { start, end } = gapSpan(list, elements, index);
  const trivia: Trivia[] = [];
  let separator = index === 0 ? 0 : undefined;
  for (const token of tokenize(list.source, start, end)) {
    // A template may begin with a comment.
    if (token.type === "comment" && trivia.length === 0 && startsLine(list.source, token.start))
      trivia.push(LINE_BREAK);
    if (token.type === "comment") trivia.push(commentAt(list.source, token, separator === undefined));
    else if (token.type !== "newline") separator ??= trivia.length;
    else if (trivia.at(-1)?.type === "break") trivia[trivia.length - 1] = { type: "break", blank: true };
    else trivia.push(LINE_BREAK);
  }
  const isLast = index === elements.length;
  const firstBreak = trivia.findIndex((each) => each.type === "break");
  const lastBlank = trivia.findLastIndex((each) => each.type === "break" && each.blank);
  const trailingEnd = firstBreak >= 0 ? firstBreak : isLast ? trivia.length : (separator ?? trivia.length);
  const floatingEnd = isLast ? trivia.length : Math.max(trailingEnd, firstBreak + 1, lastBlank + 1);
  return {
    trailing: trivia.slice(0, trailingEnd) as Comment[],
    floating: trivia.slice(trailingEnd, floatingEnd),
    leading: trivia.slice(floatingEnd),
  };
}

export function commentAt(source: string, { start, end }: Span, beforeSeparator = false): Comment {
  return { type: "comment", source, start, end, beforeSeparator, trails: !startsLine(source, start) };
}

export function isComment(trivia: { readonly type: string }): trivia is Comment {
  return trivia.type === "comment";
}

export function isBlank(trivia: { readonly type: string } | undefined): boolean {
  return trivia?.type === "break" && (trivia as Break).blank;
}

export function isLineComment(comment: Comment): boolean {
  return comment.source[comment.start + 1] === "/";
}

export function commentText(comment: Comment): string {
  return comment.source.slice(comment.start, comment.end);
}
