import { statSync } from "node:fs";
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { type ReportedFile, type ReportName, renderMatches } from "../../formats/reports.js";
import { DiagnosticError, type DiffStyle, type Patch, unifiedDiff } from "../../index.js";
import { type FileResult, type GoFile, readGoFile, Workspace, type WorkspaceOptions, withSlashes } from "../../node.js";
import { outputStyle } from "../output/colors.js";
import { nameInDiff } from "../output/diff-root.js";
import { libraryOptions, type Settings } from "../settings.js";
import type { Outcome } from "./outcome.js";

/** Patches units of files, and renders what is to be printed. Every thread has one. It writes nothing. */
export class Processor {
  readonly workspace: Workspace;
  private readonly style: DiffStyle;

  constructor(
    private readonly patches: readonly Patch[],
    private readonly settings: Settings,
    callbacks: Pick<WorkspaceOptions, "accept" | "onProgress" | "types"> = {},
  ) {
    this.style = outputStyle(settings);
    this.workspace = new Workspace({
      ...libraryOptions(settings),
      ...callbacks,
      verify: settings.verify,
      skipGenerated: settings.skipGenerated,
      listMatches: settings.mode === "report",
      allowFragments: settings.isFilter,
    });
  }

  /** A file of which there is nothing to say has no outcome. */
  async process(unit: readonly GoFile[]): Promise<Outcome[]> {
    const { mode, verbose } = this.settings;
    const all = await this.workspace.apply(this.patches, unit);
    const results = verbose || mode === "print" ? all : all.filter(hasNews);
    // Without Go's checker no result of the run can be trusted, so its failure ends the run.
    const failure = results.flatMap(({ diagnostics }) => diagnostics).find(({ code }) => code === "toolchain");
    if (failure) throw new DiagnosticError(failure);
    return results.map((result) => this.outcomeOf(result));
  }

  private outcomeOf(result: FileResult): Outcome {
    const { mode, verbose, report } = this.settings;
    const { file, isGenerated, diagnostics, matchCount, unknownTypes, change } = result;
    const matched = result.matched.map((patch) => this.patches.indexOf(patch));
    const output = report ? reportOf(report, result) : [this.outputOf(result) ?? ""].filter(({ length }) => length > 0);
    // A second name of a file matters only if something is said or done about it.
    const isMentioned = verbose || output.length > 0 || matched.length > 0 || diagnostics.length > 0;
    return {
      file,
      isGenerated,
      diagnostics,
      matchCount,
      unknownTypes,
      matched,
      takenBack: result.takenBack.map(({ patch }) => this.patches.indexOf(patch)),
      isUnverified: result.isUnverified,
      isChanged: change !== undefined,
      change: mode === "write" ? change : undefined,
      output,
      inode: isMentioned && !file.content ? inodeOf(file) : undefined,
    };
  }

  private outputOf({ file, change, isGenerated }: FileResult): string | Uint8Array | undefined {
    const { mode, isFilter, diffRoot = "." } = this.settings;
    if (mode === "diff")
      return change && unifiedDiff(nameInDiff(file, diffRoot), change.before, change.after, this.style);
    if (mode !== "print") return undefined;
    // A filter must never swallow its input.
    if (isGenerated && !isFilter) return undefined;
    return change?.after ?? bytesOf(file);
  }
}

/** As one text, a huge report would be in memory three times: in pieces, joined, and as bytes. */
const MATCHES_IN_PART = 1000;

function reportOf(name: ReportName, { file, matches }: FileResult): Outcome["output"] {
  return Array.from({ length: Math.ceil(matches.length / MATCHES_IN_PART) }, (_, index) => {
    const some = matches.slice(index * MATCHES_IN_PART, (index + 1) * MATCHES_IN_PART);
    return new TextEncoder().encode(renderMatches(name, some, namesOf(file)));
  });
}

function hasNews({ change, matched, diagnostics, unknownTypes, takenBack }: FileResult): boolean {
  return change !== undefined || matched.length + diagnostics.length + unknownTypes.length + takenBack.length > 0;
}

/** Nothing if the file can't be read, which its result reports. */
function bytesOf(file: GoFile): Uint8Array | undefined {
  try {
    return readGoFile(file);
  } catch {
    return undefined;
  }
}

/** None unless the file has several hard links. */
function inodeOf({ real }: GoFile): string | undefined {
  const stats = statSync(real, { bigint: true, throwIfNoEntry: false });
  return stats && stats.nlink > 1 ? `${stats.dev}:${stats.ino}` : undefined;
}

function namesOf({ path }: GoFile): ReportedFile {
  const slashed = withSlashes(path);
  const uri = isAbsolute(path) ? pathToFileURL(path).href : slashed.split("/").map(encodeURIComponent).join("/");
  return { slashed, uri };
}
