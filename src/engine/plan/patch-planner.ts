// Decides which matches of one patch are applied, and lays their rewrites over the tree.
// A match is left out if its result can't be Go, if it collides with an earlier one, or if the caller declines it.

import type { Node } from "../../go/tree.js";
import { addIfNew, memoized } from "../../text/maps.js";
import type { Span } from "../../text/span.js";
import { matchesNode } from "../compile/model.js";
import { ImportChanges } from "../imports/import-changes.js";
import type { ImportNeeds } from "../imports/import-names.js";
import type { PatternMatch } from "../match/model.js";
import { ComputedValues } from "../rewrite/computed-values.js";
import { type Rewrite, SkippedMatch } from "../rewrite/model.js";
import { Overlay } from "../rewrite/overlay.js";
import { planRewrite } from "../rewrite/plan.js";
import { qualifiedForFile } from "../rewrite/qualified-values.js";
import { isLocalAt } from "../search/local-names.js";
import type { Search, Tree } from "../search/search.js";
import { fileAlternativeOf } from "../search/search.js";
import { checkNothingIsHidden } from "./hidden-names.js";
import { withTypedValues } from "./typed-values.js";

/** A match, with all that applying it takes. */
export interface PlannedMatch {
  readonly match: PatternMatch;
  /** The values of its computed metavariables. */
  readonly computed: ReadonlyMap<string, Node>;
  /** The same for each occurrence in its nests. */
  readonly computedInNests: ReadonlyMap<PatternMatch, ReadonlyMap<string, Node>>;
  readonly needs: ImportNeeds;
  readonly rewrite: Rewrite;
  /** The rewrites of the occurrences in its nests. */
  readonly nested: readonly Rewrite[];
}

/** A match that is not applied, and why. */
export interface Skipped extends Span {
  readonly reason: string;
}

export interface Plan {
  readonly overlay: Overlay;
  readonly applied: readonly PlannedMatch[];
  /** `applied` without the repeats: matches at the span of an earlier one that add no change to it. */
  readonly distinct: readonly PlannedMatch[];
  readonly skipped: readonly Skipped[];
}

/** What planning one match asks about all matches in its tree. */
interface AllMatches {
  /** Whether a function declares the name at any of them. */
  readonly isLocal: (name: string) => boolean;
  readonly startsMatch: (offset: number) => boolean;
}

/** Remembers the imports and the fresh names of the matches so far. For a dry run, use a new one and throw it away. */
export class PatchPlanner {
  readonly imports: ImportChanges;
  private readonly computedValues: ComputedValues;

  constructor(private readonly search: Search) {
    this.imports = new ImportChanges(search.file, search.patch.rule);
    this.computedValues = new ComputedValues(search.patch.metavariables, search.file.code, search.packageDeclares);
  }

  plan(tree: Tree, matches: readonly PatternMatch[], accept?: (planned: PlannedMatch) => boolean): Plan {
    const overlay = new Overlay();
    const applied: PlannedMatch[] = [];
    const distinct: PlannedMatch[] = [];
    const skipped: Skipped[] = [];
    const spans = new Set<string>();
    // One name for a package serves the whole tree, so it must be free at every match.
    const isLocal = memoized((name: string) => matches.some((match) => isLocalAt(match, name, tree.scopes)));

    let starts: ReadonlySet<number> | undefined;
    const startsMatch = (offset: number): boolean => {
      starts ??= new Set(matches.flatMap(startsOf));
      return starts.has(offset);
    };
    const others = { isLocal, startsMatch };

    for (const match of matches) {
      // Where an earlier match has rewritten this code, as `x.f = v` may before `x.f`, a skip is no loss.
      const skips = matchesNode(match.variant) && overlay.isClaimed(match.root) ? [] : skipped;
      const planned = unlessSkipped(match, skips, () => this.planMatch(match, tree, overlay, others, skipped));
      if (!planned || !fitsOverlay(planned, overlay)) continue;
      const isDistinct = addIfNew(spans, `${match.start} ${match.end}`) || addsAChange(planned, overlay);
      if (isDistinct && accept && !accept(planned)) continue;

      addToOverlay(planned, overlay);
      if (!this.search.patch.isSearch) this.imports.accept(planned.needs);
      applied.push(planned);
      if (isDistinct) distinct.push(planned);
    }
    overlay.removeEmptyGroups();
    return { overlay, applied, distinct, skipped };
  }

  private planMatch(
    match: PatternMatch,
    { scopes }: Tree,
    overlay: Overlay,
    { isLocal, startsMatch }: AllMatches,
    skipped: Skipped[],
  ): PlannedMatch {
    const computed = this.computedValues.valuesFor(match);
    const locals = { atThisMatch: (name: string) => isLocalAt(match, name, scopes), atAnyMatch: isLocal };
    const needs = this.imports.names.needsOf(
      fileAlternativeOf(match),
      new Map([...match.bindings, ...computed]),
      locals,
    );
    const names = { scopes, packageNames: needs.packageNames };
    const nested: Rewrite[] = [];
    const computedInNests = new Map<PatternMatch, ReadonlyMap<string, Node>>();

    // The types that the match writes may need further imports.
    const additions = [...needs.additions];
    const qualifierFor = (name: string, path: string): string => {
      const addition = this.imports.names.additionForType({ name, path }, { bound: needs.bound, additions }, locals);
      additions.push(addition);
      return addition.qualifier;
    };
    const asWritten = (values: ReadonlyMap<string, Node>, each: PatternMatch): ReadonlyMap<string, Node> =>
      withTypedValues(this.computedValues.qualified(values, each, names), each, {
        qualifierFor,
        qualified: (code, metavariable) => qualifiedForFile(code, metavariable, each, names),
      });

    const rewriteOf = (each: PatternMatch, values: ReadonlyMap<string, Node>): Rewrite => {
      const rewrite = planRewrite(each, {
        scopes,
        packageNames: needs.packageNames,
        computed: asWritten(values, each),
        internCut: overlay.internCut,
        destinationOf: overlay.destinationOf,
        startsMatch,
      });
      this.computedValues.spend(each, values);
      return rewrite;
    };
    /** Returns how many could be planned. */
    const planOccurrences = (outer: PatternMatch, outerValues: ReadonlyMap<string, Node>): number => {
      const planned = outer.occurrences.filter((occurrence) => {
        const own: Skipped[] = [];
        const countBefore = nested.length;
        const isPlanned = unlessSkipped(occurrence, own, () => {
          checkNothingIsHidden(occurrence, scopes);
          const values = this.computedValues.valuesFor(occurrence, outerValues);
          nested.push(rewriteOf(occurrence, values));
          planOccurrences(occurrence, values);
          computedInNests.set(occurrence, asWritten(values, occurrence));
          return true;
        });
        if (!isPlanned) nested.length = countBefore;
        if (own[0] && needsItsOccurrences(outer)) throw new SkippedMatch(`in its nest, ${own[0].reason}`);
        skipped.push(...own);
        return isPlanned;
      });
      return planned.length;
    };

    const rewrite = rewriteOf(match, computed);
    const plannedCount = planOccurrences(match, computed);
    if (plannedCount === 0 && match.bound.alternative.changesOnlyNests) throw new SkippedMatch();
    return {
      match,
      computed: asWritten(computed, match),
      computedInNests,
      needs: { bound: needs.bound, packageNames: needs.packageNames, additions },
      rewrite,
      nested,
    };
  }
}

/**
 * A match is applied whole or not at all. If it changes code around its nests, such as the name of a parameter, it
 * can't do without any change in them. Otherwise each occurrence is a change of its own.
 */
function needsItsOccurrences({ bound }: PatternMatch): boolean {
  return !bound.alternative.changesOnlyNests;
}

function startsOf({ start, occurrences }: PatternMatch): number[] {
  return [start, ...occurrences.flatMap(startsOf)];
}

function fitsOverlay({ match, rewrite, nested }: PlannedMatch, overlay: Overlay): boolean {
  if (!overlay.admits(rewrite)) return false;
  return !needsItsOccurrences(match) || nested.every((each) => overlay.admits(each));
}

/** An occurrence that collides with an earlier one is left out. */
export function addToOverlay({ rewrite, nested }: PlannedMatch, overlay: Overlay): void {
  overlay.add(rewrite);
  for (const each of nested) {
    if (overlay.admits(each)) overlay.add(each);
  }
}

function addsAChange({ rewrite, nested }: PlannedMatch, overlay: Overlay): boolean {
  return overlay.isNew(rewrite) || nested.some((each) => overlay.isNew(each));
}

/** Runs `plan`. If that throws a `SkippedMatch`, adds its reason to `skipped` and returns nothing. */
function unlessSkipped<T>({ start, end }: Span, skipped: Skipped[], plan: () => T): T | undefined {
  try {
    return plan();
  } catch (error) {
    if (!(error instanceof SkippedMatch)) throw error;
    if (error.message) skipped.push({ start, end, reason: error.message });
    return undefined;
  }
}
