// A nest or a `when` is compiled for each alternative around it. Those mostly give it the same scope, and then share its rule.
import type { Diff } from "../../patch-parser/syntax.js";
import { weaklyMemoized } from "../../text/maps.js";
import type { Rule } from "./model.js";
import type { RuleScope } from "./rule-scope.js";

const rulesOf = weaklyMemoized((_: Diff) => new Map<string, Rule>());

export function sharedRule(diff: Diff, scope: RuleScope, compile: () => Rule): Rule {
  const key = keyOf(diff, scope);
  const rule = rulesOf(diff).get(key) ?? compile();
  rulesOf(diff).set(key, rule);
  return rule;
}

/** All that can differ between the scopes of one diff, and matters to it. */
function keyOf(diff: Diff, { metavariables, bound, packages, combinations }: RuleScope): string {
  // Plain context needs no value from outside.
  const isPlain = diff.every((item) => item.type === "line" && item.marker === " " && item.conditions.length === 0);
  const values = isPlain ? [] : [...metavariables.keys()].filter((name) => bound.has(name));
  const constraints = [...metavariables.values()].map((each) => each.constraints.map(({ spelling }) => spelling));
  return JSON.stringify([values, constraints, [...packages.minus], [...packages.plus], combinations]);
}
