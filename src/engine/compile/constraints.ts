// Turns the syntax of a constraint into its object. To add a constraint:
//
// 1. Write a `Constraint` in a file of its own in engine/constraints/.
// 2. Add its syntax to grammar.ne and syntax.ts in patch-parser/. If it is one word, add it to `Property` in both.
// 3. Add it to `PROPERTIES` or to `compileConstraint`, as the type checker now demands.
import type { ConstraintSyntax, Property } from "../../patch-parser/syntax.js";
import type { Constraint } from "../constraints/constraint.js";
import { FINAL } from "../constraints/final.js";
import { PURE } from "../constraints/pure.js";
import { regExpConstraint } from "../constraints/regexp.js";
import { typeConstraint } from "../constraints/type.js";
import { checkIsValue } from "./kinds.js";
import type { Metavariable } from "./model.js";

const PROPERTIES: Readonly<Record<Property, Constraint>> = { pure: PURE, final: FINAL };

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
