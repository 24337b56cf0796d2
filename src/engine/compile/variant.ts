// Checks the patterns of the two sides for one context, and adds what the matcher and the rewriter look up.

import { commentSpans } from "../../go/tokens.js";
import { commentAt } from "../../go/trivia.js";
import { align } from "./align/align.js";
import type { Bodies, Body } from "./body.js";
import type { PatternPair } from "./contexts.js";
import {
  type AddedComment,
  bindingKeyOf,
  descendants,
  matchesNode,
  type Pattern,
  type PatternVariant,
  plusPatternsOf,
} from "./model.js";
import { removedCommentsOf } from "./new-code.js";
import { checkHasValue, type RuleScope } from "./rule-scope.js";
import { typeNeedsOf } from "./type-needs.js";
import { withFallbackInputs } from "./visible.js";

export function variantOf(pair: PatternPair, bodies: Bodies, scope: RuleScope): PatternVariant {
  const { context, minus, plus, leadingStatements = [] } = pair;
  const patterns = descendants(minus);
  for (const [id, pattern] of patterns.entries()) {
    checkNotComputed(pattern, bodies.minus);
    pattern.id = id;
  }

  const reusedKeys = new Set<string>();
  for (const pattern of plusPatternsOf({ leadingStatements, plus })) {
    const key = bindingKeyOf(pattern);
    if (key === undefined) continue;
    const inputs = pattern.type === "variable" ? withFallbackInputs(pattern.metavariable) : [];
    for (const name of [key, ...inputs.map((input) => input.name)]) {
      checkHasValue(name, bodies.plus.template.derived.spanOf(pattern.node), scope);
      reusedKeys.add(name);
    }
  }

  // A list holds the comments around its elements. Those around a single node need to be kept apart.
  const isSingleNode = matchesNode({ context });
  const variant = {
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
  return { ...variant, typeNeeds: typeNeedsOf(variant, scope.metavariables, scope.written) };
}

function checkNotComputed(pattern: Pattern, { template }: Body): void {
  if (pattern.type === "syntax" || !pattern.metavariable?.computation) return;
  const hint = 'use it on "+" lines only, and match the metavariable that it is computed from';
  throw template.error(`"${pattern.metavariable.name}" is computed, so it can't be matched`, pattern.node, hint);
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
