import { isQualifier } from "../../go/names/roles.js";
import type { Scopes } from "../../go/names/scopes.js";
import { weaklyMemoized } from "../../text/maps.js";
import { EMPTY_SLICE, nodesOf } from "../bindings.js";
import { bindingKeyOf, type PatternVariant, plusPatternsOf } from "../compile/model.js";
import type { PatternMatch } from "../match/model.js";

/** Whether a function declares `name` anywhere that a match can put new code. */
export function isLocalAt(match: PatternMatch, name: string, scopes: Scopes): boolean {
  if (scopes.isLocal(name, match.root)) return true;
  for (const pattern of match.variant.patterns) {
    if (pattern.type === "elision") continue;
    const nodes = nodesOf(match.matchedCode[pattern.id] ?? EMPTY_SLICE);
    if (nodes.some((node) => scopes.isLocal(name, node))) return true;
    // New code may follow a statement of context that declares the name.
    if (!pattern.isChanged && nodes.some(({ end }) => scopes.lookUp(name, end))) return true;
  }
  return match.occurrences.some((occurrence) => isLocalAt(occurrence, name, scopes));
}

/** Whether a metavariable that may hold a package is written where no dot follows. Only a local may stand there. */
export const mayMovePackage = weaklyMemoized((variant: PatternVariant): boolean => {
  const { minus, patterns } = variant;
  const holders = patterns.filter((each) => each.type === "variable" && (each === minus || isQualifier(each.node)));
  const keys = holders.map(bindingKeyOf);
  return plusPatternsOf(variant).some((each) => keys.includes(bindingKeyOf(each)) && !isQualifier(each.node));
});
