import { resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { printable } from "../../diagnostics/render.js";
import type { CompiledPatch } from "../../engine/compile/model.js";
import { isTyped } from "../../engine/types/type-answers.js";
import { REPORTS } from "../../formats/reports.js";
import { type Diagnostic, renderDiagnostic } from "../../index.js";
import { addIfNew } from "../../text/maps.js";
import type { Target } from "../../workspace/walk.js";
import { writeSource } from "../../workspace/write.js";
import { diagnosticOf } from "../errors.js";
import { placeOfPatch } from "../input/patch-files.js";
import type { Settings } from "../settings.js";
import { holdSignals } from "../signals.js";
import type { Outcome } from "../work/outcome.js";
import { paletteFor } from "./colors.js";
import { counted, Progress } from "./progress.js";
import { stderr, stdout } from "./streams.js";

/** Takes the outcomes in path order, on the main thread: writes the files, prints, and keeps the score. */
export class Reporter {
  readonly progress: Progress;
  readonly unmatched: Set<CompiledPatch>;
  /** The first candidate of unknown type; for `--explain`, the first in each file. */
  readonly unknownTypes: Diagnostic[] = [];
  private readonly totals = { errors: 0, changed: 0, matches: 0, found: 0, unknownTypes: 0, printed: 0 };
  private readonly inodes = new Set<string>();
  /** Files that wait to be written, because the run may yet fail or Go may yet read them. */
  private readonly held: [Target, Outcome][] = [];
  private readonly holdsWrites: boolean;

  constructor(
    private readonly patches: readonly CompiledPatch[],
    private readonly settings: Settings,
  ) {
    this.progress = new Progress(stderr.isTerminal && !settings.interactive);
    this.unmatched = new Set(patches.filter(({ isHelper }) => !isHelper));
    this.holdsWrites = settings.mode === "write" && (settings.requireMatch === true || patches.some(isTyped));
    if (settings.report) stdout.write(REPORTS[settings.report].opening?.(patches) ?? "");
  }

  readonly diagnose = (diagnostic: Diagnostic): void => {
    this.totals.errors += Number(diagnostic.severity === "error");
    this.progress.clear();
    stderr.write(renderDiagnostic(diagnostic, paletteFor(stderr.usesColor(this.settings.color))));
  };

  take(target: Target, outcome: Outcome): void {
    const { totals } = this;
    const { mode, report, check } = this.settings;
    const { inode, diagnostics = [], output, isChanged = false } = outcome;
    if (inode !== undefined && !addIfNew(this.inodes, inode)) return;
    const matched = (outcome.matched ?? []).map((index) => this.patches[index] as CompiledPatch);
    for (const patch of matched) this.unmatched.delete(patch);
    const isFound = isChanged || matched.some((patch) => patch.isSearch);
    totals.found += Number(isFound);
    totals.matches += outcome.matchCount ?? 0;
    totals.unknownTypes += outcome.unknownTypes?.length ?? 0;
    const [firstUnknown] = outcome.unknownTypes ?? [];
    if (firstUnknown && (mode === "explain" || this.unknownTypes.length === 0)) this.unknownTypes.push(firstUnknown);

    diagnostics.forEach(this.diagnose);
    if (mode === "diff" || this.settings.printOnly) {
      const lines = matched.flatMap(({ description }) =>
        description.map((line) => `${printable(`${target.path}:${line}`)}\n`),
      );
      this.print(lines.join(""), stderr);
    }
    if (mode === "list" && (check ? isFound : isChanged)) this.print(`${this.shown(target.path)}\n`);
    if (output?.length) {
      if (report && totals.printed++ > 0) this.print(REPORTS[report].separator ?? "");
      this.print(output);
    }
    if (this.holdsWrites) this.held.push([target, outcome]);
    else this.conclude(target, outcome);
  }

  /** Returns the exit status. */
  async finish(): Promise<number> {
    const { settings, totals } = this;
    const missing = settings.requireMatch ? [...this.unmatched] : [];
    for (const patch of missing) {
      this.diagnose({
        severity: "error",
        message: "this patch matched nowhere",
        ...placeOfPatch(patch),
        hint: '"--explain" shows its nearest misses',
      });
    }
    for (const [target, outcome] of missing.length > 0 ? [] : this.held) {
      this.conclude(target, outcome);
      if (outcome.update) await setImmediate();
    }
    if (settings.report) this.print(REPORTS[settings.report].closing ?? "");
    if (totals.unknownTypes > 0) {
      const message = `${counted(totals.unknownTypes, "candidate")} of unknown type did not match`;
      this.diagnose({
        severity: "warning",
        message,
        hint: `${this.unknownTypes[0]?.message}; "--explain" has the others`,
      });
    }
    if (stderr.isTerminal) this.print(`${this.summary()}\n`, stderr);
    return totals.errors > 0 ? 1 : settings.check && totals.found > 0 ? 2 : 0;
  }

  print(content: string | Uint8Array, stream = stdout): void {
    if (content.length > 0 && stream.isTerminal) this.progress.clear();
    stream.write(content);
  }

  private summary(): string {
    const { changed, matches, errors } = this.totals;
    const files = `${counted(changed, "file")} ${this.settings.mode === "write" ? "changed" : "would change"}`;
    const parts = [files, counted(matches, "match", "matches"), ...(errors > 0 ? [counted(errors, "error")] : [])];
    return `${parts.join(", ")} in ${(performance.now() / 1000).toFixed(2)}s`;
  }

  private shown(path: string): string {
    return this.settings.style.forTerminal ? printable(path) : path;
  }

  private conclude(target: Target, { update, isChanged, isGenerated, matched = [] }: Outcome): void {
    const isDone = update ? this.write(target, update) : matched.length > 0;
    this.totals.changed += Number(isDone && isChanged === true);
    if (!this.settings.verbose) return;
    this.print(
      `${isGenerated ? "generated file " : ""}${this.shown(resolve(target.path))}: ${isDone ? "patched" : "skipped"}\n`,
    );
  }

  private write(target: Target, { before, after }: NonNullable<Outcome["update"]>): boolean {
    holdSignals();
    try {
      writeSource(target, before, after);
      return true;
    } catch (error) {
      this.diagnose(diagnosticOf(error, target.path));
      return false;
    }
  }
}
