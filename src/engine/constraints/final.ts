import { nodesOf } from "../bindings.js";
import type { Constraint } from "./constraint.js";

/** `final`: the code is a literal, or a local variable that never changes. */
export const FINAL: Constraint = {
  spelling: "final",
  needs: "declaration",
  holds: (value, { scopes }) =>
    nodesOf(value).every((node) => node.kind === "Literal" || (node.kind === "Name" && scopes.isFinal(node))),
};
