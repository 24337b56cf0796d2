import { quote } from "../../diagnostics/quote.js";
import type { TypeAnswer } from "../api.js";
import { type Binding, firstNodeOf, textOfBinding } from "../bindings.js";
import type { Constraint, Facts, Inquiry } from "./constraint.js";
import type { WrittenType } from "./written-type.js";

/** `of TYPE` and `is TYPE`. `key` tells it from the other constraints of its patch. */
export function typeConstraint(key: string, written: WrittenType, exact: boolean): Constraint {
  const { type, packages, isShape, spelling } = written;
  // Checkers have always known `[]_` as a plain type.
  const kind = isShape && type !== "[]_" ? { kind: "shape" } : {};
  return askedConstraint(
    spellingOf(written, exact),
    { key, exact, type, packages, ...kind },
    (code, { detail }) => `${quote(code)} is of type ${detail}, and the patch wants ${spelling}`,
  );
}

/** The same on a type metavariable, or with these `variables` in the type. */
export function relatingConstraint(written: WrittenType, exact: boolean, variables: readonly string[]): Constraint {
  const test = { ...written, exact, negated: false, variables };
  return { spelling: spellingOf(written, exact), needs: "types", test, holds: () => true };
}

function spellingOf({ spelling }: WrittenType, exact: boolean): string {
  return `${exact ? "is" : "of"} ${spelling}`;
}

/** `const`: the code is a constant expression. */
export const CONST: Constraint = askedConstraint(
  "const",
  { key: "const", kind: "constant", type: "", packages: {}, exact: false },
  (code) => `${quote(code)} is not constant, and the patch wants const`,
);

/** `untyped`: the code takes its type from its place. */
export const UNTYPED: Constraint = askedConstraint(
  "untyped",
  { key: "untyped", kind: "untyped", type: "", packages: {}, exact: false },
  (code, { detail }) => `${quote(code)} is of type ${detail}, and the patch wants untyped`,
);

/** `standalone`: the code has the same type by itself as in its place. */
export const STANDALONE: Constraint = askedConstraint(
  "standalone",
  { key: "standalone", kind: "standalone", type: "", packages: {}, exact: false },
  (code, { detail }) => `${quote(code)} is of type ${detail} only in this place, and the patch wants standalone`,
);

/** `generic`: the type of the code is a type parameter. */
export const GENERIC: Constraint = askedConstraint(
  "generic",
  { key: "generic", kind: "generic", type: "", packages: {}, exact: false },
  (code, { detail }) => `${quote(code)} is of type ${detail}, and the patch wants a type parameter`,
);

/** `frozen`: the code is a constant, or a variable of the package that nothing changes. */
export const FROZEN: Constraint = askedConstraint(
  "frozen",
  { key: "frozen", kind: "frozen", type: "", packages: {}, exact: false },
  (code) =>
    `${quote(code)} is no constant, nor an unexported package-level variable that nothing changes, and the patch wants frozen`,
);

/** A constraint that one question to Go's checker decides. `whyNo` words the answer "no". */
function askedConstraint(
  spelling: string,
  inquiry: Inquiry,
  whyNo: (code: string, answer: TypeAnswer) => string,
): Constraint {
  const answerFor = (value: Binding, facts: Facts): TypeAnswer | undefined => {
    const node = firstNodeOf(value);
    return node && facts.typeAnswer(inquiry, node);
  };
  return {
    spelling,
    needs: "types",
    holds(value, facts): boolean | undefined {
      const verdict = answerFor(value, facts)?.verdict ?? "unknown";
      return verdict === "unknown" ? undefined : verdict === "yes";
    },
    whyNot(value, facts): string | undefined {
      const answer = answerFor(value, facts);
      if (!answer || answer.verdict === "yes") return undefined;
      const why = answer.verdict === "unknown" ? whyUnknown : whyNo;
      return why(textOfBinding(value), answer);
    },
  };
}

export function whyUnknown(code: string, { detail }: TypeAnswer): string {
  return `the type of ${quote(code)} is unknown: ${detail}`;
}
