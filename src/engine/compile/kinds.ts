// The kinds of metavariable.
import { SourceError } from "../../diagnostics/diagnostic.js";
import type { Word } from "../../patch-parser/syntax.js";
import type { Metavariable, MetavariableKind } from "./model.js";

export const METAVARIABLE_KINDS: readonly MetavariableKind[] = [
  "identifier",
  "variable",
  "expression",
  "statement",
  "literal",
  "list",
  "type",
  "comment",
];

/** Whether a metavariable of this kind stands for one expression. */
export function isValueKind(kind: MetavariableKind): boolean {
  return kind !== "list" && kind !== "statement" && kind !== "comment";
}

/** Rejects a modifier that makes sense only for an expression. `keyword` is the word that starts it. */
export function checkIsValue({ kind }: Metavariable, keyword: Word): void {
  if (isValueKind(kind)) return;
  const hint = `"${keyword.text}" is for an identifier, a literal or an expression`;
  throw new SourceError(`a ${kind} can't have "${keyword.text}"`, keyword, hint);
}
