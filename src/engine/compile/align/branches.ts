// Finds the branches that a patch moves, so that the comment after a branch's opening brace or colon can follow it.
//
//     -if a {               if n < 0 { // too small          switch {
//     +switch {                 raise()                =>    case n < 0: // too small
//     +case a:              }                                    raise()
//        ...                                                 }
//      }
//
// A branch has moved if its first statement starts another block or clause now. Its comment stays behind if the block
// is still there with new code around the statements: it is then likelier to be about the header.
import { holdsStatements } from "../../../go/tree.js";
import { childrenOf, type MovedBranch, type Pattern } from "../model.js";
import type { Links } from "./links.js";

/** By the list of the plus side. */
export function movedBranches(links: Links): Map<Pattern, MovedBranch> {
  const minusBranches = branchesIn(links.minusPatterns);
  const startedAs = new Map<Pattern, Pattern>();
  for (const plus of branchesIn(links.plusPatterns)) {
    const alike = minusBranches.filter((minus) => startAlike(minus, plus, links));
    const [first] = alike;
    const isInPlace = alike.some((minus) => links.origins.get(plus) === minus);
    if (first && !isInPlace && ![...startedAs.values()].includes(first)) startedAs.set(plus, first);
  }

  const moved = new Map<Pattern, MovedBranch>();
  for (const [plus, from] of startedAs) {
    const successor = links.successors.get(from);
    if (!successor || startedAs.has(successor)) moved.set(plus, { from, headerStays: successor !== undefined });
  }
  return moved;
}

/** The root is left out: it stands for any part of a block. */
function branchesIn(patterns: readonly Pattern[]): Pattern[] {
  return patterns.slice(1).filter((pattern) => pattern.type === "syntax" && holdsStatements(pattern.node));
}

function startAlike(minusList: Pattern, plusList: Pattern, links: Links): boolean {
  const [minus] = childrenOf(minusList);
  const [plus] = childrenOf(plusList);
  if (!minus || !plus) return false;
  return plus.type === "syntax" ? links.origins.get(plus) === minus : links.similarity.areAlike(minus, plus);
}
