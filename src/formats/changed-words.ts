import { diffArrays } from "diff";

/** The lines of one change, without their line ends. */
export interface ChangedLines {
  readonly removed: readonly string[];
  readonly added: readonly string[];
}

/** In characters. A longer change is read as a whole, and comparing its words would be slow. */
const MAX_HIGHLIGHTED = 4000;

/** Highlights the words in which the two sides differ: `foo` and `bar`, of `foo(1)` and `bar(1)`. */
export function highlightedSides(lines: ChangedLines, highlight: (text: string) => string): ChangedLines {
  const before = lines.removed.join("\n");
  const after = lines.added.join("\n");
  const hasBothSides = lines.removed.length > 0 && lines.added.length > 0;
  if (!hasBothSides || before.length + after.length >= MAX_HIGHLIGHTED) return lines;

  let removed = "";
  let added = "";
  for (const part of diffArrays(wordsIn(before), wordsIn(after))) {
    const text = part.value.join("");
    // Line by line, and without the blanks at either end.
    const shown = part.added || part.removed ? text.replace(/\S(?:.*\S)?/g, (words) => highlight(words)) : text;
    if (!part.added) removed += shown;
    if (!part.removed) added += shown;
  }
  return { removed: removed.split("\n"), added: added.split("\n") };
}

function wordsIn(text: string): string[] {
  return text.match(/[\p{L}\p{N}_]+|[ \t]+|[\s\S]/gu) ?? [];
}
