// Most lines have only names, literals, calls and comparisons, whose layout is the same wherever they stand. A regular
// expression reads such a line at once, and needs no time to warm up. What it leaves is read part by part.
import { NAMES, NUMBER, STRING, WORD } from "./words.js";

/** With brackets up to so many levels. The counts keep a huge line from the stack of the expression. */
function operand(levels: number): string {
  const call = levels > 0 ? String.raw`|\((?:${operand(levels - 1)}(?:, (?!\))|(?=\)))){0,20}\)|\[${WORD}\]` : "";
  return String.raw`(?:[&*!]?${WORD}(?:\.${WORD}${call}){0,20}|${STRING.source}|${NUMBER.source})`;
}

const OPERAND = operand(2);
const OPERANDS = String.raw`(?:${OPERAND}(?:, (?!\n)|(?=\n))){1,20}`;
const CONDITION = String.raw`(?:${OPERAND}(?: (?:[=!<>]=|[<>]|&&|\|\|) (?! )|(?= \{))){1,20}`;

/** Up to the end of its line. */
export const PLAIN_STATEMENT = new RegExp(
  String.raw`(?:(?:return|${NAMES.source} :?=) ${OPERANDS}|${OPERAND})(?=\n)`,
  "y",
);
/** From the `if` up to the blank before its brace. */
export const PLAIN_IF = new RegExp(String.raw`if (?:${NAMES.source} :?= ${OPERAND}; )?${CONDITION}(?<! )(?= \{)`, "y");
/** An element of a list. */
export const PLAIN_ELEMENT = new RegExp(`${operand(1)}(?=[,:)}])`, "y");
