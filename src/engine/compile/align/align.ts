// Decides, once for each patch, which parts of the plus side keep the source text of which parts of the minus side.
// Code that is kept has the source's comments and line breaks; all other code is written as the patch spells it.
//
//     -assert(equal(x, y))          assert(equal(got /* cached */, want))
//     +check(t, equal(x, y))    =>  check(t, equal(got /* cached */, want))
//
// A link says that a minus pattern is the "origin" of a plus pattern. Three passes make links, the surest first:
//
//  1. Equal parts:    `equal(x, y)` is spelt alike on both sides, so it is linked with all that is in it.
//  2. Similar parts:  `assert(…)` and `check(…)` are both calls, and have that argument in common.
//  3. By position:    below the linked calls, the two names are linked, and so are the two lists of arguments.
//
// Each pair of linked lists also gets the steps that edit it; here: insert `t`, and leave `equal(x, y)` where it is.
//
// A pattern has at most one link, and only to a pattern of its own kind. No source is looked at.

import { isList } from "../../../go/tree.js";
import { append } from "../../../text/maps.js";
import { itemAt } from "../../../text/required.js";
import { type Alignment, childrenOf, descendants, type ListStep, type Pattern } from "../model.js";
import { movedBranches } from "./branches.js";
import { settleImpliedTypes } from "./implied-types.js";
import { Links } from "./links.js";
import { listSteps } from "./list-steps.js";
import { isOptionalField, patternField } from "./pattern-syntax.js";
import { settleUnwrittenFields } from "./unwritten-fields.js";

/** Each part is scored against each, which takes too long beyond some 200 a side. Position alone decides then. */
const MAX_COMPARISONS = 40_000;

/** Similar parts must score above this: a name or a metavariable in common is enough, an empty list is not. */
const MIN_SCORE = 0.5;

/** Both parts declare one name. That outweighs all else, since the doc comment and directives are about that name. */
const SAME_NAME_BONUS = 1000;

// Two tie-breakers. Together they weigh less than one more name in common, and the first outweighs the second.
/** The parts start in the same group of changed lines. */
const SAME_HUNK_BONUS = 0.3;
/** Each part is the nth of those that its side has left. */
const SAME_POSITION_BONUS = 0.2;

/** Aligns the two sides of a patch. Also sets `unwritten` and `impliedType` on the patterns of the minus side. */
export function align(minus: Pattern, plus: Pattern): Alignment {
  const decidesMatching = descendants(minus).some((each) => each.node.kind === "Composite" || hasOptionalField(each));
  return decidesMatching ? alignNow(minus, plus) : new LateAlignment(minus, plus);
}

/** Most alternatives of a large set never match, and so need none. */
class LateAlignment implements Alignment {
  private known: Alignment | undefined;

  constructor(
    private readonly minus: Pattern,
    private readonly plus: Pattern,
  ) {}

  get origins(): Alignment["origins"] {
    return this.aligned().origins;
  }

  get steps(): Alignment["steps"] {
    return this.aligned().steps;
  }

  get movedBranches(): Alignment["movedBranches"] {
    return this.aligned().movedBranches;
  }

  private aligned(): Alignment {
    this.known ??= alignNow(this.minus, this.plus);
    return this.known;
  }
}

function hasOptionalField(pattern: Pattern): boolean {
  return pattern.type === "syntax" && pattern.children.some((_, slot) => isOptionalField(pattern, slot));
}

function alignNow(minus: Pattern, plus: Pattern): Alignment {
  const links = new Links(minus, plus);
  linkEqualParts(links);
  linkSimilarParts(links);
  links.linkIfCompatible(minus, plus);
  const steps = linkByPosition(links);
  settleUnwrittenFields(links);
  settleImpliedTypes(links);
  return { origins: links.origins, steps, movedBranches: movedBranches(links) };
}

/** Links the parts that are spelt alike, outer ones before inner ones. */
function linkEqualParts(links: Links): void {
  const { similarity } = links;
  const minusByShape = new Map<number, Pattern[]>();
  for (const minus of links.minusPatterns.filter(isCompound)) append(minusByShape, similarity.shape(minus), minus);
  const twinsOf = (plus: Pattern): Pattern[] => minusByShape.get(similarity.shape(plus)) ?? [];

  const plusParts = links.plusPatterns.filter(isCompound);
  // A context line goes with itself first, so that a `+` line that repeats it can't take its origin.
  for (const plus of plusParts) {
    const sameText = twinsOf(plus).filter((minus) => minus.patchOffset === plus.patchOffset);
    linkToFirstFreeTwin(plus, sameText, links);
  }
  for (const plus of plusParts) linkToFirstFreeTwin(plus, twinsOf(plus), links);
}

/** Links `plus` to one of the patterns that are spelt like it, part for part. No part of either may have a link yet. */
function linkToFirstFreeTwin(plus: Pattern, twins: readonly Pattern[], links: Links): void {
  if (links.hasOrigin(plus)) return;
  const plusParts = descendants(plus);
  if (plusParts.some((part) => links.hasOrigin(part))) return;

  const twin = twins.find((minus) => !descendants(minus).some((part) => links.hasSuccessor(part)));
  if (!twin) return;
  for (const [index, minusPart] of descendants(twin).entries()) links.link(minusPart, itemAt(plusParts, index));
}

/** Links the parts of one kind that have something in common, those with the most first. */
function linkSimilarParts(links: Links): void {
  const minusParts = links.minusPatterns.filter((minus) => isCompound(minus) && !links.hasSuccessor(minus));
  const plusParts = links.plusPatterns.filter((plus) => isCompound(plus) && !links.hasOrigin(plus));
  if (minusParts.length * plusParts.length > MAX_COMPARISONS) return;

  const candidates: { minus: Pattern; plus: Pattern; score: number }[] = [];
  for (const [minusIndex, minus] of minusParts.entries()) {
    for (const [plusIndex, plus] of plusParts.entries()) {
      if (minus.node.kind !== plus.node.kind || areUnrelatedMembers(minus, plus, links)) continue;
      let score = links.similarity.score(minus, plus);
      if (links.similarity.declareSameName(minus, plus)) score += SAME_NAME_BONUS;
      if (score <= MIN_SCORE) continue;
      if (minusIndex === plusIndex && !isLinkOfChain(minus)) score += SAME_POSITION_BONUS;
      if (minus.hunk === plus.hunk) score += SAME_HUNK_BONUS;
      candidates.push({ minus, plus, score });
    }
  }
  candidates.sort((a, b) => b.score - a.score);
  for (const { minus, plus } of candidates) links.linkIfCompatible(minus, plus);
}

/** In a body of members, one that goes and one of another name that comes elsewhere share no comment or tag. */
function areUnrelatedMembers(minus: Pattern, plus: Pattern, { minusPatterns, similarity }: Links): boolean {
  const body = itemAt(minusPatterns, 0);
  if (body.node.kind !== "Fields" && body.node.kind !== "Methods") return false;
  return childrenOf(body).includes(minus) && minus.hunk !== plus.hunk && !similarity.declareSameName(minus, plus);
}

/**
 * Links the children of linked patterns: field to field, and in a list as its steps decide. Returns those steps.
 * Parents come before their children, so each new link is followed further down.
 */
function linkByPosition(links: Links): Alignment["steps"] {
  const steps = new Map<Pattern, readonly ListStep[]>();
  for (const plus of links.plusPatterns) {
    const minus = links.origins.get(plus);
    if (plus.type !== "syntax" || minus?.type !== "syntax") continue;
    if (isList(plus.node)) {
      steps.set(plus, listSteps(minus, plus, links));
      continue;
    }
    for (const [slot, plusField] of plus.children.entries()) {
      const minusField = minus.children[slot];
      if (minusField && plusField) links.linkIfCompatible(minusField, plusField);
    }
  }
  return steps;
}

/** Links are numbered from the end of their chain, so their positions say nothing if the patch appends one. */
function isLinkOfChain(pattern: Pattern): boolean {
  const callee = pattern.node.kind === "Call" ? patternField(pattern, "operand") : pattern;
  return callee?.node.kind === "Selector";
}

/** Whether a pattern is a node with fields. Lists and leaves are linked only through their parents. */
function isCompound(pattern: Pattern): boolean {
  return pattern.type === "syntax" && pattern.children.length > 0 && !isList(pattern.node);
}
