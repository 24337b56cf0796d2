// The variant of a patch that was written for an eg template. No patch file can ask for what it does:
//
//     -x + x + x          matches in any spelling (match/spellings.ts)
//     +twice := x + x     goes above the statement around the match (rewrite/leading-statements.ts)
//     +twice + x          replaces the match
import { isSignatureOfType } from "../../go/spellings.js";
import { field, type Node } from "../../go/tree.js";
import { required } from "../../text/required.js";
import type { Bodies } from "./body.js";
import { descendants, type PatternVariant } from "./model.js";
import type { PatternBuilder } from "./pattern.js";
import type { RuleScope } from "./rule-scope.js";
import { variantOf } from "./variant.js";

export function egVariantOf(
  minus: PatternBuilder,
  plus: PatternBuilder,
  bodies: Bodies,
  scope: RuleScope,
): PatternVariant {
  const leadingStatements = plus.body.nodes.slice(0, -1).map((node) => plus.build(node));
  const sides = {
    minus: minus.buildExpression(lastExpression(minus)),
    plus: plus.buildExpression(lastExpression(plus)),
  };
  const variant = variantOf({ context: "expression", ...sides, leadingStatements }, bodies, scope);

  // The source may name its parameters otherwise, so a signature is written whole, as the template has it.
  const origins = new Map(variant.alignment.origins);
  const signatures = descendants(variant.plus).filter(({ node }) => isSignatureOfType(node));
  for (const pattern of signatures.flatMap(descendants)) origins.delete(pattern);
  const { steps, movedBranches } = variant.alignment;
  return { ...variant, alignment: { origins, steps, movedBranches }, addedComments: [] };
}

function lastExpression({ body }: PatternBuilder): Node {
  const last = required(body.nodes.at(-1), "the expression of a template");
  return last.kind === "ExpressionStatement" ? required(field(last, "value"), "an expression") : last;
}
