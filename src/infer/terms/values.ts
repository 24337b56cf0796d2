import { isExpression, type Kind } from "../../go/tree.js";
import type { Term } from "./term.js";

/** Whether a metavariable for an expression could take the place of this part of a pattern. */
export function canBeValue({ kind }: Term): boolean {
  if (kind === "KeyValue" || kind === "Variadic" || kind === "FuncType") return false;
  return kind.endsWith("Hole") || isExpression({ kind: kind as Kind });
}
