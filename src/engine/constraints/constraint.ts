// A constraint follows the kind in a declaration: `var x expression pure !~ "^-"` has two.
// Each kind of constraint has a file in this folder, and the rest of the engine knows only this interface.

import type { Scopes } from "../../go/names/scopes.js";
import type { Node } from "../../go/tree.js";
import type { TypeAnswer } from "../api.js";
import type { Binding } from "../bindings.js";

export interface Constraint {
  /** As the patch writes it. */
  readonly spelling: string;
  /**
   * What it must see to decide:
   * - "value": the matched code alone;
   * - "declaration": all of the top-level declaration around it, which is then never pruned;
   * - "types": Go's checker, which is asked only about code that matches in every other way.
   */
  readonly needs: "value" | "declaration" | "types";
  /** The names for which it asks whether a function declares them. Pruning keeps such declarations. */
  readonly scopedNames?: readonly string[];
  holds(value: Binding, facts: Facts): boolean;
  /** For `--explain`, where there is more to say than that the constraint is not met. */
  whyNot?(value: Binding, facts: Facts): string | undefined;
}

/** What is known about code beyond its syntax. */
export interface Facts {
  readonly scopes: Scopes;
  /** None if Go's checker was not asked. */
  readonly typeAnswer: (wanted: WantedType, node: Node) => TypeAnswer | undefined;
}

/** The type after `of` or `is`. */
export interface WantedType {
  /** The metavariable that must have it. */
  readonly metavariable: string;
  /** Go, with each quoted path replaced by a name from `packages`. */
  readonly type: string;
  /** Import paths by name. A qualifier that is missing here is a standard package's name. */
  readonly packages: Readonly<Record<string, string>>;
  /** `is` asks for this very type, `of` for one that is assignable to it. */
  readonly exact: boolean;
}

/** The first constraint that a value does not meet. Those that need types are left for later. */
export function brokenConstraint(
  constraints: readonly Constraint[],
  value: Binding,
  facts: Facts,
): Constraint | undefined {
  return constraints.find((constraint) => constraint.needs !== "types" && !constraint.holds(value, facts));
}

export function needsTypes(constraints: readonly Constraint[]): boolean {
  return constraints.some(({ needs }) => needs === "types");
}
