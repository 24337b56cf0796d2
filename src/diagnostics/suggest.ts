/** A hint that names the known word closest to `word`, or else lists them all. */
export function suggest(word: string, known: readonly string[], plural: string): string {
  const ranked = known.map((name) => ({ name, distance: distance(word.toLowerCase(), name.toLowerCase()) }));
  const [best] = ranked.sort((a, b) => a.distance - b.distance);
  if (!best) return `there are no ${plural}`;
  const close = best.distance <= Math.max(1, word.length / 3) ? best.name : known.find((name) => name.startsWith(word));
  return close ? `did you mean "${close}"?` : `the ${plural} are: ${known.join(", ")}`;
}

/** Levenshtein distance. */
export function distance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const substitution = (row[j] as number) + (from[i] === to[j] ? 0 : 1);
      next.push(Math.min(substitution, (row[j + 1] as number) + 1, (next[j] as number) + 1));
    }
    row = next;
  }
  return row[to.length] as number;
}
