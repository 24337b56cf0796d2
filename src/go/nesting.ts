// The limit on nesting. It is checked on the text, before any code that recurses has seen it.
//
//     f(g([]*T{x}))       3 levels, at `x`
//     a + b + c.d().e()   1 level, however long it gets
//
// Chains of operators, selectors, calls and `else if` make deep trees too. They are usual in generated code and do not
// count, so no code may recurse along them.
import { LimitError } from "../diagnostics/diagnostic.js";
import { pointAt, type Span } from "../text/span.js";
import { Char } from "./characters.js";
import { LIMITS } from "./limits.js";
import { skipStringOrComment } from "./tokens.js";

/** Throws a `LimitError` at the start of code whose brackets nest too deep. */
export function checkNesting(text: string, code: Span): void {
  // Each level takes a character.
  if (code.end - code.start <= LIMITS.nesting) return;
  const depth = depthOf(text, code);
  if (depth <= LIMITS.nesting) return;
  throw new LimitError(`this code nests ${depth} levels deep; the limit is ${LIMITS.nesting}`, pointAt(code.start));
}

function depthOf(text: string, { start, end }: Span): number {
  let level = 0;
  let depth = 0;
  for (let at = start; at < end; at++) {
    switch (text.charCodeAt(at)) {
      case Char.OPEN_PAREN:
      case Char.OPEN_BRACKET:
      case Char.OPEN_BRACE:
        depth = Math.max(depth, ++level);
        break;
      case Char.CLOSE_PAREN:
      case Char.CLOSE_BRACKET:
      case Char.CLOSE_BRACE:
        level--;
        break;
      case Char.QUOTE:
      case Char.APOSTROPHE:
      case Char.BACKTICK:
      case Char.SLASH:
        at = Math.max(at, skipStringOrComment(text, at) - 1);
    }
  }
  return depth;
}
