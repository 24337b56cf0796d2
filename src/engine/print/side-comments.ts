// Keeps a comment beside its code where copying alone would leave it beside other code. That happens in two ways.
//
// A line becomes several. The comment goes to the one that has the first of the line's code:
//
//   -run(x)                            run(cmd) //nolint    =>    if err := run(cmd); err != nil { //nolint
//   +if err := run(x); err != nil {                                   return err
//   +  return err                                                 }
//   +}
//
// A chain of calls changes. The comment after a dot is about the link before it, but is copied with the link after it:
//
//   -x.Debug()      db.                          db.
//   +x                  Limit(9). // a page  =>      Limit(9). // a page
//                       Debug().                     Run()
//                       Run()
//
// The printer notes where it wrote such lists and links. This file only says what to move; `rescue-comments.ts` does it.
import { isDirective } from "../../go/directives.js";
import { leadingBlanks } from "../../go/indentation.js";
import type { Token } from "../../go/tokens.js";
import { isCode, lineStart, tokenAt } from "../../go/tokens.js";
import type { Node } from "../../go/tree.js";
import { binarySearch } from "../../text/binary-search.js";
import type { Span } from "../../text/span.js";
import type { CopiedSpan, Writer } from "./writer.js";

/** A comment of the source that belongs elsewhere in the output, whether or not it has been copied. */
export interface CommentMove {
  readonly comment: Span;
  readonly outputOffset: number;
  /** At the end of the line of that offset, above that line, or at the very offset. */
  readonly to: "beside" | "above" | "inline";
}

/** A list that was printed on several lines, and is new or had one line. */
export interface SpreadList {
  /** The code of the source that was being rewritten. */
  readonly rewritten: Span;
  /** Its span in the output. */
  readonly output: Span;
  /** After a list with commas, prose reads as well as before it. Only directives move then. */
  readonly hasCommas: boolean;
}

export function movesOutOfSpreadLists(writer: Writer, text: string, lists: readonly SpreadList[]): CommentMove[] {
  const { source } = writer;
  const moves: CommentMove[] = [];
  let copies: readonly CopiedSpan[] | undefined;
  for (const { rewritten, output, hasCommas } of lists) {
    const comments = writer.originsOf(commentsEndingLine(text, output.end));
    const [first] = comments;
    if (!first || lineStart(source, first.start) !== lineStart(source, rewritten.start)) continue;
    if (hasCommas && !comments.some((comment) => isDirective({ source, ...comment }))) continue;

    copies ??= writer.copied.toSorted((a, b) => a.end - b.end);
    const outputOffset = firstCodeOfLine(source, copies, first)?.outputEnd ?? output.start;
    for (const comment of comments) moves.push({ comment, outputOffset, to: "beside" });
  }
  return moves;
}

/** The first copy that has code from the line of a comment, and ends before the comment. */
function firstCodeOfLine(source: string, copies: readonly CopiedSpan[], comment: Span): CopiedSpan | undefined {
  const start = lineStart(source, comment.start);
  const codeStart = start + leadingBlanks(source, start).length;
  const copy = copies[binarySearch(copies, ({ end }) => end > codeStart)];
  return copy && copy.end <= comment.start ? copy : undefined;
}

/** The comments after the last code on the line of `offset`. None after a `{`: they are about the block that it opens. */
function commentsEndingLine(text: string, offset: number): Span[] {
  const tokens = restOfLine(text, offset);
  const lastCode = tokens.findLastIndex(isCode);
  return tokens[lastCode]?.text === "{" ? [] : tokens.slice(lastCode + 1);
}

function restOfLine(text: string, offset: number): Token[] {
  const tokens: Token[] = [];
  for (let token = tokenAt(text, offset); token && token.type !== "newline"; token = tokenAt(text, token.end)) {
    tokens.push(token);
  }
  return tokens;
}

/** Whether a node is a link that may have a comment of its own: there is room at the dot after it, or at its own. */
export function isSpacedLink(node: Node): boolean {
  if (hasRoomAtDotAfter(node)) return true;
  const selector = node.kind === "Call" ? node.children[0] : node;
  return selector !== undefined && hasRoomAtDot(selector) && !isCalled(node);
}

function isCalled({ parent, slot }: Node): boolean {
  return parent?.kind === "Call" && slot === 0;
}

function hasRoomAtDotAfter({ parent, slot }: Node): boolean {
  return parent !== undefined && slot === 0 && hasRoomAtDot(parent);
}

function hasRoomAtDot({ kind, children }: Node): boolean {
  if (kind !== "Selector") return false;
  const [operand, name] = children;
  return operand !== undefined && name !== undefined && name.start - operand.end > ".".length;
}

/** `links` has the span in the output of each link, with all of its chain before it. */
export function movesInChains(writer: Writer, text: string, links: ReadonlyMap<Node, Span>): CommentMove[] {
  const { source } = writer;
  const toOwners: CommentMove[] = [];
  const evictions: CommentMove[] = [];
  for (const [link, output] of links) {
    const own = commentsAfterLink(source, link.end);
    const found = writer.originsOf(commentsAfterLink(text, output.end));
    for (const comment of own) {
      if (found.some(({ start }) => start === comment.start)) continue;
      const isInline = source.startsWith("/*", comment.start) && tokenAt(source, comment.end)?.type !== "newline";
      toOwners.push({ comment, outputOffset: output.end, to: isInline ? "inline" : "beside" });
    }

    // The last link of a chain that has no comment may take over that of the code around it.
    if (own.length === 0 && !hasRoomAtDotAfter(link)) continue;
    for (const comment of found) {
      if (own.some(({ start }) => start === comment.start)) continue;
      evictions.push({ comment, outputOffset: output.start, to: "above" });
    }
  }
  // The first move of a comment counts, so it goes above the chain only if its own link is gone.
  return [...toOwners, ...evictions];
}

/** The comments from `offset` to the end of the line, around one dot or comma. Other code ends the search. */
function commentsAfterLink(text: string, offset: number): Span[] {
  const comments: Span[] = [];
  let beforeSeparator: number | undefined;
  for (let token = tokenAt(text, offset); token && token.type !== "newline"; token = tokenAt(text, token.end)) {
    if (token.type === "comment") comments.push({ start: token.start, end: token.end });
    else if (token.text === "." || token.text === ",") beforeSeparator = comments.length;
    // What stands between the separator and the next code is about that code.
    else return comments.slice(0, beforeSeparator);
  }
  return comments;
}
