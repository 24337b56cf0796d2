import { type Diagnostic, diagnose, type Place, placeOf, SourceError } from "../diagnostics/diagnostic.js";
import { UnparsableResult } from "../go/file/source-file.js";
import { gofmtFile } from "../go/gofmt.js";
import { sectionRanker } from "../go/imports/sections.js";
import { minorVersionOf } from "../go/version.js";
import { applyEdits } from "../text/derived-text.js";
import { Encoding } from "../text/encoding.js";
import { Lines } from "../text/lines.js";
import type { Span } from "../text/span.js";
import type { Findings, Match, Options, Source } from "./api.js";
import type { Bindings } from "./bindings.js";
import type { Alternative, CompiledPatch } from "./compile/model.js";
import type { MatchEnvironment } from "./match/model.js";
import { Patcher, type PatcherListener } from "./patcher.js";
import type { FileFilter } from "./prefilter/file-filter.js";
import { requiredTokensOf } from "./prefilter/required-tokens.js";
import { mayPass } from "./prefilter/select-declarations.js";
import { bindingTexts, headerReplacementOf, replacementOf } from "./results/describe-match.js";

export interface JobOptions extends Options {
  readonly prefilter: FileFilter;
  readonly listsMatches: boolean;
  /** Check each match's result as it is made, where otherwise a broken result makes the job start over. */
  readonly isCareful: boolean;
}

/** One source on its way through the patches: turns faults into diagnostics, and offsets into positions. */
export class Job {
  /** A result did not parse, and a careful job will find out which match is to blame. */
  needsCare = false;
  readonly unknownTypes: Diagnostic[] = [];
  /** Made when a patch first needs it. */
  patcher: Patcher | undefined;
  private readonly encoding: Encoding;
  private readonly matched: CompiledPatch[] = [];
  private readonly matches: Match[] = [];
  private readonly diagnostics: Diagnostic[] = [];
  /** The prefilter's keys that the text has, or has had. */
  private readonly keys = new Set<string>();
  private matchCount = 0;
  private hasFailed = false;

  private cachedLines: Lines | undefined;

  constructor(
    readonly source: Source,
    private readonly options: JobOptions,
  ) {
    this.encoding = new Encoding(source.text);
    options.prefilter.collectKeys(source.text, this.keys);
  }

  /** Returns the values of the metavariables in each match if the patch is named; none if it did not match. */
  apply(
    patch: CompiledPatch,
    inherited: readonly Bindings[],
    typeAnswer: MatchEnvironment["typeAnswer"],
  ): Bindings[] | undefined {
    const captured = this.guarded((patcher) => patcher.apply(patch, inherited, this.listenerFor(patch, typeAnswer)));
    if (!captured || patch.isHelper) return captured;
    this.matched.push(patch);
    for (const text of this.patcher?.document.latestTexts ?? []) this.options.prefilter.collectKeys(text, this.keys);
    return captured;
  }

  finish(): Findings {
    const text =
      (this.matched.length > 0 ? this.guarded((patcher) => this.textOf(patcher)) : undefined) ?? this.source.text;
    const matches = this.matches.sort((a, b) => a.start.offset - b.start.offset);
    const { diagnostics, matched, matchCount, unknownTypes } = this;
    return this.hasFailed
      ? { text, matched: [], matches: [], matchCount: 0, unknownTypes, diagnostics }
      : { text, matched, matches, matchCount, unknownTypes, diagnostics };
  }

  /** Runs `work` on the file, unless that has failed; if `work` meets a fault, the file has. */
  guarded<T>(work: (patcher: Patcher) => T): T | undefined {
    if (this.hasFailed) return undefined;
    const { parseAll = false, skipImportProcessing, gofmt, importSections, wrap } = this.options;
    try {
      this.patcher ??= new Patcher(this.encoding.plain, {
        parseAll,
        tidyImports: !skipImportProcessing,
        format: gofmt !== "off",
        wrap,
        neighbours: () => this.options.neighbours?.(this.source) ?? [],
        sectionOf: importSections && sectionRanker(importSections, this.source.modulePath),
      });
      return work(this.patcher);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      this.hasFailed = true;
      this.needsCare = error instanceof UnparsableResult && !this.options.isCareful;
      const message =
        error instanceof UnparsableResult
          ? `the matches here do not make Go together (${error.message})`
          : error.message;
      this.diagnostics.push(
        diagnose(
          "go-syntax",
          new SourceError(message, error.span && this.originOf(error.span), error.hint),
          this.source.path,
          this.lines,
        ),
      );
      return undefined;
    }
  }

  /** Whether the file is of the right version, and has the words of an alternative. Nothing is parsed before this holds. */
  mayMatch(patch: CompiledPatch): boolean {
    const { parseAll, prefilter } = this.options;
    const { rule, minimumGo } = patch;
    // The text of the header does not show what earlier patches have done to it.
    const hasHeaderChanged = this.matched.length > 0;
    const mayMatchHeader =
      hasHeaderChanged && rule.some(({ variants }) => variants.some(({ patterns }) => patterns.length === 1));
    const text = this.patcher?.document.text ?? this.encoding.plain;
    const hasItsWords = ({ variants, fileHeader }: Alternative): boolean =>
      (hasHeaderChanged || fileHeader.imports.every(({ path }) => text.includes(path))) &&
      (variants.length === 0 ||
        variants.map(requiredTokensOf).some((sieves) => sieves.every((sieve) => mayPass(text, sieve))));
    const isPossible = parseAll || mayMatchHeader || (prefilter.hasKey(patch, this.keys) && rule.some(hasItsWords));
    return isPossible && (minimumGo === 0 || minorVersionOf(this.source) >= minimumGo);
  }

  /** A span of the document as a place in the source. */
  placeOf(span: Span): Place {
    return placeOf(this.lines, this.originOf(span));
  }

  private get lines(): Lines {
    this.cachedLines ??= new Lines(this.source.text);
    return this.cachedLines;
  }

  private originOf(span: Span): Span {
    return this.encoding.originOf(this.patcher?.document.originOf(span) ?? span);
  }

  private textOf(patcher: Patcher): string {
    const isWhole = this.options.gofmt === "file";
    const text = applyEdits(
      patcher.document.text,
      patcher.finish(isWhole || this.options.importSections !== undefined),
    ).text;
    if (text === this.encoding.plain) return this.source.text;
    const whole = isWhole ? gofmtFile(text) : undefined;
    return this.encoding.restore(whole?.outcome === "formatted" ? whole.text : text);
  }

  private listenerFor(patch: CompiledPatch, typeAnswer: MatchEnvironment["typeAnswer"]): PatcherListener {
    const { accept, listsMatches, isCareful } = this.options;
    const offer = (span: Span, replacement: string | undefined, bindings: Match["bindings"]): boolean => {
      const { start, end } = this.originOf(span);
      const match: Match = {
        patch,
        path: this.source.path,
        start: this.lines.positionOf(start),
        end: this.lines.positionOf(end),
        text: this.source.text.slice(start, end),
        replacement: replacement === undefined ? undefined : this.encoding.withLineEnds(replacement),
        bindings,
      };
      const isAccepted = accept?.(match) ?? true;
      if (isAccepted && listsMatches) this.matches.push(match);
      return isAccepted;
    };
    const isHeard = !patch.isHelper && (listsMatches || accept !== undefined);
    const counted = (isAccepted: boolean): boolean => {
      this.matchCount += Number(isAccepted && !patch.isHelper);
      return isAccepted;
    };
    return {
      isCareful,
      typeAnswer,
      accept: (planned) => {
        if (!isHeard) return counted(true);
        const replacement = patch.isSearch ? undefined : replacementOf(planned);
        return counted(
          offer(
            replacement ?? planned.match,
            replacement?.text,
            bindingTexts(planned.match.bindings, planned.computed),
          ),
        );
      },
      acceptHeader: (attempt, span) =>
        counted(
          !isHeard ||
            offer(span, patch.isSearch ? undefined : headerReplacementOf(attempt), bindingTexts(attempt.given)),
        ),
      warn: (cause, span) => {
        const hint = `the patch is at ${patch.file ?? "line "}${patch.file ? ":" : ""}${patch.line}`;
        this.diagnostics.push({
          severity: "warning",
          message: `match skipped: ${cause}`,
          file: this.source.path,
          place: this.placeOf(span),
          hint,
        });
      },
    };
  }
}
