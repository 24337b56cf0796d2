#!/usr/bin/env node
// Starts the command's bundle, in the main thread and in workers, as fast as V8 allows.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { isMainThread } from "node:worker_threads";

/**
 * V8 is tuned for programs that run for hours. In a run of a second or two its optimizing compilers take the cores
 * that the work needs, and the process even waits for them at exit. These flags make it optimize only what is very hot.
 * V8 complains of a flag that it does not know, so each is set only for the versions that have it.
 */
function tuneForShortRuns(): void {
  const major = Number.parseInt(process.versions.v8, 10);
  if (major <= 13) setFlagsFromString("--wasm-tiering-budget=50000000 --no-turbo-inlining");
  if (major === 11) setFlagsFromString("--interrupt-budget=500000");
}

/** The build leaves the bytecode of a sample run beside the bundle. Any other version of Node compiles from source. */
function start(): void {
  const filename = join(__dirname, "command.cjs");
  const cache = join(__dirname, `command-${process.version}-${process.platform}-${process.arch}.cache`);
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
  const script = new Script(source, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
  if (process.env.GOPATCH_BUILDING_CACHE) process.on("exit", () => writeFileSync(cache, script.createCachedData()));
  script.runInThisContext()(exports, require, module, filename, __dirname);
}

// All threads share the flags.
if (isMainThread) tuneForShortRuns();
start();
