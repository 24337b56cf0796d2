// Why a patch does not match. Each file is taken through the earlier patches, and then searched as for a rewrite.
// What that search rejects is reported with its own reason; only code that differs from the pattern is left to the
// tolerant comparison.
import { locate } from "../../diagnostics/diagnostic.js";
import { minorVersionOf } from "../../go/version.js";
import { Lines } from "../../text/lines.js";
import type { Miss, Options, Source } from "../api.js";
import type { FileState } from "../apply-to-file.js";
import { FolderRun, fileOptionsFor } from "../apply-to-folder.js";
import type { Bindings } from "../bindings.js";
import type { CompiledPatch } from "../compile/model.js";
import { isTyped } from "../patches.js";
import type { AskingForTypes } from "../types/asking.js";
import type { TypeAnswers } from "../types/type-answers.js";
import { missesIn, type NearMiss } from "./near-misses.js";

const MISSES_PER_FILE = 3;
/** Each inherited value costs a comparison of the whole file. */
const MAX_INHERITED_VALUES = 20;

/** The nearest misses of `patch` in the sources of a folder, as the patches before it leave them. */
export function* explain(
  patches: readonly CompiledPatch[],
  patch: CompiledPatch,
  sources: readonly Source[],
  options: Omit<Options, "typeChecker">,
): AskingForTypes<Miss[]> {
  const fileOptions = fileOptionsFor(patches, sources, {
    ...options,
    listMatches: false,
    known: "excerpt",
    accept: undefined,
  });
  const run = new FolderRun(sources, { ...fileOptions, verifyEachMatch: true });
  yield* run.applyAll(patches.slice(0, patches.indexOf(patch)));
  const candidateFiles = run.files.filter((file) => file.mayMatch(patch));
  const types = isTyped(patch) ? yield* run.askForTypes(patch, candidateFiles) : undefined;
  const patchLines = new Lines(patch.fileText);

  return run.files.flatMap((file) => {
    const nearest = missesOfFile(run, file, patch, types?.get(file))
      .sort((a, b) => b.nearness - a.nearness)
      .slice(0, MISSES_PER_FILE);
    return nearest.map(({ nearness, message, found, wanted }): Miss => {
      const inPatch = locate(patchLines, wanted);
      const inSource = locate(file.given.lines, file.originOf(found));
      return {
        nearness,
        message,
        path: file.source.path,
        ...inSource,
        patchPlace: inPatch.place,
        patchRange: inPatch.range,
      };
    });
  });
}

function missesOfFile(
  run: FolderRun,
  file: FileState,
  patch: CompiledPatch,
  types: TypeAnswers | undefined,
): NearMiss[] {
  const values = run.earlier.valuesFor(patch);
  const whyNotRun = whyPatchIsNotRun(run, file, patch, values);
  const tried = values.length > 0 ? values.slice(0, MAX_INHERITED_VALUES) : [new Map()];
  return tried.flatMap((inherited) => {
    const misses = file.search(patch, [inherited], (search) =>
      missesIn(search, { inherited, whyNotRun, typeAnswer: (wanted, node) => types?.get({ wanted, node }) }),
    );
    return misses ?? [];
  });
}

function whyPatchIsNotRun(
  run: FolderRun,
  file: FileState,
  patch: CompiledPatch,
  inherited: readonly Bindings[],
): string | undefined {
  const unmet = run.earlier.unmetDependency(patch);
  if (unmet) return `the patch ${unmet.patch.name} ${unmet.negated ? "matched" : "did not match"} in this folder`;
  if (inherited.length === 0) return "no earlier match in this folder gives the inherited metavariables a value";
  const version = minorVersionOf(file.source);
  if (version >= patch.minimumGo) return undefined;
  const actual = version > 0 ? `the file has go1.${version}` : "no go.mod promises a version";
  return `the patch requires go1.${patch.minimumGo}, and ${actual}`;
}
