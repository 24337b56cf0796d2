#!/usr/bin/env node
// Sets V8 up, and then loads the command's bundle, in the main thread and in workers.
import { isAscii } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { isMainThread } from "node:worker_threads";
import { canKeepBytecode, compileWithCache } from "./bytecode.js";

/** The build puts in the hash of the command's bundle. */
declare const COMMAND_HASH: string;

/**
 * V8 is tuned for programs that run for hours. In a run of a second or two its optimizing compilers take the cores
 * that the work needs, and the process even waits for them at exit. These flags make it optimize only what is very hot.
 * It also lets a small heap grow to four times what is alive before it collects, on each thread.
 * V8 complains of a flag that it does not know, so each is set only for the versions that have it.
 */
function tuneForShortRuns(): void {
  const major = Number.parseInt(process.versions.v8, 10);
  if (major > 13) return;
  setFlagsFromString("--wasm-tiering-budget=50000000 --no-turbo-inlining --heap-growing-percent=30");
  // It has a dozen kinds of string. In a loop that has seen more than four, each `charCodeAt` would become a look-up.
  setFlagsFromString("--max-valid-polymorphic-map-count=16");
  // A thread that collects garbage would wait for helpers that have no free core.
  setFlagsFromString("--no-parallel-scavenge");
  if (major === 11) setFlagsFromString("--interrupt-budget=500000");
}

/** A language server runs for hours, and must only keep its heap small. */
function tuneForEditors(): void {
  if (Number.parseInt(process.versions.v8, 10) <= 13) setFlagsFromString("--heap-growing-percent=50");
}

// All threads share the flags.
if (isMainThread) {
  // Once a flag has changed, Node can't use the bytecode that it has of its own modules. The bundle needs these.
  for (const name of ["child_process", "perf_hooks", "readline", "timers/promises", "tty"]) require(`node:${name}`);
  if (process.argv.includes("--lsp")) tuneForEditors();
  // Inference keeps all that it parses, on one thread, so it has a core to spare and little garbage to find.
  else if (!process.argv.includes("--infer")) tuneForShortRuns();
}

if (process.env.GOPATCH_DEBUG) {
  // Must come before the bundle is loaded. Stacks then name the files and lines of the source.
  process.setSourceMapsEnabled(true);
  Error.stackTraceLimit = 50;
}

const filename = join(__dirname, "command.cjs");
// Only `require` knows of source maps.
if (process.env.GOPATCH_DEBUG || !canKeepBytecode) {
  require(filename);
} else {
  const bytes = readFileSync(filename);
  // Node decodes ASCII several times as fast if it is told so.
  const code = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  const source = `(function (exports, require, module, __filename, __dirname) {${code}\n})`;
  compileWithCache(source, filename, COMMAND_HASH).runInThisContext()(exports, require, module, filename, __dirname);
}
