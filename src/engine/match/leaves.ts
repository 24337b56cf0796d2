// Which nodes a leaf of a pattern accepts, where comparing the syntax is not enough.

import type { Scopes } from "../../go/names/scopes.js";
import { looksLikeType } from "../../go/names/type-or-value.js";
import { holdsStatements, isExpression, type Node } from "../../go/tree.js";
import type { Metavariable } from "../compile/model.js";

/** Whether a node is of the kind that the metavariable was declared with. */
export function isOfKind({ kind }: Metavariable, node: Node): boolean {
  switch (kind) {
    case "identifier":
    case "variable":
      return node.kind === "Name";
    case "literal":
      return node.kind === "Literal";
    case "type":
      return looksLikeType(node);
    case "statement":
      return canBeStatement(node);
    default:
      return isExpression(node);
  }
}

function canBeStatement(node: Node): boolean {
  // Our tree makes a label an element of its block, but in Go it is only a part of a statement.
  if (node.kind === "Label") return false;
  if (!isExpression(node)) return true;
  return node.parent === undefined || holdsStatements(node.parent);
}

/** Whether a name refers to the import that is called so. `log` does not in `x.log`, nor after `log := f()`. */
export function meansPackage(name: Node, scopes: Scopes): boolean {
  const mention = scopes.mentionOf(name);
  return mention?.use === "reads" && !mention.local;
}
