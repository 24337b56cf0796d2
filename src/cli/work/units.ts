import { dirname } from "node:path";
import type { CompiledPatch } from "../../engine/compile/model.js";
import { needsFolder } from "../../engine/run.js";
import { append } from "../../text/maps.js";
import type { Target } from "../../workspace/walk.js";

/** Divides files into units of work: each on its own, or by folder where the patches need that. */
export function unitsOf(targets: readonly Target[], patches: readonly CompiledPatch[]): Target[][] {
  if (!patches.some(needsFolder)) return targets.map((target) => [target]);
  const folders = new Map<string, Target[]>();
  for (const target of targets) append(folders, dirname(target.real), target);
  return [...folders.values()];
}
