import { hunks } from "../../src/formats/diff.js";
import { PLAIN } from "../../src/formats/messages.js";
import type { Diff, Span } from "../protocol.js";

/** Stands before and after changed words. The code can't hold it: `forTerminal` spells out control characters. */
const MARK = "\0";

const STYLE = { forTerminal: true, colors: { ...PLAIN, inverse: (words: string) => MARK + words + MARK } };

export function diffOf(before: string, after: string): Diff {
  const changedWords: Span[] = [];
  let text = "";
  for (const [index, part] of hunks(withLineEnd(before), withLineEnd(after), STYLE).split(MARK).entries()) {
    const isMarked = index % 2 === 1;
    if (isMarked) changedWords.push({ from: text.length, to: text.length + part.length });
    text += part;
  }
  return { text: text.replace(/\n$/, ""), changedWords };
}

/** Typed text seldom has a last one, which a diff would point out. */
function withLineEnd(text: string): string {
  return text.endsWith("\n") ? text : `${text}\n`;
}
