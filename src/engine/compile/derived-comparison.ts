// `!=` with a value that follows from the text of another metavariable. It ties two parts of a match together:
//
//     var get identifier =~ `^Get`
//     var partner identifier = replace(get, `^Get`, "Set")
//     var set identifier not != partner
//     @@
//     -x.set(x.get())      matches x.SetAge(x.GetAge()), and not x.SetAge(x.GetSize())
//
// The computed value is never bound. So the constraint is between `set` and `get`, and holds until both have a value.
import { quote } from "../../diagnostics/quote.js";
import type { ConstraintSyntax } from "../../patch-parser/syntax.js";
import { type Binding, type Bindings, textOfBinding } from "../bindings.js";
import type { Constraint } from "../constraints/constraint.js";
import { inputsOf } from "./computations.js";
import { derivationOf, deriveFrom, originOf, withoutBlanks } from "./derived-values.js";
import type { Metavariable, Metavariables } from "./model.js";

interface DerivedComparison extends Constraint {
  readonly computed: Metavariable;
}

/** None for any other constraint. */
export function compileDerivedComparison(
  syntax: ConstraintSyntax,
  target: Metavariable,
  declared: Metavariables,
): Constraint | undefined {
  const inner = syntax.type === "not" ? syntax.constraint : syntax;
  const other = inner.type === "differs" && !inner.patch ? declared.get(inner.other.text) : undefined;
  if (!other || other === target || !derivationOf(other)) return undefined;
  return derivedComparison(target.name, other, inner === syntax ? "different" : "same");
}

/** The computed metavariables that stand after a `!=`, with those that these are computed from. */
export function comparedAmong(metavariables: Metavariables): Metavariable[] {
  return [...metavariables.values()]
    .flatMap(({ constraints }) => constraints.filter(isDerivedComparison))
    .flatMap(({ computed }) => inputsOf(computed));
}

function isDerivedComparison(constraint: Constraint): constraint is DerivedComparison {
  return "computed" in constraint;
}

/** `name` is the metavariable that has the constraint. */
function derivedComparison(name: string, computed: Metavariable, wanted: "same" | "different"): Constraint {
  const origin = originOf(computed).name;
  const spelling = `${wanted === "same" ? "not " : ""}!= ${computed.name}`;

  /** For whichever of the two is being bound. */
  const constraintOf = (own: string): DerivedComparison => {
    const whyNot = (value: Binding, bindings: Bindings): string | undefined => {
      const [compared, input] = [name, origin].map((each) => (each === own ? value : bindings.get(each)));
      if (!compared || !input) return undefined;
      const text = textOfBinding(compared);
      const derived = deriveFrom(textOfBinding(input), computed);
      const isSame = typeof derived === "string" && withoutBlanks(derived) === withoutBlanks(text);
      if (isSame === (wanted === "same")) return undefined;
      const detail = typeof derived === "string" ? `${computed.name} is ${quote(derived)}` : derived.whyNone;
      return `${quote(text)} does not meet the constraint: ${spelling}, where ${detail}`;
    };
    return {
      spelling,
      computed,
      needs: "value",
      compares: { other: own === name ? origin : name, mirror: () => constraintOf(origin) },
      holds: (value, _, bindings) => whyNot(value, bindings) === undefined,
      whyNot: (value, _, bindings) => whyNot(value, bindings),
    };
  };
  return constraintOf(name);
}
