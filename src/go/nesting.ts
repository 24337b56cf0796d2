// The limit on nesting. It is checked on the text, before any code that recurses has seen it.
//
//     f(g([]*T{x}))       3 levels at `x`, for its brackets; 4 at `T`, for two brackets and the prefixes `[]` and `*`
//     a + b + c.d().e()   1 level, however long it gets
//
// A prefix is a unary operator, or a part of a type such as `[]`, `map[K]`, `chan` or `func()`. Chains of binary
// operators, selectors, calls and `else if` make deep trees too. They are usual in generated code and do not count, so
// no code may recurse along them.
import { LimitError } from "../diagnostics/diagnostic.js";
import { pointAt, type Span } from "../text/span.js";
import { Char } from "./characters.js";
import { LIMITS } from "./limits.js";
import { isWordCharacter, skipStringOrComment } from "./tokens.js";

/** Throws a `LimitError` at the start of code that nests too deep. */
export function checkNesting(text: string, code: Span): void {
  // Each level takes a character.
  if (code.end - code.start <= LIMITS.nesting) return;
  const depth = depthOf(text, code);
  if (depth <= LIMITS.nesting) return;
  throw new LimitError(`this code nests ${depth} levels deep; the limit is ${LIMITS.nesting}`, pointAt(code.start));
}

export function depthOf(text: string, { start, end }: Span): number {
  /** For each open bracket, the prefixes in a row once it is closed. */
  const open: number[] = [];
  let prefixes = 0;
  let funcEnd = -1;
  let depth = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    switch (code) {
      case Char.SPACE:
      case Char.TAB:
      case Char.LF:
      case Char.CR:
        if (funcEnd === at) funcEnd++;
        continue;
      case Char.OPEN_BRACKET:
      case Char.OPEN_PAREN:
      case Char.OPEN_BRACE: {
        const isPrefix = code === Char.OPEN_BRACKET || funcEnd === at;
        open.push(isPrefix ? prefixes + 1 : 0);
        prefixes = 0;
        break;
      }
      case Char.CLOSE_BRACKET:
      case Char.CLOSE_PAREN:
      case Char.CLOSE_BRACE:
        prefixes = open.pop() ?? 0;
        break;
      case Char.QUOTE:
      case Char.APOSTROPHE:
      case Char.BACKTICK:
      case Char.SLASH: {
        const next = Math.max(at + 1, skipStringOrComment(text, at));
        if (code !== Char.SLASH) prefixes = 0;
        if (funcEnd === at) funcEnd = next;
        at = next - 1;
        continue;
      }
      default:
        if (isWordCharacter(code)) {
          const wordStart = at;
          while (isWordCharacter(text.charCodeAt(at + 1))) at++;
          const keyword = typeKeyword(text, wordStart, at + 1);
          if (keyword === "func") funcEnd = at + 1;
          if (keyword === "chan") prefixes++;
          if (!keyword) prefixes = 0;
        } else if (UNARY_OPERATORS.includes(text.charAt(at))) {
          prefixes++;
        }
    }
    depth = Math.max(depth, open.length + prefixes);
  }
  return depth;
}

/** `<-` counts by its second character. */
const UNARY_OPERATORS = "+-!^*&~";

/** The word from `start` to `end`, if it is one that a type follows. */
function typeKeyword(text: string, start: number, end: number): "map" | "chan" | "func" | undefined {
  if (end - start === "map".length) return text.startsWith("map", start) ? "map" : undefined;
  if (end - start !== "chan".length) return undefined;
  if (text.startsWith("chan", start)) return "chan";
  return text.startsWith("func", start) ? "func" : undefined;
}
