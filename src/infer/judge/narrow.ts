// Narrows a rule that has counter-examples, by keeping what its examples have in common:
//
//   open(from, ReadOnly)    edited
//   open(name, ReadOnly)    edited            open(x, y) becomes open(x, ReadOnly)
//   open(to, ReadWrite)     left alone
import type { Code } from "../terms/code.js";
import { isAnchor, isConstant } from "../terms/heads.js";
import { createRule, holesOf, type Rule } from "../terms/rule.js";
import { createTerm, isHole, isListTerm, partOf, replacing, type Term, withChildren } from "../terms/term.js";
import type { Evidence, Place } from "./evidence.js";
import { matchAt } from "./match.js";

export interface Narrowing {
  readonly rule: Rule;
  /** From 0, for a function or a constant, to 3, for the name of a variable, which other code need not share. */
  readonly cost: number;
  readonly examples: number;
  readonly counterExamples: number;
}

/** How many examples suggest what a hole could become. */
const MAX_SAMPLES = 12;

/** Each way to put a pattern in the place of one hole that keeps some example and is rid of some counter-example. */
export function narrowingsOf(rule: Rule, { examples, counterExamples }: Evidence): Narrowing[] {
  return [...valueHolesOf(rule)].flatMap((hole) => {
    const valueIn = ({ bindings }: Place): readonly Code[] => bindings.get(hole) ?? [];
    const samples = examples.slice(0, MAX_SAMPLES).flatMap(valueIn);
    const features = new Map(samples.flatMap(featuresOf).map((feature) => [feature.hash, feature]));
    return [...features.values()].flatMap((feature) => {
      const count = (places: readonly Place[]): number =>
        places.filter((place) => matchAt(feature, valueIn(place), 0)).length;
      if (count(counterExamples) === counterExamples.length) return [];
      const narrowed = {
        ...createRule(filled(rule.minus, hole, feature), filled(rule.plus, hole, feature)),
        packageName: rule.packageName,
      };
      return [
        { rule: narrowed, cost: costOf(feature), examples: count(examples), counterExamples: count(counterExamples) },
      ];
    });
  });
}

/**
 * A shield for all counter-examples, from one thing that they have in common and no example has:
 *
 *   err != io.EOF      edited
 *   err != ErrClosed   edited          x != nil is left alone
 *   err != nil         left alone
 */
export function commonShieldOf(rule: Rule, { examples, counterExamples }: Evidence): Term | undefined {
  const shields = [...valueHolesOf(rule)].flatMap((hole) => {
    const valueIn = ({ bindings }: Place): readonly Code[] => bindings.get(hole) ?? [];
    const tellsApart = (feature: Term): boolean => {
      const has = (place: Place): boolean => matchAt(feature, valueIn(place), 0) !== undefined;
      return !feature.isLocal && counterExamples.every(has) && !examples.some(has);
    };
    const features = counterExamples.slice(0, 1).flatMap(valueIn).flatMap(featuresOf).filter(tellsApart);
    return features.map((feature) => ({ cost: costOf(feature), shield: filled(rule.minus, hole, feature) }));
  });
  return shields.sort((a, b) => a.cost - b.cost)[0]?.shield;
}

function valueHolesOf({ minus }: Rule): Set<string> {
  return new Set(holesOf(minus).flatMap(({ kind, text }) => (kind === "Hole" ? [text] : [])));
}

function filled(pattern: Term, hole: string, feature: Term): Term {
  return replacing(pattern, (term) => (isHole(term) && term.text === hole ? [feature] : undefined));
}

/** Patterns that match the code, and say one thing about it. */
function featuresOf(code: Code): Term[] {
  let count = 0;
  const hole = (kind: "Hole" | "LiteralHole" | "Elision" = "Hole"): Term => createTerm(kind, `new ${count++}`);
  const outlineOf = (term: Code): Term => {
    const children = term.children.map((child) => {
      if (!child) return undefined;
      if (isListTerm(child)) return withChildren(child, [hole("Elision")]);
      const isHead = child === partOf(term, "name") || child === partOf(term, "type") || child.kind === "Package";
      if (isHead || (isConstant(child) && term.kind === "Binary")) return child;
      return term.kind === "Call" || term.kind === "Unary" ? outlineOf(child) : hole();
    });
    return term.isLocal && term !== code ? hole() : withChildren(term, children);
  };
  if (code.kind === "FuncLiteral") return [];
  return code.kind === "Literal" ? [code, hole("LiteralHole")] : [outlineOf(code)];
}

function costOf(feature: Term): number {
  if (feature.isLocal) return 3;
  if (feature.kind === "LiteralHole") return 2;
  return feature.kind === "Literal" && isAnchor(feature) ? 1 : 0;
}
