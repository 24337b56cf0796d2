// Comparing a patch with all of a large tree would take minutes, so `--explain` picks where to look.
import type { Source } from "../engine/api.js";
import type { CompiledPatch } from "../engine/compile/model.js";
import { wordsOf } from "../engine/explain/words.js";

/** The characters that are compared with each patch: a second or two of work. */
const BUDGET = 1_500_000;

/** Reads all units once. Returns a function that picks, for a patch, those that have most of its words. */
export function likeliestUnits<Unit>(
  patches: readonly CompiledPatch[],
  units: readonly Unit[],
  read: (unit: Unit) => readonly Source[],
): (patch: CompiledPatch) => Unit[] {
  const wordsIn = ({ rule }: CompiledPatch): string[] => rule.flatMap(wordsOf);
  const holdersOf = new Map(patches.flatMap(wordsIn).map((word) => [word, new Set<Unit>()]));
  const sizes = new Map<Unit, number>();
  for (const unit of units) {
    const texts = read(unit).map(({ text }) => text);
    sizes.set(
      unit,
      texts.reduce((size, text) => size + text.length, 0),
    );
    for (const [word, holders] of holdersOf) {
      if (texts.some((text) => text.includes(word))) holders.add(unit);
    }
  }

  return (patch) => {
    const scores = new Map<Unit, number>();
    for (const word of wordsIn(patch)) {
      const holders = holdersOf.get(word) ?? new Set();
      // A word counts for more the fewer units have it.
      const weight = Math.log(1 + units.length / holders.size);
      for (const unit of holders) scores.set(unit, (scores.get(unit) ?? 0) + weight);
    }
    const picked: Unit[] = [];
    let spent = 0;
    for (const unit of units.toSorted((a, b) => (scores.get(b) ?? 0) - (scores.get(a) ?? 0))) {
      if (spent > BUDGET) break;
      picked.push(unit);
      spent += sizes.get(unit) ?? 0;
    }
    return picked;
  };
}
