// Takes several folders through the patches in step. Each pauses before a typed patch, so when Go is asked about one
// package, it can be shown all others as the same earlier patches have left them.
import type { Patch, Source, TypeAnswer } from "../engine/api.js";
import type { AskingForTypes, TypeRequest } from "../engine/types/asking.js";
import { itemAt } from "../text/required.js";

/** `changed` has the files of all folders that earlier patches have changed. */
export type Answerer = (request: TypeRequest, changed: () => readonly Source[]) => Promise<readonly TypeAnswer[]>;

/** An exception costs only its own folder. */
export async function runInStep<T>(
  folders: readonly AskingForTypes<T>[],
  answer: Answerer,
): Promise<PromiseSettledResult<T>[]> {
  const results: PromiseSettledResult<T>[] = [];
  // A folder that starts over asks about a patch again, when the others have long gone on.
  const changedBefore = new Map<Patch, readonly Source[]>();

  const resume = (index: number, work: AskingForTypes<T>, answers: readonly TypeAnswer[]): Paused<T>[] => {
    try {
      const step = work.next(answers);
      if (!step.done) return [{ index, work, request: step.value }];
      results[index] = { status: "fulfilled", value: step.value };
    } catch (reason) {
      results[index] = { status: "rejected", reason };
    }
    return [];
  };

  let paused = folders.flatMap((work, index) => resume(index, work, []));
  while (paused.length > 0) {
    const all = paused;
    const changed = (patch: Patch): readonly Source[] => {
      const sources = changedBefore.get(patch) ?? all.flatMap(({ request }) => request.changedSources());
      changedBefore.set(patch, sources);
      return sources;
    };
    const replies = await Promise.allSettled(all.map(({ request }) => answer(request, () => changed(request.patch))));
    paused = all.flatMap(({ index, work }, nth) => {
      const reply = itemAt(replies, nth);
      if (reply.status === "fulfilled") return resume(index, work, reply.value);
      results[index] = reply;
      return [];
    });
  }
  return results;
}

interface Paused<T> {
  readonly index: number;
  readonly work: AskingForTypes<T>;
  readonly request: TypeRequest;
}
