// Where in the source each context is. compile/contexts.ts decides which contexts a patch has.
import { isStatementHeader } from "../../go/parentheses.js";
import { holdsStatements, isExpression, type Node } from "../../go/tree.js";
import type { MatchContext } from "../compile/model.js";

/** Whether a variant for this context is tried at a node, or among its elements. */
export function isInContext(context: MatchContext, node: Node): boolean {
  switch (context) {
    case "expression":
      return isExpression(node);
    case "header":
      return standsInHeader(node);
    case "else":
      return node.kind === "If" && node.parent?.kind === "If";
    case "elements":
      return node.kind === "Elements";
    case "fields":
      return node.kind === "Fields";
    case "methods":
      return node.kind === "Methods";
    case "statements":
      return holdsStatements(node);
    case "declarations":
      return node.kind === "File";
    case "entries":
      // Only a group has a bracket; a lone declaration is matched as a whole.
      return node.kind === "Entries" && node.text !== "";
    case "clauses":
      return node.kind === "Clauses";
  }
}

/** Whether a node is a part of the header of an `if`, `for` or `switch`, or follows a `case`. */
function standsInHeader({ parent }: Node): boolean {
  if (!parent || holdsStatements(parent)) return false;
  return isStatementHeader(parent) || parent.parent?.kind === "Clause";
}
