// The comments and empty lines of the plus side are written into the result, so it must hold only those that the patch
// adds. The others are overwritten with blanks, which keeps all offsets:
//
//    a() // context      blanked: it stands on a context line
//   -b() // both
//   +c() // both         blanked: the minus side has it too
//   +d() // new          kept
import { type Token, tokenize } from "../../go/tokens.js";
import type { Template } from "../../patch-parser/templates.js";
import { applyEdits, type TextEdit } from "../../text/derived-text.js";

/** The text of `plus`, with the comments and empty lines that are not new blanked out. */
export function newCodeOf(plus: Template, minus: Template): string {
  const minusComments = tokenize(minus.text).filter((token) => token.type === "comment");
  const oldComments = new Set(minusComments.map((token) => token.text));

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
