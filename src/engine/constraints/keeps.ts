// `var a expression keeps b` is to the code of `a` what `when keeps b` is to an elision.
import { quote } from "../../diagnostics/quote.js";
import { Threats } from "../../go/names/threats.js";
import { type Binding, type Bindings, nodesOf, spanOfBinding, textOfBinding } from "../bindings.js";
import { type Constraint, confirmer, type Facts } from "./constraint.js";

/** Both metavariables get one, and it holds while the other has no value. `side` is the one that this is for. */
export function keepsConstraint(code: string, kept: string, wanted: boolean, side: "code" | "kept"): Constraint {
  const other = side === "code" ? kept : code;
  const pairOf = (own: Binding, bindings: Bindings): [Binding, Binding] | undefined => {
    const otherValue = bindings.get(other);
    return otherValue && (side === "code" ? [own, otherValue] : [otherValue, own]);
  };
  return {
    spelling: `${wanted ? "" : "not "}keeps ${kept}`,
    needs: "declaration",
    compares: { other, mirror: () => keepsConstraint(code, kept, wanted, "kept") },
    holds(value, facts, bindings): boolean {
      const pair = pairOf(value, bindings);
      return !pair || keeps(...pair, facts) === wanted;
    },
    whyNot(value, facts, bindings): string | undefined {
      const pair = pairOf(value, bindings);
      if (!pair || keeps(...pair, facts) === wanted) return undefined;
      const [changer, changed] = pair.map((each) => quote(textOfBinding(each)));
      return `${changer} ${wanted ? "may" : "can't"} change ${changed}, and the patch wants ${code} ${this.spelling}`;
    },
  };
}

function keeps(code: Binding, value: Binding, facts: Facts): boolean {
  const span = spanOfBinding(code);
  if (!span) return true;
  const { scopes } = facts;
  const threats = new Threats(nodesOf(value), scopes, (name) => scopes.mentionOf(name)?.local, confirmer(facts));
  return !threats.isOpaque && !threats.firstIn(span);
}
