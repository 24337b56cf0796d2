import { isHeader } from "../../go/parentheses.js";
import { elementsOf, holdsStatements, isExpression, type Node, walk } from "../../go/tree.js";
import type { Span } from "../../text/span.js";
import { childrenOf, type Form, type Guard, isTypedVariable, matchesNode, type Site } from "../compile/model.js";
import { chooseAlternatives } from "./alternatives.js";
import { elisionGroupsOf } from "./elisions.js";
import { Matcher } from "./matcher.js";
import {
  type Attempt,
  type Bindings,
  isRun,
  type Knowledge,
  type Match,
  NOTHING,
  nodesOf,
  type Run,
  spanOfBinding,
} from "./model.js";

/** All matches in a run and below it, outer ones before inner and earlier ones before later. */
export function search(attempts: readonly Attempt[], scope: Run, knowledge: Knowledge): Match[] {
  const matches: Match[] = [];
  const searchers = attempts.flatMap((attempt) =>
    attempt.alternative.forms.map((form) => searcher(attempt, form, knowledge, matches)),
  );
  const visit = (node: Node): void => {
    for (const searchAt of searchers) searchAt(node);
  };
  if (scope.list) for (const searchAt of searchers) searchAt(scope.list, scope);
  for (const node of nodesOf(scope)) walk(node, visit);
  return chooseAlternatives(matches);
}

export function isSite(site: Site, node: Node): boolean {
  switch (site) {
    case "expression":
      return isExpression(node);
    case "header":
      return (
        node.parent !== undefined &&
        (isHeader(node.parent) || node.parent.parent?.kind === "Clause") &&
        !holdsStatements(node.parent)
      );
    case "statements":
      return holdsStatements(node);
    case "declarations":
      return node.kind === "File";
    case "entries":
      return node.kind === "Entries" && node.text !== "";
    case "clauses":
      return node.kind === "Clauses";
  }
}

/** Tries one form at a node, or at a part of a list. */
function searcher(
  attempt: Attempt,
  form: Form,
  knowledge: Knowledge,
  matches: Match[],
): (node: Node, part?: Run) => void {
  const searchGuard = (guard: Guard, run: Run, bindings: Bindings): Match[] => {
    const named = new Map([...bindings].filter(([key]) => !key.startsWith("...")));
    return search(
      guard.rule.map((each) => ({ alternative: each, given: named })),
      run,
      knowledge,
    );
  };
  const matcher = new Matcher(
    form,
    attempt.given,
    knowledge,
    (guard, run, bindings) => searchGuard(guard, run, bindings).length > 0,
  );
  const guarded = [...elisionGroupsOf(form)].filter(([, group]) => group.deferred.length > 0);
  const isTyped = form.patterns.some(isTypedVariable);
  let root: Node;

  const record = (): boolean => {
    let occurrences: Match[] = [];
    for (const [elision, { deferred }] of guarded) {
      const place = matcher.places[elision.id] ?? NOTHING;
      const run = isRun(place) ? place : { ...NOTHING, elements: [place], to: 1 };
      for (const guard of deferred) {
        const found = searchGuard(guard, run, matcher.bindings);
        if (guard.demands === (found.length > 0 ? "none" : "some")) return false;
        occurrences = occurrences.concat(found);
      }
    }
    if (isTyped && !knowledge.haveTypes(matcher.typedNodes())) return false;
    const places = matcher.places.slice();
    const { start, end } = spanOfMatch(form, places, root, occurrences);
    matches.push({ attempt, form, root, places, bindings: new Map(matcher.bindings), occurrences, start, end });
    return true;
  };

  const matchesNodes = matchesNode(form);
  const kind = form.minus.type === "syntax" && form.minus.node.kind !== "Index" ? form.minus.node.kind : undefined;
  return (node, part) => {
    if ((matchesNodes && kind && node.kind !== kind) || !isSite(form.site, node)) return;
    if (form.site === "entries" && node.parent?.text !== form.keyword) return;
    root = node;
    const elements = elementsOf(node);
    const run = part ?? { list: node, elements, from: 0, to: elements.length };
    matcher.tentatively(() =>
      matchesNodes ? matcher.match(form.minus, node, record) : matcher.matchRun(form.minus, run, record),
    );
  };
}

/** A run reaches from its first to its last written element. */
function spanOfMatch(form: Form, places: Match["places"], root: Node, occurrences: readonly Match[]): Span {
  if (matchesNode(form)) return root;
  const spans = childrenOf(form.minus).flatMap((element) => {
    const isPart = element.type !== "elision" || element.changed;
    return (isPart && spanOfBinding(places[element.id] ?? NOTHING)) || [];
  });
  const [first, last] = [spans[0] ?? occurrences[0] ?? root, spans.at(-1) ?? occurrences.at(-1) ?? root];
  return { start: first.start, end: last.end };
}
