import type { Phrase, Sieve } from "../compile/sieve.js";
import type { Declaration, Document } from "./document.js";

export function hasWords(text: string, { words }: Sieve): boolean {
  return words.every((word) => text.includes(word));
}

/** The declarations that pass one of the sieves, in order. */
export function selectDeclarations(document: Document, sieves: readonly Sieve[]): Declaration[] {
  const selected = new Set<Declaration>();
  for (const { phrases } of sieves) {
    const [first] = phrases;
    const candidates = first ? declarationsWith(document, first.regexp) : document.declarations;
    for (const declaration of candidates)
      if (hasPhrases(document.textOf(declaration), phrases)) selected.add(declaration);
  }
  return [...selected].sort((a, b) => a.start - b.start);
}

function declarationsWith(document: Document, regexp: RegExp): Declaration[] {
  const found: Declaration[] = [];
  regexp.lastIndex = document.header.end;
  for (let hit = regexp.exec(document.text); hit; hit = regexp.exec(document.text)) {
    const declaration = document.declarationFrom(hit.index);
    if (!declaration) break;
    const isInside = declaration.start <= hit.index;
    if (isInside) found.push(declaration);
    regexp.lastIndex = isInside ? declaration.end : declaration.start;
  }
  return found;
}

/** Every phrase must occur, and a metavariable that several of them capture must have a name in common. */
function hasPhrases(text: string, phrases: readonly Phrase[]): boolean {
  const occurs = ({ regexp }: Phrase): boolean => {
    regexp.lastIndex = 0;
    return regexp.test(text);
  };
  if (!phrases.every(occurs)) return false;
  return [...new Set(phrases.flatMap((phrase) => phrase.captures))].every((metavariable) => {
    const capturing = phrases.filter((phrase) => phrase.captures.includes(metavariable));
    const [first, ...others] =
      capturing.length > 1 ? capturing.flatMap((phrase) => namesIn(text, phrase, metavariable) ?? []) : [];
    return !first || [...first].some((name) => others.every((names) => names.has(name)));
  });
}

/** None if a comment hides one of them. */
function namesIn(text: string, { regexp, captures }: Phrase, metavariable: string): Set<string> | undefined {
  const names = new Set<string>();
  regexp.lastIndex = 0;
  for (let hit = regexp.exec(text); hit; hit = regexp.exec(text)) {
    const name = hit[captures.indexOf(metavariable) + 1];
    if (name === undefined) return undefined;
    names.add(name);
    regexp.lastIndex = hit.index + 1;
  }
  return names;
}
