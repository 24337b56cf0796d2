import type { Bindings } from "../bindings.js";
import type { CompiledPatch } from "../compile/model.js";
import type { PatternMatch } from "../match/model.js";
import type { Footprint } from "../names/footprints.js";
import { footprintsOf } from "../names/footprints.js";
import type { FileMatch } from "../plan/header-matches.js";
import type { Plan, PlannedMatch, Skipped } from "../plan/patch-planner.js";
import { describeMatch, type MatchDescription } from "./describe-match.js";

/** What is kept of the matches of one patch in one file. A plan holds its whole tree, which is too much to keep. */
export class AppliedMatches {
  count = 0;
  /** Only if they are to be listed. */
  readonly descriptions: MatchDescription[] = [];
  /** The values of the metavariables in each match, if later patches can inherit them. */
  readonly bindings: Bindings[] = [];
  readonly skipped: Skipped[] = [];
  readonly footprints: Footprint[] = [];

  constructor(
    private readonly patch: CompiledPatch,
    private readonly options: { readonly listMatches: boolean; readonly listsBriefly?: boolean | undefined },
  ) {}

  add({ applied, distinct, skipped }: Plan): void {
    const { patch } = this;
    this.count += distinct.length;
    this.addSkipped(skipped);
    if (this.options.listMatches) {
      const brief = distinct.map((planned) => describeMatch(patch, planned, !this.options.listsBriefly));
      // Matches of one span differ only in their replacements.
      const hasTwins = this.options.listsBriefly && new Set(brief.map(({ start }) => start)).size < brief.length;
      const descriptions = hasTwins ? distinct.map((planned) => describeMatch(patch, planned)) : brief;
      for (const description of descriptions) this.descriptions.push(description);
    }
    if (!patch.isSearch) {
      for (const planned of applied) {
        for (const footprint of footprintsOf(patch, planned)) this.footprints.push(footprint);
      }
    }
    // Only a patch with a name can be inherited from.
    if (patch.name !== undefined) {
      for (const planned of applied) this.addBindings(planned.match, planned);
    }
  }

  addFileMatch({ bound }: FileMatch, description: MatchDescription): void {
    this.count++;
    if (this.options.listMatches) this.descriptions.push(description);
    this.bindings.push(bound.given);
  }

  addComment(bindings: Bindings, description: MatchDescription): void {
    this.count++;
    if (this.options.listMatches) this.descriptions.push(description);
    if (this.patch.name !== undefined) this.bindings.push(bindings);
  }

  addSkipped(skipped: readonly Skipped[]): void {
    for (const each of skipped) this.skipped.push(each);
  }

  private addBindings(match: PatternMatch, planned: PlannedMatch): void {
    const computed = planned.computedInNests.get(match) ?? planned.computed;
    const values = new Map([...match.bindings, ...computed]);
    // An inherited value stands elsewhere, and `means` must resolve the name that has matched here.
    for (const pattern of match.variant.patterns) {
      const matched = match.matchedCode[pattern.id];
      const isInherited = pattern.type === "variable" && pattern.metavariable.inheritedFrom;
      if (isInherited && matched) values.set(pattern.metavariable.name, matched);
    }
    this.bindings.push(values);
    for (const occurrence of match.occurrences) this.addBindings(occurrence, planned);
  }
}
