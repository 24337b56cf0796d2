import { counted, PLAIN, printable, renderMiss } from "../formats/messages.js";
import { nearestOf } from "../formats/misses.js";
import { type Miss, type Patch, renderDiagnostic } from "../index.js";
import type { GoFile, Workspace } from "../node.js";
import type { AskedLine } from "./input/line-paths.js";
import { outputStyle } from "./output/colors.js";
import type { Reporter } from "./output/reporter.js";
import type { Settings } from "./settings.js";

const SHOWN_UNKNOWN_TYPES = 20;
/** A patch that has matched is no mystery, so of its misses only those that agree more than they differ are shown. */
const MIN_NEARNESS_ELSEWHERE = 0.5;

/** Prints for each patch whether it matches, its unused alternatives and its nearest misses; then why types were unknown. */
export async function explainMisses(
  patches: readonly Patch[],
  files: readonly GoFile[],
  workspace: Workspace,
  reporter: Reporter,
  settings: Settings,
): Promise<void> {
  const colors = outputStyle(settings).colors ?? PLAIN;
  const asked = patches.filter(({ isHelper }) => !isHelper);
  const misses = await workspace.explain(patches, asked, files);
  const units = workspace.divide(patches, files);
  const told = new Set<string>();

  for (const [index, patch] of asked.entries()) {
    const matchedFiles = reporter.matchedFiles.get(patch);
    const own = misses[index] ?? [];
    const nearest = nearestOf(matchedFiles ? own.filter(({ nearness }) => nearness > MIN_NEARNESS_ELSEWHERE) : own);
    const verdict = verdictOn(matchedFiles?.size ?? 0, nearest);
    reporter.print(`${colors.bold(printable(`${patch.file}:${patch.line}:`))} ${verdict}\n`);
    for (const miss of nearest) {
      reporter.print(`\n${renderMiss(miss, colors)}`);
      told.add(miss.message);
    }
    if (!matchedFiles) continue;

    const withMatch = units.filter((unit) => unit.some(({ real }) => matchedFiles.has(real))).flat();
    for (const unused of await workspace.unusedAlternatives(patches, patch, withMatch)) {
      reporter.print(`\n${renderDiagnostic(unused, colors)}`);
    }
  }

  let shown = 0;
  for (const unknown of reporter.unknownTypes) {
    if (told.has(unknown.message) || shown++ >= SHOWN_UNKNOWN_TYPES) continue;
    told.add(unknown.message);
    reporter.print(`\n${renderDiagnostic(unknown, colors)}`);
  }
}

/** Prints for each line and each patch whether it matches there, and why. */
export async function explainLines(
  patches: readonly Patch[],
  files: readonly GoFile[],
  lines: readonly AskedLine[],
  workspace: Workspace,
  reporter: Reporter,
  settings: Settings,
): Promise<void> {
  const colors = outputStyle(settings).colors ?? PLAIN;
  let gap = "";
  for (const at of lines) {
    const findings = await workspace.explain(patches, patches, files, at);
    for (const [index, patch] of patches.entries()) {
      const own = findings[index] ?? [];
      const matches = own.filter(({ isMatch }) => isMatch);
      const subject = patch.name === undefined ? "" : `${patch.name} `;
      const verdict = `${subject}${matches.length > 0 ? "matches" : "does not match"} at ${at.file.path}:${at.line}`;
      reporter.print(`${gap}${colors.bold(printable(`${patch.file}:${patch.line}:`))} ${printable(verdict)}\n`);
      for (const finding of [...matches, ...nearestOf(own.filter(({ isMatch }) => !isMatch))]) {
        reporter.print(`\n${renderMiss(finding, colors)}`);
      }
      gap = "\n";
    }
  }
}

function verdictOn(matchedFiles: number, nearest: readonly Miss[]): string {
  const outcome = matchedFiles > 0 ? `matches in ${counted(matchedFiles, "file")}` : "no match";
  if (nearest.length > 0) return `${outcome}; the nearest ${nearest.length === 1 ? "miss" : "misses"}:`;
  return matchedFiles > 0 ? outcome : "no match, and nothing comes near";
}
