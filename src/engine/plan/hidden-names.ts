// A name that is bound outside a nest is never written where it is hidden:
//
//     func f(ctx Context) {         func serve(c Context) {
//       <...                            start(TODO())           becomes start(c)
//     -   TODO()                        for _, c := range all {
//     +   ctx                               c.Ping(TODO())      stays: here `c` is the loop's variable
//       ...>
import { quote } from "../../diagnostics/quote.js";
import { roleOfName } from "../../go/names/roles.js";
import type { Scopes } from "../../go/names/scopes.js";
import { contains } from "../../text/span.js";
import { spanOfBinding } from "../bindings.js";
import { bindingKeyOf, descendants, type Pattern } from "../compile/model.js";
import type { PatternMatch } from "../match/model.js";
import { namesIn } from "../match/same-variables.js";
import { SkippedMatch } from "../rewrite/model.js";

/** Throws a `SkippedMatch` if an occurrence would write a name that means something else there. */
export function checkNothingIsHidden(occurrence: PatternMatch, scopes: Scopes): void {
  const { variant, bound, start } = occurrence;
  // Where the minus side has the metavariable too, matching has seen to it.
  const matchedKeys = new Set(variant.patterns.map(bindingKeyOf));
  for (const pattern of descendants(variant.plus)) {
    const key = bindingKeyOf(pattern);
    const value = key === undefined || matchedKeys.has(key) ? undefined : bound.given.get(key);
    if (!value || !isLookedUp(pattern)) continue;

    const span = spanOfBinding(value);
    for (const name of namesIn(value)) {
      const mention = name.source === scopes.root.source ? scopes.mentionOf(name) : undefined;
      const visible = scopes.lookUp(name.text, start);
      if (!mention || !visible || visible === mention.local) continue;
      // A function literal in the value brings its own variables along.
      const isItsOwn =
        mention.local && mention.local.declaration !== value && span && contains(span, mention.local.declaration);
      if (!isItsOwn) throw new SkippedMatch(`${quote(name.text)} means another variable here`);
    }
  }
}

/** Not so after a dot, or where it is declared. */
function isLookedUp({ node }: Pattern): boolean {
  const role = node.kind === "Name" ? roleOfName(node) : "reads";
  return role === "reads" || role === "writes";
}
