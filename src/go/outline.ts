// Finds the top-level declarations by brackets alone, some fifty times faster than parsing them.
//
//   // Sum adds.
//   func Sum(a []int) {      one declaration, from `func` to `}`
//       var n int            no declaration: it is in brackets
//   }
//   var f =                  one declaration: a line that ends in `=` goes on,
//       func() {}            so this `func` starts no other
//
// Nothing is checked. What is not Go becomes part of a declaration, and the parser rejects it if that is parsed.
import type { Span } from "../text/span.js";
import { Char } from "./characters.js";
import { isWordCharacter, skipStringOrComment } from "./tokens.js";

/** A top-level declaration, without the comments around it. */
export interface Outline extends Span {
  /** `func`, `var`, `const` or `type`; anything else is a syntax error. */
  readonly keyword: string;
}

const DECLARATION_KEYWORD = /(?:func|var|const|type|import)(?![\w\u0080-\uffff])/y;

/** A declaration starts at a keyword outside brackets that follows a semicolon, written or implied by a line break. */
export function outline(text: string, from = 0, to = text.length): Outline[] {
  const found: Outline[] = [];
  // The declaration so far. `start` is -1 before the first.
  let start = -1;
  let end = from;
  let isAfterSemicolon = false;

  let at = from;
  while (at < to) {
    const code = text.charCodeAt(at);
    // One step is a string, a comment or a single character.
    const next = Math.max(skipStringOrComment(text, at), at + 1);
    const isComment = code === Char.SLASH && next > at + 1;
    const isSpace = code === Char.SPACE || code === Char.TAB || code === Char.CR || code === Char.LF;
    if (isSpace || isComment || code === Char.SEMICOLON) {
      const breaksLine = code === Char.LF || (isComment && text.slice(at, next).includes("\n"));
      const impliesSemicolon = breaksLine && canEndDeclaration(text.charCodeAt(end - 1));
      if (code === Char.SEMICOLON || impliesSemicolon) isAfterSemicolon = true;
      at = next;
      continue;
    }

    if (start < 0) {
      start = at;
    } else if (isAfterSemicolon && isDeclarationKeywordAt(text, at)) {
      found.push({ start, end, keyword: keywordAt(text, start) });
      start = at;
    }
    isAfterSemicolon = false;

    if (code === Char.OPEN_PAREN || code === Char.OPEN_BRACKET || code === Char.OPEN_BRACE) {
      end = skipBrackets(text, at, to);
    } else {
      end = next;
    }
    at = end;
  }
  if (start >= 0) found.push({ start, end, keyword: keywordAt(text, start) });
  return found;
}

function isDeclarationKeywordAt(text: string, offset: number): boolean {
  DECLARATION_KEYWORD.lastIndex = offset;
  return DECLARATION_KEYWORD.test(text);
}

function keywordAt(text: string, offset: number): string {
  // Most declarations are functions.
  if (text.startsWith("func", offset)) return "func";
  const longest = text.slice(offset, offset + "import".length);
  return /^\w+/.exec(longest)?.[0] ?? "";
}

/** Whether a name, a literal (`1.` is one) or a closing bracket can end in this character. */
function canEndDeclaration(code: number): boolean {
  return isWordCharacter(code) || ")]}\"'`.".includes(String.fromCharCode(code));
}

/** From an opening bracket to just past the one that closes it. */
export function skipBrackets(text: string, start: number, limit = text.length): number {
  let level = 0;
  for (let at = start; at < limit; at++) {
    switch (text.charCodeAt(at)) {
      case Char.OPEN_PAREN:
      case Char.OPEN_BRACKET:
      case Char.OPEN_BRACE:
        level++;
        break;
      case Char.CLOSE_PAREN:
      case Char.CLOSE_BRACKET:
      case Char.CLOSE_BRACE:
        level--;
        if (level === 0) return at + 1;
        break;
      case Char.QUOTE:
      case Char.APOSTROPHE:
      case Char.SLASH:
      case Char.BACKTICK:
        // Brackets in strings and comments do not count.
        at = Math.max(at, skipStringOrComment(text, at) - 1);
    }
  }
  return limit;
}
