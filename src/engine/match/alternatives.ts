// Decides between the alternatives of `(| | |)`. Each is searched for on its own, so several may match the same code.
// Their matches are then rivals, and the earlier alternative wins:
//
//     (|
//     -wait(0)                    wait(0)   both match, and the first wins:   yield()
//     +yield()                    wait(5)   only the second matches:          pause(5)
//     |
//     -wait(d)
//     +pause(d)
//     |)
//
// What is searched for is a variant: an alternative as it reads in one context, such as a block or a file.
// Matches are rivals if they have the same head: the node that matched, or the first written element of a slice.
// Elisions refine this, so that alternatives behave like one pattern with a choice in it:
//
// - A leading elision finds every position, so matches at different ones are no rivals.
//   With `a` or `b` as the alternatives for X, `f(..., X, ...)` matches `f(b, a)` twice.
// - An elision in the middle takes the shortest slice, and that counts for more than the order of the alternatives.
//   With `a()` or `b()` for X, `open(); ...; X` matches `open(); b(); a()` only up to `b()`.
import { itemAt, required } from "../../text/required.js";
import type { Span } from "../../text/span.js";
import { isListSlice, spanOfBinding } from "../bindings.js";
import { childrenOf, matchesNode, type Pattern, type PatternVariant } from "../compile/model.js";
import { elisionGroupsOf } from "./elisions.js";
import type { PatternMatch } from "./model.js";
import { dropShielded } from "./shields.js";

/** Keeps the matches that win. Those of a shield, an alternative that changes nothing, compete and are then dropped. */
export function chooseAlternatives(matches: readonly PatternMatch[]): PatternMatch[] {
  const priorities = new Set(matches.map((match) => match.bound.alternative.priority));
  const chosen = priorities.size > 1 ? dropShielded(dropLosers(matches)) : matches;
  return chosen.filter((match) => !match.bound.alternative.isShield);
}

/** The code that a match asks for, and how good its right to it is. */
interface Claim {
  readonly match: PatternMatch;
  /** The span of its head and its round, as a key. */
  readonly head: string;
  /**
   * Which part of the head: the offsets at which its leading elisions end, as a key. In `f(b, a)`, the pattern
   * `f(..., a, ...)` claims the part at `a`. A pattern without such an elision, like `f(x, y)`, claims `WHOLE_HEAD`.
   */
  readonly part: string;
  /** The ends of the shared elisions in the middle, and then the priority. The first lower number wins. */
  readonly rank: readonly number[];
}

const WHOLE_HEAD = "";

function dropLosers(matches: readonly PatternMatch[]): PatternMatch[] {
  const sharedElisions = offsetsOfSharedElisions(matches);
  const claims = matches.map((match) => claimOf(match, sharedElisions));
  const bestForHead = bestClaimsBy(claims, ({ head }) => head);
  const bestForPart = bestClaimsBy(claims, ({ head, part }) => keyOfPart(head, part));

  const loses = (claim: Claim): boolean => {
    const { head, part } = claim;
    // A claim to the whole head is a rival of every other claim to that head.
    if (part === WHOLE_HEAD) return losesTo(claim, bestForHead.get(head));
    const forSamePart = bestForPart.get(keyOfPart(head, part));
    const forWholeHead = bestForPart.get(keyOfPart(head, WHOLE_HEAD));
    return losesTo(claim, forSamePart) || losesTo(claim, forWholeHead);
  };
  return claims.filter((claim) => !loses(claim)).map(({ match }) => match);
}

/** An elision outside `(| |)` is in every alternative, and is recognized by its offset in the patch file. */
function offsetsOfSharedElisions(matches: readonly PatternMatch[]): number[] {
  const variants = new Set(matches.map((match) => match.variant));
  const offsetsByVariant = [...variants].map(offsetsOfElisions);
  return offsetsByVariant.reduce((shared, offsets) => shared.filter((offset) => offsets.includes(offset)));
}

function offsetsOfElisions(variant: PatternVariant): number[] {
  return [...elisionGroupsOf(variant).keys()].map((elision) => elision.patchOffset);
}

function claimOf(match: PatternMatch, sharedElisions: readonly number[]): Claim {
  const { variant, matchedCode } = match;
  const firstWritten = firstWrittenElement(variant);
  const leadingEnds: number[] = [];
  const middleEnds: number[] = [];
  for (const [elision, { isLeading, isLast, following }] of elisionGroupsOf(variant)) {
    const covered = itemAt(matchedCode, elision.id);
    // These had no choice of where to end.
    if (isLast || !isListSlice(covered)) continue;
    if (isLeading) {
      // The one before the first written element only finds the head, and so picks no part of it.
      const endsAtHead = firstWritten !== undefined && covered.list === match.root;
      // Where keys match in any order, the element after it in the pattern need not be the next in the source.
      if (!endsAtHead) leadingEnds.push(spanMatchedBy(itemAt(following, 0), match).start);
    } else if (sharedElisions.includes(elision.patchOffset)) {
      middleEnds.push(covered.to);
    }
  }
  const head = firstWritten ? spanMatchedBy(firstWritten, match) : match;
  return {
    match,
    head: `${head.start}-${head.end} ${match.bound.round}`,
    part: leadingEnds.length > 0 ? leadingEnds.join() : WHOLE_HEAD,
    rank: [...middleEnds, match.bound.alternative.priority],
  };
}

/** None for a variant that matches a node, or that has only elisions. */
function firstWrittenElement(variant: PatternVariant): Pattern | undefined {
  if (matchesNode(variant)) return undefined;
  return childrenOf(variant.minus).find((element) => element.type !== "elision");
}

function spanMatchedBy(element: Pattern, { matchedCode }: PatternMatch): Span {
  return required(spanOfBinding(itemAt(matchedCode, element.id)), "the code of a written element");
}

function keyOfPart(head: string, part: string): string {
  return `${head} ${part}`;
}

/** For each key, the claim with the best rank; of equal ones, the first. */
function bestClaimsBy(claims: readonly Claim[], keyOf: (claim: Claim) => string): Map<string, Claim> {
  const best = new Map<string, Claim>();
  for (const claim of claims) {
    const key = keyOf(claim);
    const bestSoFar = best.get(key);
    if (!bestSoFar || outranks(claim, bestSoFar)) best.set(key, claim);
  }
  return best;
}

/** Matches of one alternative never beat each other. */
function losesTo(claim: Claim, rival: Claim | undefined): boolean {
  if (!rival || rival.match.bound.alternative === claim.match.bound.alternative) return false;
  return outranks(rival, claim);
}

function outranks(claim: Claim, rival: Claim): boolean {
  for (const [index, ours] of claim.rank.entries()) {
    const theirs = rival.rank[index];
    if (theirs === undefined) return false;
    if (ours !== theirs) return ours < theirs;
  }
  return false;
}
