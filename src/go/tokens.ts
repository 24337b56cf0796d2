// Reads Go as tokens, from any offset and without ever failing, for all that needs no tree.
import { itemAt } from "../text/required.js";
import type { Span } from "../text/span.js";
import { Char } from "./characters.js";

export interface Token extends Span {
  readonly type: "word" | "literal" | "operator" | "comment" | "newline";
  readonly text: string;
}

export const KEYWORDS: ReadonlySet<string> = new Set(
  `break case chan const continue default defer else fallthrough for func go goto if import interface map package
   range return select struct switch type var`.split(/\s+/),
);

const KEYWORDS_THAT_END_STATEMENTS: ReadonlySet<string> = new Set(["break", "continue", "fallthrough", "return"]);

/** The operators of several characters, or else any one character. */
const OPERATOR = /\.\.\.|&\^=?|<<=?|>>=?|&&|\|\||<-|\+\+|--|[-+*/%&|^<>=!:]=|[\s\S]/y;
/** Looser than Go. A sign belongs to an exponent (`1e+3`, `0x1p-2`), and the dots of `1...` are no part of it. */
const NUMBER = /0[xX](?:[pP][-+]|[\w.])*|(?:[eE][-+]|\w|\.(?!\.\.))+/y;

/** Any character outside ASCII counts as a letter: elsewhere than in names, strings and comments it is an error anyway. */
export function isWordCharacter(code: number): boolean {
  return (
    (code >= Char.LOWER_A && code <= Char.LOWER_Z) ||
    (code >= Char.UPPER_A && code <= Char.UPPER_Z) ||
    isDigit(code) ||
    code === Char.UNDERSCORE ||
    code > Char.LAST_ASCII
  );
}

function isDigit(code: number): boolean {
  return code >= Char.ZERO && code <= Char.NINE;
}

/** Whether any text is a valid name. For a token, `isIdentifier` is faster. */
export function isName(text: string): boolean {
  return /^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(text) && !KEYWORDS.has(text);
}

export function isIdentifier({ type, text }: Token): boolean {
  return type === "word" && !KEYWORDS.has(text);
}

/** The end of the string, rune or comment that starts at `start`; `start` itself if none does. */
export function skipStringOrComment(text: string, start: number): number {
  const first = text.charCodeAt(start);
  if (first === Char.QUOTE || first === Char.APOSTROPHE) {
    for (let at = start + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === first) return at + 1;
      // One that is not closed ends with its line.
      if (code === Char.LF) return at;
      if (code === Char.BACKSLASH) at++;
    }
    return text.length;
  }
  if (first === Char.BACKTICK) return skipPast(text, "`", start + 1);
  if (first !== Char.SLASH) return start;
  const second = text.charCodeAt(start + 1);
  if (second === Char.STAR) return skipPast(text, "*/", start + 2);
  return second === Char.SLASH ? lineEnd(text, start) : start;
}

function skipPast(text: string, closer: string, from: number): number {
  const at = text.indexOf(closer, from);
  return at < 0 ? text.length : at + closer.length;
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** The end of the line's text, before its LF or CRLF. */
export function lineEnd(text: string, offset: number): number {
  const at = text.indexOf("\n", offset);
  if (at < 0) return text.length;
  return at > offset && text.charCodeAt(at - 1) === Char.CR ? at - 1 : at;
}

/** Whether only blanks stand between the start of the line and `offset`. */
export function startsLine(text: string, offset: number): boolean {
  let at = offset - 1;
  while (text[at] === " " || text[at] === "\t") at--;
  return at < 0 || text[at] === "\n";
}

/** The start of the `//` lines directly above the line that starts at `offset`. */
export function docStart(text: string, offset: number): number {
  let start = offset;
  while (text[start - 1] === "\n") {
    const lineAbove = lineStart(text, start - 1);
    if (!text.startsWith("//", lineAbove)) break;
    start = lineAbove;
  }
  return start;
}

/** The first token at or after `from`. Never fails: what Go would reject comes out as an operator. */
export function tokenAt(text: string, from: number): Token | undefined {
  let start = from;
  let code = text.charCodeAt(start);
  while (code === Char.SPACE || code === Char.TAB || code === Char.CR) code = text.charCodeAt(++start);
  if (start >= text.length) return undefined;

  let type: Token["type"];
  let end = skipStringOrComment(text, start);
  if (end > start) {
    type = code === Char.SLASH ? "comment" : "literal";
  } else if (isDigit(code) || (code === Char.DOT && isDigit(text.charCodeAt(start + 1)))) {
    type = "literal";
    end = endOfMatch(NUMBER, text, start);
  } else if (isWordCharacter(code)) {
    type = "word";
    while (isWordCharacter(text.charCodeAt(end))) end++;
  } else {
    type = code === Char.LF ? "newline" : "operator";
    end = endOfMatch(OPERATOR, text, start);
  }
  return { type, text: text.slice(start, end), start, end };
}

function endOfMatch(sticky: RegExp, text: string, start: number): number {
  sticky.lastIndex = start;
  sticky.test(text);
  return sticky.lastIndex;
}

export function isCode(token: Token): boolean {
  return token.type !== "comment" && token.type !== "newline";
}

/** The first token at or after `from` that is neither a comment nor a line end. */
export function codeAt(text: string, from: number): Token | undefined {
  let token = tokenAt(text, from);
  while (token && !isCode(token)) token = tokenAt(text, token.end);
  return token;
}

/** Past the comments that follow `offset` on its line, unless code follows them. */
export function endOfTrailingComments(text: string, offset: number): number {
  let end = offset;
  let token = tokenAt(text, offset);
  while (token?.type === "comment") {
    end = token.end;
    token = tokenAt(text, end);
  }
  const isCodeNext = token !== undefined && token.type !== "newline";
  return isCodeNext ? offset : end;
}

export function tokenize(text: string, start = 0, end = text.length): Token[] {
  const tokens: Token[] = [];
  for (let token = tokenAt(text, start); token && token.start < end; token = tokenAt(text, token.end)) {
    tokens.push(token);
  }
  return tokens;
}

const OPENER = /["'`/]/g;

/** The strings, runes and comments between two offsets. Much faster than `tokenize`. */
export function stringAndCommentSpans(text: string, start = 0, end = text.length): Span[] {
  const spans: Span[] = [];
  // The search must not run on past the end.
  const searched = end < text.length ? text.slice(0, end) : text;
  OPENER.lastIndex = start;
  while (OPENER.test(searched)) {
    const at = OPENER.lastIndex - 1;
    const stop = skipStringOrComment(text, at);
    if (stop === at) continue;
    spans.push({ start: at, end: stop });
    OPENER.lastIndex = stop;
  }
  return spans;
}

export function commentSpans(text: string, start = 0, end = text.length): Span[] {
  return stringAndCommentSpans(text, start, end).filter((span) => text[span.start] === "/");
}

/** Whether Go would take a line end after this token for a semicolon. */
export function endsStatement(token: Token): boolean {
  const { type, text } = token;
  if (type === "word") return !KEYWORDS.has(text) || KEYWORDS_THAT_END_STATEMENTS.has(text);
  return type === "literal" || closesBracket(token) || text === "++" || text === "--";
}

export function opensBracket(token: Token): boolean {
  return token.text === "(" || token.text === "[" || token.text === "{";
}

export function closesBracket(token: Token): boolean {
  return token.text === ")" || token.text === "]" || token.text === "}";
}

/** The index of the token that closes the bracket at `open`; the length of the list if none does. */
export function closerOf(tokens: readonly Token[], open: number): number {
  let depth = 0;
  for (let index = open; index < tokens.length; index++) {
    const token = itemAt(tokens, index);
    if (opensBracket(token)) depth++;
    else if (closesBracket(token) && --depth === 0) return index;
  }
  return tokens.length;
}

/** Consecutive bytes are taken together, since several may spell one character. */
const ESCAPE = /((?:\\x[\da-fA-F]{2}|\\[0-3][0-7]{2})+)|\\(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|\\(.)/g;
/** Without `\b`: nobody looks for a backspace, and in a regular expression it is a word boundary. */
const ESCAPED_CHARACTERS: Readonly<Record<string, string>> = {
  a: "\x07",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\\": "\\",
  '"': '"',
};

/** The value of a string literal. An escape that Go does not have, such as `\d`, stays as written. */
export function unquote(literal: string): string {
  const body = literal.slice(1, -1);
  if (literal[0] === "`") return body;
  return body.replace(ESCAPE, (sequence, bytes, codePoint, character) => {
    if (bytes) return decodeBytes(bytes);
    if (codePoint) return String.fromCodePoint(Number.parseInt(codePoint.slice(1), 16));
    return ESCAPED_CHARACTERS[character] ?? sequence;
  });
}

/** `é` for `\xc3\251`. */
function decodeBytes(escapes: string): string {
  const numbers = escapes.split("\\").slice(1);
  const bytes = numbers.map((each) =>
    each[0] === "x" ? Number.parseInt(each.slice(1), 16) : Number.parseInt(each, 8),
  );
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(Uint8Array.from(bytes));
}
