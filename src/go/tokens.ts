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

const OPERATOR = /\.\.\.|&\^=?|<<=?|>>=?|&&|\|\||<-|\+\+|--|[-+*/%&|^<>=!:]=|[\s\S]/y;
const NUMBER = /0[xX](?:[pP][-+]|[\w.])*|(?:[eE][-+]|\w|\.(?!\.\.))+/y;

/** Any character outside ASCII counts as a letter: elsewhere than in names, strings and comments it is an error anyway. */
export function isWordCharacter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || isDigit(code) || code === 95 || code > 127;
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isName(text: string): boolean {
  return /^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(text) && !KEYWORDS.has(text);
}

/** The end of the string, rune or comment that starts at `start`; `start` itself if none does. */
export function skipText(text: string, start: number): number {
  const first = text.charCodeAt(start);
  if (first === Char.QUOTE || first === Char.APOSTROPHE) {
    for (let at = start + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === first) return at + 1;
      if (code === Char.LF) return at;
      if (code === Char.BACKSLASH) at++;
    }
    return text.length;
  }
  if (first === Char.BACKTICK) return after(text, "`", start + 1);
  if (first !== Char.SLASH) return start;
  const second = text.charCodeAt(start + 1);
  if (second === Char.STAR) return after(text, "*/", start + 2);
  return second === Char.SLASH ? lineEnd(text, start) : start;
}

function after(text: string, closer: string, from: number): number {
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
  while (text[start - 1] === "\n" && text.startsWith("//", lineStart(text, start - 1)))
    start = lineStart(text, start - 1);
  return start;
}

/** The first token at or after `from`. Never fails: what Go would reject comes out as an operator. */
export function tokenAt(text: string, from: number): Token | undefined {
  let start = from;
  let code = text.charCodeAt(start);
  while (code === Char.SPACE || code === Char.TAB || code === Char.CR) code = text.charCodeAt(++start);
  if (start >= text.length) return undefined;

  let type: Token["type"] = code === Char.SLASH ? "comment" : "literal";
  let end = skipText(text, start);
  if (end === start) {
    if (isDigit(code) || (code === Char.DOT && isDigit(text.charCodeAt(start + 1)))) end = endOf(NUMBER, text, start);
    else if (isWordCharacter(code)) {
      type = "word";
      while (isWordCharacter(text.charCodeAt(end))) end++;
    } else {
      type = code === Char.LF ? "newline" : "operator";
      end = endOf(OPERATOR, text, start);
    }
  }
  return { type, text: text.slice(start, end), start, end };
}

function endOf(sticky: RegExp, text: string, start: number): number {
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
  for (; token?.type === "comment"; token = tokenAt(text, end)) end = token.end;
  return !token || token.type === "newline" ? end : offset;
}

export function tokenize(text: string, start = 0, end = text.length): Token[] {
  const tokens: Token[] = [];
  for (let token = tokenAt(text, start); token && token.start < end; token = tokenAt(text, token.end)) {
    tokens.push(token);
  }
  return tokens;
}

/** The strings, runes and comments of a stretch of code. Much faster than `tokenize`. */
export function textSpans(text: string, start = 0, end = text.length): Span[] {
  const spans: Span[] = [];
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code !== Char.QUOTE && code !== Char.APOSTROPHE && code !== Char.SLASH && code !== Char.BACKTICK) continue;
    const stop = skipText(text, at);
    if (stop === at) continue;
    spans.push({ start: at, end: stop });
    at = stop - 1;
  }
  return spans;
}

export function commentSpans(text: string, start = 0, end = text.length): Span[] {
  return textSpans(text, start, end).filter((span) => text[span.start] === "/");
}

/** Whether Go would take a line end after this token for a semicolon. */
export function endsStatement({ type, text }: Token): boolean {
  if (type === "word") return !KEYWORDS.has(text) || /^(?:break|continue|fallthrough|return)$/.test(text);
  return type === "literal" || /^(?:[)\]}]|\+\+|--)$/.test(text);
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
    const token = tokens[index] as Token;
    if (opensBracket(token)) depth++;
    else if (closesBracket(token) && --depth === 0) return index;
  }
  return tokens.length;
}

/** The value of a string literal, with the escapes that paths and regular expressions use. */
export function unquote(literal: string): string {
  const body = literal.slice(1, -1);
  if (literal[0] === "`") return body;
  const simple: Record<string, string> = { n: "\n", r: "\r", t: "\t", "\\": "\\", '"': '"' };
  return body.replace(/\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|(.))/g, (sequence, byte, unit, letter) =>
    letter ? (simple[letter] ?? sequence) : String.fromCharCode(Number.parseInt(byte ?? unit, 16)),
  );
}
