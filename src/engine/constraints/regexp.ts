import { unquote } from "../../go/tokens.js";
import type { Word } from "../../patch-parser/syntax.js";
import { textOfBinding } from "../bindings.js";
import type { Constraint } from "./constraint.js";
import { GoRegExp } from "./go-regexp.js";
import { textsFittedBy } from "./regexp-texts.js";
import { wordsRequiredBy } from "./regexp-words.js";

/** `=~ RE` and `!~ RE`: the source text fits, or does not fit, a regular expression. */
export function regExpConstraint({ literal, negated }: { literal: Word; negated: boolean }): Constraint {
  const regexp = new GoRegExp(literal);
  const holdsForText = (text: string): boolean => regexp.test(text) !== negated;
  return {
    spelling: `${negated ? "!~" : "=~"} ${literal.text}`,
    needs: "value",
    onlyTexts: negated ? undefined : textsFittedBy(unquote(literal.text)),
    requiredWords: negated ? undefined : wordsRequiredBy(unquote(literal.text)),
    holdsForText,
    holds: (value) => holdsForText(textOfBinding(value)),
  };
}
