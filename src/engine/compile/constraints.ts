// Turns the syntax of a constraint into its object. To add a constraint:
//
// 1. Write a `Constraint` in a file of its own in engine/constraints/.
// 2. Add its first word to grammar.ne, its syntax to syntax.ts, and what reads it to constraint-words.ts.
// 3. Add it to `PROPERTIES` or to `compileConstraint`, as the type checker now demands.

import { SourceError } from "../../diagnostics/diagnostic.js";
import { suggest } from "../../diagnostics/suggest.js";
import type { ConstraintSyntax, DiffersSyntax, KeepsSyntax, Property } from "../../patch-parser/syntax.js";
import { COMMENTED } from "../constraints/commented.js";
import { comparison } from "../constraints/comparison.js";
import type { Constraint } from "../constraints/constraint.js";
import { differsFromAll } from "../constraints/earlier-values.js";
import { FINAL } from "../constraints/final.js";
import { keepsConstraint } from "../constraints/keeps.js";
import { meansConstraint } from "../constraints/means.js";
import { not } from "../constraints/not.js";
import { PURE } from "../constraints/pure.js";
import { regExpConstraint } from "../constraints/regexp.js";
import {
  CONST,
  FROZEN,
  GENERIC,
  relatingConstraint,
  STANDALONE,
  typeConstraint,
  UNTYPED,
} from "../constraints/type.js";
import { readType } from "../constraints/written-type.js";
import type { EarlierPatches } from "./earlier-patches.js";
import { keyOfEarlierValues } from "./earlier-values.js";
import { checkIsValue } from "./kinds.js";
import { referenceTo } from "./means.js";
import type { Metavariable, Metavariables } from "./model.js";

const PROPERTIES: Readonly<Record<Property, Constraint>> = {
  pure: PURE,
  final: FINAL,
  const: CONST,
  frozen: FROZEN,
  untyped: UNTYPED,
  standalone: STANDALONE,
  generic: GENERIC,
  commented: COMMENTED,
};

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
      // All code can have a comment, and the other properties are those of values.
      if (syntax.name.text === "commented" && target.kind !== "comment") return COMMENTED;
      checkIsValue(target, syntax.name);
      if (target.kind === "type") {
        throw new SourceError(`a type can't have "${syntax.name.text}"`, syntax.name, "only a value can have that");
      }
      return PROPERTIES[syntax.name.text];
    case "typed":
      checkIsValue(target, syntax.keyword);
      return compileTyped(syntax, target, scope);
    case "means":
      checkIsValue(target, syntax.keyword);
      return meansConstraint(
        referenceTo(syntax.name, scope.earlier),
        target.kind !== "expression" && target.kind !== "type",
      );

    case "differs":
      if (syntax.patch) return differsFromAll(keyOfEarlierValues(syntax.patch, syntax.other));
      return comparison(otherOf(syntax, target, scope), "different");
    case "keeps":
      return compileKeeps(syntax, target, scope, true);
    case "not":
      // `!=` holds while the other has no value yet, and so must its opposite.
      if (syntax.constraint.type === "differs" && !syntax.constraint.patch) {
        return comparison(otherOf(syntax.constraint, target, scope), "same");
      }
      if (syntax.constraint.type === "keeps") return compileKeeps(syntax.constraint, target, scope, false);
      return not(compileConstraint(syntax.constraint, target, scope));
  }
}

function compileTyped(
  { span, exact }: Extract<ConstraintSyntax, { type: "typed" }>,
  target: Metavariable,
  { patchText, declared }: ConstraintScope,
): Constraint {
  const written = readType(patchText, span);
  const variables = written.names.filter((name) => declared.get(name)?.kind === "type");
  if (variables.length > 0 || target.kind === "type") return relatingConstraint(written, exact, variables);
  return typeConstraint(`${target.name} ${span.start}`, written, exact);
}

function compileKeeps(syntax: KeepsSyntax, target: Metavariable, scope: ConstraintScope, wanted: boolean): Constraint {
  const kept = otherOf(syntax, target, scope);
  const other = scope.declared.get(kept);
  if (other?.kind === "statement" || other?.kind === "type" || other?.kind === "comment") {
    throw new SourceError(`a ${other.kind} has no value to keep`, syntax.other, "name a variable or an expression");
  }
  if (target.inheritedFrom || other?.inheritedFrom || target.kind === "type" || target.kind === "comment") {
    const hint = "use it between values or statements that this patch matches";
    throw new SourceError(`"${target.name}" can't be said to keep "${kept}"`, syntax.keyword, hint);
  }
  return keepsConstraint(target.name, kept, wanted, "code");
}

/** The name of the metavariable after `!=` or `keeps`. */
function otherOf({ other }: DiffersSyntax | KeepsSyntax, target: Metavariable, { declared }: ConstraintScope): string {
  if (!declared.has(other.text)) {
    const hint = suggest(other.text, [...declared.keys()], "metavariables");
    throw new SourceError(`"${other.text}" is not a metavariable`, other, hint);
  }
  if (other.text === target.name) {
    throw new SourceError(`"${target.name}" is compared with itself`, other, "declare it on a line of its own");
  }
  return other.text;
}
