// What can be known of a variant's elisions before any source is seen.
import { isList } from "../../go/tree.js";
import {
  bindingKeyOf,
  childrenOf,
  type ElisionPattern,
  type Guard,
  guardsOf,
  isTypedVariable,
  type Pattern,
  type PatternVariant,
} from "../compile/model.js";

/** Adjacent elisions of a list. The first takes all the elements, and the guards of all apply to them. */
export interface ElisionGroup {
  readonly elisions: readonly ElisionPattern[];
  /** No written element precedes it in its list, so every length is a match of its own. */
  readonly isLeading: boolean;
  /** No elision follows it in its list, so its length is fixed. */
  readonly isLast: boolean;
  /** The number of written elements after it. */
  readonly remaining: number;
  /** Its `when` guards whose metavariables are all bound by the time it is reached. */
  readonly eager: readonly Guard[];
  /** The guards that have to wait for the whole match. */
  readonly deferred: readonly Guard[];
  /** The metavariables bound before it on which the rest depends; none if the rest depends on more than those. */
  readonly live: readonly string[] | undefined;
}

const cache = new WeakMap<PatternVariant, ReadonlyMap<Pattern, ElisionGroup>>();

/** The groups of a variant, by their first elision. */
export function elisionGroupsOf(variant: PatternVariant): ReadonlyMap<Pattern, ElisionGroup> {
  const groups = cache.get(variant) ?? analyze(variant);
  cache.set(variant, groups);
  return groups;
}

function analyze({ patterns }: PatternVariant): Map<Pattern, ElisionGroup> {
  const groups = new Map<Pattern, ElisionGroup>();
  const holesIn = (part: readonly Pattern[]): string[] => part.flatMap((pattern) => bindingKeyOf(pattern) ?? []);
  const isTyped = patterns.some(isTypedVariable);
  const lists = patterns.filter(({ node }) => isList(node)).map(childrenOf);
  const siblingsOf = new Map(lists.flatMap((elements) => elements.map((element) => [element, elements])));
  let dependsOnRuns = false;
  for (const first of patterns) {
    if (first.type !== "elision") continue;
    const siblings = siblingsOf.get(first) ?? [first];
    const index = siblings.indexOf(first);
    if (siblings[index - 1]?.type === "elision") continue;
    const rest = siblings.slice(index);
    const written = rest.findIndex((pattern) => pattern.type !== "elision");
    const elisions = rest.slice(0, written < 0 ? undefined : written) as ElisionPattern[];
    const before = new Set(holesIn(patterns.slice(0, first.id)));
    const later = patterns.slice(first.id);
    const unbound = holesIn(later).filter((name) => !before.has(name));
    const isEager = (guard: Guard): boolean =>
      guard.demands === "none" && !unbound.some((name) => guard.names.has(name));
    const guards = guardsOf(elisions);
    const deferred = guards.filter((guard) => !isEager(guard));
    dependsOnRuns ||= deferred.some((guard) => guard.demands !== "any") || elisions.some((each) => each.metavariable);
    const needed = [...holesIn(later), ...guardsOf(later).flatMap((guard) => [...guard.names])];
    groups.set(first, {
      elisions,
      isLeading: index === 0,
      isLast: rest.slice(elisions.length).every((pattern) => pattern.type !== "elision"),
      remaining: rest.filter((pattern) => pattern.type !== "elision").length,
      eager: guards.filter(isEager),
      deferred,
      live: isTyped || dependsOnRuns ? undefined : [...before].filter((name) => needed.includes(name)),
    });
  }
  return groups;
}
