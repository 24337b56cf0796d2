// A rule that writes a variable may be meant only for where there is one:
//
//   func serve(ctx Context) { get(id) }     get(ctx, id)
//   func main() { get(id) }                 get(context.TODO(), id)
import type { EditedDeclaration } from "../examples/edited-file.js";
import { type Rule, unboundVariables } from "../terms/rule.js";
import { evidenceFor } from "./evidence.js";

/** The share of its examples in which a patch must see the variable. It can't see a function literal's parameter. */
const SEEN_SHARE = 0.75;

/** The rule, kept to the scope of its variable. None if it needs no such limit, or has counter-examples in spite of it. */
export function withinScope(rule: Rule, declarations: readonly EditedDeclaration[]): Rule | undefined {
  const [variable, other] = unboundVariables(rule);
  if (!variable || other) return undefined;
  const evidence = evidenceFor(rule, declarations);
  // If the variable is all that it writes, nothing else says where it belongs.
  if (evidence.counterExamples.length === 0 && !rule.plus.isLocal) return undefined;
  const scoped = { ...rule, variable };
  const { examples, counterExamples } = evidenceFor(scoped, declarations);
  return counterExamples.length === 0 && examples.length >= SEEN_SHARE * evidence.examples.length ? scoped : undefined;
}
