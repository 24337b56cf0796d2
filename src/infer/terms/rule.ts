import { createTerm, isHole, partsOf, replacing, subtermsOf, type Term, withChildren } from "./term.js";

/** A patch, before it is written. Both sides are expressions, or both are runs. */
export interface Rule {
  readonly minus: Term;
  readonly plus: Term;
  /** Patterns of code to leave alone. Each has holes of its own. */
  readonly shields: readonly Term[];
  /** Files to leave alone. */
  readonly exceptPaths: readonly string[];
  /** The only package in which it applies. */
  readonly packageName?: string | undefined;
  /** A variable that it writes. It applies only where one of that name is in scope. */
  readonly variable?: string | undefined;
  /** It matches the name of a type, and leaves the variables of that name alone. */
  readonly sparesVariables?: boolean;
  /** It has shields or paths for its counter-examples. */
  readonly hasExceptions?: boolean;
}

/** Numbers the holes in order, so that rules which do the same have the same key. */
export function createRule(minus: Term, plus: Term): Rule {
  const numbers = [...new Set(holesOf(minus).map(({ text }) => text))];
  const renumber = (term: Term): Term[] | undefined =>
    isHole(term) ? [createTerm(term.kind, String(numbers.indexOf(term.text)))] : undefined;
  return { minus: replacing(minus, renumber), plus: replacing(plus, renumber), shields: [], exceptPaths: [] };
}

export function keyOf({ minus, plus }: Rule): string {
  return `${minus.hash} ${plus.hash}`;
}

/** Each occurrence, in order. */
export function holesOf(pattern: Term): Term[] {
  return subtermsOf(pattern).filter(isHole);
}

/** Whether it changes something, matches less than everything, and writes only holes that it has matched. */
export function isWellFormed(minus: Term, plus: Term): boolean {
  if (minus.hash === plus.hash || isHole(minus)) return false;
  if (minus.kind === "Run" && minus.children.every((element) => element?.kind === "Elision")) return false;
  // A statement that is any expression at all.
  if (
    subtermsOf(minus).some(
      ({ kind, children }) => (kind === "ExpressionStatement" || kind === "Launch") && children[0]?.kind === "Hole",
    )
  )
    return false;
  // Between two elisions there is no one place.
  if (adjacentElisionsIn(minus).length > 0) return false;
  const matched = new Set(holesOf(minus).map(({ text }) => text));
  return holesOf(plus).every(({ text }) => matched.has(text));
}

/** The numbers of each two that stand side by side. */
export function adjacentElisionsIn(pattern: Term): [string, string][] {
  return subtermsOf(pattern).flatMap(({ children }) =>
    children.flatMap((child, slot): [string, string][] => {
      const next = children[slot + 1];
      return child?.kind === "Elision" && next?.kind === "Elision" ? [[child.text, next.text]] : [];
    }),
  );
}

/** Whether it is about a function, and leaves its signature as it is. */
export function changesOnlyBody({ minus, plus }: Pick<Rule, "minus" | "plus">): boolean {
  const signatureOf = ({ children: [only] }: Term): number | undefined =>
    only?.kind === "Function" ? withChildren(only, only.children.slice(0, -1)).hash : undefined;
  return signatureOf(minus) !== undefined && signatureOf(minus) === signatureOf(plus);
}

/** The variables that it writes, and neither matches nor declares. */
export function unboundVariables({ minus, plus }: Rule): string[] {
  const written = subtermsOf(plus).filter(({ isLocal }) => isLocal);
  const bound = new Set(
    [...subtermsOf(minus), ...written.filter(({ role }) => role === "declares")].map(({ hash }) => hash),
  );
  return [...new Set(written.filter(({ hash }) => !bound.has(hash)).map(({ text }) => text))];
}

/** The hole for the counter that a loop loses. Its body must do without it. */
export function droppedCounter({ minus, plus }: Rule): Term | undefined {
  const [loop] = partsOf(minus);
  if (minus.children.length !== 1 || loop?.kind !== "For") return undefined;
  const kept = new Set(holesOf(plus).map(({ text }) => text));
  const [header, body] = loop.children;
  const [statements, other] = partsOf(body);
  if (!header || statements?.kind !== "Elision" || other) return undefined;
  return holesOf(header).find(({ kind, text }) => kind === "NameHole" && !kept.has(text));
}

/** The nodes of `side` that `other` lacks, wherever they stand. */
export function nodesOnlyIn(side: Term, other: Term, counts: (term: Term) => boolean): Term[] {
  const labelOf = ({ kind, text }: Term): string => `${kind} ${text}`;
  const left = new Map<string, number>();
  for (const label of subtermsOf(other).map(labelOf)) left.set(label, (left.get(label) ?? 0) + 1);
  return subtermsOf(side).filter((term) => {
    const label = labelOf(term);
    const count = left.get(label) ?? 0;
    left.set(label, count - 1);
    return count <= 0 && counts(term);
  });
}
