// Turns the syntax of a constraint into its object. To add a constraint:
//
// 1. Write a `Constraint` in a file of its own in engine/constraints/.
// 2. Add its syntax to grammar.ne and syntax.ts in patch-parser/. If it is one word, add it to `Property` in both.
// 3. Add it to `PROPERTIES` or to `compileConstraint`, as the type checker now demands.
import { tokenize } from "../../go/tokens.js";
import type { ConstraintSyntax, Property } from "../../patch-parser/syntax.js";
import type { Constraint } from "../constraints/constraint.js";
import { FINAL } from "../constraints/final.js";
import { PURE } from "../constraints/pure.js";
import { regExpConstraint } from "../constraints/regexp.js";
import { isType, typeConstraint } from "../constraints/type.js";
import { checkIsValue } from "./kinds.js";
import type { Metavariable } from "./model.js";

const PROPERTIES: Readonly<Record<Property, Constraint>> = { pure: PURE, final: FINAL };

/**
 * The grammar gives a type all the words that follow it. This takes the properties off again: `of int pure` is two
 * constraints, but in `of chan pure` the last word is a type.
 */
export function withPropertiesApart(syntax: ConstraintSyntax, patchText: string): ConstraintSyntax[] {
  if (syntax.type !== "typed") return [syntax];
  const { start } = syntax.span;
  const tokens = tokenize(patchText, start, syntax.span.end);
  const properties: ConstraintSyntax[] = [];
  let span = syntax.span;
  // Each property may stand once; any more words are an error in the type.
  while (properties.length < Object.keys(PROPERTIES).length) {
    const last = tokens.pop();
    const previous = tokens.at(-1);
    if (!last || !previous || !isProperty(last.text) || isType(patchText, span)) break;
    properties.unshift({ type: "property", name: { start: last.start, end: last.end, text: last.text } });
    span = { start, end: previous.end };
  }
  return [{ ...syntax, span }, ...properties];
}

function isProperty(word: string): word is Property {
  return Object.hasOwn(PROPERTIES, word);
}

export function compileConstraint(syntax: ConstraintSyntax, target: Metavariable, patchText: string): Constraint {
  switch (syntax.type) {
    case "regexp":
      return regExpConstraint(syntax);
    case "property":
      checkIsValue(target, syntax.name);
      return PROPERTIES[syntax.name.text];
    case "typed":
      checkIsValue(target, syntax.keyword);
      return typeConstraint(target.name, patchText, syntax);
  }
}
