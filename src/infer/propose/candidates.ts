// All the rules that the open edits suggest. Edits of one kind suggest the same ones.
import { append } from "../../text/maps.js";
import type { Change } from "../compare/change.js";
import type { EditedDeclaration } from "../examples/edited-file.js";
import { neededExamples } from "../judge/trust.js";
import { keyOf, type Rule, unboundVariables } from "../terms/rule.js";
import { changesOfChains } from "./chains.js";
import { type Proposal, proposalsFor } from "./generalize.js";
import { familyOf, merged } from "./merge.js";
import { sitesOf } from "./sites.js";
import { wholePackageMoves } from "./whole-packages.js";

export interface Candidate {
  readonly rule: Rule;
  changeCount: number;
  isFarFetched: boolean;
  /** Of two rules that explain as much, the one with the lower rank is the one that a person would write. */
  rank: number;
  /** The rule that its edit suggests first, if that is another. */
  readonly first: Candidate | undefined;
  readonly declarations: Set<EditedDeclaration>;
}

/** New code that needs a variable which the pattern does not bind is right in fewer places. */
const UNBOUND_VARIABLE = 100;
/** A family of more rules than this has no one shape. */
const MAX_MERGED = 40;

const proposalsByDeclaration = new WeakMap<EditedDeclaration, Proposal[][]>();

export function candidatesFrom(declarations: readonly EditedDeclaration[]): Candidate[] {
  const byKey = new Map<string, Candidate>();
  const add = (candidate: Candidate): Candidate => {
    const known = byKey.get(keyOf(candidate.rule)) ?? candidate;
    byKey.set(keyOf(known.rule), known);
    known.rank = Math.min(known.rank, candidate.rank);
    known.changeCount = Math.max(known.changeCount, candidate.changeCount);
    known.isFarFetched &&= candidate.isFarFetched;
    for (const declaration of candidate.declarations) known.declarations.add(declaration);
    return known;
  };

  for (const declaration of declarations) {
    for (const proposals of proposalsOf(declaration)) {
      let first: Candidate | undefined;
      for (const [rank, { rule, changeCount, isFarFetched }] of proposals.entries()) {
        const candidate = add({ rule, changeCount, isFarFetched, rank, first, declarations: new Set([declaration]) });
        if (!first && !isFarFetched && neededExamples(rule) === 1) first = candidate;
      }
    }
  }
  for (const candidate of mergedCandidates([...byKey.values()])) add(candidate);
  for (const move of wholePackageMoves(declarations))
    add({ ...move, changeCount: 1, isFarFetched: false, rank: 0, first: undefined });
  return [...byKey.values()].filter(({ rule }) => neededExamples(rule) < Infinity);
}

/** For each edit, its proposals from the likeliest on. */
function proposalsOf(declaration: EditedDeclaration): Proposal[][] {
  const { alignment } = declaration;
  const forEdit = (changes: readonly Change[]): Proposal[] => {
    const proposals = sitesOf(changes, alignment).flatMap((site) => proposalsFor(site, alignment));
    const distinct = [...new Map(proposals.map((each) => [keyOf(each.rule), each])).values()];
    const costs = new Map(
      distinct.map((each, index) => [each, index + UNBOUND_VARIABLE * unboundVariables(each.rule).length]),
    );
    return distinct.sort((a, b) => (costs.get(a) ?? 0) - (costs.get(b) ?? 0));
  };
  // Two edits meet in one chain by chance, unless they do so again.
  const forChain = (changes: readonly Change[]): Proposal[] =>
    forEdit(changes).map((proposal) => ({ ...proposal, isFarFetched: true }));
  const proposals = proposalsByDeclaration.get(declaration) ?? [
    ...[...new Set(alignment.changes.map(({ tied }) => tied))].map(forEdit),
    ...changesOfChains(alignment).map(forChain),
  ];
  proposalsByDeclaration.set(declaration, proposals);
  return proposals;
}

/** Each candidate joins the first of its family that it can merge with. */
function mergedCandidates(candidates: readonly Candidate[]): Candidate[] {
  const families = new Map<string, Candidate[]>();
  for (const candidate of candidates) append(families, familyOf(candidate.rule), candidate);
  return [...families.values()].flatMap((family) => {
    const groups: Candidate[] = [];
    for (const candidate of family) {
      let joined = false;
      for (const [index, group] of groups.entries()) {
        const rule = merged(group.rule, candidate.rule);
        if (!rule) continue;
        groups[index] = {
          rule,
          changeCount: Math.min(group.changeCount, candidate.changeCount),
          rank: Math.floor(Math.max(group.rank, candidate.rank)) + 0.5,
          first: group.first,
          isFarFetched: group.isFarFetched,
          declarations: new Set([...group.declarations, ...candidate.declarations]),
        };
        joined = true;
        break;
      }
      if (!joined && groups.length < MAX_MERGED) groups.push(candidate);
    }
    return groups.filter((group) => !family.includes(group));
  });
}
