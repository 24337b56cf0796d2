import type { Node } from "../../go/tree.js";
import type { ListSlice } from "../bindings.js";
import { isListSlice } from "../bindings.js";
import { childrenOf, matchesNode, type PatternVariant } from "../compile/model.js";
import { elisionGroupsOf } from "./elisions.js";
import type { PatternMatch } from "./model.js";

/** Where several alternatives fit one place, keeps the matches of the first. IgnoreComments win places, and are then dropped. */
export function chooseAlternatives(matches: PatternMatch[]): PatternMatch[] {
  const variants = new Set(matches.map((match) => match.variant));
  const priorities = new Set(matches.map((match) => match.bound.alternative.priority));
  const chosen = priorities.size > 1 ? unshielded(winners(matches, variants)) : matches;
  return chosen.filter((match) => !match.bound.alternative.isShield);
}

interface Contender {
  readonly match: PatternMatch;
  /** The node that it matched, or its first. */
  readonly head: string;
  /** Where its leading elisions stopped. Without any, it contends for all of the head. */
  readonly part: string;
  /** The lowest wins. */
  readonly rank: readonly number[];
}

function winners(matches: readonly PatternMatch[], variants: ReadonlySet<PatternVariant>): PatternMatch[] {
  const offsetsIn = (variant: PatternVariant): number[] =>
    [...elisionGroupsOf(variant).keys()].map((elision) => elision.offset);
  const shared = [...variants].map(offsetsIn).reduce((all, each) => all.filter((offset) => each.includes(offset)));
  const contenders = matches.map((match) => contenderOf(match, shared));
  const best = new Map<string, Contender>();
  for (const contender of contenders) {
    for (const place of [`${contender.head} ${contender.part}`, contender.head]) {
      const rival = best.get(place);
      if (!rival || beats(contender, rival)) best.set(place, contender);
    }
  }
  const stands = (contender: Contender): boolean => {
    const { head, part, match } = contender;
    const rivals = part === "" ? [best.get(head)] : [best.get(`${head} ${part}`), best.get(`${head} `)];
    return rivals.every(
      (rival) => !rival || rival.match.bound.alternative === match.bound.alternative || !beats(rival, contender),
    );
  };
  return contenders.filter(stands).map(({ match }) => match);
}

/** A shorter run of an elision that all alternatives share wins over an earlier alternative. */
function contenderOf(match: PatternMatch, shared: readonly number[]): Contender {
  const { variant, matchedCode: places } = match;
  const first = matchesNode(variant)
    ? undefined
    : childrenOf(variant.minus).find((element) => element.type !== "elision");
  const head = first ? (places[first.id] as Node) : match;
  const [part, rank]: [number[], number[]] = [[], []];
  for (const [elision, { isLeading, isLast }] of elisionGroupsOf(variant)) {
    const run = places[elision.id] as ListSlice | Node;
    if (!isListSlice(run) || isLast || (isLeading && first && run.list === match.root)) continue;
    if (isLeading) part.push(run.elements[run.to]?.start ?? 0);
    else if (shared.includes(elision.offset)) rank.push(run.to);
  }
  return {
    match,
    head: `${head.start}-${head.end}`,
    part: part.join(),
    rank: [...rank, match.bound.alternative.priority],
  };
}

function beats({ rank }: Contender, rival: Contender): boolean {
  const decisive = rank.findIndex((value, index) => value !== rival.rank[index]);
  return (rank[decisive] ?? 0) < (rival.rank[decisive] ?? 0);
}

/** A shield covers all the code that it spells out, though not what its metavariables and elisions stand for. */
function unshielded(matches: readonly PatternMatch[]): PatternMatch[] {
  const shields = new Map<unknown, number>();
  for (const {
    bound: { alternative },
    variant,
    matchedCode: places,
  } of matches) {
    if (!alternative.isShield) continue;
    for (const { id } of variant.patterns.filter((pattern) => pattern.type === "syntax")) {
      shields.set(places[id], Math.min(alternative.priority, shields.get(places[id]) ?? alternative.priority));
    }
  }
  return matches.filter(({ bound: { alternative }, variant, matchedCode: places }) => {
    const heads = matchesNode(variant) ? [variant.minus] : childrenOf(variant.minus);
    return heads.every(({ id }) => (shields.get(places[id]) ?? alternative.priority) >= alternative.priority);
  });
}
