// Narrows a rule that has counter-examples, by keeping what its examples have in common:
//
//   open(from, ReadOnly)    edited
//   open(name, ReadOnly)    edited            open(x, y) becomes open(x, ReadOnly)
//   open(to, ReadWrite)     left alone
import type { Code } from "../terms/code.js";
import { isAnchor } from "../terms/heads.js";
import { createRule, holesOf, type Rule } from "../terms/rule.js";
import { isHole, partsOf, replacing, subtermsOf, type Term } from "../terms/term.js";
import type { Evidence, Place } from "./evidence.js";
import { type Feature, featuresOf, hasFeature } from "./features.js";

export interface Narrowing {
  readonly rule: Rule;
  /** That of its feature. */
  readonly cost: number;
  readonly examples: number;
  readonly counterExamples: number;
}

/** A feature of one hole of a rule. */
interface Trait extends Feature {
  readonly hole: Term;
}

/** How many examples suggest what a hole could become. */
const MAX_SAMPLES = 12;
/** So many bodies do not end alike by chance. */
const ENOUGH_ENDINGS = 3;

/** Each way to put a pattern in the place of one hole that keeps some example and is rid of some counter-example. */
export function narrowingsOf(rule: Rule, { examples, counterExamples }: Evidence): Narrowing[] {
  return traitsOf(rule, examples.slice(0, MAX_SAMPLES)).flatMap((trait) => {
    const against = countWith(trait, counterExamples);
    if (against === counterExamples.length) return [];
    const { cost } = trait;
    return [{ rule: narrowedTo(trait, rule), cost, examples: countWith(trait, examples), counterExamples: against }];
  });
}

/** A rule that is all shape keeps the `return` at the end of an `if`, if all of its examples have one. */
export function withSharedEnding(rule: Rule, examples: readonly Place[]): Rule {
  const [first] = examples;
  if (!first || examples.length < ENOUGH_ENDINGS || subtermsOf(rule.minus).some(isAnchor)) return rule;
  const isOfBranch = ({ hole }: Trait): boolean =>
    codeOf(hole, first)[0]?.parent?.parent?.kind === "If" && hole.kind === "Elision";
  const ending = traitsOf(rule, [first]).find(
    (each) => isOfBranch(each) && countWith(each, examples) === examples.length,
  );
  return ending ? narrowedTo(ending, rule) : rule;
}

/**
 * A shield for all counter-examples, from one thing that they have in common and no example has:
 *
 *   err != io.EOF      edited
 *   err != ErrClosed   edited          x != nil is left alone
 *   err != nil         left alone
 */
export function commonShieldOf(rule: Rule, { examples, counterExamples }: Evidence): Term | undefined {
  const tellsApart = (trait: Trait): boolean =>
    countWith(trait, counterExamples) === counterExamples.length && countWith(trait, examples) === 0;
  const namesVariable = ({ pattern }: Trait): boolean => subtermsOf(pattern).some(({ isLocal }) => isLocal);
  const traits = traitsOf(rule, counterExamples.slice(0, 1)).filter((each) => !namesVariable(each) && tellsApart(each));
  const [best] = traits.sort((a, b) => a.cost - b.cost);
  return best && filled(rule.minus, best);
}

function traitsOf({ minus }: Rule, places: readonly Place[]): Trait[] {
  const holes = new Map(holesOf(minus).map((hole) => [hole.text, hole]));
  return [...holes.values()].flatMap((hole) => {
    const features = places.flatMap((place) => featuresOf(hole, codeOf(hole, place)));
    return [...new Map(features.map((feature) => [feature.pattern.hash, { ...feature, hole }])).values()];
  });
}

function codeOf(hole: Term, { bindings }: Place): readonly Code[] {
  return bindings.get(hole.text) ?? [];
}

function countWith(trait: Trait, places: readonly Place[]): number {
  return places.filter((place) => hasFeature(codeOf(trait.hole, place), trait)).length;
}

function narrowedTo(trait: Trait, { minus, plus, packageName }: Rule): Rule {
  return { ...createRule(filled(minus, trait), filled(plus, trait)), packageName };
}

function filled(side: Term, { hole, pattern }: Trait): Term {
  return replacing(side, (term) => (isHole(term) && term.text === hole.text ? partsOf(pattern) : undefined));
}
