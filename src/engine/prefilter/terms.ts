// Spells a pattern out as terms: the tokens that every match has, in order, with gaps where matches can differ.
//
// With `var mu identifier` and `var x expression`:
//
//     pattern             terms
//     mu.Store(x)         <mu> . Store ( <x GAP GAP )     `x` is its first token and a gap; a comma may follow it
//     for { mu.Lock() }   for GAP { START <mu> . Lock ( ) END }
//
// A gap too many only costs time, but a token too many loses matches. So whatever is in doubt is a gap.

import { isCode, tokenAt, tokenize } from "../../go/tokens.js";
import { holdsStatements, isList, type Kind, type Node } from "../../go/tree.js";
import { required } from "../../text/required.js";
import type { Span } from "../../text/span.js";
import { literalIn } from "../compile/align/implied-types.js";
import { patternField } from "../compile/align/pattern-syntax.js";
import {
  childrenOf,
  descendants,
  type Guard,
  guardsOf,
  type MetavariablePattern,
  type Pattern,
  type SyntaxPattern,
} from "../compile/model.js";
import { hasOtherSpellings } from "../match/spellings.js";

export type Term =
  | { readonly type: "token"; readonly text: string }
  /** Any one name, which an `identifier` metavariable stands for. */
  | {
      readonly type: "identifier";
      readonly isInNest?: boolean;
      readonly metavariable: string;
      readonly starts?: Starts;
    }
  /** The first word or character of an `expression` metavariable, which is the same in all its occurrences. */
  | { readonly type: "initial"; readonly metavariable: string; readonly starts?: Starts }
  /** Any number of semicolons, and the next term starts a statement. */
  | { readonly type: "statementStart" }
  /** A line end, any number of semicolons, or nothing before a closing brace. */
  | { readonly type: "statementEnd" }
  /** Any number of tokens, even none. */
  | { readonly type: "gap" };

/** If only a few tokens can start the value of a metavariable, as the keys of a table do: these. */
type Starts = readonly string[] | undefined;

/** A phrase is a regular expression, and their size is limited. */
const MAX_TOKEN_LENGTH = 1000;
const MAX_LENGTH_OF_STARTS = 2000;

const GAP: Term = { type: "gap" };
const STATEMENT_START: Term = { type: "statementStart" };
const STATEMENT_END: Term = { type: "statementEnd" };

/** Kinds whose own tokens are the same wherever they match. The others can lose or gain brackets, tags and keywords. */
const VERBATIM_KINDS = new Set<Kind>([
  // Expressions
  "Paren",
  "Selector",
  "Slice",
  "Assertion",
  "Call",
  "Spread",
  "Unary",
  "Binary",
  "KeyValue",
  "Composite",
  // Types
  "ArrayType",
  "MapType",
  "StructType",
  "InterfaceType",
  // Statements
  "ExpressionStatement",
  "Send",
  "IncDec",
  "Assignment",
  "Launch",
  "Return",
  "Branch",
  "If",
  "For",
  "Switch",
  "Select",
  "Header",
]);

/** Lists whose matches have brackets if the pattern has them. Not so results, say: `(int)` matches `int`. */
const BRACKETED_LISTS = new Set<Kind>(["Arguments", "Elements", "Fields", "Methods", "Clauses"]);

/** Lists in which nothing can stand before the first element, not even a semicolon. */
const EXPRESSION_LISTS = new Set<Kind>(["Arguments", "Elements", "Expressions"]);

export function termsOf(pattern: Pattern): Term[] {
  if (pattern.ignoresSpelling) return scattered(wordsInAnySpelling(pattern));
  const isNest = pattern.type === "variable" && pattern.guards !== undefined;
  if (pattern.type === "elision" || isNest) return [GAP, ...guardsOf([pattern]).flatMap(termsDemandedBy)];
  if (pattern.type === "variable") return termsOfReference(pattern) ?? termsOfVariable(pattern);
  if (isNameOrLiteral(pattern)) return [token(pattern.node.text)];
  if (pattern.impliedType)
    return [GAP, ...termsOf(required(patternField(literalIn(pattern), "elements"), "the elements of a literal"))];
  if (holdsStatements(pattern.node)) return termsOfStatements(pattern);
  if (isList(pattern.node)) return termsOfList(pattern);
  return termsOfFields(pattern);
}

/** Parentheses may stand anywhere between them. */
function wordsInAnySpelling(pattern: Pattern): string[] {
  const leaves = descendants(pattern).filter(isNameOrLiteral);
  return leaves.filter(({ node }) => !hasOtherSpellings(node)).map(({ node }) => node.text);
}

function token(text: string): Term {
  if (text.length > MAX_TOKEN_LENGTH) return GAP;
  // A raw string of several lines may have other line ends in the file.
  return text.includes("\n") ? GAP : { type: "token", text };
}

/** Tokens that occur, though it is unknown what stands before, between and after them. */
function scattered(texts: readonly string[]): Term[] {
  return [GAP, ...texts.flatMap((text) => [token(text), GAP])];
}

function isNameOrLiteral({ type, node }: Pattern): boolean {
  return type === "syntax" && (node.kind === "Name" || node.kind === "Literal");
}

/** However `means os.Remove` is spelt, it has the word `Remove`. */
function termsOfReference({ metavariable }: MetavariablePattern): Term[] | undefined {
  const name = metavariable.constraints.find(({ reference }) => reference?.inPackage)?.reference?.name;
  if (name === undefined) return undefined;
  return metavariable.kind === "identifier" ? [token(name)] : scattered([name]);
}

/** The one keyword that a `statement` metavariable can be, as with `=~ "^break$"`. */
export function wordOfStatement(pattern: Pattern): string | undefined {
  if (pattern.type !== "variable" || pattern.metavariable.kind !== "statement") return undefined;
  const [text, other] = pattern.metavariable.constraints.find(({ onlyTexts }) => onlyTexts)?.onlyTexts ?? [];
  return other === undefined && (text === "return" || text === "break" || text === "continue") ? text : undefined;
}

function termsOfVariable({ metavariable: { kind, name, constraints } }: MetavariablePattern): Term[] {
  const starts = startsOf(constraints.find(({ onlyTexts }) => onlyTexts)?.onlyTexts);
  if (kind === "identifier" || kind === "variable") return [{ type: "identifier", metavariable: name, starts }];
  return kind === "expression" || starts ? [{ type: "initial", metavariable: name, starts }, GAP] : [GAP];
}

function startsOf(texts: readonly string[] | undefined): Starts {
  const starts = texts && [...new Set(texts.map((text) => tokenAt(text, 0)?.text ?? ""))];
  const all = starts?.join("") ?? "";
  return all.length > MAX_LENGTH_OF_STARTS || all.includes("\n") ? undefined : starts;
}

/** What an occurrence of a nest `<+... ...+>` has, between gaps. */
function termsDemandedBy({ presence, rule }: Guard): Term[] {
  const [only, second] = rule.filter(({ isShield }) => !isShield);
  // If the nest can match in several ways, no token is certain. What a shield finds is no occurrence.
  if (presence !== "required" || !only || second) return [];
  const [first = [], ...others] = only.variants.map(({ minus }) => termsOf(minus).map(asInNest));
  const keyOf = (terms: readonly Term[]): string =>
    JSON.stringify(
      terms
        .filter((term, index) => term !== GAP || terms[index - 1] !== GAP)
        .filter((term, index, all) => term !== GAP || (index > 0 && index < all.length - 1)),
    );
  if (others.every((terms) => keyOf(terms) === keyOf(first))) return [GAP, ...first, GAP];

  const [texts = [], ...otherTexts] = [first, ...others].map((terms) =>
    terms.flatMap((term) => (term.type === "token" ? term.text : [])),
  );
  return scattered(texts.filter((text) => otherTexts.every((each) => each.includes(text))));
}

/** The same lines may be read as statements and as the header of one, so their boundaries are not certain. */
function asInNest(term: Term): Term {
  if (term.type === "token") return term;
  return term.type === "identifier" ? { ...term, isInNest: true } : GAP;
}

/** The terms of a node's fields, and its own tokens around them. */
function termsOfFields(pattern: SyntaxPattern): Term[] {
  const { node } = pattern;
  const parts: Term[][] = [];
  let start = node.start;
  for (const child of childrenOf(pattern)) {
    parts.push(ownTerms(node, { start, end: child.node.start }));
    parts.push(termsOf(child));
    start = child.node.end;
  }
  parts.push(ownTerms(node, { start, end: node.end }));
  return parts.flat();
}

/** The keywords and punctuation in a span of `node` that none of its fields covers. */
function ownTerms(node: Node, { start, end }: Span): Term[] {
  const tokens = tokenize(node.source, start, end).filter(isCode);
  const texts = tokens.map(({ text }) => text);
  if (VERBATIM_KINDS.has(node.kind)) {
    // A line end can stand for a semicolon.
    return texts.map((text) => (text === ";" ? GAP : token(text)));
  }
  const keywords = texts.filter((text) => /^[a-z]/.test(text));
  // What stands before `range` may vary, but its operand follows it directly.
  if (node.kind === "Range" && keywords.length > 0) return [GAP, ...keywords.map(token)];
  return scattered(keywords);
}

function termsOfStatements(list: SyntaxPattern): Term[] {
  const terms = childrenOf(list).flatMap((statement) => {
    const word = wordOfStatement(statement);
    if (word) return [STATEMENT_START, token(word), STATEMENT_END];
    // A label shares its line with the next statement, and an elision may cover nothing.
    const hasEnd = statement.type === "syntax" && statement.node.kind !== "Label";
    return [STATEMENT_START, ...termsOf(statement), hasEnd ? STATEMENT_END : GAP];
  });
  if (list.node.kind !== "Block" || list.node.text === "") return [GAP, ...terms, GAP];
  return [token("{"), ...(terms.length > 0 ? terms : [STATEMENT_START]), token("}")];
}

function termsOfList(list: SyntaxPattern): Term[] {
  const { kind, text: opener } = list.node;
  const elements = childrenOf(list);
  const holdsExpressions = EXPRESSION_LISTS.has(kind);
  const hasBrackets = BRACKETED_LISTS.has(kind) && opener !== "";

  // Separators are gaps, since an elision that covers nothing takes one with it.
  const keepsCommas = kind === "Expressions" && elements.every(({ type }) => type !== "elision");
  const separator = keepsCommas ? token(",") : GAP;
  const parts: Term[][] = [];
  for (const [index, element] of elements.entries()) {
    if (index > 0 || !holdsExpressions) parts.push([separator]);
    parts.push(termsOf(element));
  }
  const mayEndInSeparator = hasBrackets ? elements.length > 0 || kind === "Clauses" : !holdsExpressions;
  if (mayEndInSeparator) parts.push([GAP]);

  if (!hasBrackets) return parts.flat();
  const closer = opener === "(" ? ")" : "}";
  return [token(opener), ...parts.flat(), token(closer)];
}
