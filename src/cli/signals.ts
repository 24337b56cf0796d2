import { setImmediate } from "node:timers/promises";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
let isHolding = false;

function die(signal: NodeJS.Signals): void {
  stopListening();
  process.kill(process.pid, signal);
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
