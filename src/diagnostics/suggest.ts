import { itemAt } from "../text/required.js";

/** A hint that names the known word closest to `word`, or else lists them all. `plural` says what they are. */
export function suggest(word: string, known: readonly string[], plural: string): string {
  if (known.length === 0) return `there are no ${plural}`;
  const meant = misspelled(word, known) ?? known.find((name) => name.startsWith(word));
  return meant ? `did you mean "${meant}"?` : `the ${plural} are: ${known.join(", ")}`;
}

/** The closest known word, if `word` gets no more than one letter in three wrong. One is always allowed. */
function misspelled(word: string, known: readonly string[]): string | undefined {
  const distances = known.map((name) => editDistance(word.toLowerCase(), name.toLowerCase()));
  const least = distances.reduce((a, b) => Math.min(a, b));
  const allowed = Math.max(1, word.length / 3);
  return least <= allowed ? known[distances.indexOf(least)] : undefined;
}

/** Levenshtein distance: how many characters must be inserted, deleted or replaced to turn one text into the other. */
export function editDistance(from: string, to: string): number {
  // `row[j]` is the distance from the first `i` characters of `from` to the first `j` of `to`.
  let row = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const byReplacing = itemAt(row, j) + (from[i] === to[j] ? 0 : 1);
      const byDeleting = itemAt(row, j + 1) + 1;
      const byInserting = itemAt(next, j) + 1;
      next.push(Math.min(byReplacing, byDeleting, byInserting));
    }
    row = next;
  }
  return itemAt(row, to.length);
}
