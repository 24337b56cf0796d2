import { neverChanges } from "../../go/names/changes.js";
import type { Scopes } from "../../go/names/scopes.js";
import type { Node } from "../../go/tree.js";
import { nodesOf } from "../bindings.js";
import type { Constraint } from "./constraint.js";

/** `final`: the code is a literal, or a local variable that never changes. */
export const FINAL: Constraint = {
  spelling: "final",
  needs: "declaration",
  holds: (value, { scopes }) => nodesOf(value).every((node) => isFinal(node, scopes)),
};

function isFinal(node: Node, scopes: Scopes): boolean {
  if (node.kind === "Literal") return true;
  const local = scopes.mentionOf(node)?.local;
  return local !== undefined && neverChanges(local, scopes);
}
