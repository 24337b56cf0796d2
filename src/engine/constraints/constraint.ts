// A constraint follows the kind in a declaration: `var x expression pure !~ "^-"` has two.
// Each kind of constraint has a file in this folder, and the rest of the engine knows only this interface.

import type { Doubt } from "../../go/names/effects.js";
import type { Scopes } from "../../go/names/scopes.js";
import type { Node } from "../../go/tree.js";
import type { Span } from "../../text/span.js";
import type { TypeAnswer, TypeQuestion } from "../api.js";
import type { Binding, Bindings } from "../bindings.js";
import type { WrittenType } from "./written-type.js";

/** What follows `means`. */
export interface Reference {
  /** That of its `UseList` among the bindings. No metavariable can have this name. */
  readonly key: string;
  /** As the patch writes it. */
  readonly spelling: string;
  /** The last word: the name of the declaration, or of the metavariable of an earlier patch that has matched it. */
  readonly name: string;
  /** For the declaration of a package: its name as Go, and the paths of the packages in that. */
  readonly inPackage?: Pick<TypeQuestion, "type" | "packages">;
}

export interface Constraint {
  /** As the patch writes it. */
  readonly spelling: string;
  /**
   * What it must see to decide:
   * - "value": the matched code alone;
   * - "declaration": all of the top-level declaration around it, which is then never pruned;
   * - "types": Go's checker, which is asked only about code that matches in every other way.
   */
  readonly needs: "value" | "declaration" | "types";
  /** The names for which it asks whether a function declares them. Pruning keeps such declarations. */
  readonly scopedNames?: readonly string[];
  /** It holds only for a use of this declaration. */
  readonly reference?: Reference | undefined;
  /** If it holds for only a few texts: these, without their blanks. Code that has none of them is skipped. */
  readonly onlyTexts?: readonly string[] | undefined;
  /** Words that the text of each value has for which it holds, though maybe inside longer ones. */
  readonly requiredWords?: readonly string[] | undefined;
  /** If the text of a value alone decides: whether it holds for that. */
  readonly holdsForText?: ((text: string) => boolean) | undefined;
  readonly compares?: Comparison;
  /** An `of` or `is` that has to do with a type metavariable. It `holds` for now, and is tested with the whole match. */
  readonly test?: TypeTest;
  /**
   * Nothing if that is unknown: the value then meets neither this constraint nor `not` of it.
   * `bindings` are those of the match so far. One that needs types is asked last, and so sees all.
   */
  holds(value: Binding, facts: Facts, bindings: Bindings): boolean | undefined;
  /** For `--explain`, where there is more to say than that the constraint is not met. */
  whyNot?(value: Binding, facts: Facts, bindings: Bindings): string | undefined;
}

export interface TypeTest extends WrittenType {
  readonly exact: boolean;
  readonly negated: boolean;
  /** The type metavariables in it. */
  readonly variables: readonly string[];
}

/** How a value must relate to that of another metavariable. */
export interface Comparison {
  readonly other: string;
  /** The same demand as a constraint of the other. `name` is the metavariable that has this one. */
  readonly mirror: (name: string) => Constraint;
}

/** What is known about code beyond its syntax. */
export interface Facts {
  readonly scopes: Scopes;
  /** Where code comes from in the file as it was read. */
  readonly originOf: (span: Span) => Span;
  /** A key that may be a field passes for a variable. */
  readonly admitsDoubt?: boolean;
  /** None if Go's checker was not asked. */
  readonly typeAnswer: (inquiry: Inquiry, node: Node) => TypeAnswer | undefined;
}

/** What a constraint asks Go's checker about the code of its metavariable. */
export interface Inquiry extends Omit<TypeQuestion, "source" | "start" | "end"> {
  /** Tells it from the other inquiries of its patch. */
  readonly key: string;
  /** It is asked for a `not`, so the answer that lets code match is "no". */
  readonly isNegated?: boolean;
  /** What messages quote, if not all of the code. */
  readonly about?: string;
}

/** The first constraint that a value does not meet. Those that need types are left for later. */
export function brokenConstraint(
  constraints: readonly Constraint[],
  value: Binding,
  facts: Facts,
  bindings: Bindings,
): Constraint | undefined {
  return constraints.find((constraint) => constraint.needs !== "types" && !constraint.holds(value, facts, bindings));
}

/** Asks Go's checker whether an effect is only apparent. A patch that needs no types gets no answers. */
export function confirmer({ typeAnswer }: Facts): (doubt: Doubt) => boolean | undefined {
  return ({ claim, part }) => {
    const answer = typeAnswer({ key: claim, kind: claim, type: "", packages: {}, exact: false }, part);
    return answer && answer.verdict === "yes";
  };
}

export function needsTypes(constraints: readonly Constraint[]): boolean {
  return constraints.some(({ needs }) => needs === "types");
}
