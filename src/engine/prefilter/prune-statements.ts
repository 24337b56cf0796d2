// A match of an expression lies within one statement, so the parser need not see the statements around it.
//
// To keep the offset of `target`:
//
//     func f() {              func f() {
//         a()
//         switch b() {            switch b() {
//         case 1:
//             c()
//         case 2:                 case 2:
//             d()
//             target(e)               target(e)
//         }                       }
//         g()
//     }                       }
//
// What remains still parses, and a kept statement has the same ancestors as before.
// Statements that semicolons join on one line stay whole, and so does a composite literal's list of elements.
import { binarySearch } from "../../text/binary-search.js";
import type { TextEdit } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";
import { hasHeader, isCase, isFunction, nextStatement, type ScannedStatement } from "./scan-statements.js";

/** The edits that take statements out of a declaration, if only those at the sorted offsets `keep` matter. */
export function pruneStatements(text: string, declaration: Span, keep: readonly number[]): TextEdit[] {
  const whole = nextStatement(text, declaration.start, declaration.end);
  if (!whole) return [];
  const pruning = new Pruning(text, keep);
  pruning.pruneInside(whole, true);
  return pruning.edits;
}

/** The braces of a statement that no match of the statement itself can reach into. */
export function prunableBracesOf(
  text: string,
  statement: ScannedStatement,
  keep: readonly number[],
  isTopLevel: boolean,
): readonly Span[] {
  if (statement.isJoined || statement.braces.length === 0) return [];
  let keptInBraces = 0;
  for (const braces of statement.braces) keptInBraces += countIn(keep, braces);
  if (keptInBraces === countIn(keep, statement)) return statement.braces;

  // The statement itself may match, and any braces but its body may be part of that, as in `target(func() {...})`.
  const hasBody = isTopLevel ? isFunction(text, statement.start) : hasHeader(text, statement.start);
  const body = hasBody ? bodyOf(statement) : undefined;
  return body ? [body] : [];
}

/** The braces that end a function, `if`, `for` or `switch`. Of an `if` with an `else`, these are only the last. */
function bodyOf({ braces, end }: ScannedStatement): Span | undefined {
  const last = braces.at(-1);
  return last?.end === end ? last : undefined;
}

class Pruning {
  readonly edits: TextEdit[] = [];

  constructor(
    private readonly text: string,
    private readonly keep: readonly number[],
  ) {}

  /** Prunes the braces of a statement that stays. */
  pruneInside(statement: ScannedStatement, isTopLevel: boolean): void {
    for (const braces of prunableBracesOf(this.text, statement, this.keep, isTopLevel)) this.pruneBlock(braces);
  }

  /** Takes out the statements between two braces that hold no kept offset. */
  private pruneBlock(braces: Span): void {
    const { text } = this;
    const closer = braces.end - 1;
    const lastKept = this.keep[countBefore(this.keep, braces.end) - 1] ?? -1;
    let keptUpTo = braces.start + 1;
    /** The `case` or `default` above, which stays only if a statement of its clause does. */
    let pendingCase: Span | undefined;

    let statement = nextStatement(text, keptUpTo, closer);
    while (statement && statement.start <= lastKept) {
      // Joined statements may hide a `case` that a later statement needs.
      if (statement.isJoined || countIn(this.keep, statement) > 0) {
        if (pendingCase && !isCase(text, statement.start)) {
          this.omit(keptUpTo, pendingCase.start);
          keptUpTo = pendingCase.end;
        }
        pendingCase = undefined;
        this.omit(keptUpTo, statement.start);
        keptUpTo = statement.end;
        this.pruneInside(statement, false);
      } else if (isCase(text, statement.start)) {
        pendingCase = statement;
      }
      statement = nextStatement(text, statement.end, closer);
    }
    this.omit(keptUpTo, closer);
  }

  /** Leaves a line end, to separate the statements on either side. */
  private omit(start: number, end: number): void {
    if (start < end) this.edits.push({ start, end, text: "\n" });
  }
}

function countIn(offsets: readonly number[], { start, end }: Span): number {
  return countBefore(offsets, end) - countBefore(offsets, start);
}

function countBefore(offsets: readonly number[], limit: number): number {
  return binarySearch(offsets, (offset) => offset >= limit);
}
