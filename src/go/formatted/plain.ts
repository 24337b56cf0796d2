// Most lines have only names, literals, calls and comparisons, whose layout is the same wherever they stand. A regular
// expression reads such a line at once, and needs no time to warm up. What it leaves is read part by part.
import { NUMBER, STRING, WORD } from "./words.js";

interface Leaves {
  readonly word: string;
  readonly string: string;
}

const EXACT: Leaves = { word: WORD, string: STRING.source };
/** An operand has dozens of leaves, and exact ones take long to compile. So a line's are checked once, ahead. */
const LOOSE: Leaves = { word: String.raw`[A-Za-z_]\w*`, string: String.raw`"[^"\\]*(?:\\.[^"\\]*)*"` };
const HAS_EXACT_LEAVES = String.raw`(?=(?:[^"\w\n]|${WORD}\b|\d\w*\b|${STRING.source}){0,400}\n)`;

/** With brackets up to so many levels. The counts keep a huge line from the stack of the expression. */
function operand(levels: number, leaves: Leaves): string {
  const { word, string } = leaves;
  const call =
    levels > 0 ? String.raw`|\((?:${operand(levels - 1, leaves)}(?:, (?!\))|(?=\)))){0,20}\)|\[${word}\]` : "";
  return String.raw`(?:[&*!]?${word}(?:\.${word}${call}){0,20}|${string}|${NUMBER.source})`;
}

const OPERAND = operand(2, LOOSE);
const NAMES = `${LOOSE.word}(?:, ${LOOSE.word})*`;
const OPERANDS = String.raw`(?:${OPERAND}(?:, (?!\n)|(?=\n))){1,20}`;
const CONDITION = String.raw`(?:${OPERAND}(?: (?:[=!<>]=|[<>]|&&|\|\|) (?! )|(?= \{))){1,20}`;

/** Up to the end of its line. */
export const PLAIN_STATEMENT = new RegExp(
  String.raw`(?:(?:return ${HAS_EXACT_LEAVES}|${HAS_EXACT_LEAVES}${NAMES} :?= )${OPERANDS}|${HAS_EXACT_LEAVES}${OPERAND})(?=\n)`,
  "y",
);
/** From the `if` up to the blank before its brace. */
export const PLAIN_IF = new RegExp(
  String.raw`if ${HAS_EXACT_LEAVES}(?:${NAMES} :?= ${OPERAND}; )?${CONDITION}(?<! )(?= \{)`,
  "y",
);
/** An element of a list. */
export const PLAIN_ELEMENT = new RegExp(`${operand(1, EXACT)}(?=[,:)}])`, "y");
