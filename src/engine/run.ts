import type { Findings, Options, Source } from "./api.js";
import { Session } from "./apply-to-folder.js";
import type { CompiledPatch } from "./compile/model.js";
import { fileFilterFor } from "./prefilter/file-filter.js";
import { isTyped } from "./types/type-answers.js";

/** Whether what a patch does to one file depends on the others of its folder. */
export function needsFolder(patch: CompiledPatch): boolean {
  return (
    patch.dependencies.length > 0 ||
    isTyped(patch) ||
    [...patch.metavariables.values()].some((each) => each.inheritedFrom)
  );
}

/**
 * The first try formats, and so checks, each declaration only once, after all patches.
 * If a result then does not parse, a careful second try finds the matches to blame.
 */
export function runPatches(
  patches: readonly CompiledPatch[],
  sources: readonly Source[],
  options: Options,
  listsMatches: boolean,
): Findings[] {
  const prefilter = fileFilterFor(patches);
  const texts = sources.map(({ text }) => text);
  const neighbours = options.neighbours ?? (() => texts);
  const run = (some: readonly Source[], isCareful: boolean): Findings[] => {
    const session = new Session(some, { ...options, neighbours, prefilter, listsMatches, isCareful });
    for (const patch of patches) session.apply(patch);
    const results = session.finish();
    return session.jobs.some((job) => job.needsCare) ? run(some, true) : results;
  };
  // A second try would ask about each match again.
  const isCareful = options.accept !== undefined;
  return sources.length === 1 || patches.some(needsFolder)
    ? run(sources, isCareful)
    : sources.flatMap((source) => run([source], isCareful));
}
