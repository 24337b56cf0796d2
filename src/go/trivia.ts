// The comments and line breaks between the elements of a list, and which element each comment belongs to.
//
//   f(
//       a, // one       trailing: it goes where `a` goes
//       // two          floating: a blank line sets it apart, so it stays where it is
//
//       // three        leading: it goes where `b` goes
//       b,
//   )
//
// Within one line the separator decides: in `a /* one */, /* two */ b`, the first trails and the second leads.
// After the last element nothing leads.
import type { Span } from "../text/span.js";
import { isPragma } from "./directives.js";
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
  const { trivia, separatorAt } = readTrivia(list.source, gapSpan(list, elements, index), index);
  const firstBreak = trivia.findIndex((each) => each.type === "break");
  const isLast = index === elements.length;

  let trailingEnd = trivia.length;
  if (firstBreak >= 0) trailingEnd = firstBreak;
  else if (!isLast && separatorAt !== undefined) trailingEnd = separatorAt;

  const lastBlank = lastBlankBeforeOwnComments(list, trivia);
  const leadingStart = isLast ? trivia.length : Math.max(trailingEnd, firstBreak + 1, lastBlank + 1);
  return {
    trailing: trivia.slice(0, trailingEnd).filter(isComment),
    floating: trivia.slice(trailingEnd, leadingStart),
    leading: trivia.slice(leadingStart),
  };
}

/** The index of the blank line above the comments of the next element, or -1. A pragma is one of them wherever it is. */
function lastBlankBeforeOwnComments({ kind }: Node, trivia: readonly Trivia[]): number {
  const holdsDeclarations = kind === "File" || kind === "Entries";
  const pragma = holdsDeclarations ? trivia.findIndex((each) => isComment(each) && !each.trails && isPragma(each)) : -1;
  return trivia.findLastIndex((each, index) => isBlank(each) && (pragma < 0 || index < pragma));
}

/** The trivia before element `index`, and how many of them precede the comma or semicolon, if there is one. */
function readTrivia(source: string, gap: Span, index: number): { trivia: Trivia[]; separatorAt: number | undefined } {
  const trivia: Trivia[] = [];
  // The opening bracket does for the first element what a separator does for the others.
  let separatorAt = index === 0 ? 0 : undefined;
  for (const token of tokenize(source, gap.start, gap.end)) {
    if (token.type === "comment") {
      // A template may begin with a comment, which then has a line to itself though no break precedes it.
      if (trivia.length === 0 && startsLine(source, token.start)) trivia.push(LINE_BREAK);
      trivia.push(commentAt(source, token, separatorAt === undefined));
    } else if (token.type === "newline") {
      if (trivia.at(-1)?.type === "break") trivia[trivia.length - 1] = { type: "break", blank: true };
      else trivia.push(LINE_BREAK);
    } else {
      separatorAt ??= trivia.length;
    }
  }
  return { trivia, separatorAt };
}

export function commentAt(source: string, { start, end }: Span, beforeSeparator = false): Comment {
  return { type: "comment", source, start, end, beforeSeparator, trails: !startsLine(source, start) };
}

export function isComment(trivia: { readonly type: string }): trivia is Comment {
  return trivia.type === "comment";
}

/** Whether this is a line break with an empty line after it. */
export function isBlank(trivia: { readonly type: string; readonly blank?: boolean } | undefined): boolean {
  return trivia?.type === "break" && trivia.blank === true;
}

export function isLineComment(comment: Comment): boolean {
  return comment.source[comment.start + 1] === "/";
}

export function commentText(comment: Comment): string {
  return comment.source.slice(comment.start, comment.end);
}
