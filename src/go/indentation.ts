import { textSpans } from "./tokens.js";

/** A change of indentation. */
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
export function shifted(code: string, { from, to }: Shift): string {
  const move = (text: string): string =>
    text.replace(/\n([ \t]*)(?![ \t]*\r?\n)(\/\/)?/g, (line, blanks: string, comment = "") => {
      if (blanks.startsWith(from)) return `\n${to}${blanks.slice(from.length)}${comment}`;
      // In the first column a comment can be a directive, and gofmt takes it for documentation.
      if (comment && blanks === "") return line;
      return `\n${to.slice(0, Math.max(0, to.length + blanks.length - from.length)) || (comment && "\t")}${comment}`;
    });
  let result = "";
  let at = 0;
  for (const { start, end } of textSpans(code).filter((span) => code[span.start] === "`")) {
    result += move(code.slice(at, start)) + code.slice(start, end);
    at = end;
  }
  return result + move(code.slice(at));
}
