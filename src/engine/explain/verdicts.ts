// What a run makes of the code that fits a pattern. It comes from the run's own search and planner, so it outranks
// anything that the tolerant comparison says of the same code.
import { addIfNew } from "../../text/maps.js";
import { itemAt } from "../../text/required.js";
import type { Span } from "../../text/span.js";
import { asSlice, spanOfBinding } from "../bindings.js";
import { childrenOf, matchesNode } from "../compile/model.js";
import { hasTypeNeeds } from "../compile/type-needs.js";
import { allMatches } from "../match/all-matches.js";
import type { MatchEnvironment, PatternMatch } from "../match/model.js";
import { matchedLeaves, matchesOfFile } from "../plan/header-matches.js";
import { PatchPlanner } from "../plan/patch-planner.js";
import { dropUnparsableMatches } from "../plan/unparsable-matches.js";
import type { Search, Tree } from "../search/search.js";

export interface Verdict extends Span {
  /** Why the match is not applied. None if it is. */
  readonly reason: string | undefined;
  /** For an applied match of several elements, where those start that the patch spells out. */
  readonly elementStarts?: readonly number[];
}

export function verdictsOfRun(search: Search, tree: Tree, typeAnswer: MatchEnvironment["typeAnswer"]): Verdict[] {
  const { matches, rejected: bySearch } = search.match(tree, typeAnswer);
  const rejected = [...bySearch, ...refusedByTypes(search, tree, typeAnswer, matches)];
  if (matches.length === 0) return [...rejected];
  const { kept, skipped: unparsable } = dropUnparsableMatches(search, tree, matches);
  const { applied, skipped } = new PatchPlanner(search).plan(tree, kept);
  const appliedMatches = new Set(applied.map(({ match }) => match));

  const verdicts: Verdict[] = [...rejected, ...unparsable, ...skipped];
  for (const match of kept) {
    const { start, end } = match;
    if (appliedMatches.has(match)) {
      verdicts.push({ start, end, reason: undefined, elementStarts: elementStartsOf(match) });
    } else if (!skipped.some((each) => each.start === start && each.end === end)) {
      verdicts.push({ start, end, reason: whyPassedOver(search, tree, match) });
    }
  }
  return verdicts;
}

/** The matches in the package clause and the imports. */
export function verdictsOfHeader(search: Search, typeAnswer: MatchEnvironment["typeAnswer"]): Verdict[] {
  const matches = [...matchesOfFile(search), ...matchedLeaves(search, typeAnswer).flatMap((leaf) => leaf.matches)];
  return matches.map(({ start, end }) => ({ start, end, reason: undefined }));
}

/** The code that fits the pattern but for its type metavariables or a `visible`, with the first reason for each. */
function refusedByTypes(
  search: Search,
  tree: Tree,
  typeAnswer: MatchEnvironment["typeAnswer"],
  matches: readonly Span[],
): Verdict[] {
  if (!search.patch.rule.some(({ variants }) => variants.some(hasTypeNeeds))) return [];
  const refused: Verdict[] = [];
  const seen = new Set(matches.map(({ start, end }) => `${start} ${end}`));
  const onRefusal = ({ start, end }: Span, reason: string): void => {
    if (addIfNew(seen, `${start} ${end}`)) refused.push({ start, end, reason });
  };
  allMatches(search.alternatives, asSlice(tree.root), { ...search.environmentFor(tree, typeAnswer), onRefusal });
  return refused;
}

function elementStartsOf({ variant, matchedCode }: PatternMatch): number[] {
  if (matchesNode(variant)) return [];
  const written = childrenOf(variant.minus).filter(({ type }) => type !== "elision");
  return written.flatMap(({ id }) => spanOfBinding(itemAt(matchedCode, id))?.start ?? []);
}

/** The planner gives no reason for these two. Planning the match alone tells them apart. */
function whyPassedOver(search: Search, tree: Tree, match: PatternMatch): string {
  const appliesAlone = new PatchPlanner(search).plan(tree, [match]).applied.length > 0;
  return appliesAlone ? "another match changes the same code" : "the new code can't stand here";
}
