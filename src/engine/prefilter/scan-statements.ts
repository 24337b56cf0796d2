// Finds where statements end without parsing them, from brackets and line ends alone.
//
//     x := a +                      one statement: a line end after an operator ends nothing
//         b
//     if v := f(); v { g() }        one statement, with the braces `{ g() }`
//     case 1:                       counts as a statement of its own
//     a(); b()                      one "joined" statement
//
// A field of a struct counts as a statement. So do all elements of a composite literal together: a comma ends nothing.
import { Char } from "../../go/characters.js";
import { skipBrackets } from "../../go/outline.js";
import { isWordCharacter, skipStringOrComment } from "../../go/tokens.js";
import type { Span } from "../../text/span.js";

export interface ScannedStatement extends Span {
  /** Its outermost braces, also those within other brackets. */
  readonly braces: readonly Span[];
  /** It is really several statements with semicolons between them, so it is unknown whose the braces are. */
  readonly isJoined: boolean;
}

const FUNC_KEYWORD = /func\b/y;
const HEADER_KEYWORD = /(?:if|for|switch)\b/y;
const CASE_KEYWORD = /(?:case|default)\b/y;
/** Matches just past a keyword after which a line end ends nothing. */
const AFTER_OPEN_KEYWORD =
  /(?<=\b(?:case|chan|const|defer|else|for|func|go|goto|if|interface|map|range|select|struct|switch|type|var))/y;

export function isFunction(text: string, start: number): boolean {
  return matchesAt(FUNC_KEYWORD, text, start);
}

/** Whether the statement at `start` is an `if`, `for` or `switch`. */
export function hasHeader(text: string, start: number): boolean {
  return matchesAt(HEADER_KEYWORD, text, start);
}

/** Whether a `case` or `default` stands at `start`. */
export function isCase(text: string, start: number): boolean {
  return matchesAt(CASE_KEYWORD, text, start);
}

function matchesAt(sticky: RegExp, text: string, offset: number): boolean {
  sticky.lastIndex = offset;
  return sticky.test(text);
}

/** The first statement between `from` and `limit`, without the comments around it. */
export function nextStatement(text: string, from: number, limit: number): ScannedStatement | undefined {
  const start = skipBlanksAndComments(text, from, limit);
  if (start >= limit) return undefined;

  const braces: Span[] = [];
  let isJoined = false;
  let depth = 0;
  /** Past the last character that is neither blank nor part of a comment. */
  let end = start;
  for (let at = start; at < limit; ) {
    const code = text.charCodeAt(at);
    if (code === Char.LF && depth === 0 && isComplete(text, start, end)) break;

    let next = at + 1;
    let isCode = code > Char.SPACE;
    switch (code) {
      case Char.OPEN_BRACE:
        next = skipBrackets(text, at, limit);
        braces.push({ start: at, end: next });
        break;
      case Char.OPEN_PAREN:
      case Char.OPEN_BRACKET:
        depth++;
        break;
      case Char.CLOSE_PAREN:
      case Char.CLOSE_BRACKET:
        depth--;
        break;
      case Char.SEMICOLON:
        if (depth === 0 && !isInHeader(text, start, end)) isJoined = true;
        break;
      case Char.QUOTE:
      case Char.APOSTROPHE:
      case Char.BACKTICK:
        next = skipStringOrComment(text, at);
        break;
      case Char.SLASH: {
        const commentEnd = skipStringOrComment(text, at);
        isCode = commentEnd === at;
        if (!isCode) next = commentEnd;
      }
    }
    if (isCode) end = next;
    at = next;
  }
  return { start, end, braces, isJoined };
}

export function skipBlanksAndComments(text: string, from: number, limit: number): number {
  let at = from;
  while (at < limit) {
    const code = text.charCodeAt(at);
    if (code <= Char.SPACE) {
      at++;
      continue;
    }
    const commentEnd = code === Char.SLASH ? skipStringOrComment(text, at) : at;
    if (commentEnd === at) break;
    at = commentEnd;
  }
  return at;
}

/** Whether the text from `start` to `end` is an `if`, `for` or `switch` that still lacks its body. */
function isInHeader(text: string, start: number, end: number): boolean {
  return text[end - 1] !== "}" && hasHeader(text, start);
}

/** Whether a line end after this text ends the statement: as for Go, but for headers and cases. */
function isComplete(text: string, start: number, end: number): boolean {
  if (isInHeader(text, start, end)) return false;
  // Any other colon follows a label or a key, which stays with what it names.
  return text[end - 1] === ":" ? isCase(text, start) : endsAtLineEnd(text, end);
}

/** Whether Go puts a semicolon at a line end that follows the code up to `end`. */
export function endsAtLineEnd(text: string, end: number): boolean {
  const last = text.charAt(end - 1);
  // `++` and `--`
  if (last === "+" || last === "-") return text[end - 2] === last;
  if (isWordCharacter(last.charCodeAt(0))) return !matchesAt(AFTER_OPEN_KEYWORD, text, end);
  return ")]}\"'`".includes(last);
}
