import { wantsName } from "../../go/name-slots.js";
import type { Scopes } from "../../go/names/scope.js";
import { holdsStatements, isExpression, type Node } from "../../go/tree.js";
import type { Metavariable } from "../compile/model.js";

export function isOfKind({ kind }: Metavariable, node: Node): boolean {
  switch (kind) {
    case "identifier":
      return node.kind === "Name";
    case "literal":
      return node.kind === "Literal";
    case "statement":
      return (
        node.kind !== "Label" && (node.parent === undefined || holdsStatements(node.parent) || !isExpression(node))
      );
    default:
      return isExpression(node);
  }
}

/** Whether a name of the source refers to the import that is called so. */
export function meansPackage(name: Node, scopes: Scopes): boolean {
  const { parent, slot } = name;
  return !(parent && wantsName({ parent, slot })) && !scopes.isLocal(name.text, name);
}
