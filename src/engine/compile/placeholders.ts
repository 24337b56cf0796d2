// Finds the elisions of a template, and for each some Go that is valid where it stands, so that Go's parser can read it:
//
//   f(..., xs...)         f(elided, xs...)              the second `...` is Go's own
//   var (...)             var (elided any)
//   func f[...]() {}      func f[elided any]() {}
//   switch x { ... }      switch x { case elided: }
//
// There is no tree yet, so all is told from the brackets around an elision and the tokens beside it.
import { closerOf, closesBracket, endsStatement, KEYWORDS, opensBracket, type Token } from "../../go/tokens.js";
import type { TextEdit } from "../../text/derived-text.js";

export const PLACEHOLDER = "elided";

/** What a pair of brackets holds, as far as a placeholder must know. */
type Contents =
  /** Arguments, parameters, indices or the elements of a literal. */
  | "commaList"
  /** Statements, fields, methods or constants: a bare name is valid on a line of its own. */
  | "lines"
  /** The entries of `var (` or `type (`, where a name needs a type. */
  | "entries"
  | "typeParameters"
  /** The inside of a `switch` or `select`, up to its first clause. */
  | "clauses";

interface Bracket {
  contents: Contents;
  /** A `switch` or `select` in it is waiting for its brace. */
  inSwitchHeader: boolean;
}

/** Tokens cannot tell what `switch ... {` switches on, and the parser must know if the cases are types. */
export type SwitchKind = "expression" | "type";

const TYPE_KEYWORDS: ReadonlySet<string> = new Set(["chan", "func", "interface", "map", "struct"]);

/** An edit for each elision, which has its span. `listNames` are the metavariables of the kind `list`. */
export function placeholdersFor(
  tokensWithComments: readonly Token[],
  listNames: ReadonlySet<string>,
  switchKind: SwitchKind,
): TextEdit[] {
  const tokens = tokensWithComments.filter((token) => token.type !== "comment");
  const edits: TextEdit[] = [];
  const outerBrackets: Bracket[] = [];
  let bracket: Bracket = { contents: "lines", inSwitchHeader: false };

  for (const [index, token] of tokens.entries()) {
    if (opensBracket(token)) {
      const contents = contentsOf(tokens, index, bracket, listNames);
      if (contents === "clauses") bracket.inSwitchHeader = false;
      outerBrackets.push(bracket);
      bracket = { contents, inSwitchHeader: false };
    } else if (closesBracket(token)) {
      bracket = outerBrackets.pop() ?? bracket;
    } else if (isOneOf(token, "switch", "select")) {
      bracket.inSwitchHeader = true;
    } else if (isOneOf(token, "case", "default")) {
      bracket.contents = "lines";
    } else if (mayBeElision(token, listNames) && !isGoEllipsis(tokens, index, bracket.contents)) {
      const endsSwitchHeader = bracket.inSwitchHeader && isOneOf(tokens[index + 1], "{");
      const isTypeGuard = endsSwitchHeader && switchKind === "type";
      const text = isTypeGuard ? `${PLACEHOLDER}.(type)` : placeholderAt(tokens, index, bracket.contents);
      edits.push({ start: token.start, end: token.end, text });
    }
  }
  return edits;
}

function placeholderAt(tokens: readonly Token[], index: number, contents: Contents): string {
  if (contents === "clauses") return `case ${PLACEHOLDER}:`;

  // The edges of the template count as line ends.
  const previous = tokens[index - 1]?.text ?? "\n";
  const next = tokens[index + 1]?.text ?? "\n";
  if (needsType(previous, next, contents)) return `${PLACEHOLDER} any`;
  if (contents === "commaList" && next === "\n") return `${PLACEHOLDER},`;
  return PLACEHOLDER;
}

/** Whether an elision between these tokens is all of a type parameter, or of an entry of `var` or `type`. */
function needsType(previous: string, next: string, contents: Contents): boolean {
  const endsEntry = ["\n", ";", ")"].includes(next);
  if (previous === "var" || previous === "type") return endsEntry;
  if (contents === "entries") return ["\n", ";", "("].includes(previous) && endsEntry;
  // Before a comma, a name shares the constraint of the next type parameter.
  if (contents === "typeParameters") return ["\n", ",", "["].includes(previous) && next !== ",";
  return false;
}

// What a bracket holds

function contentsOf(tokens: readonly Token[], open: number, outer: Bracket, listNames: ReadonlySet<string>): Contents {
  const previous = tokens[open - 1];
  if (isOneOf(tokens[open], "(")) {
    if (isOneOf(previous, "var", "type")) return "entries";
    return isOneOf(previous, "const") ? "lines" : "commaList";
  }
  if (isOneOf(tokens[open], "[")) return opensTypeParameters(tokens, open) ? "typeParameters" : "commaList";

  const close = closerOf(tokens, open);
  // The braces of a literal in a switch's header have more of the header after them.
  const following = tokens[close + 1];
  const endsTheStatement = !following || isOneOf(following, "\n", ";", "}");
  if (outer.inSwitchHeader && endsTheStatement) return "clauses";
  return endsWithComma(tokens, close, listNames) ? "commaList" : "lines";
}

/** `func f[` or `type T[`. With a blank, `type T [` declares an array or a slice. */
function opensTypeParameters(tokens: readonly Token[], open: number): boolean {
  const keyword = tokens[open - 2];
  const name = tokens[open - 1];
  if (name?.type !== "word") return false;
  return isOneOf(keyword, "func") || (isOneOf(keyword, "type") && touch(name, tokens[open]));
}

/** Of all braces, only those of a composite literal have a last comma. Elisions on lines of their own may follow it. */
function endsWithComma(tokens: readonly Token[], close: number, listNames: ReadonlySet<string>): boolean {
  for (let index = close - 1; ; index--) {
    const token = tokens[index];
    const isElidedLine = mayBeElision(token, listNames) && isOneOf(tokens[index - 1], "\n");
    if (!isOneOf(token, "\n") && !isElidedLine) return isOneOf(token, ",");
  }
}

// Which dots are Go's own

/** The dots of `[...]T`, `xs...` and `...T`. */
function isGoEllipsis(tokens: readonly Token[], index: number, contents: Contents): boolean {
  if (tokens[index]?.type === "word" || contents !== "commaList") return false;
  const previous = tokens[index - 1];
  const next = tokens[index + 1];
  if (!previous || !next) return false;

  if (previous.text === "[" && next.text === "]") return isArrayLength(tokens, index);
  // What can end a statement can end the operand of a spread.
  if (isOneOf(next, ")", ",", "\n")) return endsStatement(previous);
  return startsType(tokens, index + 1);
}

/** `[...]T`, but not the index of `m[...][0]`. */
function isArrayLength(tokens: readonly Token[], dots: number): boolean {
  const operand = tokens[dots - 2];
  const followsOperand = operand !== undefined && touch(operand, tokens[dots - 1]) && endsStatement(operand);
  if (followsOperand && tokens[dots + 2]?.type !== "word") return false;
  return startsType(tokens, dots + 2);
}

function startsType(tokens: readonly Token[], index: number): boolean {
  const token = tokens[index];
  const next = tokens[index + 1];
  if (!token) return false;
  if (token.type === "word") return !KEYWORDS.has(token.text) || TYPE_KEYWORDS.has(token.text);
  // `*T` is a pointer, and `* x` a product.
  if (token.text === "*") return touch(token, next);
  if (token.text === "<-") return isOneOf(next, "chan");
  return token.text === "[";
}

function mayBeElision(token: Token | undefined, listNames: ReadonlySet<string>): boolean {
  return token !== undefined && (token.text === "..." || listNames.has(token.text));
}

function isOneOf(token: Token | undefined, ...texts: string[]): boolean {
  return token !== undefined && texts.includes(token.text);
}

/** No blank stands between them. */
function touch(first: Token, second: Token | undefined): boolean {
  return first.end === second?.start;
}
