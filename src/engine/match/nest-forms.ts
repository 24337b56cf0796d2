// The `when` of a nest does not count the code that the nest itself spells out:
//
//     <... when != seen          seen[w] = true            excused
//      seen[k] = true            seen[seen[w]] = true      the inner `seen` is not: `k` has only captured it
//     ...>                       print(seen)               not excused
import { type Node, walk } from "../../go/tree.js";
import { EMPTY_SLICE, nodesOf } from "../bindings.js";
import { bindingKeyOf, childrenOf, matchesNode, type Pattern } from "../compile/model.js";
import type { PatternMatch } from "./model.js";

/** The nodes that the patterns of these occurrences spell out, and those of the metavariables that are `own`. */
export function spelledOutBy(occurrences: readonly PatternMatch[], isOwn: (key: string) => boolean): Set<Node> {
  const spelled = new Set<Node>();
  const add = (occurrence: PatternMatch): void => {
    for (const pattern of occurrence.variant.patterns) {
      const key = bindingKeyOf(pattern);
      if (key !== undefined && !isOwn(key)) continue;
      for (const node of codeOf(pattern, occurrence)) {
        if (key === undefined) spelled.add(node);
        else walk(node, (part) => spelled.add(part));
      }
    }
    occurrence.occurrences.forEach(add);
  };
  occurrences.forEach(add);
  return spelled;
}

/** Whether all that a `when` has found is among the spelled nodes. */
export function isExcused(find: PatternMatch, spelled: ReadonlySet<Node>): boolean {
  if (matchesNode(find.variant)) return spelled.has(find.root);
  const written = childrenOf(find.variant.minus).filter(({ type }) => type !== "elision");
  return written.every((pattern) => codeOf(pattern, find).every((node) => spelled.has(node)));
}

function codeOf({ id }: Pattern, { matchedCode }: PatternMatch): readonly Node[] {
  return nodesOf(matchedCode[id] ?? EMPTY_SLICE);
}
