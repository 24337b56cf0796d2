// The first half of verifying: take back whatever may be to blame, until there is no new error.
// It may take too much, and put-back.ts sees to that. So it is quick: each round takes all suspects of all errors.
import type { NewError } from "./model.js";
import type { Program } from "./program.js";
import { Suspects } from "./suspects.js";
import type { Verdict } from "./verdict.js";

/** Returns the errors that it started with. */
export async function takeBackSuspects(program: Program, verdict: Verdict): Promise<readonly NewError[]> {
  let firstErrors: readonly NewError[] | undefined;
  for (;;) {
    const errors = await program.newErrorsWith(verdict.kept);
    firstErrors ??= errors;
    const built = [...verdict.kept].filter(({ path }) => !program.unbuilt.has(path));
    if (errors.length === 0 || built.length === 0) return firstErrors;

    const suspects = new Suspects(built);
    for (const error of errors) {
      const holders = suspects.holding(error);
      for (const change of holders.length > 0 ? holders : suspects.nearest(error)) {
        if (verdict.kept.has(change)) verdict.takeBack(change, error);
      }
    }
    verdict.takeBackDependents(program.unapplied(verdict.kept));
  }
}
