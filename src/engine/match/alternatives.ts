import type { Node } from "../../go/tree.js";
import { childrenOf, type Form, matchesNode } from "../compile/model.js";
import { elisionGroupsOf } from "./elisions.js";
import { isRun, type Match, type Run } from "./model.js";

/** Where several alternatives fit one place, keeps the matches of the first. Shields win places, and are then dropped. */
export function chooseAlternatives(matches: Match[]): Match[] {
  const forms = new Set(matches.map((match) => match.form));
  const priorities = new Set(matches.map((match) => match.attempt.alternative.priority));
  const chosen = priorities.size > 1 ? unshielded(winners(matches, forms)) : matches;
  return chosen.filter((match) => !match.attempt.alternative.isShield);
}

interface Contender {
  readonly match: Match;
  /** The node that it matched, or its first. */
  readonly head: string;
  /** Where its leading elisions stopped. Without any, it contends for all of the head. */
  readonly part: string;
  /** The lowest wins. */
  readonly rank: readonly number[];
}

function winners(matches: readonly Match[], forms: ReadonlySet<Form>): Match[] {
  const offsetsIn = (form: Form): number[] => [...elisionGroupsOf(form).keys()].map((elision) => elision.offset);
  const shared = [...forms].map(offsetsIn).reduce((all, each) => all.filter((offset) => each.includes(offset)));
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
      (rival) => !rival || rival.match.attempt.alternative === match.attempt.alternative || !beats(rival, contender),
    );
  };
  return contenders.filter(stands).map(({ match }) => match);
}

/** A shorter run of an elision that all alternatives share wins over an earlier alternative. */
function contenderOf(match: Match, shared: readonly number[]): Contender {
  const { form, places } = match;
  const first = matchesNode(form) ? undefined : childrenOf(form.minus).find((element) => element.type !== "elision");
  const head = first ? (places[first.id] as Node) : match;
  const [part, rank]: [number[], number[]] = [[], []];
  for (const [elision, { isLeading, isLast }] of elisionGroupsOf(form)) {
    const run = places[elision.id] as Run | Node;
    if (!isRun(run) || isLast || (isLeading && first && run.list === match.root)) continue;
    if (isLeading) part.push(run.elements[run.to]?.start ?? 0);
    else if (shared.includes(elision.offset)) rank.push(run.to);
  }
  return {
    match,
    head: `${head.start}-${head.end}`,
    part: part.join(),
    rank: [...rank, match.attempt.alternative.priority],
  };
}

function beats({ rank }: Contender, rival: Contender): boolean {
  const decisive = rank.findIndex((value, index) => value !== rival.rank[index]);
  return (rank[decisive] ?? 0) < (rival.rank[decisive] ?? 0);
}

/** A shield covers all the code that it spells out, though not what its metavariables and elisions stand for. */
function unshielded(matches: readonly Match[]): Match[] {
  const shields = new Map<unknown, number>();
  for (const {
    attempt: { alternative },
    form,
    places,
  } of matches) {
    if (!alternative.isShield) continue;
    for (const { id } of form.patterns.filter((pattern) => pattern.type === "syntax")) {
      shields.set(places[id], Math.min(alternative.priority, shields.get(places[id]) ?? alternative.priority));
    }
  }
  return matches.filter(({ attempt: { alternative }, form, places }) => {
    const heads = matchesNode(form) ? [form.minus] : childrenOf(form.minus);
    return heads.every(({ id }) => (shields.get(places[id]) ?? alternative.priority) >= alternative.priority);
  });
}
