import { PLAIN, printable, renderMiss } from "../formats/messages.js";
import { type Miss, type Patch, renderDiagnostic } from "../index.js";
import type { GoFile, Workspace } from "../node.js";
import { outputStyle } from "./output/colors.js";
import type { Reporter } from "./output/reporter.js";
import type { Settings } from "./settings.js";

const SHOWN_MISSES = 3;
const SHOWN_UNKNOWN_TYPES = 20;
/** A miss that is this much further off than the nearest only distracts. */
const MAX_LAG = 0.2;

/** Prints the nearest misses of each patch that matched nowhere, and why types were unknown. */
export async function explainMisses(
  patches: readonly Patch[],
  files: readonly GoFile[],
  workspace: Workspace,
  reporter: Reporter,
  settings: Settings,
): Promise<void> {
  const colors = outputStyle(settings).colors ?? PLAIN;
  const unmatched = [...reporter.unmatched];
  const misses = await workspace.explain(patches, unmatched, files);
  const told = new Set<string>();

  for (const patch of patches.filter(({ isHelper }) => !isHelper)) {
    const own = misses[unmatched.indexOf(patch)];
    const nearest = own && nearestOf(own);
    reporter.print(`${colors.bold(printable(`${patch.file}:${patch.line}:`))} ${verdictOn(nearest)}\n`);
    for (const miss of nearest ?? []) {
      reporter.print(`\n${renderMiss(miss, colors)}`);
      told.add(miss.message);
    }
  }

  let shown = 0;
  for (const unknown of reporter.unknownTypes) {
    if (told.has(unknown.message) || shown++ >= SHOWN_UNKNOWN_TYPES) continue;
    told.add(unknown.message);
    reporter.print(`\n${renderDiagnostic(unknown, colors)}`);
  }
}

/** `nearest` is absent for a patch that matched. */
function verdictOn(nearest: readonly Miss[] | undefined): string {
  if (!nearest) return "matches";
  if (nearest.length === 0) return "no match, and nothing comes near";
  return `no match; the nearest ${nearest.length === 1 ? "miss" : "misses"}:`;
}

/** Of misses that are ordered by nearness, the first few: one for each cause, and one for each place. */
function nearestOf(misses: readonly Miss[]): Miss[] {
  const least = (misses[0]?.nearness ?? 0) - MAX_LAG;
  const causes = new Set<string>();
  const places = new Set<string>();
  const nearest: Miss[] = [];
  for (const miss of misses) {
    if (miss.nearness < least || causes.has(miss.message)) continue;
    causes.add(miss.message);
    const place = `${miss.path}:${miss.place.line}:${miss.place.column}`;
    if (!places.has(place)) nearest.push(miss);
    places.add(place);
  }
  return nearest.slice(0, SHOWN_MISSES);
}
