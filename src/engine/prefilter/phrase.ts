// Turns terms that follow each other without a gap into a regular expression that finds them in Go text.
//
// The terms `<mu> . Lock`, where `mu` is an `identifier` metavariable, become in outline
//
//     (\w+) \s* (?: \. \s* (?: Lock | COMMENT ) | COMMENT )
//
//     text               found    mu
//     a.Lock()           yes      a
//     a.Locked()         no
//     a./* x */Unlock    yes      a
//
// A comment between two tokens is not skipped: the search ends there, and takes the rest of the phrase on trust.
// A phrase is also found inside strings and comments. Both only cost time.
import { endsStatement, isWordCharacter, tokenAt } from "../../go/tokens.js";
import { escapeRegExp } from "../../text/regexp.js";
import { itemAt, required } from "../../text/required.js";
import type { Term } from "./terms.js";

export interface PhraseSearch {
  /** Has the `g` flag, so set `lastIndex` before each use. A hit may start at the second token. */
  readonly regexp: RegExp;
}

export interface Phrase extends PhraseSearch {
  /** For text without comments. It takes nothing on trust. */
  readonly exact: PhraseSearch;
  /** The metavariable that each of its groups captures. */
  readonly captures: readonly string[];
}

/** A term that stands for exactly one token. */
type TokenTerm = Extract<Term, { type: "token" | "identifier" | "initial" }>;

type Boundary = "statementStart" | "statementEnd";

/** The characters of `isWordCharacter`. */
const WORD_CHARACTER = "[\\w\\u0080-\\uffff]";
const WORD_START = `(?<!${WORD_CHARACTER})`;
const WORD_END = `(?!${WORD_CHARACTER})`;
/** No keyword is a name, and this one often stands where a name could: `v := range`. */
const NOT_RANGE = `(?!range${WORD_END})`;
/** A statement follows a line end, a semicolon, the colon of a label or case, a brace, or the slash that ends a comment. */
const STATEMENT_START = "(?<=(?:^|[\\n;:{/])[ \\t\\r]*)";
const STATEMENT_END = "[ \\t\\r]*(?=[\\n;}/]|$)";
/** What may stand between two tokens at a boundary. */
const SPACE_AT = { statementStart: "[\\s;]*", statementEnd: `${STATEMENT_END}[\\s;]*` };
const BLOCK_COMMENT_START = "\\/\\*";
const ANY_COMMENT_START = "\\/[/*]";

export function isTokenTerm(term: Term): term is TokenTerm {
  return term.type === "token" || term.type === "identifier" || term.type === "initial";
}

/** `terms` has at least one token, and no gap. */
export function phraseOf(terms: readonly Term[]): Phrase {
  const tokens = terms.filter(isTokenTerm);
  const captures: string[] = [];
  const sources = tokens.map((term) => sourceOf(term, captures));
  const boundaries = boundariesIn(terms);

  // Each token encloses all that follow it, so the expression grows from its end.
  let rest = boundaries.at(-1) === "statementEnd" ? STATEMENT_END : "";
  let exactRest = rest;
  for (let index = tokens.length - 1; index > 0; index--) {
    const boundary = boundaries[index - 1];
    const space = boundary ? SPACE_AT[boundary] : "\\s*";
    const comment = boundary ? ANY_COMMENT_START : commentAfter(itemAt(tokens, index - 1));
    rest = `${space}(?:${sources[index]}${rest}|${comment})`;
    exactRest = `${space}${sources[index]}${exactRest}`;
  }
  const start = startOf(terms, sources, boundaries[0]);
  return { regexp: new RegExp(start + rest, "g"), exact: { regexp: new RegExp(start + exactRest, "g") }, captures };
}

/** For each token, the boundary of a statement that follows it. */
function boundariesIn(terms: readonly Term[]): (Boundary | undefined)[] {
  return terms.flatMap((term, index) => {
    if (!isTokenTerm(term)) return [];
    const next = terms[index + 1]?.type;
    return [next === "statementStart" || next === "statementEnd" ? next : undefined];
  });
}

/** Looks for a fixed token first, and only then back at what must precede it. That is several times as fast. */
function startOf(terms: readonly Term[], sources: readonly string[], afterFirst: Boundary | undefined): string {
  const [first, second] = terms.filter(isTokenTerm);
  const withBoundary = leftBoundary(terms) + sources[0];
  if (first?.type === "token") return `${escapeRegExp(first.text)}(?<=${withBoundary})`;
  if (second?.type !== "token" || afterFirst) return withBoundary;
  return `(?=${sources[1]}|${BLOCK_COMMENT_START})(?<=${withBoundary}\\s*)`;
}

/** What must precede the phrase. One that starts with punctuation may follow anything. */
function leftBoundary(terms: readonly Term[]): string {
  const first = terms.find(isTokenTerm);
  if (!first || !startsWithWordCharacter(first)) return "";
  return terms[terms.indexOf(first) - 1]?.type === "statementStart" ? WORD_START + STATEMENT_START : WORD_START;
}

/** Adds a new metavariable to `captures`. One that is there already must find the same name again, as in `x := x`. */
function sourceOf(term: TokenTerm, captures: string[]): string {
  if (term.type === "token") return escapeRegExp(term.text) + (startsWithWordCharacter(term) ? WORD_END : "");
  const group = captures.indexOf(term.metavariable) + 1;
  if (group > 0) return term.type === "initial" ? `\\${group}` : `\\${group}${WORD_END}`;
  captures.push(term.metavariable);
  const start = term.starts ? `(?=${term.starts.map(escapeRegExp).join("|")})` : "";
  if (term.type === "initial") return `${start}(${WORD_CHARACTER}+|\\S)`;
  return `${start}${NOT_RANGE}(${WORD_CHARACTER}+)${WORD_END}`;
}

function startsWithWordCharacter(term: TokenTerm): boolean {
  if (term.type !== "token") return term.type === "identifier";
  return isWordCharacter(term.text.charCodeAt(0));
}

/** Any comment can follow a token, except that after a name, say, a line comment would end the statement. */
function commentAfter(term: TokenTerm): string {
  if (term.type !== "token") return BLOCK_COMMENT_START;
  const token = required(tokenAt(term.text, 0), "the token of a term");
  return endsStatement(token) ? BLOCK_COMMENT_START : ANY_COMMENT_START;
}

export function hasPhrase(text: string, { regexp }: PhraseSearch): boolean {
  regexp.lastIndex = 0;
  return regexp.test(text);
}

/** Every occurrence of a phrase, even one that starts inside another. */
export function occurrencesOf({ regexp }: PhraseSearch, text: string): RegExpExecArray[] {
  const hits: RegExpExecArray[] = [];
  regexp.lastIndex = 0;
  for (let hit = regexp.exec(text); hit; hit = regexp.exec(text)) {
    hits.push(hit);
    regexp.lastIndex = hit.index + 1;
  }
  return hits;
}
