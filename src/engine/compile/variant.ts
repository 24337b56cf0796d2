// Checks the patterns of the two sides for one context, and adds what the matcher and the rewriter look up.
import { LIMITS } from "../../go/limits.js";
import { commentSpans } from "../../go/tokens.js";
import { commentAt } from "../../go/trivia.js";
import { itemAt } from "../../text/required.js";
import { pointAt } from "../../text/span.js";
import { align } from "./align/align.js";
import type { Bodies, Body } from "./body.js";
import type { PatternPair } from "./contexts.js";
import { MAX_ELEMENTS } from "./limits.js";
import {
  type AddedComment,
  bindingKeyOf,
  descendants,
  guardsOf,
  matchesNode,
  type Pattern,
  type PatternVariant,
  plusPatternsOf,
} from "./model.js";
import { removedCommentsOf } from "./new-code.js";
import { checkHasValue, type RuleScope } from "./rule-scope.js";

export function variantOf(pair: PatternPair, bodies: Bodies, scope: RuleScope): PatternVariant {
  const { context, minus, plus, leadingStatements = [] } = pair;
  const patterns = descendants(minus);
  for (const [id, pattern] of patterns.entries()) {
    checkNotComputed(pattern, bodies.minus);
    checkLength(pattern, bodies.minus);
    pattern.id = id;
  }

  checkLevels(patterns, bodies.minus);

  const reusedKeys = new Set<string>();
  for (const pattern of plusPatternsOf({ leadingStatements, plus })) {
    checkLength(pattern, bodies.plus);
    const key = bindingKeyOf(pattern);
    if (key === undefined) continue;
    checkHasValue(key, bodies.plus.template.derived.spanOf(pattern.node), scope);
    reusedKeys.add(key);
  }

  // A list holds the comments around its elements. Those around a single node need to be kept apart.
  const isSingleNode = matchesNode({ context });
  return {
    context,
    keyword: context === "entries" ? bodies.minus.nodes[0]?.text : undefined,
    template: bodies.minus.template,
    minus,
    plus,
    leadingStatements,
    patterns,
    alignment: align(minus, plus),
    reusedKeys,
    addedComments: isSingleNode ? commentsAround(plus, bodies.plus) : [],
    removedComments: removedCommentsOf(bodies.minus.template, bodies.plus.template),
  };
}

function checkNotComputed(pattern: Pattern, { template }: Body): void {
  if (pattern.type === "syntax" || !pattern.metavariable?.computation) return;
  const hint = 'use it on "+" lines only, and match the metavariable that it is computed from';
  throw template.error(`"${pattern.metavariable.name}" is computed, so it can't be matched`, pattern.node, hint);
}

function checkLevels(patterns: readonly Pattern[], { template }: Body): void {
  if (levelsOfMatching(patterns) <= LIMITS.patternElisions) return;
  const message = `the patch nests deeper than ${LIMITS.patternElisions} levels`;
  const hint = 'each "..." counts as a level, and so does each piece of code around one; split the patch into several';
  throw template.error(message, pointAt(itemAt(patterns, 0).node.start), hint);
}

/** The matcher stays inside each pattern that is not rigid until the whole match is done, guards included. */
function levelsOfMatching(patterns: readonly Pattern[]): number {
  const variantsOfGuards = guardsOf(patterns).flatMap(({ rule }) => rule.flatMap(({ variants }) => variants));
  const inGuards = variantsOfGuards.reduce((most, each) => Math.max(most, levelsOfMatching(each.patterns)), 0);
  return patterns.filter(({ isRigid }) => !isRigid).length + inGuards;
}

function checkLength(pattern: Pattern, { template }: Body): void {
  const surplus = pattern.type === "syntax" ? pattern.children[MAX_ELEMENTS] : undefined;
  if (!surplus) return;
  const hint = 'write "..." for those that stay as they are, or split the patch into several';
  throw template.error(`a list has more than ${MAX_ELEMENTS} elements`, surplus.node, hint);
}

function commentsAround({ node }: Pattern, body: Body): AddedComment[] {
  const { source } = node;
  const before = commentSpans(source, body.start, node.start);
  const after = commentSpans(source, node.end, source.length);
  return [
    ...before.map((span) => ({ comment: commentAt(source, span), isAbove: true })),
    ...after.map((span) => ({ comment: commentAt(source, span), isAbove: false })),
  ];
}
