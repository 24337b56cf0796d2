import { isPure } from "../../go/purity.js";
import { nodesOf } from "../bindings.js";
import type { Constraint } from "./constraint.js";

/** `pure`: the code is safe to drop or to repeat. */
export const PURE: Constraint = {
  spelling: "pure",
  needs: "value",
  holds: (value) => nodesOf(value).every(isPure),
};
