// A compiled patch is full of trees and cycles, so callers of the library hold a plain `Patch` that stands for it.

import { locate } from "../diagnostics/diagnostic.js";
import { Lines } from "../text/lines.js";
import { required } from "../text/required.js";
import type { Patch } from "./api.js";
import { earlierValuesOf } from "./compile/earlier-values.js";
import type { CompiledPatch } from "./compile/model.js";
import { referencesOf } from "./compile/references.js";
import { isRespelt, mayMeetValues } from "./compile/type-needs.js";
import { visibleOf } from "./compile/visible.js";
import { needsTypes } from "./constraints/constraint.js";

const compiledByPatch = new WeakMap<Patch, CompiledPatch>();
const patchByCompiled = new WeakMap<CompiledPatch, Patch>();

/** Makes a `Patch` for each patch of one patch file. */
export function registerPatches(patchFile: readonly CompiledPatch[]): Patch[] {
  const lines = new Lines(patchFile[0]?.fileText ?? "");
  return patchFile.map((compiled) => {
    const { name, description, file, line, isSearch, isHelper } = compiled;
    const patch: Patch = {
      name,
      description,
      file,
      line,
      ...locate(lines, compiled.headerSpan),
      isSearch,
      isHelper,
      needsTypes: asksAboutMatches(compiled) || referencesOf(compiled).length > 0,
    };
    compiledByPatch.set(patch, compiled);
    patchByCompiled.set(compiled, patch);
    return patch;
  });
}

export function publicPatchOf(compiled: CompiledPatch): Patch {
  return required(patchByCompiled.get(compiled), "the patch of a compiled patch");
}

export function compiledPatchOf(patch: Patch): CompiledPatch {
  const compiled = compiledByPatch.get(patch);
  if (!compiled) throw notPatches();
  return compiled;
}

export function compiledPatchesOf(patches: readonly Patch[]): CompiledPatch[] {
  if (!Array.isArray(patches)) throw notPatches();
  return patches.map(compiledPatchOf);
}

function notPatches(): TypeError {
  return new TypeError("expected the patches that parsePatch resolves to");
}

/** Whether Go must be asked about the code that a patch matches by syntax. */
export function asksAboutMatches(compiled: CompiledPatch): boolean {
  const metavariables = [...compiled.metavariables.values()];
  if (metavariables.some((each) => needsTypes(each.constraints) || visibleOf(each))) return true;
  if (metavariables.some((each) => isRespelt(each, metavariables))) return true;
  return metavariables.some(({ kind }) => kind === "type") && mayMeetValues(compiled.rule);
}

export function isTyped(patch: CompiledPatch): boolean {
  return publicPatchOf(patch).needsTypes;
}

/** Whether what a patch does to one file depends on the other files of its folder. */
export function needsFolder(patch: CompiledPatch): boolean {
  if (patch.dependencies.length > 0 || patch.mayChangeTopLevelNames || isTyped(patch)) return true;
  for (const { inheritedFrom } of patch.metavariables.values()) {
    if (inheritedFrom) return true;
  }
  return earlierValuesOf(patch).length > 0;
}
