import type { Span } from "../text/span.js";
import { isWordCharacter, skipText } from "./tokens.js";

/** A top-level declaration, without the comments around it. */
export interface Outline extends Span {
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
    if (code === 32 || code === 9 || code === 13 || code === 10 || code === 59 || (code === 47 && textEnd > at)) {
      const breaksLine = code === 10 || (code === 47 && text.slice(at, textEnd).includes("\n"));
      if (code === 59 || (breaksLine && canEndDeclaration(text.charCodeAt(end - 1)))) terminated = true;
      at = Math.max(textEnd, at + 1);
      continue;
    }
    KEYWORD.lastIndex = at;
    if (start >= 0 && terminated && KEYWORD.test(text)) {
      found.push({ start, end, depth: deepest });
      start = -1;
      deepest = 0;
    }
    if (start < 0) start = at;
    terminated = false;
    if (code === 40 || code === 91 || code === 123) {
      const brackets = skipBrackets(text, at, to);
      deepest = Math.max(deepest, brackets.depth);
      at = brackets.end;
    } else at = Math.max(textEnd, at + 1);
    end = at;
  }
  if (start >= 0) found.push({ start, end, depth: deepest });
  return found;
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
      case 40:
      case 91:
      case 123:
        if (++level > depth) depth = level;
        break;
      case 41:
      case 93:
      case 125:
        if (--level === 0) return { end: at + 1, depth };
        break;
      case 34:
      case 39:
      case 47:
      case 96:
        at = Math.max(at, skipText(text, at) - 1);
    }
  }
  return { end: limit, depth };
}
