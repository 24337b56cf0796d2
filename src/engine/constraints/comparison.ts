import { quote } from "../../diagnostics/quote.js";
import { type Binding, type Bindings, sameBinding, textOfBinding } from "../bindings.js";
import type { Constraint } from "./constraint.js";

/** `!= other` and `not != other`. Both metavariables get one, and it holds while the other has no value. */
export function comparison(other: string, wanted: "same" | "different"): Constraint {
  const spelling = `${wanted === "same" ? "not " : ""}!= ${other}`;
  const holds = (value: Binding, bindings: Bindings): boolean => {
    const otherValue = bindings.get(other);
    return otherValue === undefined || sameBinding(value, otherValue) === (wanted === "same");
  };
  return {
    spelling,
    // Two function literals may differ only in statements that pruning would hide.
    needs: "declaration",
    compares: { other, mirror: (name) => comparison(name, wanted) },
    holds: (value, _, bindings) => holds(value, bindings),
    whyNot: (value, _, bindings) =>
      holds(value, bindings) ? undefined : `${quote(textOfBinding(value))} does not meet the constraint: ${spelling}`,
  };
}
