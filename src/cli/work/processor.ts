import { dirname } from "node:path";
import type { CompiledPatch } from "../../engine/compile/model.js";
import { type FileFilter, fileFilterFor } from "../../engine/prefilter/file-filter.js";
import { unifiedDiff } from "../../formats/diff.js";
import { isFragment, patchFragment } from "../../formats/fragment.js";
import { renderMatches } from "../../formats/reports.js";
import {
  applyPatches,
  type Findings,
  findMatches,
  type Match,
  type Options,
  type Source,
  type TypeChecker,
} from "../../index.js";
import { checkTypes } from "../../workspace/checker/checker.js";
import type { Overlays } from "../../workspace/checker/overlays.js";
import { moduleOf } from "../../workspace/modules.js";
import { neighboursOf } from "../../workspace/neighbours.js";
import { inodeOf, isGenerated, readSource } from "../../workspace/read.js";
import { STDIN, type Target } from "../../workspace/walk.js";
import { diagnosticOf } from "../errors.js";
import { checkSourceEncoding } from "../input/decode.js";
import { type Settings, styleOptions } from "../settings.js";
import type { Outcome } from "./outcome.js";

/** There is no `source` if the file's bytes already show that nothing is to be done. */
export interface Opened {
  readonly outcome: Outcome;
  readonly source?: Source;
}

/** Reads and patches files, and renders what is to be printed. Every thread has one. It writes nothing. */
export class Processor {
  readonly options: Options;
  private readonly prefilter: FileFilter;
  private readonly needsModule: boolean;

  constructor(
    private readonly patches: readonly CompiledPatch[],
    private readonly settings: Settings,
    overlays: Overlays,
    private readonly ask?: (match: Match, source: Source) => boolean,
  ) {
    const typeChecker: TypeChecker = (sources, questions, patch) =>
      checkTypes(sources, questions, overlays.get(patches.indexOf(patch as CompiledPatch)));
    this.options = { ...styleOptions(settings), typeChecker, neighbours: neighboursOf };
    this.prefilter = fileFilterFor(patches);
    this.needsModule = settings.importSections !== undefined || patches.some(({ minimumGo }) => minimumGo > 0);
  }

  /** A unit is one file, or the files of a folder. */
  process(unit: readonly Target[]): Outcome[] {
    const { settings } = this;
    const opened = unit.map((target) => this.open(target, settings.parseAll));
    return this.outcomesOf(opened, unit[0] === STDIN).map((outcome, index) => {
      // A second name of a file matters only if something is said or done about it.
      const isHeardOf = settings.verbose || outcome.output || outcome.matched?.length || outcome.diagnostics?.length;
      return isHeardOf ? { ...outcome, inode: inodeOf(unit[index] as Target) } : outcome;
    });
  }

  open(target: Target, isWantedAnyway = false): Opened {
    const { settings } = this;
    let output: Uint8Array | undefined;
    try {
      const bytes = readSource(target);
      if (settings.mode === "print") output = new Uint8Array(bytes);
      if (settings.skipGenerated && isGenerated(bytes))
        return { outcome: { isGenerated: true, output: target === STDIN ? output : undefined } };
      checkSourceEncoding(bytes, target.path);
      if (!isWantedAnyway && !this.prefilter.admits(bytes)) return { outcome: { output } };
      const module = this.needsModule ? moduleOf(dirname(target.real)) : undefined;
      return {
        outcome: { output },
        source: { text: bytes.toString(), path: target.path, goVersion: module?.goVersion, modulePath: module?.path },
      };
    } catch (error) {
      return { outcome: { output, diagnostics: [diagnosticOf(error, target.path)] } };
    }
  }

  private outcomesOf(opened: readonly Opened[], isStdin: boolean): Outcome[] {
    const sources = opened.flatMap(({ source }) => source ?? []);
    try {
      const results = sources.length > 0 ? this.patch(sources, isStdin) : [];
      return opened.map(({ source, outcome }) =>
        source ? { ...outcome, ...this.conclude(source, results.shift() as Findings) } : outcome,
      );
    } catch (error) {
      return opened.map(({ source, outcome }) =>
        source ? { ...outcome, diagnostics: [diagnosticOf(error, source.path)] } : outcome,
      );
    }
  }

  private patch(sources: readonly Source[], isStdin: boolean): Findings[] {
    const { patches, options, ask } = this;
    const [first] = sources;
    if (isStdin && first && isFragment(first.text)) {
      return [patchFragment(first, (file, accept) => findMatches(patches, file, { ...options, accept }))];
    }
    if (this.settings.mode === "report") return findMatches(patches, sources, options);
    const sourceOf = ({ path }: Match): Source => sources.find((source) => source.path === path) as Source;
    const accept =
      ask && ((match: Match): boolean => (match.patch as CompiledPatch).isSearch || ask(match, sourceOf(match)));
    return applyPatches(patches, sources, { ...options, accept }).map((result) => ({ ...result, matches: [] }));
  }

  private conclude({ text: before, path = "" }: Source, result: Findings): Outcome {
    const { mode, style, report } = this.settings;
    const { text: after, diagnostics, matchCount, unknownTypes } = result;
    const isChanged = after !== before;
    const matched = result.matched.map((patch) => this.patches.indexOf(patch as CompiledPatch));
    const outcome = { isChanged, diagnostics, matched, matchCount, unknownTypes };
    if (report) return { ...outcome, output: renderMatches(report, result.matches, before) };
    if (!isChanged) return outcome;
    if (mode === "write") return { ...outcome, update: { before, after } };
    return {
      ...outcome,
      output: mode === "diff" ? unifiedDiff(path, before, after, style) : mode === "print" ? after : undefined,
    };
  }
}
