// A tree, its matches and their plans take some hundred times the memory of their text. So a huge function is patched
// one window at a time: each is some whole statements, and gets a tree from which the other windows are pruned.
//
//     func f() {
//         target(1)        the first window
//         for ok {
//             target(2)
//     - - - - - - - - -
//             target(3)    the second, whose tree still has the `for`
//         }
//     }
import { endOfTrailingComments } from "../../go/tokens.js";
import type { Span } from "../../text/span.js";
import { prunableBracesOf } from "./prune-statements.js";
import { nextStatement, type ScannedStatement } from "./scan-statements.js";

/** In characters. */
export const WINDOW_SIZE = 200_000;

/** They cover the declaration, and all but the first start at a line end. `keep` is as for `pruneStatements`. */
export function windowsOf(text: string, declaration: Span, keep: readonly number[]): Span[] {
  const windows: Span[] = [];
  let start = declaration.start;

  const cutInside = (outer: ScannedStatement, isTopLevel: boolean): void => {
    if (outer.end - outer.start <= WINDOW_SIZE) return;
    for (const braces of prunableBracesOf(text, outer, keep, isTopLevel)) {
      let statement = nextStatement(text, braces.start + 1, braces.end - 1);
      for (; statement; statement = nextStatement(text, statement.end, braces.end - 1)) {
        cutInside(statement, false);
        if (statement.end - start < WINDOW_SIZE) continue;
        const end = endOfTrailingComments(text, statement.end);
        if (text[end] !== "\n") continue;
        windows.push({ start, end });
        start = end;
      }
    }
  };

  const whole = nextStatement(text, declaration.start, declaration.end);
  if (whole) cutInside(whole, true);
  return [...windows, { start, end: declaration.end }];
}
