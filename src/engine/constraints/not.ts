import { quote } from "../../diagnostics/quote.js";
import { textOfBinding } from "../bindings.js";
import type { Constraint, Facts } from "./constraint.js";

/** `not C`. Where it is unknown whether `C` holds, that is unknown of this one too. */
export function not(constraint: Constraint): Constraint {
  const spelling = `not ${constraint.spelling}`;
  if (constraint.test) return { ...constraint, spelling, test: { ...constraint.test, negated: true } };
  return {
    ...constraint,
    spelling,
    // These say where the constraint holds, which is where this one does not.
    reference: undefined,
    onlyTexts: undefined,
    requiredWords: undefined,
    holdsForText: undefined,
    holds(value, facts, bindings): boolean | undefined {
      const holds = constraint.holds(value, negating(facts), bindings);
      return holds === undefined ? undefined : !holds;
    },
    whyNot(value, facts, bindings): string | undefined {
      const holds = constraint.holds(value, facts, bindings);
      if (holds === undefined) return constraint.whyNot?.(value, facts, bindings);
      return holds ? `${quote(textOfBinding(value))} does not meet the constraint: ${spelling}` : undefined;
    },
  };
}

function negating(facts: Facts): Facts {
  return { ...facts, typeAnswer: (inquiry, node) => facts.typeAnswer({ ...inquiry, isNegated: true }, node) };
}
