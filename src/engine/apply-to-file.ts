// One file on its way through the patches. It holds the file's state, turns errors into diagnostics, and turns offsets
// of the text as it is now into positions in the text as it was given.

import { noteCrash } from "../diagnostics/crash.js";
import { isStackOverflow, LimitError, locationOf, SourceError } from "../diagnostics/diagnostic.js";
import type { LazyText } from "../go/file/folder-names.js";
import { UnparsableResult } from "../go/file/source-file.js";
import { minorVersionOf } from "../go/version.js";
import { applyEdits } from "../text/derived-text.js";
import type { Span } from "../text/span.js";
import type { Findings, Match, Options, Patch, Source, TypeAnswer } from "./api.js";
import { applyPatch } from "./apply-patch.js";
import { type Bindings, detachedValues, type Use } from "./bindings.js";
import type { CompiledPatch } from "./compile/model.js";
import { whyOutside } from "./compile/path-limits.js";
import { headerEdits, type Style, unformattedText } from "./file/final-text.js";
import type { FolderScope } from "./file/folder-scope.js";
import { GivenFile } from "./file/given-file.js";
import { WorkingFile } from "./file/working-file.js";
import { FileDiagnostics } from "./file-diagnostics.js";
import { asSeenFrom, withInheritableTypes } from "./imports/inherited-types.js";
import type { FileSnapshot, MeaningfulFile } from "./meanings/model.js";
import type { RunDeclarations } from "./meanings/run-declarations.js";
import type { KnownCode } from "./names/name-check.js";
import { NameCheck } from "./names/name-check.js";
import { Trail } from "./names/trail.js";
import { unlessUnparsable } from "./names/unparsable.js";
import { publicPatchOf } from "./patches.js";
import { mayMatchOutsideDeclarations } from "./plan/header-matches.js";
import type { FollowedFile, Prefilter } from "./prefilter/prefilter.js";
import { publicMatchOf } from "./public-match.js";
import type { PatchStep, ReplayInput } from "./replay.js";
import { keepHistory, searchIn } from "./replay.js";
import type { MatchDescription } from "./results/describe-match.js";
import { editsBetween, withEdits } from "./results/edits.js";
import type { Search } from "./search/search.js";
import { type Candidate, candidateOf, TypeAnswers } from "./types/type-answers.js";

export interface FileOptions extends Omit<Options, "typeChecker" | "neighbours"> {
  readonly neighbours: (source: Source) => readonly LazyText[] | undefined;
  readonly known: KnownCode;
  readonly prefilter: Prefilter;
  /** Keeps a patch from a file. `text` has no byte-order mark. */
  readonly passesOver?: ((patch: CompiledPatch, source: Source, text: string) => boolean) | undefined;
  /** Keeps a patch from a declaration, whose span is that in the text as it was given. */
  readonly sparesDeclaration?: ((patch: Patch, path: string | undefined, declaration: Span) => boolean) | undefined;
  /** Fill `matches` in the result. */
  readonly listMatches: boolean;
  /** Do no more than that: every text stays as it is, and a match may lack its `replacement`. */
  readonly onlyLists?: boolean | undefined;
  /** Keep what it takes to make the result again with fewer matches. It needs `listMatches`. */
  readonly keepsHistory?: boolean | undefined;
  /** All patches of the run, and what they have matched in all of its folders. */
  readonly patches: readonly CompiledPatch[];
  readonly declarations: RunDeclarations;
  /** As in `PatchOptions`. */
  readonly keepsTrees: boolean;
  /** Parse the result of each patch at once. Otherwise that waits until after the last. */
  readonly verifyEachMatch: boolean;
  /** There is no patch, and the imports of every file are to be put into their sections. */
  readonly onlyRegroups: boolean;
  /** If the run has started over: what `accept` said the last time, so that nobody is asked twice. */
  readonly earlierAnswers?: ReadonlyMap<Source, FileState["answers"]>;
}

export class FileState implements MeaningfulFile {
  readonly given: GivenFile;
  /** What `accept` has said of each match. */
  readonly answers = new Map<string, boolean>();
  /** A match here has told later patches something, or may have changed the names of the package. */
  private hasShared = false;
  /** What made the file fail. It then takes no more patches, and its result is the text as it was given. */
  private failure: SourceError | undefined;
  /** Made when a patch first needs it. */
  private file: WorkingFile | undefined;
  private trail: Trail | undefined;
  /** What `sourceForChecker` and `changedSource` have made since the last match. */
  private forChecker: Source | undefined;
  private textSoFar: string | undefined;
  private readonly input: ReplayInput;
  private readonly words: FollowedFile;
  /** The patches that have matched. */
  private readonly steps: PatchStep[] = [];
  private readonly matches: Match[] = [];
  private matchCount = 0;
  private readonly diagnostics: FileDiagnostics;

  constructor(
    readonly source: Source,
    private readonly folder: FolderScope,
    private readonly options: FileOptions,
  ) {
    const { prefilter, known, tidy, sparesDeclaration } = options;
    this.given = new GivenFile(source);
    this.diagnostics = new FileDiagnostics(this.given);
    this.input = {
      given: this.given,
      prefilter,
      style: styleOf(source, options),
      known,
      tidy,
      neighbours: () => options.neighbours(source),
      spares: sparesDeclaration && ((patch, span) => sparesDeclaration(publicPatchOf(patch), source.path, span)),
    };
    this.words = prefilter.follow(source.text);
  }

  /** Whether it failed because what the patches wrote does not parse. */
  get hasUnparsableResult(): boolean {
    return this.failure instanceof UnparsableResult;
  }

  get hasFailed(): boolean {
    return this.failure !== undefined;
  }

  get hasFailedAfterSharing(): boolean {
    return this.failure !== undefined && this.hasShared;
  }

  /** Whether the file has the patch's words, and the path and the version of Go that it wants. This parses nothing. */
  mayMatch(patch: CompiledPatch): boolean {
    if (whyOutside(patch.pathLimits, this.source)) return false;
    if (!this.words.mayMatch(patch, this.file?.code.text ?? this.given.encoding.plain)) return false;
    if (this.options.passesOver?.(patch, this.source, this.given.encoding.plain)) return false;
    return patch.minimumGo === 0 || minorVersionOf(this.source) >= patch.minimumGo;
  }

  /** Runs `work` with the search for a patch in this file. Returns nothing if the file fails, or has failed. */
  search<T>(patch: CompiledPatch, inherited: readonly Bindings[], work: (search: Search) => T): T | undefined {
    return this.unlessFailed(patch, (file) => work(searchIn(file, patch, inherited, this.input)));
  }

  /** Returns the values of the `needed` metavariables in each match; nothing if the patch did not match. */
  apply(step: PatchStep, needed: readonly string[]): Bindings[] | undefined {
    const { patch, inherited, types } = step;
    const { accept, listMatches, verifyEachMatch, keepsTrees } = this.options;
    const selection = types.takeSelection();
    // Go's answers have ruled out every declaration.
    if (selection?.declarations.length === 0 && !mayMatchOutsideDeclarations(patch)) return undefined;
    const isReported = !patch.isHelper;
    const acceptMatch = accept && ((match: MatchDescription) => this.ask(accept, this.matchOf(step, match)));

    return this.search(patch, inherited, (search) => {
      const { replacements, importChanges, matches } = applyPatch(search, {
        typeAnswer: (inquiry, node) => types.get(candidateOf(inquiry, node)),
        packagesOfTypes: types.packagesOfTypes,
        selection,
        verifyEachMatch,
        keepsTrees,
        listMatches: listMatches && isReported,
        listsBriefly: this.options.onlyLists,
        accept: isReported ? acceptMatch : undefined,
      });
      // The spans of the outcome are those of the text before it is changed.
      for (const each of matches.skipped) this.diagnostics.addSkippedMatch(this.originOf(each), each.reason, patch);
      for (const description of matches.descriptions) this.matches.push(this.matchOf(step, description));
      if (matches.count === 0) return undefined;
      this.hasShared ||= patch.name !== undefined || patch.mayChangeTopLevelNames;
      const values = withInheritableTypes(matches.bindings, needed, patch, search.file).map((each) =>
        detachedValues(each, needed),
      );
      if (!isReported) return values;
      for (const comment of search.unclearComments) this.diagnostics.addUnclearComment(this.originOf(comment));

      this.trail ??= new Trail(search.file.code);
      this.trail.add(patch, matches.footprints);
      search.file.replace(replacements, patch, matches.footprints);
      importChanges.commit();
      this.forChecker = undefined;
      this.textSoFar = undefined;
      this.steps.push(step);
      this.matchCount += matches.count;
      this.words.noteMatch(replacements.map(({ text }) => text));
      return values;
    });
  }

  finish(): Findings {
    const text = this.options.onlyLists ? this.source.text : this.conclude();
    const isSound = this.failure === undefined;
    const result = {
      text,
      matched: isSound ? this.steps.map(({ patch }) => publicPatchOf(patch)) : [],
      matches: isSound ? this.matches.sort((a, b) => a.start.offset - b.start.offset) : [],
      matchCount: isSound ? this.matchCount : 0,
      unknownTypes: this.diagnostics.unknownTypes,
      diagnostics: this.diagnostics.general,
    };
    const { given, file, input, steps } = this;
    const findings = withEdits(result, () => editsBetween(given.lines, result.text));
    const isReplayable = this.options.keepsHistory && file && result.matched.length > 0;
    if (isReplayable) keepHistory(findings, { input, steps, code: file.code });
    return findings;
  }

  /** The file as Go's checker must see it: unformatted, so that its declarations keep their text, but with its imports. */
  sourceForChecker(): Source {
    if (!this.file) return this.source;
    const { code, imports } = this.file;
    this.forChecker ??= {
      ...this.source,
      text: applyEdits(code.text, headerEdits(code, imports, this.input.style)).text,
    };
    return this.forChecker;
  }

  snapshot(): FileSnapshot {
    const code = !this.failure && this.opensQuietly() ? this.file?.code : undefined;
    return {
      code: code?.text ?? "",
      codeStart: code?.header.end ?? 0,
      source: this.sourceForChecker(),
      changed: this.changedSource(),
      original: this.given.encoding.plain,
      originOf: code?.history.frozen() ?? ((span) => span),
    };
  }

  asSeenHere(values: Bindings): Bindings {
    return asSeenFrom(this.file?.ownPath, values);
  }

  warnOfUnknownMeaning(use: Use): void {
    this.diagnostics.addUnknownMeaning(this.given.originOf(use, undefined), use);
  }

  /** How much longer the text of `sourceForChecker` is than the one that is searched. */
  shiftIn(checkedText: string): number {
    return checkedText.length - (this.file?.code.text.length ?? 0);
  }

  /** The file as it would be if no patch followed, but unformatted; nothing if it would not change. */
  changedSource(): Source | undefined {
    if (!this.file || this.failure || this.steps.length === 0) return undefined;
    try {
      this.textSoFar ??= unformattedText(this.file, this.input.style);
      return this.textSoFar === this.given.encoding.plain ? undefined : { ...this.source, text: this.textSoFar };
    } catch (error) {
      // A later patch may yet mend what does not parse now.
      if (error instanceof SourceError) return undefined;
      throw error;
    }
  }

  /** Takes the checker's answer for each candidate, and warns of those whose type is unknown. */
  takeAnswers(candidates: readonly Candidate[], answers: readonly TypeAnswer[]): TypeAnswers {
    const types = new TypeAnswers();
    for (const [index, candidate] of candidates.entries()) {
      const answer = answers[index] ?? { verdict: "unknown", detail: "no type checker was given" };
      const origin = this.originOf(candidate);
      types.add(candidate, origin, answer);
      if (answer.verdict === "unknown") this.diagnostics.addUnknownType(origin, candidate.text, answer);
    }
    return types;
  }

  /** Where a span of the text as it is now comes from in the text as it was given. */
  originOf(span: Span): Span {
    return this.given.originOf(span, this.file?.code);
  }

  /** Runs `work`, unless the file has failed. A `SourceError` makes it fail. */
  private unlessFailed<T>(patch: CompiledPatch | undefined, work: (file: WorkingFile) => T): T | undefined {
    if (this.failure) return undefined;
    try {
      this.file ??= new WorkingFile(this.given, this.folder, this.input.neighbours);
      return work(this.file);
    } catch (error) {
      if (error instanceof SourceError) {
        this.fail(error);
        return undefined;
      }
      // How deep the stack is depends on the platform, so no stated limit can rule this out everywhere.
      if (isStackOverflow(error)) {
        this.fail(new LimitError("the patch or this file nests too deeply"));
        return undefined;
      }
      const patches = patch ? [patch] : this.steps.map((step) => step.patch);
      throw noteCrash(error, { file: this.source.path, patches: patches.map(locationOf) });
    }
  }

  private fail(error: SourceError): void {
    this.failure = error;
    this.diagnostics.addFailure(error, error.span && this.originOf(error.span));
  }

  /** Warns of what has become of the file's names, and returns its text: as it was given, if the file fails. */
  private conclude(): string {
    const { source, trail } = this;
    // A file that no patch has matched may use a name that another has lost.
    const mayUseLostName = this.folder.spellsLostName(source.text);
    const isWritten = trail !== undefined || this.options.onlyRegroups;
    if (!isWritten && !(mayUseLostName && this.opensQuietly())) return source.text;
    const warn = (span: Span, message: string): void => this.diagnostics.addNotFormatted(this.originOf(span), message);
    const text = this.unlessFailed(undefined, (file) => {
      const names = new NameCheck(file, trail ?? new Trail(file.code), this.input);
      const plain = isWritten ? names.finalText(this.input.style, warn) : undefined;
      for (const warning of names.warnings()) this.diagnostics.general.push(warning);
      return plain;
    });
    const { encoding } = this.given;
    return text === undefined || text === encoding.plain ? source.text : encoding.restore(text);
  }

  /** Whether the file has a package clause and imports that can be read. If no patch needs it, that is no error. */
  private opensQuietly(): boolean {
    this.file ??= unlessUnparsable(() => new WorkingFile(this.given, this.folder, this.input.neighbours));
    return this.file !== undefined;
  }

  private ask(accept: (match: Match) => boolean, match: Match): boolean {
    const key = [locationOf(match.patch), match.start.offset, match.end.offset, match.replacement].join(" ");
    const answer = this.options.earlierAnswers?.get(this.source)?.get(key) ?? isAccepted(accept(match));
    this.answers.set(key, answer);
    return answer;
  }

  private matchOf(step: PatchStep, description: MatchDescription): Match {
    const { input, steps, file } = this;
    return publicMatchOf(description, { step, steps, input, code: file?.code });
  }
}

function styleOf({ modulePath, workspaceModules }: Source, options: FileOptions): Style {
  const { gofmt, skipImportProcessing, importSections, wrap, onlyRegroups, parseAll } = options;
  return { gofmt, skipImportProcessing, importSections, wrap, onlyRegroups, parseAll, modulePath, workspaceModules };
}

/** A callback that only looks at matches, and returns nothing, accepts them. */
function isAccepted(answer: unknown): boolean {
  if (answer instanceof Promise) throw new TypeError("accept must answer at once, and not with a promise");
  return Boolean(answer ?? true);
}
