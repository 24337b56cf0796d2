// What patches need of each other, for a front end that runs only some of them.
import type { Patch } from "../engine/api.js";
import { earlierValuesOf } from "../engine/compile/earlier-values.js";
import { referencesOf } from "../engine/compile/references.js";
import { compiledPatchOf, publicPatchOf } from "../engine/patches.js";
import { isBundled } from "./catalog.js";

/** Those that need no types, and build on none that does. */
export function withoutTypes(patches: readonly Patch[]): Patch[] {
  const kept = new Set<Patch>();
  for (const patch of patches) {
    if (!patch.needsTypes && patchesNamedBy(patch).every((named) => kept.has(named))) kept.add(patch);
  }
  return [...kept];
}

/** Those whose matches in the other files of a folder may decide what matches in one file. */
export function folderWide(patches: readonly Patch[]): Set<Patch> {
  const lastTyped = patches.findLastIndex(({ needsTypes }) => needsTypes);
  const mayChangeTypes = (patch: Patch, index: number): boolean =>
    index < lastTyped && isOwnRewrite(patch) && compiledPatchOf(patch).mayChangeTopLevelNames;
  const wanted = new Set([...patches.flatMap(patchesNamedBy), ...patches.filter(mayChangeTypes)]);
  // Any of them may match what an earlier patch has written.
  const last = patches.findLastIndex((patch) => wanted.has(patch));
  return new Set(patches.slice(0, last + 1).filter((patch) => wanted.has(patch) || isOwnRewrite(patch)));
}

function isOwnRewrite(patch: Patch): boolean {
  return !patch.isSearch && !isBundled(compiledPatchOf(patch));
}

/** After `depends on`, and as the owners of metavariables. */
function patchesNamedBy(patch: Patch): Patch[] {
  const compiled = compiledPatchOf(patch);
  const named = [
    ...compiled.dependencies.map((each) => each.patch),
    ...[...compiled.metavariables.values()].map(({ inheritedFrom }) => inheritedFrom),
    ...[...earlierValuesOf(compiled), ...referencesOf(compiled)].map(({ owner }) => owner),
  ];
  return named.flatMap((each) => (each ? publicPatchOf(each) : []));
}
