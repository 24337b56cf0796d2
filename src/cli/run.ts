import { setImmediate } from "node:timers/promises";
import { counted, diagnosticOf, failure } from "../formats/messages.js";
import type { Patch } from "../index.js";
import { hasGo, writeChange } from "../node.js";
import { explainLines, explainMisses } from "./explain.js";
import { selectFiles } from "./input/go-files.js";
import { askedLines, linePathOf } from "./input/line-paths.js";
import { headerOf, parsePatchFiles, readPatchFiles } from "./input/patch-files.js";
import { outputStyle } from "./output/colors.js";
import { diffRootOf, warningOfDiffRoot } from "./output/diff-root.js";
import { Questions } from "./output/questions.js";
import { Reporter } from "./output/reporter.js";
import { stdout } from "./output/streams.js";
import type { Settings } from "./settings.js";
import { holdSignals, releaseSignals } from "./signals.js";
import { inBatches } from "./work/batches.js";
import type { Outcome } from "./work/outcome.js";
import { Pool } from "./work/pool.js";
import { Processor } from "./work/processor.js";

/** Patches the files that the settings name. Returns the exit status. */
export async function run(settings: Settings): Promise<number> {
  if (settings.verify && !hasGo()) throw failure("toolchain", '--verify needs "go" on the PATH');
  const patchFiles = await readPatchFiles(settings);
  const { patches, passedOver } = await parsePatchFiles(patchFiles, hasGo);
  const reporter = new Reporter(patches, settings);
  if (passedOver.length > 0) warnOfPassedOver(passedOver, reporter);
  const { files, diagnostics } = await selectFiles(settings);
  for (const diagnostic of diagnostics) reporter.diagnose(diagnostic);

  const lines = settings.explain ? askedLines(settings.paths, files) : [];
  const questions = settings.interactive ? new Questions(outputStyle(settings)) : undefined;
  const diffRoot = settings.mode === "diff" ? diffRootOf(files) : undefined;
  const workSettings = { ...settings, diffRoot };
  const processor = new Processor(patches, workSettings, {
    accept: questions?.accepts,
    onProgress: (progress) => reporter.progress.update(progress),
  });
  const { workspace } = processor;
  const needsTypes = patches.some((patch) => patch.needsTypes);
  const smallest = workspace.divide(patches, files);
  // A file is written before the questions about the next one.
  const units = settings.interactive ? smallest : inBatches(smallest);
  const pool = new Pool({ settings: workSettings, patchFiles, needsTypes, units }, processor);

  // Files wait to be written while the run may yet fail, or Go may yet read them.
  const holdsWrites = settings.mode === "write" && (settings.requireMatch === true || needsTypes);
  const held: Outcome[] = [];
  try {
    const onProgress = (done: number): void => {
      if (!settings.verify) reporter.progress.update({ stage: "patching", done, total: files.length });
    };
    for await (const outcome of pool.outcomes(files, onProgress)) {
      reporter.report(outcome);
      if (holdsWrites) held.push(outcome);
      else await writeAndConclude(outcome, reporter, settings);
      // The reader has gone, as `head` does.
      if (stdout.isClosed && onlyOutputIsLeft(settings, reporter)) break;
    }
    const explainsFiles = settings.explain && (settings.filesFrom || !settings.paths.every(linePathOf));
    if (explainsFiles) await explainMisses(patches, files, workspace, reporter, settings);
    await explainLines(patches, files, lines, workspace, reporter, settings);
  } finally {
    await workspace.close();
  }

  if (settings.requireMatch && reporter.unmatched.size > 0) reportUnmatched(reporter);
  else for (const outcome of held) await writeAndConclude(outcome, reporter, settings);
  const rootWarning = diffRoot && reporter.hasPrintedResults && warningOfDiffRoot(diffRoot);
  if (rootWarning) reporter.diagnose(rootWarning);
  const status = reporter.finish();
  await releaseSignals();
  return status;
}

/** Whether no write, and no check that was asked for, depends on the files that are still to come. */
function onlyOutputIsLeft({ mode, check, requireMatch }: Settings, { unmatched }: Reporter): boolean {
  if (mode === "write" || check) return false;
  return !requireMatch || unmatched.size === 0;
}

/** Writes the file, if it is to be written. Then returns a promise, during which a signal can end the process. */
function writeAndConclude(outcome: Outcome, reporter: Reporter, settings: Settings): Promise<void> | undefined {
  if (!outcome.change) {
    reporter.conclude(outcome, outcome.matched.length > 0);
    return undefined;
  }
  holdSignals();
  try {
    writeChange(outcome);
    reporter.conclude(outcome, true);
  } catch (error) {
    reporter.diagnose(diagnosticOf(error, outcome.file.path));
    reporter.conclude(outcome, false);
  }
  // A question blocks the thread, so Ctrl-C must act at once there.
  return settings.interactive ? releaseSignals() : setImmediate();
}

function warnOfPassedOver(patches: readonly Patch[], reporter: Reporter): void {
  const count = counted(patches.length, "bundled patch", "bundled patches");
  const message = `passed over ${count} that match by type: "go" is not on the PATH`;
  reporter.diagnose({ severity: "warning", code: "toolchain", message });
}

function reportUnmatched(reporter: Reporter): void {
  for (const patch of reporter.unmatched) {
    const hint = '"--explain" shows its nearest misses';
    reporter.diagnose({
      severity: "error",
      code: "no-match",
      message: "this patch matched nowhere",
      ...headerOf(patch),
      hint,
    });
  }
}
