// A term is Go without layout or comments, in which a package is known by its path and not by its name in a file.
// A pattern is a term with holes. `ioutil.ReadFile(name)`, with any argument, is:
//
//   Call
//     Selector
//       Package "io/ioutil"
//       Name "ReadFile"
//     Arguments "("
//       Hole "0"
import type { NameRole } from "../../go/names/roles.js";
import { type FieldName, fieldName, type Kind, separatorOf } from "../../go/tree.js";

/** Their text is a number, which is the same wherever a rule means the same code. */
export type HoleKind = "Hole" | "NameHole" | "LiteralHole" | "StringHole" | "Elision";

/**
 * Beside Go's kinds:
 * - "Run": consecutive statements, clauses, fields, methods or declarations;
 * - "Extended": a string with certain text around it, which a rule adds or drops. Its child is a `StringHole`, and its text those two texts as JSON.
 */
export type TermKind = Kind | HoleKind | "Package" | "Run" | "Extended";

/** What a term knows of the code that it came from. None of it counts when terms are compared. */
export interface Traits {
  /** A name that is declared inside its top-level declaration. */
  readonly isLocal?: boolean | undefined;
  /** For a name. */
  readonly role?: NameRole | undefined;
  /** A list with a line for each element. */
  readonly isBroken?: boolean | undefined;
  /** A package, as its file imports it. */
  readonly imported?: { readonly path: string; readonly name: string } | undefined;
}

export interface Term extends Traits {
  readonly kind: TermKind;
  readonly text: string;
  readonly children: readonly (Term | undefined)[];
  /** Equal for equal terms. It has 53 bits, and the engine proves each patch, so a collision can only cost a patch. */
  readonly hash: number;
  /** The number of its nodes. */
  readonly size: number;
}

export function createTerm(kind: TermKind, text: string, children: Term["children"] = [], traits: Traits = {}): Term {
  const { isLocal, role, isBroken, imported } = traits;
  const hash = hashOf(kind, text, children);
  return { kind, text, children, hash, size: sizeOf(children), isLocal, role, isBroken, imported };
}

export function withChildren(term: Term, children: Term["children"]): Term {
  return createTerm(term.kind, term.text, children, term);
}

export function sizeOf(children: Term["children"]): number {
  let size = 1;
  for (const child of children) size += child?.size ?? 0;
  return size;
}

export function hashOf(kind: TermKind, text: string, children: Term["children"]): number {
  let low = 1;
  let high = 2;
  const mix = (value: number): void => {
    low = Math.imul(low ^ value, 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high + low, 0x85ebca6b);
    high ^= high >>> 13;
  };
  for (let at = 0; at < kind.length; at++) mix(kind.charCodeAt(at));
  mix(-1);
  for (let at = 0; at < text.length; at++) mix(text.charCodeAt(at));
  for (const child of children) {
    mix((child?.hash ?? 0) | 0);
    mix((child?.hash ?? 0) / 2 ** 32);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

const HOLE_KINDS = new Set<TermKind>(["Hole", "NameHole", "LiteralHole", "StringHole", "Elision"] satisfies HoleKind[]);

export function isHole({ kind }: Term): boolean {
  return HOLE_KINDS.has(kind);
}

export function isListTerm({ kind }: Term): boolean {
  return kind === "Run" || separatorOf(kind as Kind) !== undefined;
}

type Tree<T> = Term & { readonly children: readonly (T | undefined)[] };

/** The children that are there. */
export function partsOf<T extends Tree<T>>(term: T | undefined): T[] {
  const children: readonly (T | undefined)[] = term?.children ?? [];
  return children.filter((child) => child !== undefined);
}

export function partOf<T extends Tree<T>>(term: T | undefined, name: FieldName): T | undefined {
  const children: readonly (T | undefined)[] = term?.children ?? [];
  return children.find((_, slot) => fieldName(term?.kind as Kind, slot) === name);
}

/** A term and all below it, in source order. */
export function subtermsOf<T extends Tree<T>>(term: T, found: T[] = []): T[] {
  found.push(term);
  const children: readonly (T | undefined)[] = term.children;
  for (const child of children) {
    if (child) subtermsOf(child, found);
  }
  return found;
}

/** Replaces the outermost terms for which `replace` returns something: one term, or any number in a list. */
export function replacing(term: Term, replace: (term: Term) => readonly Term[] | undefined): Term {
  const inside = (each: Term): Term => {
    const children: (Term | undefined)[] = [];
    for (const child of each.children) {
      const replacement = child && replace(child);
      if (replacement) children.push(...replacement);
      else children.push(child && inside(child));
    }
    return withChildren(each, children);
  };
  const replacement = replace(term);
  return replacement ? (replacement[0] ?? term) : inside(term);
}

export function areSame(first: readonly Term[], second: readonly Term[]): boolean {
  return first.length === second.length && first.every((term, index) => term.hash === second[index]?.hash);
}
