// A shield is an alternative that changes nothing. It keeps later alternatives away from all the code that it spells
// out, though not from what its metavariables and elisions stand for:
//
//     (|
//      keep(old, x)               keep(old, old)   becomes   keep(old, renamed)
//     |
//     -old
//     +renamed
//     |)
//
// What a nest of the shield spells out is shielded at each occurrence.
// In a nest, a `variable` that is bound outside stands for one known name, and so is as good as spelt out.
import { itemAt } from "../../text/required.js";
import type { Binding, Bindings } from "../bindings.js";
import { childrenOf, matchesNode, type Pattern } from "../compile/model.js";
import type { PatternMatch } from "./model.js";

/** For each shielded node, the priority of the earliest shield that spells it out. */
type ShieldedNodes = ReadonlyMap<Binding, number>;

export function dropShielded(matches: readonly PatternMatch[]): PatternMatch[] {
  const shielded = shieldedNodes(matches);
  return matches.filter((match) => !isShielded(match, shielded));
}

function shieldedNodes(matches: readonly PatternMatch[]): ShieldedNodes {
  const shielded = new Map<Binding, number>();
  const add = ({ bound, variant, matchedCode, occurrences }: PatternMatch, priority: number): void => {
    for (const pattern of variant.patterns) {
      if (!isSpeltOut(pattern, bound.given)) continue;
      const node = itemAt(matchedCode, pattern.id);
      shielded.set(node, Math.min(priority, shielded.get(node) ?? Infinity));
    }
    for (const occurrence of occurrences) add(occurrence, priority);
  };
  for (const match of matches) {
    const { isShield, priority } = match.bound.alternative;
    if (isShield) add(match, priority);
  }
  return shielded;
}

function isSpeltOut(pattern: Pattern, given: Bindings): boolean {
  if (pattern.type !== "variable") return pattern.type === "syntax";
  return pattern.metavariable.kind === "variable" && given.has(pattern.metavariable.name);
}

/** Whether an earlier shield covers the node that matched, or one of the elements that did. */
function isShielded({ bound, variant, matchedCode }: PatternMatch, shielded: ShieldedNodes): boolean {
  const outermost = matchesNode(variant) ? [variant.minus] : childrenOf(variant.minus);
  return outermost.some((pattern) => {
    const shieldPriority = shielded.get(itemAt(matchedCode, pattern.id));
    return shieldPriority !== undefined && shieldPriority < bound.alternative.priority;
  });
}
