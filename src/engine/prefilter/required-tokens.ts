// What the text of a declaration must contain before it is worth parsing.
import { endsStatement, isCode, isWordCharacter, type Token, tokenAt, tokenize } from "../../go/tokens.js";
import { isList, type Kind } from "../../go/tree.js";
import { escapeRegExp } from "../../text/regexp.js";
import type { PatternVariant } from "../compile/model.js";
import { childrenOf, descendants, guardsOf, type Pattern, type SyntaxPattern } from "../compile/model.js";

export interface RequiredTokens {
  /** Names, literals and keywords that all occur in any match; the likely rarest first. */
  readonly words: readonly string[];
  /** Runs of tokens that all occur in any match; the first holds the first word. */
  readonly phrases: readonly Phrase[];
}

export interface Phrase {
  /** Has the `g` flag. It may also match in strings and comments, which only costs time. */
  readonly regexp: RegExp;
  /** The `identifier` metavariable that each of its groups captures. */
  readonly captures: readonly string[];
}

/** A token, a name that a metavariable stands for, the start of a statement, or a stretch of unknown tokens. */
type Term = string | { readonly capture: string } | typeof STATEMENT | typeof UNKNOWN;
const STATEMENT = Symbol("start of a statement");
const UNKNOWN = Symbol("unknown tokens");

/** Kinds whose own tokens are the same wherever they match. The others can lose or gain brackets, tags and keywords. */
const VERBATIM: ReadonlySet<Kind> = new Set<Kind>([
  ...([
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
  ] as const),
  ...(["ArrayType", "MapType", "StructType", "InterfaceType", "ExpressionStatement", "Send", "IncDec"] as const),
  ...(["Assignment", "Launch", "Return", "Branch", "If", "For", "Switch", "Select", "Header"] as const),
]);

/** Found in most Go files, so a poor first test. */
const COMMON = new Set(
  `if for func return nil err var type string int len range else case switch true false error struct const byte bool
   append make new defer break continue map interface any fmt errors strings testing context time os io t 0 1 _`.split(
    /\s+/,
  ),
);

/** Longer phrases select no better, and would nest their regular expression deeper. */
const MAX_TERMS = 12;

const byVariant = new WeakMap<PatternVariant, readonly RequiredTokens[]>();

/** A declaration can hold a part of a match only if it has the tokens of one of these. */
export function requiredTokensOf(variant: PatternVariant): readonly RequiredTokens[] {
  const required = byVariant.get(variant) ?? sievesFor(variant);
  byVariant.set(variant, required);
  return required;
}

function sievesFor({ context, minus }: PatternVariant): RequiredTokens[] {
  if (context !== "declarations") return [sieveOf(termsOf(minus))];
  // Each declaration of the pattern matches another one of the file, and a guard or a named list looks into all between them.
  const elements = childrenOf(minus);
  if (guardsOf(elements).length > 0 || elements.some((element) => element.type === "elision" && element.metavariable))
    return [sieveOf([])];
  return elements.filter((element) => element.type !== "elision").map((element) => sieveOf(termsOf(element)));
}

function termsOf(pattern: Pattern): Term[] {
  if (pattern.type === "variable") {
    return [pattern.metavariable.kind === "identifier" ? { capture: pattern.metavariable.name } : UNKNOWN];
  }
  if (pattern.type === "elision") {
    const required = pattern.guards.filter(({ demands, rule }) => demands === "some" && rule.length === 1);
    const nested = required.flatMap(({ rule }) => (rule[0]?.variants.length === 1 ? rule[0].variants : []));
    // Their own metavariables are bound afresh at each occurrence, so only the words count.
    const words = nested.flatMap(({ minus }) =>
      descendants(minus)
        .filter(isLeaf)
        .map(({ node }) => node.text),
    );
    return [UNKNOWN, ...words.flatMap((word): Term[] => [word, UNKNOWN])];
  }
  if (isLeaf(pattern)) return [pattern.node.text];
  return isList(pattern.node) ? termsOfList(pattern) : termsOfFields(pattern);
}

function isLeaf({ type, node }: Pattern): boolean {
  return type === "syntax" && (node.kind === "Name" || node.kind === "Literal");
}

function termsOfFields(pattern: SyntaxPattern): Term[] {
  const { kind, source, start, end } = pattern.node;
  const isVerbatim = VERBATIM.has(kind);
  const own = (from: number, to: number): Term[] => {
    const texts = tokenize(source, from, to)
      .filter(isCode)
      .map((token) => token.text);
    if (isVerbatim) return texts.map((text) => (text === ";" ? UNKNOWN : text));
    return [UNKNOWN, ...texts.filter((text) => /^[a-z]/.test(text)).flatMap((text): Term[] => [text, UNKNOWN])];
  };
  const children = childrenOf(pattern);
  const inner = children.flatMap((child, index) => [
    ...own(children[index - 1]?.node.end ?? start, child.node.start),
    ...termsOf(child),
  ]);
  return [...inner, ...own(children.at(-1)?.node.end ?? start, end)];
}

function termsOfList(list: SyntaxPattern): Term[] {
  const { kind, text } = list.node;
  const elements = childrenOf(list);
  const hasBrackets = /^(?:Arguments|Elements|Block|Fields|Methods|Clauses)$/.test(kind) && text !== "";
  const isTight = kind === "Arguments" || kind === "Elements" || kind === "Expressions";
  const before: Term[] = kind === "Block" || kind === "Body" ? [UNKNOWN, STATEMENT] : [UNKNOWN];
  const inner = elements.flatMap((element, index): Term[] => [
    ...(isTight && index === 0 ? [] : before),
    ...termsOf(element),
  ]);
  if (!hasBrackets) return isTight ? inner : [...inner, UNKNOWN];
  // A comma or semicolon may stand before the closing bracket.
  const after: Term[] = elements.length > 0 || !isTight ? [UNKNOWN] : [];
  return [text, ...inner, ...after, text === "(" ? ")" : "}"];
}

function isWord(term: Term): term is string {
  return (
    typeof term === "string" && (isWordCharacter(term.charCodeAt(0)) || /^["'`]/.test(term)) && !term.includes("\n")
  );
}

/** A guess: a long word is rarer than a short one, and an exported name than another. */
function rarity(word: string): number {
  return COMMON.has(word) ? 0 : word.length + (/^[A-Z"]/.test(word) ? 4 : 0);
}

function sieveOf(terms: readonly Term[]): RequiredTokens {
  const runs: Term[][] = [[]];
  for (const term of terms) {
    const isUnknown = term === UNKNOWN || (typeof term === "string" && term.includes("\n"));
    if (isUnknown || runs.at(-1)?.length === MAX_TERMS) runs.push([]);
    if (!isUnknown) runs.at(-1)?.push(term);
  }
  const worth = (run: Term[]): number => Math.max(-1, ...run.filter(isWord).map(rarity)) + run.length / 100;
  const useful = runs.filter((run) => run.some(isWord) || run.filter((term) => term !== STATEMENT).length > 1);
  return {
    words: [...new Set(terms.filter(isWord))].sort((a, b) => rarity(b) - rarity(a)),
    phrases: useful
      .sort((a, b) => worth(b) - worth(a))
      .slice(0, 6)
      .map(phraseOf),
  };
}

const WORD = "[\\w\\u0080-\\uffff]";

/** Where a comment stands between two tokens, the rest of the phrase is taken on trust. */
function phraseOf(run: readonly Term[]): Phrase {
  const startsStatement = run[0] === STATEMENT;
  const terms = run.filter((term): term is string | { capture: string } => typeof term !== "symbol");
  const sources = terms.map((term, index) => {
    const isName = typeof term !== "string" || isWordCharacter(term.charCodeAt(0));
    const source = typeof term === "string" ? escapeRegExp(term) : `(${WORD}+)`;
    const boundary = index === 0 && startsStatement ? "(?<=(?:^|[\\n;:{/])[ \\t\\r]*)" : "";
    return isName ? `${index === 0 ? `(?<!${WORD})${boundary}` : ""}${source}(?!${WORD})` : source;
  });
  const source = sources.reduceRight((rest, first, index) => {
    // After a name or a closing bracket, a line comment would end the statement.
    const term = terms[index];
    const comment = typeof term !== "string" || endsStatement(tokenAt(term, 0) as Token) ? "\\/\\*" : "\\/[/*]";
    return `${first}\\s*(?:${rest}|${comment})`;
  });
  const captures = terms.flatMap((term) => (typeof term === "string" ? [] : [term.capture]));
  return { regexp: new RegExp(source, "g"), captures };
}
