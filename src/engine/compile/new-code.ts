// The comments and empty lines of the plus side are written into the result, so it must hold only those that the patch
// adds. The others are overwritten with blanks, which keeps all offsets:
//
//    a() // context      blanked: it stands on a context line
//   -b() // both
//   +c() // both         blanked: the minus side has it too
//   +d() // new          kept
//
// But a patch that takes a comment away is taken at its word: all comments of its `-` lines go, and all of its `+` lines
// are written. That keeps the lines of a rewritten doc comment in their order.
import { commentSpans, type Token, tokenize } from "../../go/tokens.js";
import type { Template } from "../../patch-parser/templates.js";
import { applyEdits, type TextEdit } from "../../text/derived-text.js";

/** The text of the comments on `-` lines, in order. None if the `+` lines repeat them all. */
export function removedCommentsOf(minus: Template, plus: Template): string[] {
  const added = new Set(changedCommentsOf(plus));
  const removed = changedCommentsOf(minus);
  return removed.every((text) => added.has(text)) ? [] : removed;
}

function changedCommentsOf(template: Template): string[] {
  const changed = commentSpans(template.text).filter(({ start }) => template.isChanged(start));
  return changed.map(({ start, end }) => template.text.slice(start, end).trimEnd());
}

/** The text of `plus`, with the comments and empty lines that are not new blanked out. */
export function newCodeOf(plus: Template, minus: Template): string {
  const removed = new Set(removedCommentsOf(minus, plus));
  const minusComments = tokenize(minus.text).filter((token) => token.type === "comment");
  const oldComments = new Set(minusComments.map(({ text }) => text).filter((text) => !removed.has(text.trimEnd())));

  const blanks: TextEdit[] = [];
  const blank = ({ start, end }: Token): void => {
    blanks.push({ start, end, text: " ".repeat(end - start) });
  };
  // What the line holds so far: "blanked" is nothing but blanked comments.
  let line: "empty" | "blanked" | "kept" = "empty";
  for (const token of tokenize(plus.text)) {
    const isContext = !plus.isChanged(token.start);
    if (token.type === "newline") {
      if (line === "blanked" || (line === "empty" && isContext)) blank(token);
      line = "empty";
    } else if (token.type === "comment" && (isContext || oldComments.has(token.text))) {
      blank(token);
      if (line === "empty") line = "blanked";
    } else {
      line = "kept";
    }
  }
  return applyEdits(plus.text, blanks).text;
}
