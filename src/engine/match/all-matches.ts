// Finds all matches in a piece of code, by trying every variant at every node that is in its context.
//
//     patch                       source
//
//      f := open()                a := open()     a match with f = a: nothing in the rest of the block is forbidden
//     +defer f.Close()            b := open()     no match: the guard, searched for with f = b, is found below
//      ... when != f.Close()      b.Close()
//
// A guard, which is a `when` or a nest, is a rule of its own. To check it is to search the code that its elision
// covers, with the metavariables held to their values. So `allMatches` and `checkGuards` call each other.
//
// Matches may overlap and nest. Which of them can be applied together is for the rewrite to decide.

import { escapesFrom } from "../../go/jumps.js";
import type { Scopes } from "../../go/names/scopes.js";
import { holdsStatements, type Node, walk } from "../../go/tree.js";
import { itemAt } from "../../text/required.js";
import { type Bindings, type ListSlice, namedBindings, nodesOf } from "../bindings.js";
import type { Alternative, Guard, PatternVariant } from "../compile/model.js";
import { chooseAlternatives } from "./alternatives.js";
import { forbidsSingleElements } from "./elisions.js";
import { type ElementQuery, EVERY_POSITION, firstFrom, metavariableNamesIn, type NextPosition } from "./indexing.js";
import { firstChange, possibleChanges } from "./keeps.js";
import {
  type BoundAlternative,
  type GuardCheck,
  type MatchEnvironment,
  type PatternMatch,
  trialEnvironment,
} from "./model.js";
import { isExcused, spelledOutBy } from "./nest-forms.js";
import { type GuardSearch, VariantSearch } from "./variant-search.js";

const GUARD_SEARCH: GuardSearch = { checkGuards, possibleFinds };
const HOLDS: GuardCheck = { failed: undefined, found: [] };

/**
 * All matches in a slice and below it, outer ones before inner and earlier ones before later.
 * Elements that are not among the `candidates` are not searched inside.
 */
export function allMatches(
  alternatives: readonly BoundAlternative[],
  slice: ListSlice,
  environment: MatchEnvironment,
  candidates: NextPosition = EVERY_POSITION,
): PatternMatch[] {
  const matches = rivalMatches(alternatives, slice, environment, candidates);
  return environment.isTrial ? matches : chooseAlternatives(matches);
}

/** Also those of shields, and those that lose to another alternative. */
function rivalMatches(
  alternatives: readonly BoundAlternative[],
  slice: ListSlice,
  environment: MatchEnvironment,
  candidates: NextPosition,
): PatternMatch[] {
  const matches: PatternMatch[] = [];
  const searches = alternatives.flatMap((bound) =>
    bound.alternative.variants.map((variant) => new VariantSearch(bound, variant, environment, GUARD_SEARCH, matches)),
  );
  // The walk starts below the slice's own list, in which a pattern of several elements may match too.
  if (slice.list) {
    for (const variantSearch of searches) variantSearch.tryAt(slice.list, slice);
  }
  const visit = (node: Node): void => {
    for (const variantSearch of searches) variantSearch.tryAt(node);
  };
  const { scopes, mayMatchIn } = environment;
  const wantsStatements = alternatives.every(({ alternative }) => alternative.variants.every(isOfStatements));
  for (let position = candidates(slice.from); position < slice.to; position = candidates(position + 1)) {
    environment.budget.countStep();
    const element = itemAt(slice.elements, position);
    if (mayMatchIn && !mayMatchIn(alternatives, element)) continue;
    if (wantsStatements && element === scopes.root) scopes.remember(blocksOf).forEach(visit);
    else walk(element, visit);
  }
  return matches;
}

function isOfStatements({ context }: PatternVariant): boolean {
  return context === "statements";
}

/** A tree is searched for each alternative in turn, and few of its nodes hold statements. */
function blocksOf({ root }: Scopes): Node[] {
  const blocks: Node[] = [];
  walk(root, (node) => {
    if (holdsStatements(node)) blocks.push(node);
  });
  return blocks;
}

/** Checks guards of an elision against the slice that it covers. */
export function checkGuards(
  guards: readonly Guard[],
  slice: ListSlice,
  bindings: Bindings,
  environment: MatchEnvironment,
): GuardCheck {
  // A guard shares the metavariables of the pattern around it, but its elisions are its own.
  const given = namedBindings(bindings);
  let occurrences: readonly PatternMatch[] = [];
  for (const guard of guards) {
    const questionsBefore = environment.countQuestions?.();
    const check = checkGuard(guard, slice, given, environment);
    const isDecided = environment.countQuestions?.() === questionsBefore;
    if (!check.failed) occurrences = occurrences.concat(check.found);
    else if (isDecided) return check;
  }
  return { failed: undefined, found: occurrences };
}

function checkGuard(guard: Guard, slice: ListSlice, given: Bindings, environment: MatchEnvironment): GuardCheck {
  if (guard.presence === "forbidden") return failureOfWhen(guard, slice, given, environment) ?? HOLDS;
  const found = findsOf(guard, slice, given, environment);
  if (guard.presence === "required" && found.length === 0) return { failed: guard, found };
  return failureInNest(guard, found, slice, given, environment) ?? { failed: undefined, found };
}

/** `excused` are the nodes that do not count. */
function failureOfWhen(
  guard: Guard,
  slice: ListSlice,
  given: Bindings,
  environment: MatchEnvironment,
  excused?: ReadonlySet<Node>,
): GuardCheck | undefined {
  if (guard.kept) {
    const change = firstChange(guard.kept, slice, given, environment, excused && ((node) => excused.has(node)));
    return change && { failed: guard, found: [], change };
  }
  if (guard.confined) {
    const jump = escapesFrom(nodesOf(slice), guard.confined.keyword).find((each) => !excused?.has(each));
    return jump && { failed: guard, found: [], jump };
  }
  // What is in doubt must keep the patch from matching, so here it is found.
  const wary = { ...environment, admitsDoubt: !environment.admitsDoubt };
  const found = findsOf(guard, slice, given, wary, excused && ((find) => !isExcused(find, excused)));
  return found.length > 0 ? { failed: guard, found } : undefined;
}

/** The first condition of a nest that does not hold outside its occurrences. A shield is one of its forms too. */
function failureInNest(
  { rule, conditions }: Guard,
  occurrences: readonly PatternMatch[],
  slice: ListSlice,
  given: Bindings,
  environment: MatchEnvironment,
): GuardCheck | undefined {
  if (conditions.length === 0) return undefined;
  const shields = rule.filter(({ isShield }) => isShield).map((alternative) => ({ alternative, given }));
  const shielded = shields.length > 0 ? rivalMatches(shields, slice, environment, EVERY_POSITION) : [];
  for (const condition of conditions) {
    const isOwn = (key: string): boolean => given.has(key) && condition.usedKeys.has(key);
    const excused = spelledOutBy([...occurrences, ...shielded], isOwn);
    const failure = failureOfWhen(condition, slice, given, environment, excused);
    if (failure) return failure;
  }
  return undefined;
}

/** All that a guard finds in a slice and that counts. For a `when`, what it finds in one element is enough. */
function findsOf(
  guard: Guard,
  slice: ListSlice,
  given: Bindings,
  environment: MatchEnvironment,
  counts: (find: PatternMatch) => boolean = () => true,
): PatternMatch[] {
  const alternatives = guard.rule.map((alternative) => ({ alternative, given }));
  if (slice.to - slice.from <= 1) return allMatches(alternatives, slice, environment).filter(counts);
  const candidates = possibleFinds([guard], slice, given, environment);
  if (!forbidsSingleElements(guard)) return allMatches(alternatives, slice, environment, candidates).filter(counts);

  for (let position = candidates(slice.from); position < slice.to; position = candidates(position + 1)) {
    const found = allMatches(alternatives, { ...slice, from: position, to: position + 1 }, environment).filter(counts);
    if (found.length > 0) return found;
  }
  return [];
}

/** The elements of the slice's list that the guards may match, or find something inside. */
function possibleFinds(
  guards: readonly Guard[],
  slice: ListSlice,
  bindings: Bindings,
  environment: MatchEnvironment,
): NextPosition {
  const index = environment.indexList?.(slice.elements);
  const sources = guards.flatMap(({ rule, kept, confined }): NextPosition[] => {
    if (kept) return [possibleChanges(kept, slice, bindings, environment)];
    if (!index || confined) return [EVERY_POSITION];
    return rule.map((alternative) => {
      const positions = index.positionsOf(alternative, () => queryFor(alternative, slice, environment), bindings);
      return (from) => firstFrom(positions, from);
    });
  });
  return (from) => sources.reduce((first, next) => Math.min(first, next(from)), Infinity);
}

function queryFor(alternative: Alternative, slice: ListSlice, environment: MatchEnvironment): ElementQuery {
  const namesByVariant = alternative.variants.map(({ patterns }) => metavariableNamesIn(patterns));
  const names = namesByVariant.flat().filter((name) => namesByVariant.every((each) => each.includes(name)));
  const unbound = [{ alternative, given: new Map() }];
  const trial = trialEnvironment(environment);
  const mayFit = (position: number): boolean =>
    allMatches(unbound, { ...slice, from: position, to: position + 1 }, trial).length > 0;
  return { names, mayFit };
}
