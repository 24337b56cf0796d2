import { dirname } from "node:path";
import type { CompiledPatch } from "../engine/compile/model.js";
import { followedNamesOf, reachesAcrossPackages } from "../engine/compile/references.js";
import { isTyped, needsFolder } from "../engine/patches.js";
import { isBundled } from "../formats/catalog.js";
import { append } from "../text/maps.js";
import type { GoFile } from "./model.js";

/** Divides files into the smallest units that can be patched apart: single files, folders, or all in one. */
export function unitsOf(patches: readonly CompiledPatch[], files: readonly GoFile[]): GoFile[][] {
  if (!patches.some(needsFolder)) return files.map((file) => [file]);
  const isOneUnit = patches.some((patch) => reachesAcrossPackages(patch) || seesChangedPackages(patches, patch));
  if (files.length > 0 && isOneUnit) return [[...files]];
  return byFolder(files, (file) => file);
}

export function byFolder<T>(items: readonly T[], fileOf: (item: T) => GoFile): T[][] {
  const folders = new Map<string, T[]>();
  for (const item of items) append(folders, dirname(fileOf(item).real), item);
  return [...folders.values()];
}

/** Whether a patch asks for types that one before it may have changed in another package. Bundled ones do so only if others follow them. */
export function seesChangedPackages(patches: readonly CompiledPatch[], patch: CompiledPatch): boolean {
  if (!isTyped(patch) && followedNamesOf(patch, patches).length === 0) return false;
  const mayChangeTypes = (earlier: CompiledPatch): boolean =>
    !earlier.isSearch && (!isBundled(earlier) || followedNamesOf(earlier, patches).length > 0);
  return patches.slice(0, patches.indexOf(patch)).some(mayChangeTypes);
}
