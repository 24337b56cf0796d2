import { constants } from "node:os";
import { setImmediate } from "node:timers/promises";
import { removeAllScratchFolders, watchScratchFolders } from "../node.js";

const IS_WINDOWS = process.platform === "win32";
/** Windows sends SIGHUP when the console is closed, and SIGBREAK for Ctrl-Break. */
const SIGNALS: readonly NodeJS.Signals[] = ["SIGINT", "SIGHUP", IS_WINDOWS ? "SIGBREAK" : "SIGTERM"];
let isHolding = false;

function die(signal: NodeJS.Signals): void {
  stopListening();
  try {
    removeAllScratchFolders();
  } finally {
    // Windows can't send these signals, so the status that a shell would give stands in.
    if (IS_WINDOWS) process.exit(128 + constants.signals[signal]);
    process.kill(process.pid, signal);
  }
}

/** Holds signals for as long as there is a scratch folder, so that none is left behind. */
export function guardScratchFolders(): void {
  watchScratchFolders({ beforeEach: holdSignals, afterLast: releaseSignals });
}

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, die);
  isHolding = false;
}

/** From now on a signal ends the process only when the event loop turns, and so never in the middle of a write. */
export function holdSignals(): void {
  if (!isHolding) for (const signal of SIGNALS) process.on(signal, die);
  isHolding = true;
}

/** Obeys any signal that has come, and lets the next act at once: before a question, and at the end. */
export async function releaseSignals(): Promise<void> {
  if (!isHolding) return;
  // Signals are read in the poll phase, which lies between two immediates.
  await setImmediate();
  await setImmediate();
  stopListening();
}

/** In milliseconds. */
const PATIENCE = 50;
let lastObeyed = 0;

/** For a loop that may write nothing for long: now and then, a promise that lets a held signal act. */
export function obeySignalsNowAndThen(): Promise<void> | undefined {
  if (!isHolding || performance.now() < lastObeyed + PATIENCE) return undefined;
  lastObeyed = performance.now();
  return setImmediate();
}
