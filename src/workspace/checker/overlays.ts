// Lets Go see other packages as earlier patches leave them, though no file is written until the run ends.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Settings } from "../../cli/settings.js";
import { Processor } from "../../cli/work/processor.js";
import type { CompiledPatch } from "../../engine/compile/model.js";
import { isTyped } from "../../engine/types/type-answers.js";
import type { Target } from "../walk.js";

/** For the index of a typed patch, the file for `go list -overlay`. */
export type Overlays = ReadonlyMap<number, string>;

/** Makes a dry run of the patches before each typed one. `keepsTypes` spares that where they can't matter. */
export function prepareOverlays(
  patches: readonly CompiledPatch[],
  units: readonly (readonly Target[])[],
  settings: Settings,
  keepsTypes: (patch: CompiledPatch) => boolean,
): Overlays {
  const overlays = new Map<number, string>();
  const { report: _, ...dry } = settings;
  let scratch: string | undefined;
  for (const [index, patch] of patches.entries()) {
    const earlier = patches.slice(0, index);
    if (units.length < 2 || !isTyped(patch) || earlier.every((each) => each.isSearch || keepsTypes(each))) continue;
    scratch ??= scratchFolder();
    const processor = new Processor(earlier, { ...dry, mode: "write" }, overlays);
    const replacements: Record<string, string> = {};
    for (const [number, unit] of units.entries()) {
      for (const [nth, { update }] of processor.process(unit).entries()) {
        if (!update) continue;
        const file = join(scratch, `${index}-${number}-${nth}.go`);
        writeFileSync(file, update.after);
        replacements[resolve((unit[nth] as Target).path)] = file;
      }
    }
    const overlay = join(scratch, `${index}.json`);
    writeFileSync(overlay, JSON.stringify({ Replace: replacements }));
    overlays.set(index, overlay);
  }
  return overlays;
}

function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "gopatch-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
