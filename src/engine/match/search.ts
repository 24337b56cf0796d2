import { isStatementHeader } from "../../go/parentheses.js";
import { elementsOf, holdsStatements, isExpression, type Node, walk } from "../../go/tree.js";
import type { Span } from "../../text/span.js";
import type { Bindings, ListSlice } from "../bindings.js";
import { EMPTY_SLICE, isListSlice, nodesOf, spanOfBinding } from "../bindings.js";
import {
  childrenOf,
  type Guard,
  isTypedVariable,
  type MatchContext,
  matchesNode,
  type PatternVariant,
} from "../compile/model.js";
import { chooseAlternatives } from "./alternatives.js";
import { elisionGroupsOf } from "./elisions.js";
import { Matcher } from "./matcher.js";
import type { BoundAlternative, MatchEnvironment, PatternMatch } from "./model.js";

/** All matches in a run and below it, outer ones before inner and earlier ones before later. */
export function search(
  attempts: readonly BoundAlternative[],
  scope: ListSlice,
  environment: MatchEnvironment,
): PatternMatch[] {
  const matches: PatternMatch[] = [];
  const searchers = attempts.flatMap((attempt) =>
    attempt.alternative.variants.map((variant) => searcher(attempt, variant, environment, matches)),
  );
  const visit = (node: Node): void => {
    for (const searchAt of searchers) searchAt(node);
  };
  if (scope.list) for (const searchAt of searchers) searchAt(scope.list, scope);
  for (const node of nodesOf(scope)) walk(node, visit);
  return chooseAlternatives(matches);
}

export function isInContext(context: MatchContext, node: Node): boolean {
  switch (context) {
    case "expression":
      return isExpression(node);
    case "header":
      return (
        node.parent !== undefined &&
        (isStatementHeader(node.parent) || node.parent.parent?.kind === "Clause") &&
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

/** Tries one variant at a node, or at a part of a list. */
function searcher(
  attempt: BoundAlternative,
  variant: PatternVariant,
  environment: MatchEnvironment,
  matches: PatternMatch[],
): (node: Node, part?: ListSlice) => void {
  const searchGuard = (guard: Guard, run: ListSlice, bindings: Bindings): PatternMatch[] => {
    const named = new Map([...bindings].filter(([key]) => !key.startsWith("...")));
    return search(
      guard.rule.map((each) => ({ alternative: each, given: named })),
      run,
      environment,
    );
  };
  const matcher = new Matcher(
    variant,
    attempt.given,
    environment,
    (guard, run, bindings) => searchGuard(guard, run, bindings).length > 0,
  );
  const guarded = [...elisionGroupsOf(variant)].filter(([, group]) => group.deferred.length > 0);
  const isTyped = variant.patterns.some(isTypedVariable);
  let root: Node;

  const record = (): boolean => {
    let occurrences: PatternMatch[] = [];
    for (const [elision, { deferred }] of guarded) {
      const place = matcher.matchedCode[elision.id] ?? EMPTY_SLICE;
      const run = isListSlice(place) ? place : { ...EMPTY_SLICE, elements: [place], to: 1 };
      for (const guard of deferred) {
        const found = searchGuard(guard, run, matcher.bindings);
        if (guard.demands === (found.length > 0 ? "none" : "some")) return false;
        occurrences = occurrences.concat(found);
      }
    }
    if (isTyped && !matcher.hasWantedTypes()) return false;
    const places = matcher.matchedCode.slice();
    const { start, end } = spanOfMatch(variant, places, root, occurrences);
    matches.push({
      bound: attempt,
      variant,
      root,
      matchedCode: places,
      bindings: new Map(matcher.bindings),
      occurrences,
      start,
      end,
    });
    return true;
  };

  const matchesNodes = matchesNode(variant);
  const kind =
    variant.minus.type === "syntax" && variant.minus.node.kind !== "Index" ? variant.minus.node.kind : undefined;
  return (node, part) => {
    if ((matchesNodes && kind && node.kind !== kind) || !isInContext(variant.context, node)) return;
    if (variant.context === "entries" && node.parent?.text !== variant.keyword) return;
    root = node;
    const elements = elementsOf(node);
    const run = part ?? { list: node, elements, from: 0, to: elements.length };
    matcher.tentatively(() =>
      matchesNodes ? matcher.match(variant.minus, node, record) : matcher.matchRun(variant.minus, run, record),
    );
  };
}

/** A run reaches from its first to its last written element. */
function spanOfMatch(
  variant: PatternVariant,
  places: PatternMatch["matchedCode"],
  root: Node,
  occurrences: readonly PatternMatch[],
): Span {
  if (matchesNode(variant)) return root;
  const spans = childrenOf(variant.minus).flatMap((element) => {
    const isPart = element.type !== "elision" || element.isChanged;
    return (isPart && spanOfBinding(places[element.id] ?? EMPTY_SLICE)) || [];
  });
  const [first, last] = [spans[0] ?? occurrences[0] ?? root, spans.at(-1) ?? occurrences.at(-1) ?? root];
  return { start: first.start, end: last.end };
}
