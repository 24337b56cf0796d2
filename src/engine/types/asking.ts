// The engine never calls a type checker. Where it needs types it pauses, as a generator that yields a request and is
// resumed with the answers. So one engine serves checkers that answer at once and checkers that take their time.
import type { AsyncOptions, Options, Patch, Source, TypeAnswer, TypeQuestion } from "../api.js";

/** Yielded once for each typed patch and folder, before the patch is applied. */
export interface TypeRequest {
  readonly patch: Patch;
  /** May be empty. */
  readonly questions: readonly TypeQuestion[];
  /** The files that the questions are about, as earlier patches have left them. */
  readonly sources: readonly Source[];
  /** The files that earlier patches have changed, with their imports as if the run ended here. */
  readonly changedSources: () => readonly Source[];
}

/** Work that pauses for types, and ends with a `T`. */
export type AskingForTypes<T> = Generator<TypeRequest, T, readonly TypeAnswer[]>;

export function answerNow<T>(work: AskingForTypes<T>, checker: Options["typeChecker"]): T {
  let step = work.next();
  while (!step.done) {
    const { sources, questions, patch } = step.value;
    const answers = questions.length > 0 ? checker?.(sources, questions, patch) : [];
    if (answers instanceof Promise) {
      throw new TypeError("a type checker that returns a promise needs applyPatchesAsync or findMatchesAsync");
    }
    step = work.next(answers ?? []);
  }
  return step.value;
}

export async function answerLater<T>(work: AskingForTypes<T>, checker: AsyncOptions["typeChecker"]): Promise<T> {
  let step = work.next();
  while (!step.done) {
    const { sources, questions, patch } = step.value;
    const answers = questions.length > 0 ? await checker?.(sources, questions, patch) : [];
    step = work.next(answers ?? []);
  }
  return step.value;
}
