import { unquote } from "../../go/tokens.js";
import type { Word } from "../../patch-parser/syntax.js";
import { textOfBinding } from "../bindings.js";
import type { Constraint } from "./constraint.js";
import { GoRegExp } from "./go-regexp.js";
import { wordsRequiredBy } from "./regexp-words.js";

const requiredWords = new WeakMap<Constraint, readonly string[]>();

/** `=~ RE` and `!~ RE`: the source text fits, or does not fit, a regular expression. */
export function regExpConstraint({ literal, negated }: { literal: Word; negated: boolean }): Constraint {
  const regexp = new GoRegExp(literal);
  const onlyWord = negated ? undefined : /^\^(\w+)\$$/.exec(unquote(literal.text))?.[1];
  const constraint: Constraint = {
    spelling: `${negated ? "!~" : "=~"} ${literal.text}`,
    needs: "value",
    onlyTexts: onlyWord === undefined ? undefined : [onlyWord],
    holds: (value) => regexp.test(textOfBinding(value)) !== negated,
  };
  if (!negated) requiredWords.set(constraint, wordsRequiredBy(unquote(literal.text)));
  return constraint;
}

/** Words that the text of each value has for which a constraint holds. */
export function requiredWordsOf(constraint: Constraint): readonly string[] {
  return requiredWords.get(constraint) ?? [];
}
