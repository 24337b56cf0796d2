// New statements get the blank lines that most examples put around them.
import type { DiffLine } from "../../patch-parser/print.js";
import type { Change } from "../compare/change.js";
import type { Place } from "../judge/evidence.js";
import { type Code, liesIn } from "../terms/code.js";
import { holdsRuns } from "../terms/heads.js";

const BLANK: DiffLine = { sign: "+", text: "" };

/** Only a diff that adds lines in one place, and removes none, gets them. */
export function withBlankLines(lines: readonly DiffLine[], examples: readonly Place[]): readonly DiffLine[] {
  const start = lines.findIndex(({ sign }) => sign !== " ");
  const end = lines.findLastIndex(({ sign }) => sign !== " ") + 1;
  const added = lines.slice(start, end);
  if (added.some(({ sign }) => sign !== "+")) return lines;

  // A blank line that was there before stays anyway.
  const insertions = examples.flatMap(insertionsAt).filter(({ parent, oldSlot }) => !hasBlankBefore(parent, oldSlot));
  const blankIfMost = (slotOf: (change: Change) => number): DiffLine[] => {
    const count = insertions.filter((change) => hasBlankBefore(change.newParent, slotOf(change))).length;
    return 2 * count > insertions.length ? [BLANK] : [];
  };
  const above = blankIfMost(({ newSlot }) => newSlot);
  const below = blankIfMost(({ newSlot, after }) => newSlot + after.length);
  return lines.toSpliced(start, added.length, ...above, ...added, ...below);
}

function insertionsAt({ roots, declaration }: Place): Change[] {
  return declaration.alignment.changes.filter(({ parent, oldSlot, before }) => {
    const neighbours = [parent.children[oldSlot - 1], parent.children[oldSlot]];
    return before.length === 0 && holdsRuns(parent) && neighbours.some((each) => liesIn(each, roots));
  });
}

function hasBlankBefore({ children }: Code, slot: number): boolean {
  const previous = children[slot - 1]?.node;
  const next = children[slot]?.node;
  return previous !== undefined && next !== undefined && /\n\s*\n/.test(next.source.slice(previous.end, next.start));
}
