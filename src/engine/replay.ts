// Applies the patches to a file again, with only some of their matches. That gives the edits of a single match: what
// the run would have done had it been the only one, imports and formatting included. `--verify` takes matches back so.

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { SourceError } from "../diagnostics/diagnostic.js";
import type { LazyText } from "../go/file/folder-names.js";
import type { SourceFile } from "../go/file/source-file.js";
import type { Span } from "../text/span.js";
import { touches } from "../text/span.js";
import type { Findings } from "./api.js";
import { applyPatch } from "./apply-patch.js";
import type { Bindings } from "./bindings.js";
import type { CompiledPatch } from "./compile/model.js";
import type { Style } from "./file/final-text.js";
import { FolderScope } from "./file/folder-scope.js";
import type { GivenFile } from "./file/given-file.js";
import { WorkingFile } from "./file/working-file.js";
import type { NameOptions } from "./names/name-check.js";
import { NameCheck } from "./names/name-check.js";
import { Trail } from "./names/trail.js";
import type { Prefilter } from "./prefilter/prefilter.js";
import type { MatchDescription } from "./results/describe-match.js";
import { Search } from "./search/search.js";
import { candidateOf, type TypeAnswers } from "./types/type-answers.js";

/** A patch, with all that it knew of other files when it was applied to one. */
export interface PatchStep {
  readonly patch: CompiledPatch;
  readonly inherited: readonly Bindings[];
  readonly types: TypeAnswers;
}

/** A match, by its span in the file as it was given. Matches of one span differ in their replacement. */
export interface MatchIdentity extends Span {
  readonly replacement: string | undefined;
}

export interface ReplayInput extends NameOptions {
  readonly given: GivenFile;
  readonly neighbours: () => readonly LazyText[] | undefined;
  readonly prefilter: Prefilter;
  readonly style: Style;
  /** Keeps a patch from a declaration, by its span in the file as it was given. */
  readonly spares?: ((patch: CompiledPatch, declaration: Span) => boolean) | undefined;
}

/** The search for a patch in a file, in a run and in its replay alike. */
export function searchIn(
  file: WorkingFile,
  patch: CompiledPatch,
  inherited: readonly Bindings[],
  { given, prefilter, spares }: ReplayInput,
): Search {
  const passesOver = spares && ((declaration: Span) => spares(patch, given.originOf(declaration, file.code)));
  return new Search(patch, file, inherited, prefilter, passesOver);
}

/** All that it takes to replay a file. */
export interface FileHistory {
  readonly input: ReplayInput;
  readonly steps: readonly PatchStep[];
  /** As all steps have left it. */
  readonly code: SourceFile;
}

/** Results are plain data, so their histories are kept beside them. */
const histories = new WeakMap<Findings, FileHistory>();

export function keepHistory(findings: Findings, history: FileHistory): void {
  histories.set(findings, history);
}

/** None unless the run was asked to keep histories, and a patch has matched. */
export function historyOf(findings: Findings): FileHistory | undefined {
  return histories.get(findings);
}

/** The file with one match of `step` applied. Of the `earlier` steps it gets only what the match can't do without. */
export function textWithOnly(
  input: ReplayInput,
  earlier: readonly PatchStep[],
  step: PatchStep,
  match: MatchIdentity,
): string {
  const overlapsMatch = (span: Span): boolean => touches(span, match);
  const replayWith = (applyEarlier: (replay: Replay, earlierStep: PatchStep) => void): string | undefined => {
    const replay = new Replay(input);
    for (const each of earlier) applyEarlier(replay, each);
    const isApplied =
      replay.apply(step, overlapsMatch, (other) => isSameMatch(match, other)) || replay.applyFirstAt(step, match);
    return isApplied ? replay.text() : undefined;
  };
  try {
    const text =
      replayWith(() => {}) ??
      // The match may stand in code that an earlier patch wrote,
      replayWith((replay, each) => replay.apply(each, overlapsMatch, overlapsMatch)) ??
      // or need an import, which any one match of that patch adds.
      replayWith((replay, each) => replay.apply(each, () => true, firstOr(overlapsMatch)));
    if (text !== undefined) return text;
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
  }
  return input.given.source.text;
}

/** A test that holds for the first span that it is asked about, and then only where `test` does. */
function firstOr(test: (span: Span) => boolean): (span: Span) => boolean {
  let asked = 0;
  return (span) => asked++ === 0 || test(span);
}

function isSameMatch(first: MatchIdentity, second: MatchIdentity): boolean {
  return isSameSpan(first, second) && first.replacement === second.replacement;
}

function isSameSpan(first: Span, second: Span): boolean {
  return first.start === second.start && first.end === second.end;
}

export class Replay {
  private readonly file: WorkingFile;
  private readonly trail: Trail;
  /** Made once all steps are applied. */
  private names: NameCheck | undefined;

  constructor(private readonly input: ReplayInput) {
    this.file = new WorkingFile(input.given, new FolderScope(), input.neighbours);
    this.trail = new Trail(this.file.code);
  }

  /** Both tests get spans of the file as it was given. Returns whether a match was applied. */
  apply(
    { patch, inherited, types }: PatchStep,
    searches: (declaration: Span) => boolean,
    accept: (match: MatchIdentity) => boolean,
  ): boolean {
    const { file } = this;
    const originOf = (span: Span): Span => this.input.given.originOf(span, file.code);
    const outcome = applyPatch(searchIn(file, patch, inherited, this.input), {
      typeAnswer: (inquiry, node) => types.getByOrigin(candidateOf(inquiry, node), originOf(node)),
      packagesOfTypes: types.packagesOfTypes,
      verifyEachMatch: false,
      listMatches: false,
      // A pattern of several declarations needs those around its match too.
      searches: spansDeclarations(patch) ? undefined : (declaration) => searches(originOf(declaration)),
      accept: (match: MatchDescription) => accept({ ...originOf(match), replacement: match.replacement }),
    });
    this.trail.add(patch, outcome.matches.footprints);
    file.replace(outcome.replacements, patch);
    outcome.importChanges.commit();
    return outcome.matches.count > 0;
  }

  /** On its own a match may have another replacement than in the run: a fresh name that is `v`, and not `v2`. */
  applyFirstAt(step: PatchStep, span: Span): boolean {
    let isFound = false;
    const accept = (match: Span): boolean => {
      if (isFound || !isSameSpan(match, span)) return false;
      isFound = true;
      return true;
    };
    return this.apply(step, (declaration) => touches(declaration, span), accept);
  }

  get code(): SourceFile {
    return this.file.code;
  }

  text(): string {
    const { file, trail, input } = this;
    this.names = new NameCheck(file, trail, input);
    return input.given.encoding.restore(this.names.finalText(input.style));
  }

  /** Of names, after `text`. A replay does not see how other files have changed. */
  warnings(): Diagnostic[] {
    return this.names?.warnings() ?? [];
  }
}

function spansDeclarations({ rule }: CompiledPatch): boolean {
  return rule.some(({ variants }) => variants.some(({ context }) => context === "declarations"));
}
