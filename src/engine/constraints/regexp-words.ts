// The words that every match of a regular expression has. A word too few only costs time, so all in doubt is left out:
//
//     ^//nolint:golint\b      nolint, golint
//     ^(//|/\*) DEBUGS?       DEBUG
//     TODO|FIXME              none

/** Flags, quoted text, and escapes or classes that are longer than they look. */
const TOO_HARD = /\(\?[^:]|\\[QpPx\d]|\[:|\[\^?\]/;
/** An escape, a class, a count, a word, or else one character. */
const PIECE = /\\.|\[(?:\\.|[^\]\\])*\]|\{[\d,]*\}|\w+|./gs;

export function wordsRequiredBy(regexp: string): string[] {
  if (TOO_HARD.test(regexp)) return [];
  const pieces = regexp.match(PIECE) ?? [];
  const words: string[] = [];
  let depth = 0;
  for (const [index, piece] of pieces.entries()) {
    if (piece === "(") depth++;
    if (piece === ")") depth--;
    if (depth > 0) continue;
    if (piece === "|") return [];
    const mayLoseLast = /^[?*{]/.test(pieces[index + 1] ?? "");
    if (/^\w/.test(piece)) words.push(mayLoseLast ? piece.slice(0, -1) : piece);
  }
  return words.filter((word) => word !== "");
}
