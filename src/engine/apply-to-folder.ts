// The files of one folder on their way through the patches. Each patch is applied to all files before the next, since
// `depends on`, inherited metavariables and types look at the whole folder.
import { itemAt } from "../text/required.js";
import type { Findings, Options, Source } from "./api.js";
import { type FileOptions, FileState } from "./apply-to-file.js";
import type { CompiledPatch } from "./compile/model.js";
import { EarlierMatches } from "./earlier-matches.js";
import { FolderScope } from "./file/folder-scope.js";
import type { KnownCode } from "./names/name-check.js";
import { isTyped, needsFolder, publicPatchOf } from "./patches.js";
import { prefilterFor } from "./prefilter/prefilter.js";
import type { AskingForTypes } from "./types/asking.js";
import { NOTHING_FOUND, questionsAbout, survey } from "./types/questions.js";
import { TypeAnswers } from "./types/type-answers.js";

export interface FolderOptions extends Omit<Options, "typeChecker" | "neighbours"> {
  readonly neighbours?: FileOptions["neighbours"] | undefined;
  readonly listMatches: boolean;
  readonly keepsHistory?: boolean | undefined;
  readonly known: KnownCode;
}

/** Returns a result for each source. */
export function* applyToFolder(
  patches: readonly CompiledPatch[],
  sources: readonly Source[],
  options: FolderOptions,
): AskingForTypes<Findings[]> {
  const fileOptions = fileOptionsFor(patches, sources, options);
  // Files that do not depend on each other go one by one, so that a second try repeats only the file that needs it.
  const areIndependent = sources.length > 1 && !patches.some(needsFolder);
  const groups = areIndependent ? sources.map((source) => [source]) : [sources];
  const results: Findings[] = [];
  for (const group of groups) {
    for (const result of yield* applyWithRetry(patches, group, fileOptions)) results.push(result);
  }
  return results;
}

export function fileOptionsFor(
  patches: readonly CompiledPatch[],
  sources: readonly Source[],
  options: FolderOptions,
): FileOptions {
  const texts = sources.map(({ text }) => text);
  return {
    ...options,
    neighbours: options.neighbours ?? (() => texts),
    prefilter: prefilterFor(patches, options),
    // A second try would ask about each match again.
    verifyEachMatch: options.accept !== undefined,
    onlyRegroups: patches.length === 0 && options.importSections !== undefined,
  };
}

/** Runs the patches, and starts over where the end shows that the run can't stand. */
function* applyWithRetry(
  patches: readonly CompiledPatch[],
  sources: readonly Source[],
  options: FileOptions,
): AskingForTypes<Findings[]> {
  const run = new FolderRun(sources, options);
  yield* run.applyAll(patches);
  const results = run.files.map((file) => file.finish());

  // The first try parses each changed declaration only once, after all patches. A slower one finds the matches to blame.
  if (!options.verifyEachMatch && run.files.some((file) => file.hasUnparsableResult)) {
    return yield* applyWithRetry(patches, sources, { ...options, verifyEachMatch: true });
  }

  // A file that fails stays as it is, so the others must not change on account of what matched in it.
  const others = run.files.filter((file) => !file.hasFailedAfterSharing);
  if (others.length === run.files.length || others.length === 0) return results;
  const earlierAnswers = new Map(others.map(({ source, answers }) => [source, answers]));
  const otherSources = others.map(({ source }) => source);
  const redone = yield* applyWithRetry(patches, otherSources, { ...options, earlierAnswers });
  return run.files.map((file, index) => redone[others.indexOf(file)] ?? itemAt(results, index));
}

const NO_TYPES = new TypeAnswers();

export class FolderRun {
  readonly files: readonly FileState[];
  readonly earlier = new EarlierMatches();

  constructor(sources: readonly Source[], options: FileOptions) {
    const folder = new FolderScope(sources.map(({ text }) => text));
    this.files = sources.map((source) => new FileState(source, folder, options));
  }

  *applyAll(patches: readonly CompiledPatch[]): AskingForTypes<void> {
    for (const patch of patches) {
      const files = this.filesFor(patch);
      const types = isTyped(patch) ? yield* this.askForTypes(patch, files) : undefined;
      this.apply(patch, files, types);
    }
  }

  private apply(
    patch: CompiledPatch,
    files: readonly FileState[],
    types: ReadonlyMap<FileState, TypeAnswers> | undefined,
  ): void {
    if (files.length === 0) return;
    const inherited = this.earlier.valuesFor(patch);
    for (const file of files) {
      const bindings = file.apply({ patch, inherited, types: types?.get(file) ?? NO_TYPES });
      if (bindings) this.earlier.add(patch, bindings);
    }
  }

  /** Asks once about all candidates in `files`. The checker gets the whole folder, since it checks whole packages. */
  *askForTypes(patch: CompiledPatch, files: readonly FileState[]): AskingForTypes<Map<FileState, TypeAnswers>> {
    const inherited = files.length > 0 ? this.earlier.valuesFor(patch) : [];
    const surveys = new Map(files.map((file) => [file, file.search(patch, inherited, survey) ?? NOTHING_FOUND]));
    const hasCandidates = [...surveys.values()].some(({ candidates }) => candidates.length > 0);
    const sources = hasCandidates ? this.files.map((file) => file.sourceForChecker()) : [];
    const questions = sources.flatMap(({ text }, index) => {
      const file = itemAt(this.files, index);
      return questionsAbout(patch, surveys.get(file)?.candidates ?? [], index, { text, shift: file.shiftIn(text) });
    });
    const changedSources = (): Source[] => this.files.flatMap((file) => file.changedSource() ?? []);

    const answers = yield { patch: publicPatchOf(patch), sources, questions, changedSources };

    const types = new Map<FileState, TypeAnswers>();
    let taken = 0;
    for (const [file, { candidates, worthSearching }] of surveys) {
      const own = file.takeAnswers(candidates, answers.slice(taken, taken + candidates.length));
      own.declarations = worthSearching(own);
      types.set(file, own);
      taken += candidates.length;
    }
    return types;
  }

  private filesFor(patch: CompiledPatch): FileState[] {
    if (this.earlier.unmetDependency(patch)) return [];
    return this.files.filter((file) => file.mayMatch(patch));
  }
}
