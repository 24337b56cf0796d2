// `!= other.x`: the value differs from each that `x` had in a match of the earlier patch `other`, in this folder.
// Those values reach the constraint as one list among the bindings.
import { quote } from "../../diagnostics/quote.js";
import { type Binding, type Bindings, nodesOf, sameBinding, textOfBinding } from "../bindings.js";
import type { Constraint } from "./constraint.js";

/** `key` is that of the list, and also how the patch spells the constraint. */
export function differsFromAll(key: string): Constraint {
  const holds = (value: Binding, bindings: Bindings): boolean => {
    const list = bindings.get(key);
    return list === undefined || !nodesOf(list).some((earlier) => sameBinding(value, earlier));
  };
  return {
    spelling: key,
    // Two function literals may differ only in statements that pruning would hide.
    needs: "declaration",
    holds: (value, _, bindings) => holds(value, bindings),
    whyNot: (value, _, bindings) =>
      holds(value, bindings) ? undefined : `${quote(textOfBinding(value))} does not meet the constraint: ${key}`,
  };
}
