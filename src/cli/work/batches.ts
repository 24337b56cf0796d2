// Joins small units. Each unit has a fixed cost, and the threads that share a folder may each have to read all of it.
import { dirname } from "node:path";
import type { GoFile } from "../../node.js";

const MAX_FILES = 32;
/** With fewer units than this, one thread could be left with much of the work. */
const MIN_UNITS = 128;

/** Joins single files that follow each other in one folder. */
export function inBatches(units: readonly (readonly GoFile[])[]): (readonly GoFile[])[] {
  if (units.some((unit) => unit.length > 1)) return [...units];
  const size = Math.min(MAX_FILES, units.length / MIN_UNITS);
  const batches: GoFile[][] = [];
  let folderOfLast: string | undefined;
  for (const file of units.flat()) {
    const folder = dirname(file.real);
    const last = batches.at(-1);
    if (last && folder === folderOfLast && last.length + 1 <= size) last.push(file);
    else batches.push([file]);
    folderOfLast = folder;
  }
  return batches;
}
