// A match as the library hands it out: with its places in the file as it was given, and its edits.
import type { SourceFile } from "../go/file/source-file.js";
import type { Match } from "./api.js";
import { publicPatchOf } from "./patches.js";
import { type PatchStep, type ReplayInput, textWithOnly } from "./replay.js";
import { keepContextStart } from "./results/context-starts.js";
import type { MatchDescription } from "./results/describe-match.js";
import { descriptionWith } from "./results/description.js";
import { editsBetween, withEdits } from "./results/edits.js";

/** The file at the moment of a match. */
interface Moment {
  readonly step: PatchStep;
  /** The patches that have matched before it. Later ones may be added. */
  readonly steps: readonly PatchStep[];
  readonly input: ReplayInput;
  /** The text that the description's span refers to. */
  readonly code: SourceFile | undefined;
}

export function publicMatchOf(description: MatchDescription, { step, steps, input, code }: Moment): Match {
  const { replacement, bindings, contextStart, start, end } = description;
  const { given } = input;
  const origin = given.originOf({ start, end }, code);
  const earlier = steps.length;
  const match = {
    patch: publicPatchOf(step.patch),
    description: descriptionWith(bindings, step.patch.description),
    path: given.source.path,
    start: given.lines.positionOf(origin.start),
    end: given.lines.positionOf(origin.end),
    range: given.lines.rangeOf(origin),
    text: given.source.text.slice(origin.start, origin.end),
    replacement: replacement && given.encoding.withLineEnds(replacement),
    bindings,
  };
  if (contextStart !== undefined && contextStart !== start) {
    keepContextStart(match, given.originOf({ start: contextStart, end: contextStart + 1 }, code).start);
  }
  return withEdits(match, () => {
    if (step.patch.isSearch) return [];
    const text = textWithOnly(input, steps.slice(0, earlier), step, { ...origin, replacement });
    return editsBetween(given.lines, text);
  });
}
