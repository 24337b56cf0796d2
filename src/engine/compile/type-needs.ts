// What a variant must know of types beyond the constraints that each metavariable can check alone: whether code is a
// type, what the type metavariables are, and which variables are visible. match/type-relations.ts finds that out.
import { standsForType } from "../../go/names/type-or-value.js";
import { inputsOf } from "./computations.js";
import {
  guardsOf,
  type Metavariable,
  type MetavariablePattern,
  type Metavariables,
  type Pattern,
  type PatternVariant,
  plusPatternsOf,
  type Rule,
  type TypeNeeds,
  type WantedValue,
} from "./model.js";
import { visibleOf, withFallbackInputs } from "./visible.js";
import { writePlaceOf } from "./write-places.js";

/** None for most variants. `written` are the metavariables that any line of the patch writes. */
export function typeNeedsOf(
  variant: Omit<PatternVariant, "typeNeeds">,
  metavariables: Metavariables,
  written: ReadonlySet<string>,
): TypeNeeds | undefined {
  const all = [...metavariables.values()];
  if (!all.some((each) => each.kind === "type" || visibleOf(each))) return undefined;
  const related = all.filter(isRelated);
  const patterns = variant.patterns.filter(isVariable).filter(({ metavariable }) => isRelated(metavariable));
  const wanted = [...writtenValues(variant), ...unwrittenValues(all, written)];
  if (patterns.length === 0 && wanted.length === 0) return undefined;

  const tests = related.flatMap(({ constraints }) => constraints.flatMap(({ test }) => test ?? []));
  const names = [...tests, ...all.flatMap((each) => visibleOf(each)?.type ?? [])].flatMap((type) => type.names);
  const isTested = (type: Metavariable): boolean => names.includes(type.name) || hasTests(type) || isRespelt(type, all);
  const tested = related.filter((each) => each.kind === "type" && isTested(each));
  return { related, variables: tested.map(({ name }) => name), patterns, wanted };
}

/**
 * Whether Go's checker says how an inherited type is spelt where it is written, and whether it can be named there.
 * It does if Go is needed for the type anyway: a constraint has bound it, or it comes along with `means`.
 */
export function isRespelt({ name, kind, inheritedFrom }: Metavariable, all: readonly Metavariable[]): boolean {
  if (kind !== "type" || !inheritedFrom) return false;
  if (all.some(({ references }) => references.some(({ owner }) => owner === inheritedFrom))) return true;
  const constraints = [...inheritedFrom.metavariables.values()].flatMap((each) => each.constraints);
  return constraints.some(({ test }) => test?.variables.includes(name));
}

function isRelated(metavariable: Metavariable): boolean {
  return metavariable.kind === "type" || hasTests(metavariable);
}

function hasTests({ constraints }: Metavariable): boolean {
  return constraints.some(({ test }) => test);
}

function isVariable(pattern: Pattern): pattern is MetavariablePattern {
  return pattern.type === "variable";
}

function writtenValues(variant: Omit<PatternVariant, "typeNeeds">): WantedValue[] {
  return plusPatternsOf(variant)
    .filter(isVariable)
    .flatMap((pattern) => {
      const { metavariable } = pattern;
      const sources = metavariable.kind === "type" ? [metavariable] : inputsOf(metavariable).filter(visibleOf);
      return sources.map((source) => ({ metavariable: source, place: writePlaceOf(pattern, variant) }));
    });
}

/** A `visible` that no line writes, as in a search, is a condition on every match. */
function unwrittenValues(all: readonly Metavariable[], written: ReadonlySet<string>): WantedValue[] {
  const inFallbacks = all.flatMap((each) => withFallbackInputs(each).slice(1)).map(({ name }) => name);
  return all
    .filter((each) => visibleOf(each) && !written.has(each.name) && !inFallbacks.includes(each.name))
    .map((metavariable) => ({ metavariable, place: undefined }));
}

/** These names, and the type metavariables that their constraints bind. */
export function withBoundTypes(names: Iterable<string>, metavariables: Metavariables): Set<string> {
  const bound = new Set(names);
  // A set also visits what is added on the way.
  for (const name of bound) {
    for (const { test } of metavariables.get(name)?.constraints ?? []) {
      if (test && !test.negated) for (const variable of test.variables) bound.add(variable);
    }
  }
  return bound;
}

/** Whether a type metavariable is matched only where a value could stand too. Those that are `known` are types. */
export function mayMeetValues(rule: Rule, known: readonly string[] = []): boolean {
  return rule
    .flatMap(({ variants }) => variants)
    .some(({ patterns, minus }) => {
      const types = patterns.filter(isVariable).filter(({ metavariable }) => metavariable.kind === "type");
      const certain = types.filter(
        ({ node, metavariable }) =>
          metavariable.inheritedFrom || standsForType(node, minus.node, ({ text }) => text === "make"),
      );
      const names = [...known, ...certain.map(({ metavariable }) => metavariable.name)];
      if (types.some(({ metavariable }) => !names.includes(metavariable.name))) return true;
      return guardsOf(patterns).some((guard) => mayMeetValues(guard.rule, names));
    });
}

/** Whether it has type needs itself, or in a nest or a `when`. */
export function hasTypeNeeds({ typeNeeds, patterns }: PatternVariant): boolean {
  if (typeNeeds) return true;
  return guardsOf(patterns).some(({ rule }) => rule.some(({ variants }) => variants.some(hasTypeNeeds)));
}
