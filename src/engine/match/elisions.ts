// Works out what can be known of a variant's elisions before any source is seen.
//
//      f := open()
//      ... when != f.Close()
//          when != log(err)
//     -check(f, err)
//
// A pattern of statements gets an implicit elision at each end, so this one has three:
//
//     the one before `f := open()`   is leading: the match may start at any statement
//     the written one                has an eager guard, `f.Close()`, since `f` has its value by then,
//                                    and a deferred one, `log(err)`, since `err` gets its value only later
//     the one after `check(f, err)`  is last: it takes whatever is left
//
// An elision that stands for a field of a node, as in `if ... {`, counts as a list of its own.

import { isList } from "../../go/tree.js";
import {
  bindingKeyOf,
  childrenOf,
  type ElisionPattern,
  type Guard,
  guardsOf,
  isTypedMetavariable,
  matchesNode,
  type Pattern,
  type PatternVariant,
} from "../compile/model.js";
import { keysUsedBy } from "../compile/used-keys.js";

/** Adjacent elisions of a list; mostly just one. The first takes all the elements, and the guards of all apply. */
export interface ElisionGroup {
  readonly elisions: readonly ElisionPattern[];
  /** No written element precedes it in its list, so every length is a match of its own. */
  readonly isLeading: boolean;
  /** No elision follows it in its list, so its length is fixed. */
  readonly isLast: boolean;
  /** The patterns after it in its list. */
  readonly following: readonly Pattern[];
  /** How many of those are written elements. */
  readonly writtenAfter: number;
  /** The `when` guards that can be checked as the elision grows, since they use no metavariable that is bound later. */
  readonly eagerGuards: readonly Guard[];
  /** The metavariables that are bound before it and used by the eager guards. */
  readonly namesInEagerGuards: readonly string[];
  /** The other `when` guards and the nests, which have to wait for the whole match. */
  readonly deferredGuards: readonly Guard[];
  /**
   * The metavariables that are bound before it and used after it. Their values and the end of the elision
   * decide whether the rest matches. Absent if more goes into that, so that a failure can't be remembered.
   */
  readonly boundNamesUsedLater: readonly string[] | undefined;
}

/** By the first elision of each group, in source order. */
export type ElisionGroups = ReadonlyMap<Pattern, ElisionGroup>;

const groupsByVariant = new WeakMap<PatternVariant, ElisionGroups>();

export function elisionGroupsOf(variant: PatternVariant): ElisionGroups {
  let groups = groupsByVariant.get(variant);
  if (!groups) {
    groups = findGroups(variant);
    groupsByVariant.set(variant, groups);
  }
  return groups;
}

const deferredByVariant = new WeakMap<PatternVariant, readonly (readonly [Pattern, readonly Guard[]])[]>();

/** The guards that wait for the whole match, each with the elision or the nest of an expression that they are about. */
export function deferredGuardsOf(variant: PatternVariant): readonly (readonly [Pattern, readonly Guard[]])[] {
  let deferred = deferredByVariant.get(variant);
  if (!deferred) {
    const groups = elisionGroupsOf(variant);
    deferred = variant.patterns.flatMap((pattern) => {
      const guards = isElision(pattern) ? (groups.get(pattern)?.deferredGuards ?? []) : guardsOf([pattern]);
      return guards.length > 0 ? [[pattern, guards] as const] : [];
    });
    deferredByVariant.set(variant, deferred);
  }
  return deferred;
}

function findGroups({ patterns, typeNeeds }: PatternVariant): ElisionGroups {
  const groups = new Map<Pattern, ElisionGroup>();
  const siblingsByElement = siblingsIn(patterns);
  // A type belongs to a node and not to its spelling, so equal values may still fail differently.
  let canRememberFailures = !typeNeeds && !patterns.some(isTypedMetavariable);

  for (const first of patterns.filter(isElision)) {
    const siblings = siblingsByElement.get(first) ?? [first];
    const slot = siblings.indexOf(first);
    const continuesGroup = siblings[slot - 1]?.type === "elision";
    if (continuesGroup) continue;

    const elisions = elisionsAtStartOf(siblings.slice(slot));
    const following = siblings.slice(slot + elisions.length);
    const boundBefore = new Set(keysBoundBy(patterns.slice(0, first.id)));
    const patternsFromHere = patterns.slice(first.id);
    const boundLater = keysBoundBy(patternsFromHere).filter((key) => !boundBefore.has(key));
    const guards = guardsOf(elisions);
    const eagerGuards = guards.filter((guard) => isEager(guard, boundLater));
    const deferredGuards = guards.filter((guard) => !isEager(guard, boundLater));
    if (contentMattersLater(elisions, deferredGuards, patterns)) canRememberFailures = false;
    // The same goes for an expression that a nest has matched before.
    const nestsBefore = guardsOf(patterns.slice(0, first.id).filter((pattern) => !isElision(pattern)));
    if (nestsBefore.some(canFail)) canRememberFailures = false;

    groups.set(first, {
      elisions,
      isLeading: slot === 0,
      isLast: !following.some(isElision),
      following,
      writtenAfter: following.filter((pattern) => !isElision(pattern)).length,
      eagerGuards,
      namesInEagerGuards: [...boundBefore].filter((name) => eagerGuards.some(({ usedKeys }) => usedKeys.has(name))),
      deferredGuards,
      boundNamesUsedLater: canRememberFailures ? namesUsedBy(patternsFromHere, boundBefore) : undefined,
    });
  }
  return groups;
}

/** For each element of a list pattern, all the elements of that list. */
function siblingsIn(patterns: readonly Pattern[]): Map<Pattern, readonly Pattern[]> {
  const siblings = new Map<Pattern, readonly Pattern[]>();
  for (const list of patterns.filter(({ node }) => isList(node))) {
    const elements = childrenOf(list);
    for (const element of elements) siblings.set(element, elements);
  }
  return siblings;
}

function elisionsAtStartOf(patterns: readonly Pattern[]): ElisionPattern[] {
  const elisions: ElisionPattern[] = [];
  for (const pattern of patterns) {
    if (!isElision(pattern)) break;
    elisions.push(pattern);
  }
  return elisions;
}

function isEager(guard: Guard, boundLater: readonly string[]): boolean {
  return forbidsSingleElements(guard) && !boundLater.some((key) => guard.usedKeys.has(key));
}

/** Whether it is a `when` that can be checked one element at a time, as `when != a(); b()` can't. */
export function forbidsSingleElements({ presence, rule, confined }: Guard): boolean {
  // The label may stand in another element.
  if (confined?.keyword === "goto") return false;
  const isSingle = (variant: PatternVariant): boolean =>
    matchesNode(variant) || childrenOf(variant.minus).filter((pattern) => !isElision(pattern)).length <= 1;
  return presence === "forbidden" && rule.every(({ variants }) => variants.every(isSingle));
}

/** Whether the match can fail for what the elisions cover: by a deferred guard, or as the value of a `list`. */
function contentMattersLater(
  elisions: readonly ElisionPattern[],
  deferredGuards: readonly Guard[],
  patterns: readonly Pattern[],
): boolean {
  return deferredGuards.some(canFail) || elisions.some((elision) => isRestrictedList(elision, patterns));
}

function canFail({ presence, conditions }: Guard): boolean {
  return presence !== "optional" || conditions.length > 0;
}

/** Whether an elision is a `list` that can't have just any value. */
function isRestrictedList(elision: ElisionPattern, patterns: readonly Pattern[]): boolean {
  const { metavariable } = elision;
  if (!metavariable) return false;
  if (metavariable.constraints.length > 0 || metavariable.inheritedFrom) return true;
  const others = patterns.filter((pattern) => pattern !== elision);
  const isUsedByGuard = guardsOf(patterns).some(({ usedKeys }) => usedKeys.has(elision.key));
  return isUsedByGuard || keysBoundBy(others).includes(elision.key);
}

/** Those of `names` that the patterns or their guards use. */
function namesUsedBy(patterns: readonly Pattern[], names: ReadonlySet<string>): string[] {
  const usedByGuards = guardsOf(patterns).flatMap((guard) => [...guard.usedKeys]);
  const used = new Set([...patterns.flatMap(keysUsedBy), ...usedByGuards]);
  return [...names].filter((name) => used.has(name));
}

function keysBoundBy(patterns: readonly Pattern[]): string[] {
  return patterns.flatMap((pattern) => bindingKeyOf(pattern) ?? []);
}

function isElision(pattern: Pattern): pattern is ElisionPattern {
  return pattern.type === "elision";
}
