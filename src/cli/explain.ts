import { prefixOf } from "../diagnostics/diagnostic.js";
import { type Palette, printable, renderPlace } from "../diagnostics/render.js";
import type { CompiledPatch } from "../engine/compile/model.js";
import { explain, type Miss } from "../engine/explain/explain.js";
import { wordsOf } from "../engine/explain/misses.js";
import { type Place, renderDiagnostic, type Source } from "../index.js";
import { addIfNew } from "../text/maps.js";
import type { Target } from "../workspace/walk.js";
import { paletteFor } from "./output/colors.js";
import type { Reporter } from "./output/reporter.js";
import type { Settings } from "./settings.js";
import type { Processor } from "./work/processor.js";

const SHOWN = 3;
const SHOWN_UNKNOWN = 20;
/** The most promising files are compared, up to this many characters of them for each patch. */
const BUDGET = 1_500_000;
/** A miss that is much further off than the nearest only distracts. */
const MAX_LAG = 0.2;

/** Prints the nearest misses of each patch that matched nowhere, and why types were unknown. */
export function explainMisses(
  patches: readonly CompiledPatch[],
  units: readonly (readonly Target[])[],
  processor: Processor,
  reporter: Reporter,
  settings: Settings,
): void {
  const colors = paletteFor(settings.style.color);
  const read = (unit: readonly Target[]): Source[] =>
    unit.flatMap((target) => processor.open(target, true).source ?? []);
  const unmatched = patches.filter((patch) => reporter.unmatched.has(patch));
  const told = new Set<string>();
  const promise = promiseOf(unmatched, units, read);
  for (const patch of patches.filter(({ isHelper }) => !isHelper)) {
    const title = colors.bold(printable(`${patch.file}:${patch.line}:`));
    if (!unmatched.includes(patch)) {
      reporter.print(`${title} matches\n`);
      continue;
    }
    const misses: Miss[] = [];
    let spent = 0;
    for (const unit of promise(patch)) {
      const sources = read(unit);
      misses.push(...explain(patches, patch, sources, processor.options));
      spent += sources.reduce((size, { text }) => size + text.length, 0);
      if (spent > BUDGET) break;
    }
    const nearest = pick(misses);
    const verdict =
      nearest.length === 0
        ? "no match, and nothing comes near"
        : `no match; the nearest ${nearest.length === 1 ? "miss" : "misses"}:`;
    reporter.print(`${title} ${verdict}\n${nearest.map((miss) => render(miss, colors)).join("")}`);
    for (const { message } of nearest) told.add(message);
  }
  const untold = reporter.unknownTypes.filter(({ message }) => addIfNew(told, message));
  for (const unknown of untold.slice(0, SHOWN_UNKNOWN)) reporter.print(`\n${renderDiagnostic(unknown, colors)}`);
}

/** Orders the units for a patch by the words of it that they have. A word counts for more the fewer have it. */
function promiseOf<Unit>(
  patches: readonly CompiledPatch[],
  units: readonly Unit[],
  read: (unit: Unit) => Source[],
): (patch: CompiledPatch) => Unit[] {
  const wordsIn = ({ rule }: CompiledPatch): string[] => rule.flatMap(wordsOf);
  const holders = new Map(patches.flatMap(wordsIn).map((word) => [word, new Set<Unit>()]));
  for (const unit of holders.size > 0 ? units : []) {
    const sources = read(unit);
    for (const [word, set] of holders) if (sources.some(({ text }) => text.includes(word))) set.add(unit);
  }
  return (patch) => {
    const sets = wordsIn(patch).map((word) => holders.get(word) as Set<Unit>);
    const scores = new Map(
      units.map((unit) => [
        unit,
        sets.reduce((sum, set) => sum + (set.has(unit) ? Math.log(1 + units.length / set.size) : 0), 0),
      ]),
    );
    return units.toSorted((a, b) => (scores.get(b) as number) - (scores.get(a) as number));
  };
}

/** The nearest, one for each cause and place. */
function pick(misses: readonly Miss[]): Miss[] {
  const ranked = misses.toSorted((a, b) => b.nearness - a.nearness);
  const seen = new Set<string>();

  const near = ranked.filter(({ nearness }) => nearness >= (ranked[0] as Miss).nearness - MAX_LAG);
  return near
    .filter(({ message, path, place }) => addIfNew(seen, message) && addIfNew(seen, prefixOf({ file: path, place })))
    .slice(0, SHOWN);
}

function render({ message, path, place, patchPlace }: Miss, colors: Palette): string {
  const width = String(Math.max(place.line, patchPlace.line)).length;
  const label = (side: string, { line }: Place): string => `${side.padStart(7)} ${String(line).padStart(width)}`;
  return [
    `\n${colors.bold(printable(prefixOf({ file: path, place })))}${printable(message)}`,
    ...renderPlace({ ...place, before: place.before.trimStart() }, label("source", place), colors, colors.red),
    ...renderPlace(patchPlace, label("patch", patchPlace), colors, colors.green),
    "",
  ].join("\n");
}
