// Two things that gofmt gets wrong, and the edits to its input that avoid them.
//
//   given                         gofmt prints                                     with these edits
//   range (List[int]{1}) {        range List[int]{1} {    which does not parse     range (List[int]{1}) {
//
//   f(a, // note                  f(a)// note             and a blank line         f(a) // note
//   )
import { insertion, type TextEdit } from "../text/derived-text.js";
import { itemAt } from "../text/required.js";
import { closerOf, closesBracket, commentSpans, isCode, opensBracket, type Token, tokenize } from "./tokens.js";

/** Written before a parenthesis, this name makes a call of it, which gofmt leaves alone. No source is likely to have it. */
export const PARENTHESIS_GUARD = "ǂǂ";

const BEFORE_CONDITION: ReadonlySet<string> = new Set(["if", "for", "switch", "range", ";"]);

// Quick tests that spare most code a closer look. They may say yes too often.
const PARENTHESIS_IN_HEADER = /(?:\b(?:if|for|switch|range)|;)\s*\(/;
const GENERIC_LITERAL = /\]\{|\][ \t]+\{[ \t]*[^\s/]/;
const COMMENT_WITHOUT_BLANK = /[)\]{},.]\/\//;

/** Guards the parentheses that a header needs around a literal of a generic type. */
export function guardHeaderParentheses(text: string): TextEdit[] {
  if (!GENERIC_LITERAL.test(text) || !PARENTHESIS_IN_HEADER.test(text)) return [];
  const tokens = tokenize(text).filter(isCode);
  const guards: TextEdit[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token.text !== "(" || !BEFORE_CONDITION.has(tokens[index - 1]?.text ?? "")) continue;
    const close = closerOf(tokens, index);
    const next = tokens[close + 1]?.text;
    if (next !== "{" && next !== ";") continue;

    // Of `((x))` gofmt may strip all but the innermost.
    let extra = 0;
    while (tokens[index + extra + 1]?.text === "(" && closerOf(tokens, index + extra + 1) === close - extra - 1)
      extra++;
    if (!hasGenericLiteral(tokens.slice(index + extra + 1, close - extra))) continue;
    guards.push(insertion(itemAt(tokens, index + extra).start, ` ${PARENTHESIS_GUARD}`));
  }
  return guards;
}

/** Whether `Name[T]{` or `pkg.Name[T]{` stands outside all brackets, and not as the end of a type like `[]Name[T]`. */
function hasGenericLiteral(tokens: readonly Token[]): boolean {
  for (let index = 0; index < tokens.length; index++) {
    if (!opensBracket(itemAt(tokens, index))) continue;
    const open = index;
    index = closerOf(tokens, open);
    if (tokens[index]?.text !== "]" || tokens[index + 1]?.text !== "{") continue;
    const typeStart = tokens[open - 2]?.text === "." ? open - 3 : open - 1;
    if (tokens[typeStart - 1]?.text !== "]") return true;
  }
  return false;
}

/** Moves the comments that gofmt has misplaced in `formatted` from before their closing bracket to the end of its line. */
export function moveMisplacedComments(text: string, formatted: string): TextEdit[] {
  if (!COMMENT_WITHOUT_BLANK.test(formatted)) return [];
  const withoutBlank = commentSpans(formatted).filter(({ start }) =>
    /^\S\/\//.test(formatted.slice(start - 1, start + 2)),
  );
  const misplaced = new Set(withoutBlank.map(({ start, end }) => formatted.slice(start, end)));
  if (misplaced.size === 0) return [];

  const edits: TextEdit[] = [];
  let lastCode: Token | undefined;
  let comments: string[] = [];
  let waiting: string[] = [];
  for (const token of tokenize(`${text}\n`)) {
    if (waiting.length > 0 && (token.type === "newline" || token.text.startsWith("//"))) {
      edits.push(insertion(token.start, ` ${waiting.join("\n")} `));
      waiting = [];
    }
    if (token.type === "comment") comments.push(token.text.trimEnd());
    if (!isCode(token)) continue;
    if (closesBracket(token) && lastCode?.text === "," && comments.some((comment) => misplaced.has(comment))) {
      edits.push({ start: lastCode.start, end: token.start, text: "" });
      waiting.push(...comments);
    }
    lastCode = token;
    comments = [];
  }
  return edits;
}
