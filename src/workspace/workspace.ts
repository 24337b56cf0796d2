import { dirname, resolve } from "node:path";
import { diagnosticOf } from "../diagnostics/crash.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { AsyncTypeChecker, Findings, Miss, Patch, Source } from "../engine/api.js";
import { applyToFolder, type FolderOptions } from "../engine/apply-to-folder.js";
import type { CompiledPatch } from "../engine/compile/model.js";
import { reachesAcrossPackages } from "../engine/compile/references.js";
import type { LineOfFile } from "../engine/explain/at-line.js";
import { explain, folderBefore } from "../engine/explain/explain.js";
import { UsedAlternatives } from "../engine/explain/unused-alternatives.js";
import { RunDeclarations } from "../engine/meanings/run-declarations.js";
import { compiledPatchesOf, compiledPatchOf, needsFolder, publicPatchOf } from "../engine/patches.js";
import type { AskingForTypes } from "../engine/types/asking.js";
import { sparesGeneratedFiles, sparesUnbuiltFiles } from "../formats/catalog.js";
import { Fragment, isFragment } from "../formats/fragment.js";
import { memoized } from "../text/maps.js";
import { itemAt } from "../text/required.js";
import { TypeServer } from "./checker/type-server.js";
import { type Answerer, runInStep } from "./in-step.js";
import { likeliestUnits } from "./likeliest-units.js";
import type { FileResult, GoFile, TypeSource, WorkspaceOptions } from "./model.js";
import { Modules } from "./modules.js";
import { withNeededSources } from "./needed-sources.js";
import { Neighbours } from "./neighbours.js";
import { isGeneratedText } from "./read.js";
import { patchedResult, unpatchedResult } from "./results.js";
import { type OpenFile, openFiles } from "./sources.js";
import { unbuiltAmong } from "./unbuilt.js";
import { byFolder, seesChangedPackages, unitsOf } from "./units.js";
import { applyAndVerify } from "./verify.js";

/** Patches Go files on disk, and writes none. It remembers what it has read, so make a new one when files change. */
export class Workspace {
  private readonly modules = new Modules();
  private readonly neighbours = new Neighbours();
  private readonly typeServer = new TypeServer();

  constructor(private readonly options: WorkspaceOptions = {}) {}

  /** Go's own checker, for `applyPatchesAsync` and its kin. The paths of the sources must name their folder on disk. */
  readonly typeChecker: AsyncTypeChecker = (sources, questions) => this.types({ sources, questions });

  /** Answers all questions of this workspace's patches. Other workspaces may share it. */
  readonly types: TypeSource = (request) => this.options.types?.(request) ?? this.typeServer.answer(request);

  /** Divides files into units that can be patched apart, in any order and on any thread. */
  divide(patches: readonly Patch[], files: readonly GoFile[]): GoFile[][] {
    const units = unitsOf(compiledPatchesOf(patches), files);
    return this.options.verify && units.length > 1 ? [[...files]] : units;
  }

  /**
   * Resolves to a result for each file, in their order. A file that can't be read or patched gets a diagnostic.
   * With `verify`, it rejects with a `DiagnosticError` if Go can't judge the results.
   */
  async apply(patches: readonly Patch[], files: readonly GoFile[]): Promise<FileResult[]> {
    const compiled = compiledPatchesOf(patches);
    if (!this.options.verify) return this.applyToUnit(compiled, files);
    const apply = (unit: readonly GoFile[]): Promise<FileResult[]> => this.applyToUnit(compiled, unit);
    return applyAndVerify(files, unitsOf(compiled, files), apply, this.typeServer, this.options.onProgress);
  }

  private async applyToUnit(compiled: readonly CompiledPatch[], files: readonly GoFile[]): Promise<FileResult[]> {
    const opened = openFiles(files, compiled, this.modules, this.options);
    const candidates = opened.filter(({ source }) => source);
    if (candidates.length === 0) return opened.map(unpatchedResult);

    const fragments = candidates.filter((open) => this.isFragment(open.source)).map((open) => [open]);
    const folders = [
      ...byFolder(
        candidates.filter((open) => !this.isFragment(open.source)),
        ({ file }) => file,
      ),
      ...fragments,
    ];
    const asked = compiled.some(sparesUnbuiltFiles) ? folders : [];
    const unbuilt = await Promise.all(asked.map((folder) => unbuiltAmong(sourcesIn(folder), this.types)));
    const options = this.folderOptions(files, opened, new Set(unbuilt.flat()));
    let outcomes: PromiseSettledResult<Findings[]>[] = [];
    let declarations: RunDeclarations | undefined = new RunDeclarations();
    for (; declarations; declarations = declarations.forAnotherTry()) {
      const shared = { ...options, declarations, foldersInStep: folders.length };
      const work = folders.map((folder) => this.applyToSources(compiled, sourcesIn(folder), shared));
      outcomes = await runInStep(work, this.answererFor(compiled, files, folders.length, opened));
    }

    const results = new Map<OpenFile, FileResult>();
    for (const [index, folder] of folders.entries()) {
      const outcome = itemAt(outcomes, index);
      for (const [nth, open] of folder.entries()) {
        if (outcome.status === "fulfilled") results.set(open, patchedResult(open, itemAt(outcome.value, nth)));
        else results.set(open, unpatchedResult({ ...open, error: diagnosticOf(outcome.reason, open.file.path) }));
      }
    }
    return opened.map((open) => results.get(open) ?? unpatchedResult(open));
  }

  /**
   * For each patch of `asked`, where it comes nearest to matching in the files and does not; nearest first.
   * In a large tree only the files that have most of the patch's words are compared.
   * With `at`, which is a line of one of the files, it tells only of that line, and also of the matches there.
   */
  async explain(
    patches: readonly Patch[],
    asked: readonly Patch[],
    files: readonly GoFile[],
    at?: { readonly file: GoFile; readonly line: number },
  ): Promise<Miss[][]> {
    if (asked.length === 0) return [];
    if (!asked.every((patch) => patches.includes(patch)))
      throw new TypeError("the patches to explain must be among the patches");
    const compiled = compiledPatchesOf(patches);
    const read = (unit: readonly GoFile[]): Source[] =>
      sourcesIn(openFiles(unit, compiled, this.modules, { ...this.options, parseAll: true }));
    const units = compiled.some(needsFolder) ? byFolder(files, (file) => file) : files.map((file) => [file]);
    const line = at && { path: at.file.path, line: at.line };
    const unitsFor = line
      ? () => units.filter((unit) => unit.some(({ path }) => path === line.path))
      : likeliestUnits(compiledPatchesOf(asked), units, read);

    const all: Miss[][] = [];
    for (const patch of compiledPatchesOf(asked)) {
      const options = { ...this.folderOptions(files), accept: undefined, declarations: new RunDeclarations() };
      const likeliest = unitsFor(patch);
      const work = likeliest.map((unit) => this.explainSources(compiled, patch, read(unit), options, line));
      // Go must also see what earlier patches do to the folders that are not compared.
      const needsOthers = seesChangedPackages(compiled, patch) || compiled.some(reachesAcrossPackages);
      const others = needsOthers ? units.filter((unit) => !likeliest.includes(unit)) : [];
      for (const unit of others) work.push(withoutMisses(applyToFolder(compiled, read(unit), options)));

      const misses: Miss[] = [];
      for (const outcome of await runInStep(work, this.answererFor(compiled, files, work.length))) {
        if (outcome.status === "rejected") throw outcome.reason;
        misses.push(...outcome.value);
      }
      all.push(misses.sort((a, b) => b.nearness - a.nearness));
    }
    return all;
  }

  /** Points at each alternative of `patch`, which is one of `patches`, that matches nowhere in the files. */
  async unusedAlternatives(patches: readonly Patch[], patch: Patch, files: readonly GoFile[]): Promise<Diagnostic[]> {
    if (!patches.includes(patch)) throw new TypeError("the patch to explain must be one of the patches");
    const compiled = compiledPatchesOf(patches);
    const own = compiledPatchOf(patch);
    const used = new UsedAlternatives(own);
    const options = { ...this.folderOptions(files), declarations: new RunDeclarations() };
    for (const unit of unitsOf(compiled, files)) {
      if (used.warnings().length === 0) break;
      const work = byFolder(unit, (file) => file).map((folder) => {
        const sources = sourcesIn(openFiles(folder, compiled, this.modules, this.options));
        const wholeFiles = sources.map((source) => (this.isFragment(source) ? new Fragment(source).file : source));
        return folderBefore(compiled, own, wholeFiles, options);
      });
      for (const outcome of await runInStep(work, this.answererFor(compiled, files, work.length))) {
        if (outcome.status === "rejected") throw outcome.reason;
        used.search(outcome.value);
      }
    }
    return used.warnings();
  }

  /** Ends the process of Go's checker, if there is one. */
  async close(): Promise<void> {
    await this.typeServer.close();
  }

  private answererFor(
    patches: readonly CompiledPatch[],
    files: readonly GoFile[],
    folderCount: number,
    opened: readonly OpenFile[] = [],
  ): Answerer {
    const namedPaths = new Set(files.filter(({ isNamed }) => isNamed).map(({ path }) => path));
    const onDisk = new Map(
      opened.filter(({ file }) => !file.content).map(({ file, source }) => [file.path, source?.text]),
    );
    const isAsOnDisk = ({ path = "", text }: Source): boolean => onDisk.get(path) === text;
    return async ({ patch, sources, questions }, changed) => {
      if (questions.length === 0) return [];
      const showsChanges = folderCount > 1 && seesChangedPackages(patches, compiledPatchOf(patch));
      const named = sources.map(({ path = "" }) => path).filter((path) => namedPaths.has(path));
      const request = { sources, questions, changed: showsChanges ? changed() : undefined, named };
      return this.types(withNeededSources(request, isAsOnDisk));
    };
  }

  private folderOptions(
    files: readonly GoFile[],
    opened: readonly OpenFile[] = [],
    unbuilt: ReadonlySet<Source> = new Set(),
  ): FolderOptions {
    const { options } = this;
    const isWalked = ({ path }: Source): boolean =>
      files.some((file) => file.path === path && !file.isNamed && (!file.content || file.project));
    // While this unit waits for Go, others make `neighbours` forget its folder.
    const neighboursIn = memoized((folder: string) => this.neighbours.of(folder, files, opened));
    return {
      ...options,
      passesOver: (patch, source, text) => {
        if (options.spares?.(publicPatchOf(patch), source.path)) return true;
        const isSpared =
          (unbuilt.has(source) && sparesUnbuiltFiles(patch)) || (sparesGeneratedFiles(patch) && isGeneratedText(text));
        return isSpared && isWalked(source);
      },
      listMatches: Boolean(options.listMatches || options.verify),
      keepsHistory: options.verify,
      known: options.allowFragments ? "file" : "package",
      neighbours: (source) => neighboursIn(dirname(resolve(source.path ?? "."))),
    };
  }

  private isFragment(source: Source | undefined): boolean {
    return this.options.allowFragments === true && source !== undefined && isFragment(source.text);
  }

  private *explainSources(
    patches: readonly CompiledPatch[],
    patch: CompiledPatch,
    sources: readonly Source[],
    options: FolderOptions,
    line: LineOfFile | undefined,
  ): AskingForTypes<Miss[]> {
    const [only] = sources;
    if (!only || !this.isFragment(only)) return yield* explain(patches, patch, sources, options, line);
    const fragment = new Fragment(only);
    const misses = yield* explain(patches, patch, [fragment.file], options);
    return misses.map((miss) => fragment.movedMiss(miss));
  }

  private *applyToSources(
    patches: readonly CompiledPatch[],
    sources: readonly Source[],
    options: FolderOptions,
  ): AskingForTypes<Findings[]> {
    const [only] = sources;
    if (!only || !this.isFragment(only)) return yield* applyToFolder(patches, sources, options);
    const fragment = new Fragment(only);
    const results = yield* applyToFolder(patches, [fragment.file], {
      ...options,
      known: fragment.isDeclarations ? "file" : "excerpt",
      accept: (match) => fragment.holds(match) && (options.accept?.(fragment.movedMatch(match)) ?? true),
    });
    return results.map((result) => fragment.resultFrom(result));
  }
}

function* withoutMisses(work: AskingForTypes<unknown>): AskingForTypes<Miss[]> {
  yield* work;
  return [];
}

function sourcesIn(opened: readonly OpenFile[]): Source[] {
  return opened.flatMap(({ source }) => source ?? []);
}
