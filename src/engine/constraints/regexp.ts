import type { Word } from "../../patch-parser/syntax.js";
import { textOfBinding } from "../bindings.js";
import type { Constraint } from "./constraint.js";
import { GoRegExp } from "./go-regexp.js";

/** `=~ RE` and `!~ RE`: the source text fits, or does not fit, a regular expression. */
export function regExpConstraint({ literal, negated }: { literal: Word; negated: boolean }): Constraint {
  const regexp = new GoRegExp(literal);
  return {
    spelling: `${negated ? "!~" : "=~"} ${literal.text}`,
    needs: "value",
    holds: (value) => regexp.test(textOfBinding(value)) !== negated,
  };
}
