import { type Place, placeOf } from "../../diagnostics/diagnostic.js";
import { minorVersionOf } from "../../go/version.js";
import { Lines } from "../../text/lines.js";
import type { Options, Source } from "../api.js";
import { Session } from "../apply-to-folder.js";
import type { CompiledPatch } from "../compile/model.js";
import { fileFilterFor } from "../prefilter/file-filter.js";
import { missesIn } from "./misses.js";

/** A place where a patch almost matches. */
export interface Miss {
  /** From 0 to 1. */
  readonly nearness: number;
  readonly message: string;
  readonly path: string | undefined;
  readonly place: Place;
  readonly patchPlace: Place;
}

const MISSES_PER_FILE = 3;

/** The nearest misses of `patch` in the sources of a folder, as the patches before it leave them. */
export function explain(
  patches: readonly CompiledPatch[],
  patch: CompiledPatch,
  sources: readonly Source[],
  options: Options,
): Miss[] {
  const session = new Session(sources, {
    ...options,
    prefilter: fileFilterFor(patches),
    listsMatches: false,
    isCareful: true,
  });
  for (const earlier of patches.slice(0, patches.indexOf(patch))) session.apply(earlier);
  const values = session.inheritedValues(patch);
  const types = session.typesFor(patch, values);
  const unmet = session.unmetDependency(patch);
  const patchLines = new Lines(patch.text);
  return session.jobs.flatMap((job) => {
    const version = minorVersionOf(job.source);
    const vetoes = [
      unmet && `the patch ${unmet.patch.name} ${unmet.negated ? "matched" : "did not match"} in this folder`,
      values.length === 0 && "no earlier match in this folder gives the inherited metavariables a value",
      version < patch.minimumGo &&
        `the patch requires go1.${patch.minimumGo}, and ${version > 0 ? `the file has go1.${version}` : "no go.mod promises a version"}`,
    ];
    const circumstances = { veto: vetoes.find(Boolean) || undefined, ...types.of(job) };
    const find = job.guarded((patcher) =>
      (values.length > 0 ? values.slice(0, 20) : [new Map()]).flatMap((inherited) =>
        missesIn(patcher, patch, { ...circumstances, inherited }),
      ),
    );
    return (find ?? [])
      .sort((a, b) => b.nearness - a.nearness)
      .slice(0, MISSES_PER_FILE)
      .map(({ nearness, message, found, wanted }) => ({
        nearness,
        message,
        path: job.source.path,
        place: job.placeOf(found),
        patchPlace: placeOf(patchLines, wanted),
      }));
  });
}
