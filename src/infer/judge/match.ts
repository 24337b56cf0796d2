// Matches patterns against terms. Thousands of rules are weighed with it, so that the engine need prove only the best.

import { fieldName, type Kind } from "../../go/tree.js";
import { isString } from "../terms/heads.js";
import { hasWordsOf, type Position, positionsOf } from "../terms/indexes.js";
import { areSame, createTerm, hashOf, isHole, isListTerm, type Term, type TermKind } from "../terms/term.js";

/** The code of each hole, by its number: one term, or any number for an elision. */
export type Bindings<T extends Term> = ReadonlyMap<string, readonly T[]>;

export interface Found<T extends Term> {
  /** One expression, or a run. */
  readonly roots: readonly T[];
  readonly bindings: Bindings<T>;
}

type Subject = Term & { readonly impliedType?: Term | undefined };

const NO_BINDINGS: Bindings<Term> = new Map();

/** The matches below `root`, which may be a pattern too. Its holes then match only holes. `positionsFor` says where to look. */
export function findAll<T extends Term>(
  pattern: Term,
  root: T,
  positionsFor = (kind: TermKind): readonly Position<T>[] => positionsOf(kind, root),
): Found<T>[] {
  const first = pattern.kind === "Run" ? pattern.children[0] : pattern;
  if (!first || !hasWordsOf(pattern, root)) return [];
  const found: Found<T>[] = [];
  for (const { siblings, slot } of positionsFor(first.kind)) {
    const match = mayMatch(first, siblings[slot]) ? matchAt(pattern, siblings, slot) : undefined;
    if (match) found.push(match);
  }
  return found;
}

/** Rules out most code before anything is bound. It looks into no list, and passes what is absent. */
function mayMatch(pattern: Term | undefined, term: Term | undefined): boolean {
  if (!pattern || !term || pattern.kind === "Extended") return true;
  if (pattern.kind !== term.kind || pattern.text !== term.text) return isHole(pattern);
  if (isListTerm(pattern)) return true;
  for (let slot = 0; slot < pattern.children.length; slot++) {
    if (!mayMatch(pattern.children[slot], term.children[slot])) return false;
  }
  return true;
}

/** Matches an expression against `terms[start]`, or a run against as few terms as it takes to reach `leastEnd`. */
export function matchAt<T extends Term>(
  pattern: Term,
  terms: readonly T[],
  start: number,
  leastEnd = start,
): Found<T> | undefined {
  const patterns = (pattern.kind === "Run" ? pattern.children : [pattern]) as readonly Term[];
  let end = start;
  const bindings = matchElements(patterns, 0, terms, start, NO_BINDINGS, (reached) => {
    end = reached;
    return reached >= leastEnd;
  });
  return bindings && { roots: terms.slice(start, end), bindings: bindings as Bindings<T> };
}

/** The terms that a match spells out, and does not leave to a hole. */
export function speltIn<T extends Term>({ roots, bindings }: Found<T>): T[] {
  const bound = new Set<Term>([...bindings.values()].flat());
  const visit = (term: Term | undefined): Term[] =>
    !term || bound.has(term) ? [] : [term, ...term.children.flatMap(visit)];
  return roots.flatMap(visit) as T[];
}

export function matchesIn(pattern: Term, other: Term): boolean {
  return findAll(pattern, other.kind === "Run" ? other : createTerm("Run", "", [other])).length > 0;
}

function matchTerm(pattern: Term, term: Subject, bindings: Bindings<Term>): Bindings<Term> | undefined {
  if (isHole(pattern)) return fitsHole(pattern, term) ? bind(pattern, [term], bindings) : undefined;
  if (pattern.kind === "Extended" && term.kind !== "Extended") return matchExtended(pattern, term, bindings);
  if (pattern.kind !== term.kind || pattern.text !== term.text) return undefined;
  if (isListTerm(pattern)) {
    const terms = term.children as readonly Term[];
    return matchElements(pattern.children as readonly Term[], 0, terms, 0, bindings, (end) => end === terms.length);
  }
  let soFar: Bindings<Term> | undefined = bindings;
  for (let slot = 0; soFar && slot < pattern.children.length; slot++) {
    const part = pattern.children[slot];
    const child = term.children[slot] ?? (part && term.impliedType);
    if (part && child) soFar = matchTerm(part, child, soFar);
    else if (part || (child && !mayGoUnsaid(term, slot))) return undefined;
  }
  return soFar;
}

function matchElements(
  patterns: readonly Term[],
  index: number,
  terms: readonly Term[],
  start: number,
  bindings: Bindings<Term>,
  mayEnd: (end: number) => boolean,
): Bindings<Term> | undefined {
  const pattern = patterns[index];
  if (!pattern) return mayEnd(start) ? bindings : undefined;
  if (pattern.kind !== "Elision") {
    const term = terms[start];
    const next = term && matchTerm(pattern, term, bindings);
    return next && matchElements(patterns, index + 1, terms, start + 1, next, mayEnd);
  }
  for (let end = start; end <= terms.length; end++) {
    const rest = matchElements(patterns, index + 1, terms, end, bindings, mayEnd);
    if (rest) return bind(pattern, terms.slice(start, end), rest);
  }
  return undefined;
}

function fitsHole({ kind }: Term, term: Term): boolean {
  if (term.kind === kind) return true;
  if (kind === "NameHole") return term.kind === "Name";
  if (kind === "LiteralHole") return term.kind === "Literal";
  if (kind === "StringHole") return term.kind === "Extended" || (isString(term) && term.text.startsWith('"'));
  return term.kind !== "Spread" && term.kind !== "Elision";
}

function bind(hole: Term, terms: readonly Term[], bindings: Bindings<Term>): Bindings<Term> | undefined {
  const earlier = bindings.get(hole.text);
  if (earlier) return areSame(earlier, terms) ? bindings : undefined;
  return new Map(bindings).set(hole.text, terms);
}

/** Its hole gets the string without the affixes. */
function matchExtended(pattern: Term, term: Term, bindings: Bindings<Term>): Bindings<Term> | undefined {
  const [before, after] = affixesOf(pattern);
  const [hole] = pattern.children;
  if (!hole || term.kind !== "Literal" || !term.text.startsWith(`"${before}`) || !term.text.endsWith(`${after}"`))
    return undefined;
  const text = `"${term.text.slice(1 + before.length, -1 - after.length)}"`;
  return bind(hole, [{ ...term, text, hash: hashOf("Literal", text, []) }], bindings);
}

/** What an `Extended` term puts before and after its string. */
export function affixesOf(extended: Term): [string, string] {
  return JSON.parse(extended.text);
}

function mayGoUnsaid({ kind }: Term, slot: number): boolean {
  const name = fieldName(kind as Kind, slot);
  return name === "tag" || name === "typeParameters";
}
