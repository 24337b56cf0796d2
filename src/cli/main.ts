import { isMainThread, workerData } from "node:worker_threads";
import { renderDiagnostic } from "../index.js";
import { diagnosticOf } from "./errors.js";
import { parseArguments } from "./options.js";
import { paletteFor } from "./output/colors.js";
import { stderr, stdout } from "./output/streams.js";
import { run } from "./run.js";
import type { Settings } from "./settings.js";
import { work } from "./work/worker.js";

/** Returns the exit status. */
async function main(): Promise<number> {
  let settings: Settings | undefined;
  try {
    settings = parseArguments(process.argv.slice(2));
    if (settings?.listPatches) stdout.write((await import("../formats/catalog.js")).catalogListing());
    else if (settings?.test) return await (await import("./testing/runner.js")).runTests(settings);
    else if (settings) return await run(settings);
    return 0;
  } catch (error) {
    stderr.write(renderDiagnostic(diagnosticOf(error), paletteFor(stderr.usesColor(settings?.color))));
    return 1;
  }
}

// All output is synchronous, so nothing is lost by not waiting for idle workers.
if (isMainThread) void main().then(process.exit);
else void work(workerData);
