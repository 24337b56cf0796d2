import { isPure } from "../../go/purity.js";
import { nodesOf } from "../bindings.js";
import type { Constraint } from "./constraint.js";

/** `pure`: the code is safe to drop or to repeat. */
export const PURE: Constraint = {
  spelling: "pure",
  needs: "value",
  scopedNames: ["len", "cap"],
  holds: (value, { scopes }) => nodesOf(value).every((node) => isPure(node, scopes)),
};
