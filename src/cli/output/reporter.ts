import { resolve } from "node:path";
import { counted, isAboutNames, printable } from "../../formats/messages.js";
import { REPORTS } from "../../formats/reports.js";
import type { Diagnostic, Patch } from "../../index.js";
import type { Settings } from "../settings.js";
import type { Outcome } from "../work/outcome.js";
import { errorColors } from "./colors.js";
import { renderForUser } from "./diagnostics.js";
import { ProgressBar } from "./progress.js";
import { stderr, stdout } from "./streams.js";

/** A first draft of a patch can cause thousands of warnings about names, which would bury all else. */
const NAME_WARNINGS_SHOWN = 20;

/** Prints all that a run prints, on the main thread and in path order, and keeps the score. */
export class Reporter {
  readonly progress: ProgressBar;
  /** The patches that have not matched so far. */
  readonly unmatched: Set<Patch>;
  /** For `--explain`, the files in which each patch has matched, by their real paths. */
  readonly matchedFiles = new Map<Patch, Set<string>>();
  /** The first candidate of unknown type; for `--explain`, the first in each file. */
  readonly unknownTypes: Diagnostic[] = [];
  private readonly totals = {
    errors: 0,
    changedFiles: 0,
    matches: 0,
    unknownTypes: 0,
    nameWarnings: 0,
    takenBack: 0,
    unverified: 0,
  };
  /** A file would change, or a search has matched. */
  private hasFindings = false;
  /** A diff, a match or a file has been printed. */
  hasPrintedResults = false;

  constructor(
    private readonly patches: readonly Patch[],
    private readonly settings: Settings,
  ) {
    this.progress = new ProgressBar(stderr.obeysEscapes && !settings.interactive);
    this.unmatched = new Set(patches.filter(({ isHelper }) => !isHelper));
    if (settings.report) stdout.write(REPORTS[settings.report].opening?.(patches) ?? "");
  }

  print(content: string | Uint8Array, stream = stdout): void {
    if (content.length > 0 && stream.isTerminal) this.progress.clear();
    stream.write(content);
  }

  diagnose(diagnostic: Diagnostic): void {
    if (diagnostic.severity === "error") this.totals.errors++;
    if (isAboutNames(diagnostic) && ++this.totals.nameWarnings > NAME_WARNINGS_SHOWN) return;
    this.print(renderForUser(diagnostic, errorColors(this.settings.color)), stderr);
  }

  /** Prints what there is to say of a file before it is written. */
  report(outcome: Outcome): void {
    const { mode, check, printOnly } = this.settings;
    const { file, isChanged } = outcome;
    const matched = outcome.matched.flatMap((index) => this.patches[index] ?? []);
    const isFinding = isChanged || matched.some(({ isSearch }) => isSearch);
    for (const patch of matched) this.unmatched.delete(patch);
    // A patch has matched even if none of its matches compiles.
    for (const patch of outcome.takenBack.flatMap((index) => this.patches[index] ?? [])) this.unmatched.delete(patch);
    if (mode === "explain") {
      for (const patch of matched)
        this.matchedFiles.set(patch, (this.matchedFiles.get(patch) ?? new Set<string>()).add(file.real));
    }
    this.hasFindings ||= isFinding;
    this.totals.matches += outcome.matchCount;
    this.totals.takenBack += outcome.takenBack.length;
    if (outcome.isUnverified) this.totals.unverified++;
    this.countUnknownTypes(outcome.unknownTypes);

    for (const diagnostic of outcome.diagnostics) this.diagnose(diagnostic);
    if (mode === "diff" || printOnly) {
      const descriptions = matched.flatMap(({ description }) => description);
      this.print(descriptions.map((line) => `${printable(`${file.path}:${line}`)}\n`).join(""), stderr);
    }
    const isListed = check ? isFinding : isChanged;
    if (mode === "list" && isListed) this.print(`${this.shown(file.path)}\n`);
    for (const part of outcome.output) this.printOutput(part);
  }

  /** Counts a file that is done with, and prints its line of `-v`. `isPatched` is false if it could not be written. */
  conclude({ file, isChanged, isGenerated }: Outcome, isPatched: boolean): void {
    if (isPatched && isChanged) this.totals.changedFiles++;
    if (!this.settings.verbose) return;
    const kind = isGenerated ? "generated file " : "";
    this.print(`${kind}${this.shown(resolve(file.path))}: ${isPatched ? "patched" : "skipped"}\n`);
  }

  /** Returns the exit status. */
  finish(): number {
    const { settings, totals } = this;
    if (settings.report) this.print(REPORTS[settings.report].closing ?? "");
    if (totals.nameWarnings > NAME_WARNINGS_SHOWN) {
      const message = `${counted(totals.nameWarnings - NAME_WARNINGS_SHOWN, "more warning")} about names`;
      this.diagnose({ severity: "warning", message, hint: "run on fewer files to see the others" });
    }
    if (totals.unknownTypes > 0) {
      const message = `${counted(totals.unknownTypes, "candidate")} of unknown type did not match`;
      const hint = `${this.unknownTypes[0]?.message}; "--explain" has the others`;
      this.diagnose({ severity: "warning", code: "unknown-type", message, hint });
    }
    if (totals.unverified > 0) {
      const message = `${counted(totals.unverified, "changed file")} not verified, which Go does not build here`;
      const hint = 'GOOS, GOARCH and "-tags" in GOFLAGS choose the files';
      this.diagnose({ severity: "warning", code: "not-verified", message, hint });
    }
    if (stderr.isTerminal) this.print(`${this.summary()}\n`, stderr);
    if (totals.errors > 0) return 1;
    if (settings.check && this.hasFindings) return 2;
    return totals.takenBack > 0 ? 3 : 0;
  }

  private printOutput(output: string | Uint8Array): void {
    const { report } = this.settings;
    if (report && this.hasPrintedResults) this.print(REPORTS[report].separator ?? "");
    this.hasPrintedResults = true;
    this.print(output);
  }

  private countUnknownTypes(unknown: readonly Diagnostic[]): void {
    this.totals.unknownTypes += unknown.length;
    const [first] = unknown;
    if (first && (this.settings.explain || this.unknownTypes.length === 0)) this.unknownTypes.push(first);
  }

  private summary(): string {
    const { changedFiles, matches, takenBack, errors } = this.totals;
    const verb = this.settings.mode === "write" ? "changed" : "would change";
    const parts = [`${counted(changedFiles, "file")} ${verb}`, counted(matches, "match", "matches")];
    if (takenBack > 0) parts.push(`${takenBack} taken back`);
    if (errors > 0) parts.push(counted(errors, "error"));
    return `${parts.join(", ")} in ${(performance.now() / 1000).toFixed(2)}s`;
  }

  private shown(path: string): string {
    return this.settings.output.isTerminal ? printable(path) : path;
  }
}
