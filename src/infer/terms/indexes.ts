// What is asked of a term again and again, worked out once.
import { memoized, weaklyMemoized } from "../../text/maps.js";
import { isListTerm, subtermsOf, type Term, type TermKind } from "./term.js";

/** Where a term stands: among the elements of a list, or alone. */
export interface Position<T extends Term> {
  readonly siblings: readonly T[];
  readonly slot: number;
}

/** The names, literals and packages of a term. A pattern matches only code that has all of its words. */
export const wordsOf = weaklyMemoized((root: Term): ReadonlySet<string> => {
  const isWord = ({ kind }: Term): boolean => kind === "Name" || kind === "Literal" || kind === "Package";
  return new Set(
    subtermsOf(root)
      .filter(isWord)
      .map(({ text }) => text),
  );
});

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

const positionsByKind = weaklyMemoized((root: Term) =>
  memoized((kind: TermKind): Position<Term>[] => {
    const positions: Position<Term>[] = [];
    const visit = (parent: Term): void => {
      parent.children.forEach((child, slot) => {
        if (child?.kind === kind) {
          const isElement = isListTerm(parent);
          positions.push(isElement ? { siblings: parent.children as Term[], slot } : { siblings: [child], slot: 0 });
        }
        if (child) visit(child);
      });
    };
    visit(root);
    return positions;
  }),
);
