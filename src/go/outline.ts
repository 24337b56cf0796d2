import type { Span } from "../text/span.js";
import { Char } from "./characters.js";
import { isWordCharacter, skipText } from "./tokens.js";

/** A top-level declaration, without the comments around it. */
export interface Outline extends Span {
  /** `func`, `var`, `const` or `type`; anything else is a syntax error. */
  readonly keyword: string;
  /** How deep its brackets nest. */
  readonly depth: number;
}

const KEYWORD = /(?:func|var|const|type|import)(?![\w\u0080-\uffff])/y;

/** Finds the top-level declarations by brackets alone, some fifty times faster than parsing them. */
export function outline(text: string, from = 0, to = text.length): Outline[] {
  const found: Outline[] = [];
  let start = -1;
  let end = from;
  let deepest = 0;
  let terminated = false;
  for (let at = from; at < to; ) {
    const code = text.charCodeAt(at);
    const textEnd = skipText(text, at);
    if (
      code === Char.SPACE ||
      code === Char.TAB ||
      code === Char.CR ||
      code === Char.LF ||
      code === Char.SEMICOLON ||
      (code === Char.SLASH && textEnd > at)
    ) {
      const breaksLine = code === Char.LF || (code === Char.SLASH && text.slice(at, textEnd).includes("\n"));
      if (code === Char.SEMICOLON || (breaksLine && canEndDeclaration(text.charCodeAt(end - 1)))) terminated = true;
      at = Math.max(textEnd, at + 1);
      continue;
    }
    KEYWORD.lastIndex = at;
    if (start >= 0 && terminated && KEYWORD.test(text)) {
      found.push({ start, end, keyword: keywordAt(text, start), depth: deepest });
      start = -1;
      deepest = 0;
    }
    if (start < 0) start = at;
    terminated = false;
    if (code === Char.OPEN_PAREN || code === Char.OPEN_BRACKET || code === Char.OPEN_BRACE) {
      const brackets = skipBrackets(text, at, to);
      deepest = Math.max(deepest, brackets.depth);
      at = brackets.end;
    } else at = Math.max(textEnd, at + 1);
    end = at;
  }
  if (start >= 0) found.push({ start, end, keyword: keywordAt(text, start), depth: deepest });
  return found;
}

function keywordAt(text: string, offset: number): string {
  return text.startsWith("func", offset) ? "func" : (/^\w*/.exec(text.slice(offset, offset + 6)) as RegExpExecArray)[0];
}

function canEndDeclaration(code: number): boolean {
  return isWordCharacter(code) || ")]}\"'`.".includes(String.fromCharCode(code));
}

/** From an opening bracket to just past the one that closes it. */
export function skipBrackets(text: string, start: number, limit = text.length): { end: number; depth: number } {
  let level = 0;
  let depth = 0;
  for (let at = start; at < limit; at++) {
    switch (text.charCodeAt(at)) {
      case Char.OPEN_PAREN:
      case Char.OPEN_BRACKET:
      case Char.OPEN_BRACE:
        if (++level > depth) depth = level;
        break;
      case Char.CLOSE_PAREN:
      case Char.CLOSE_BRACKET:
      case Char.CLOSE_BRACE:
        if (--level === 0) return { end: at + 1, depth };
        break;
      case Char.QUOTE:
      case Char.APOSTROPHE:
      case Char.SLASH:
      case Char.BACKTICK:
        at = Math.max(at, skipText(text, at) - 1);
    }
  }
  return { end: limit, depth };
}
