import { setImmediate } from "node:timers/promises";
import { isTyped } from "../engine/types/type-answers.js";
import { prepareOverlays } from "../workspace/checker/overlays.js";
import { hasGo } from "../workspace/checker/toolchain.js";
import { selectTargets } from "../workspace/exclude.js";
import type { Target } from "../workspace/walk.js";
import { compile, readPatchFiles } from "./input/patch-files.js";
import { counted } from "./output/progress.js";
import { Questions } from "./output/questions.js";
import { Reporter } from "./output/reporter.js";
import { stdout } from "./output/streams.js";
import type { Settings } from "./settings.js";
import { obeySignalsNowAndThen, releaseSignals } from "./signals.js";
import type { Outcome } from "./work/outcome.js";
import { Pool } from "./work/pool.js";
import { Processor } from "./work/processor.js";
import { unitsOf } from "./work/units.js";

/** Patches the files that the settings name. Returns the exit status. */
export async function run(settings: Settings): Promise<number> {
  const files = await readPatchFiles(settings);
  const { patches, passedOver } = await compile(files, hasGo);
  const reporter = new Reporter(patches, settings);
  if (passedOver.length > 0) {
    const message = `passed over ${counted(passedOver.length, "bundled patch", "bundled patches")} that match by type: "go" is not on the PATH`;
    reporter.diagnose({ severity: "warning", message });
  }
  const targets = await selectTargets(settings, reporter.diagnose);
  const units = unitsOf(targets, patches);
  const questions = settings.interactive ? new Questions(settings.style) : undefined;
  const overlays = prepareOverlays(patches, units, settings, ({ file }) =>
    files.some((each) => each.file === file && each.isBundled),
  );
  const processor = new Processor(patches, settings, overlays, questions?.accepts.bind(questions));
  const pool = new Pool({ settings, files, hasGo: patches.some(isTyped), overlays, units }, processor);

  // The files of a folder need not be neighbours in path order, so they wait here for their turn.
  const waiting = new Map<Target | undefined, Outcome | undefined>();
  let next = 0;
  for (const [index, unit] of units.entries()) {
    let outcomes = pool.take(index);
    for (; !outcomes; outcomes = pool.take(index)) {
      const pause = pool.advance() ?? obeySignalsNowAndThen();
      if (pause) await pause;
    }
    for (const [nth, target] of unit.entries()) waiting.set(target, outcomes[nth]);
    for (let outcome = waiting.get(targets[next]); outcome; outcome = waiting.get(targets[next])) {
      reporter.take(targets[next] as Target, outcome);
      waiting.delete(targets[next++]);
      if (outcome.update) await (questions ? releaseSignals() : setImmediate());
    }
    reporter.progress.update(next, targets.length);
    if (stdout.isClosed && settings.mode !== "write" && !settings.check) break;
  }

  if (settings.explain) (await import("./explain.js")).explainMisses(patches, units, processor, reporter, settings);
  const status = await reporter.finish();
  await releaseSignals();
  return status;
}
