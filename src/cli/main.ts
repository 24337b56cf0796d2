import { isMainThread, workerData } from "node:worker_threads";
import { catalogListing } from "../formats/catalog.js";
import { diagnosticOf, failure, systemCodeOf } from "../formats/messages.js";
import { infer } from "./infer.js";
import { parseArguments } from "./options.js";
import { errorColors } from "./output/colors.js";
import { renderForUser } from "./output/diagnostics.js";
import { stderr, stdout } from "./output/streams.js";
import { run } from "./run.js";
import type { Settings } from "./settings.js";
import { guardScratchFolders } from "./signals.js";
import { runTests } from "./testing/runner.js";
import { work } from "./work/worker.js";

/** Returns the exit status. */
async function main(): Promise<number> {
  let settings: Settings | undefined;
  try {
    settings = parseArguments(process.argv.slice(2));
    if (!settings) return 0;
    if (settings.listPatches) {
      stdout.write(catalogListing());
      return 0;
    }
    checkWorkingFolder();
    // A bundle of its own, so that no other run loads it.
    if (settings.lsp) return await (await import("./lsp.js")).serveEditor(settings);
    if (settings.infer) return await infer(settings);
    guardScratchFolders();
    return await (settings.test ? runTests(settings) : run(settings));
  } catch (error) {
    stderr.write(renderForUser(diagnosticOf(error), errorColors(settings?.color)));
    return 1;
  }
}

/** Paths, threads and Go all need it. Node remembers it from this call on. */
function checkWorkingFolder(): void {
  try {
    process.cwd();
  } catch (error) {
    const cause = systemCodeOf(error) === "ENOENT" ? "no longer exists" : "can't be read";
    throw failure("file-system", `the working folder ${cause}`, { hint: 'enter it again with "cd", or another one' });
  }
}

// All output is synchronous, so nothing is lost by not waiting for idle workers.
if (isMainThread) void main().then(process.exit);
else void work(workerData);
