import { required } from "../../text/required.js";
import { isCode, lineStart, startsLine, tokenAt } from "../tokens.js";
import { elementsOf, field, type Node } from "../tree.js";

/**
 * Extends each clause over the comments that end it: those on its last line, and those indented below it.
 * A comment that is aligned with `case` describes the next clause instead.
 */
export function extendClauses(clauses: Node): Node {
  const { source } = clauses;
  const columnOf = (offset: number): number => offset - lineStart(source, offset);
  for (const clause of elementsOf(clauses)) {
    const body = required(field(clause, "body"), "the body of a clause");
    for (let token = tokenAt(source, clause.end); token && !isCode(token); token = tokenAt(source, token.end)) {
      if (token.type !== "comment") continue;
      if (startsLine(source, token.start) && columnOf(token.start) <= columnOf(clause.start)) break;
      body.end = token.end;
      clause.end = token.end;
    }
  }
  return clauses;
}
