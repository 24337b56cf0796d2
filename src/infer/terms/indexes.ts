// What is asked of a term again and again, worked out once.
import { memoized, weaklyMemoized } from "../../text/maps.js";
import { isListTerm, type Term, type TermKind } from "./term.js";

/** Where a term stands: among the elements of a list, or alone. */
export interface Position<T extends Term> {
  readonly siblings: readonly T[];
  readonly slot: number;
}

/** The names, literals and packages of a term. A pattern matches only code that has all of its words. */
export const wordsOf = weaklyMemoized((root: Term): ReadonlySet<string> => addWords(root, new Set()));

function addWords({ kind, text, children }: Term, words: Set<string>): Set<string> {
  if (kind === "Name" || kind === "Literal" || kind === "Package") words.add(text);
  for (const child of children) if (child) addWords(child, words);
  return words;
}

export function hasWordsOf(pattern: Term, term: Term): boolean {
  const words = wordsOf(term);
  for (const word of wordsOf(pattern)) {
    if (!words.has(word)) return false;
  }
  return true;
}

/** The terms of one kind below `root`. */
export function positionsOf<T extends Term>(kind: TermKind, root: T): readonly Position<T>[] {
  return positionsByKind(root)(kind) as Position<T>[];
}

const positionsByKind = weaklyMemoized((root: Term) => memoized((kind: TermKind) => findPositions(kind, root)));

/** It looks only into the terms that `enters` accepts. */
export function findPositions<T extends Term>(
  kind: TermKind,
  root: T,
  enters: (term: T) => boolean = () => true,
): Position<T>[] {
  const positions: Position<T>[] = [];
  const visit = (parent: T): void => {
    const children = parent.children as readonly T[];
    for (let slot = 0; slot < children.length; slot++) {
      const child = children[slot];
      if (!child) continue;
      if (child.kind === kind)
        positions.push(isListTerm(parent) ? { siblings: children, slot } : { siblings: [child], slot: 0 });
      if (child.children.length > 0 && enters(child)) visit(child);
    }
  };
  visit(root);
  return positions;
}
