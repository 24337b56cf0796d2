// What the text of a declaration must contain before it is worth parsing.
//
// The pattern's terms (terms.ts) are cut at their gaps, and the most telling pieces become phrases (phrase.ts).
// With `var s, sub expression`:
//
//     pattern    strings.Index(s, sub) != -1
//     terms      strings . Index ( <s GAP GAP <sub GAP GAP ) != - 1
//     words      Index, strings, 1
//     phrases    strings.Index(<s    ) != -1
//
// Text that lacks one of them can't match. Text that has them all need not: only the matcher can tell.

import { isWordCharacter } from "../../go/tokens.js";
import { weaklyMemoized } from "../../text/maps.js";
import { partsOfImpliedTypes } from "../compile/align/implied-types.js";
import { bindingKeyOf, childrenOf, descendants, type Pattern, type PatternVariant } from "../compile/model.js";
import { isTokenTerm, type Phrase, phraseOf } from "./phrase.js";
import { type Term, termsOf } from "./terms.js";

export interface RequiredTokens {
  /** Names, literals and keywords that all occur in any match; the likely rarest first. */
  readonly words: readonly string[];
  /** Sequences of tokens that all occur in any match; the first holds a word that is as rare as any. */
  readonly phrases: readonly Phrase[];
  /** Texts that occur, though maybe inside a token: long operators, and what regular expressions demand. */
  readonly texts: readonly string[];
  /** A phrase may have a string or a rune in it. */
  readonly hasQuotes: boolean;
  /** For a top-level declaration, the word that it starts with. */
  readonly keyword?: string | undefined;
  /** Only if a match may leave out the types of literals. The tokens above then lack those types. */
  readonly implied?: ImpliedTokens | undefined;
}

interface ImpliedTokens {
  /** The words of those types, which stand in the match or where they are implied. */
  readonly words: readonly string[];
  /** What a match has if it leaves out none. */
  readonly written: RequiredTokens;
}

/** Longer phrases select no better, and would nest their regular expression deeper. */
const MAX_TERMS = 12;
/** Each phrase costs a search of the declaration, and the least telling ones rule out little more. */
const MAX_PHRASES = 6;

/** Found in most Go files, so a poor first test. */
const COMMON_WORDS = new Set(
  `if for func return nil err var type string int len range else case switch true false error struct const byte bool
   append make new defer break continue map interface any fmt errors strings testing context time os io t 0 1 _`.split(
    /\s+/,
  ),
);
/** Counted as so many more letters, so that in `ioutil.ReadAll` or `bytes.Cut` the member beats its package. */
const EXPORTED_OR_STRING_BONUS = 4;
const RARITY_OF_COMMON_WORD = 0;
const RARITY_OF_NO_WORD = -1;

/**
 * The tokens of each part of a match. A declaration can hold a part only if it has all the tokens of one item.
 * There is one item, unless the pattern is of several top-level declarations.
 */
export const requiredTokensOf: (variant: PatternVariant) => readonly RequiredTokens[] = weaklyMemoized(tokensOfParts);

/** What the nests between the declarations of a pattern demand somewhere in the file. */
export const tokensOfNests = weaklyMemoized(({ minus }: PatternVariant): readonly RequiredTokens[] =>
  childrenOf(minus)
    .filter(({ type }) => type === "elision")
    .map(tokensOf),
);

export const termsOfWhole = weaklyMemoized(termsOf);

function tokensOfParts(variant: PatternVariant): RequiredTokens[] {
  const { context, minus } = variant;
  if (context !== "declarations") {
    return [{ ...tokensOf(minus), implied: impliedTokensOf(variant) }];
  }
  const elements = childrenOf(minus);
  const written = elements.filter((element) => element.type !== "elision");
  return written.map((element) => ({ ...tokensOf(element), keyword: keywordOf(element) }));
}

function keywordOf({ type, node }: Pattern): string | undefined {
  if (type !== "syntax") return undefined;
  return node.kind === "Function" ? "func" : node.text;
}

/** Whether a guard or a named list needs the declarations that it covers parsed, whatever their tokens. */
export function readsAllDeclarations({ context, minus }: PatternVariant): boolean {
  return context === "declarations" && childrenOf(minus).some(readsWhatItCovers);
}

function impliedTokensOf(variant: PatternVariant): ImpliedTokens | undefined {
  const parts = [...partsOfImpliedTypes(variant.patterns)];
  if (parts.length === 0) return undefined;
  const names = parts.filter(({ type, node }) => type === "syntax" && node.kind === "Name");
  const written = tokensOf(withTypesWritten(variant.minus));
  return { words: names.map(({ node }) => node.text), written };
}

function withTypesWritten(pattern: Pattern): Pattern {
  if (pattern.type !== "syntax") return pattern;
  const children = pattern.children.map((child) => child && withTypesWritten(child));
  return { ...pattern, children, impliedType: undefined };
}

function readsWhatItCovers(pattern: Pattern): boolean {
  if (pattern.type !== "elision") return false;
  return pattern.guards.length > 0 || pattern.metavariable !== undefined;
}

function tokensOf(pattern: Pattern): RequiredTokens {
  const terms = withoutFreeNames(termsOfWhole(pattern), pattern);
  const words = [...new Set(wordsIn(terms))];
  words.sort((a, b) => rarity(b) - rarity(a));

  return {
    words,
    phrases: phrasesOf(terms),
    hasQuotes: terms.some(hasQuote),
    texts: [...new Set([...operatorsIn(terms), ...textsOfConstraints(pattern)])],
  };
}

/** A metavariable that only nests have may get another value in each, so it ties no phrases together. */
function withoutFreeNames(terms: readonly Term[], pattern: Pattern): Term[] {
  const bound = new Set(descendants(pattern).map(bindingKeyOf));
  return terms.map((term, index) => {
    const isFree = term.type === "identifier" && term.isInNest && !bound.has(term.metavariable);
    return isFree ? { ...term, metavariable: `${term.metavariable} ${index}` } : term;
  });
}

function hasQuote(term: Term): boolean {
  const isQuoted = (text: string): boolean => /^["'`]/.test(text);
  if (term.type === "token") return isQuoted(term.text);
  return "starts" in term && (term.starts?.some(isQuoted) ?? false);
}

/** Alone they make no phrase. */
function operatorsIn(terms: readonly Term[]): string[] {
  return terms.flatMap((term) =>
    term.type === "token" && !isWord(term.text) && term.text.length > 1 ? term.text : [],
  );
}

/** A type that is implied has its text elsewhere. */
function textsOfConstraints(pattern: Pattern): string[] {
  const patterns = descendants(pattern);
  const unwritten = partsOfImpliedTypes(patterns);
  const leaves = patterns.filter((each) => !unwritten.has(each) && !each.ignoresSpelling);
  return leaves.flatMap((each) => {
    const isOneToken =
      each.type === "variable" && ["identifier", "variable", "literal"].includes(each.metavariable.kind);
    return isOneToken ? each.metavariable.constraints.flatMap(({ requiredWords = [] }) => requiredWords) : [];
  });
}

function phrasesOf(terms: readonly Term[]): Phrase[] {
  const sequences = splitAtGaps(terms).filter(isWorthSearching);
  sequences.sort((a, b) => greatestRarity(b) - greatestRarity(a) || b.length - a.length);
  return sequences.slice(0, MAX_PHRASES).map(phraseOf);
}

/** The sequences of terms between the gaps, cut to at most `MAX_TERMS` tokens. Some may be empty. */
function splitAtGaps(terms: readonly Term[]): Term[][] {
  let current: Term[] = [];
  const sequences = [current];
  for (const term of terms) {
    if (term.type === "gap" || current.filter(isTokenTerm).length === MAX_TERMS) {
      current = [];
      sequences.push(current);
    }
    if (term.type !== "gap") current.push(term);
  }
  return sequences;
}

/** A lone bracket or operator is found everywhere, and so is a metavariable that may have any value. */
function isWorthSearching(terms: readonly Term[]): boolean {
  const hasFewValues = terms.some((term) => "starts" in term && term.starts);
  return hasFewValues || wordsIn(terms).length > 0 || terms.filter(isTokenTerm).length > 1;
}

function wordsIn(terms: readonly Term[]): string[] {
  const tokens = terms.filter((term) => term.type === "token");
  return tokens.map(({ text }) => text).filter(isWord);
}

/** Whether a token is a name, keyword or literal, and not punctuation. */
function isWord(token: string): boolean {
  return isWordCharacter(token.charCodeAt(0)) || /^["'`]/.test(token);
}

function greatestRarity(terms: readonly Term[]): number {
  return Math.max(RARITY_OF_NO_WORD, ...wordsIn(terms).map(rarity));
}

/** A guess: the longer a word, the rarer. A wrong guess only costs time. */
function rarity(word: string): number {
  if (COMMON_WORDS.has(word)) return RARITY_OF_COMMON_WORD;
  const isExportedOrString = /^[A-Z"]/.test(word);
  return isExportedOrString ? word.length + EXPORTED_OR_STRING_BONUS : word.length;
}
