import { stringAndCommentSpans } from "./tokens.js";

/** A change of indentation: lines that start with `from` start with `to` instead. */
export interface Shift {
  readonly from: string;
  readonly to: string;
}

export function leadingBlanks(text: string, start: number): string {
  let end = start;
  while (text[end] === "\t" || text[end] === " ") end++;
  return text.slice(start, end);
}

/** Moves the lines after the first. Raw strings keep their bytes. */
export function reindent(code: string, shift: Shift): string {
  const rawStrings = stringAndCommentSpans(code).filter((span) => code[span.start] === "`");
  let result = "";
  let at = 0;
  for (const { start, end } of rawStrings) {
    result += shiftLines(code.slice(at, start), shift) + code.slice(start, end);
    at = end;
  }
  return result + shiftLines(code.slice(at), shift);
}

/** A line break, the indentation of a line that is neither blank nor a `//line`, and the `//` if a comment follows. */
const LINE_START = /\n(?!\/\/line )([ \t]*)(?![ \t]*\r?\n)(\/\/)?/g;

function shiftLines(text: string, shift: Shift): string {
  return text.replace(LINE_START, (_, blanks: string, slashes: string | undefined) =>
    slashes ? `\n${shiftComment(blanks, shift)}//` : `\n${shiftBlanks(blanks, shift)}`,
  );
}

function shiftBlanks(blanks: string, { from, to }: Shift): string {
  if (blanks.startsWith(from)) return to + blanks.slice(from.length);
  // A line that stands further left, such as a label, stays as much further left.
  const outdent = from.length - blanks.length;
  return to.slice(0, Math.max(0, to.length - outdent));
}

/**
 * A comment moves like code, but one that stands further left neither leaves the first column nor enters it:
 * there it can be a directive, and gofmt takes it for documentation.
 */
function shiftComment(blanks: string, shift: Shift): string {
  if (blanks.startsWith(shift.from)) return shiftBlanks(blanks, shift);
  if (blanks === "") return "";
  return shiftBlanks(blanks, shift) || "\t";
}
