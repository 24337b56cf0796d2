// The files of one folder on their way through the patches. Each patch is applied to all files before the next, since
// `depends on`, inherited metavariables and types look at the whole folder.
import { memoized, weaklyMemoized } from "../text/maps.js";
import { itemAt } from "../text/required.js";
import { lengthOf } from "../text/span.js";
import type { Findings, Options, Source } from "./api.js";
import { type FileOptions, FileState } from "./apply-to-file.js";
import type { Bindings } from "./bindings.js";
import { namesComparedWith } from "./compile/earlier-values.js";
import type { CompiledPatch } from "./compile/model.js";
import { followedNamesOf, namesInheritedFrom, referencesOf } from "./compile/references.js";
import { EarlierMatches } from "./earlier-matches.js";
import { FolderScope } from "./file/folder-scope.js";
import { FolderMeanings } from "./meanings/folder-meanings.js";
import { RunDeclarations } from "./meanings/run-declarations.js";
import type { KnownCode } from "./names/name-check.js";
import { asksAboutMatches, isTyped, needsFolder, publicPatchOf } from "./patches.js";
import { prefilterFor } from "./prefilter/prefilter.js";
import type { Tree } from "./search/search.js";
import type { AskingForTypes } from "./types/asking.js";
import { NOTHING_FOUND, questionsAbout, type Survey, survey } from "./types/questions.js";
import { TypeAnswers } from "./types/type-answers.js";

export interface FolderOptions extends Omit<Options, "typeChecker" | "neighbours"> {
  readonly neighbours?: FileOptions["neighbours"] | undefined;
  readonly passesOver?: FileOptions["passesOver"];
  readonly listMatches: boolean;
  readonly keepsHistory?: boolean | undefined;
  readonly known: KnownCode;
  /** How many folders wait for Go together, and so share the room for trees. */
  readonly foldersInStep?: number | undefined;
  /** For `means decl.name`: the folders of one run share it, and must go through the patches in step. */
  readonly declarations?: RunDeclarations | undefined;
}

type RunOptions = FileOptions & Pick<FolderOptions, "foldersInStep">;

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
): RunOptions {
  const texts = sources.map(({ text }) => text);
  return {
    ...options,
    neighbours: options.neighbours ?? (() => texts),
    prefilter: prefilterFor(patches, options),
    patches,
    declarations: options.declarations ?? new RunDeclarations(),
    // The trees of many folders would wait for Go together.
    keepsTrees: options.foldersInStep === 1 || !patches.some(isTyped),
    // A second try would ask about each match again.
    verifyEachMatch: options.accept !== undefined,
    onlyRegroups: patches.length === 0 && options.importSections !== undefined,
  };
}

/** Runs the patches, and starts over where the end shows that the run can't stand. */
function* applyWithRetry(
  patches: readonly CompiledPatch[],
  sources: readonly Source[],
  options: RunOptions,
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
  if (others.length === run.files.length || others.length === 0) {
    run.confirmMatches();
    return results;
  }
  const earlierAnswers = new Map(others.map(({ source, answers }) => [source, answers]));
  const otherSources = others.map(({ source }) => source);
  const redone = yield* applyWithRetry(patches, otherSources, { ...options, earlierAnswers });
  return run.files.map((file, index) => redone[others.indexOf(file)] ?? itemAt(results, index));
}

/** In characters: the code whose trees may wait for Go's answers. A tree takes about a hundred times its text. */
const MAX_WAITING_CODE = 200_000;

const patchesAskingGo = weaklyMemoized(
  (patches: readonly CompiledPatch[]) =>
    new Set(patches.filter((patch) => isTyped(patch) || followedNamesOf(patch, patches).length > 0)),
);

/** For each of the patches, its metavariables whose values the others use. */
const namesNeededLater = weaklyMemoized((patches: readonly CompiledPatch[]) =>
  memoized((patch: CompiledPatch) => [
    ...followedNamesOf(patch, patches),
    ...namesInheritedFrom(patch, patches),
    ...namesComparedWith(patch, patches),
  ]),
);

const NO_TYPES = new TypeAnswers();

/** What a patch is applied with, in each file of a folder. */
export interface PatchInput {
  readonly inheritedIn: (file: FileState) => readonly Bindings[];
  readonly typesIn: (file: FileState) => TypeAnswers;
}

export class FolderRun {
  readonly files: readonly FileState[];
  readonly earlier = new EarlierMatches();
  private readonly meanings: FolderMeanings;

  constructor(
    sources: readonly Source[],
    private readonly options: RunOptions,
  ) {
    const folder = new FolderScope(sources.map(({ text }) => text));
    this.files = sources.map((source) => new FileState(source, folder, options));
    this.meanings = new FolderMeanings(this.files, options.declarations);
  }

  *applyAll(patches: readonly CompiledPatch[]): AskingForTypes<void> {
    // Only a patch that asks Go must pause in every folder.
    const asking = patchesAskingGo(this.options.patches);
    for (const patch of patches) {
      const files = this.filesFor(patch);
      if (files.length === 0 && !asking.has(patch)) continue;

      const followed = asking.has(patch) ? followedNamesOf(patch, this.options.patches) : [];
      const input = yield* this.inputFor(patch, files);
      const before = followed.length > 0 ? this.meanings.snapshots() : undefined;
      const matches = this.apply(patch, files, input);
      if (before) yield* this.meanings.follow(patch, followed, matches, before);
    }
  }

  *inputFor(patch: CompiledPatch, files: readonly FileState[]): AskingForTypes<PatchInput> {
    const ofFolder = this.earlier.valuesFor(patch);
    const hasReferences = referencesOf(patch).length > 0;
    const withUses = hasReferences ? yield* this.meanings.valuesFor(patch, files, ofFolder) : undefined;
    const inheritedIn = (file: FileState): readonly Bindings[] => withUses?.get(file) ?? ofFolder;
    const types = asksAboutMatches(patch) ? yield* this.askForTypes(patch, files, inheritedIn) : undefined;
    return { inheritedIn, typesIn: (file) => types?.get(file) ?? NO_TYPES };
  }

  /** Call it once the results stand, so that other folders may rely on what has matched here. */
  confirmMatches(): void {
    for (const file of this.files) {
      if (!file.hasFailed) this.meanings.confirm(file);
    }
  }

  /** Returns, for each match in each file, the values that later patches need. */
  private apply(
    patch: CompiledPatch,
    files: readonly FileState[],
    { inheritedIn, typesIn }: PatchInput,
  ): Map<FileState, Bindings[]> {
    const needed = namesNeededLater(this.options.patches)(patch);
    const matches = new Map<FileState, Bindings[]>();
    for (const file of files) {
      const values = file.apply({ patch, inherited: inheritedIn(file), types: typesIn(file) }, needed);
      if (!values) continue;
      matches.set(file, values);
      this.earlier.add(patch, values);
    }
    return matches;
  }

  /** Asks once about all candidates in `files`. The checker gets the whole folder, since it checks whole packages. */
  private *askForTypes(
    patch: CompiledPatch,
    files: readonly FileState[],
    inheritedIn: PatchInput["inheritedIn"],
  ): AskingForTypes<Map<FileState, TypeAnswers>> {
    let room = MAX_WAITING_CODE / (this.options.foldersInStep ?? 1);
    const mayKeep = ({ root }: Tree): boolean => {
      room -= lengthOf(root);
      // The scopes of a tree remember the names of the package.
      return room >= 0 && !patch.mayChangeTopLevelNames;
    };
    const surveyOf = (file: FileState): Survey =>
      file.search(patch, inheritedIn(file), (search) => survey(search, mayKeep)) ?? NOTHING_FOUND;
    const surveys = new Map(files.map((file) => [file, surveyOf(file)]));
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
      own.selection = worthSearching(own);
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
