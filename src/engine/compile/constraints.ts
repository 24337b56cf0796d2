// Turns the syntax of a constraint into its object. To add a constraint:
//
// 1. Write a `Constraint` in a file of its own in engine/constraints/.
// 2. Add its first word to grammar.ne, its syntax to syntax.ts, and what reads it to constraint-words.ts.
// 3. Add it to `PROPERTIES` or to `compileConstraint`, as the type checker now demands.
import { SourceError } from "../../diagnostics/diagnostic.js";
import type { ConstraintSyntax, Property } from "../../patch-parser/syntax.js";
import type { Constraint } from "../constraints/constraint.js";
import { FINAL } from "../constraints/final.js";
import { meansConstraint } from "../constraints/means.js";
import { PURE } from "../constraints/pure.js";
import { regExpConstraint } from "../constraints/regexp.js";
import { typeConstraint } from "../constraints/type.js";
import type { EarlierPatches } from "./earlier-patches.js";
import { checkIsValue } from "./kinds.js";
import { referenceTo } from "./means.js";
import type { Metavariable, Metavariables } from "./model.js";

const PROPERTIES: Readonly<Record<Exclude<Property, "const">, Constraint>> = { pure: PURE, final: FINAL };

/** What a constraint may refer to. */
export interface ConstraintScope {
  readonly patchText: string;
  readonly declared: Metavariables;
  readonly earlier: EarlierPatches;
}

export function compileConstraint(syntax: ConstraintSyntax, target: Metavariable, scope: ConstraintScope): Constraint {
  switch (syntax.type) {
    case "regexp":
      return regExpConstraint(syntax);
    case "property":
      checkIsValue(target, syntax.name);
      if (syntax.name.text === "const") throw new SourceError("this constraint is not supported", syntax.name);
      return PROPERTIES[syntax.name.text];
    case "typed":
      checkIsValue(target, syntax.keyword);
      return typeConstraint(target.name, scope.patchText, syntax);
    case "means":
      checkIsValue(target, syntax.keyword);
      return meansConstraint(referenceTo(syntax.name, scope.earlier), target.kind !== "expression");

    case "not":
    case "differs":
      throw new SourceError("this constraint is not supported", syntax.keyword);
  }
}
