// What the threads share.
import type { MessagePort } from "node:worker_threads";
import type { WasmModules } from "../../index.js";
import type { GoFile } from "../../node.js";
import type { PatchFile } from "../input/patch-files.js";
import type { Settings } from "../settings.js";
import type { Outcome } from "./outcome.js";
import type { SharedUnits } from "./shared-units.js";

export interface Work {
  readonly settings: Settings;
  readonly patchFiles: readonly PatchFile[];
  readonly needsTypes: boolean;
  readonly units: readonly (readonly GoFile[])[];
}

export interface WorkerData extends Omit<Work, "units"> {
  readonly units: SharedUnits;
  readonly wasm: WasmModules;
  readonly queue: SharedArrayBuffer;
  /** The worker keeps a 1 here for each unit that it is on, for the case that it dies. */
  readonly openUnits: Uint8Array;
  readonly port: MessagePort;
  /** Leads to the type server. */
  readonly typesPort: MessagePort;
}

export interface Delivery {
  readonly unit: number;
  readonly outcomes: readonly Outcome[];
}

/** How many units a thread may have begun. While Go answers for one, it works on another. */
export function unitsAtOnce({ needsTypes, settings }: Omit<Work, "units">): number {
  return needsTypes && !settings.interactive ? 16 : 1;
}

const NEXT = 0;
const CONSUMED = 1;

/** How far the threads may run ahead of the output, in units. This bounds the memory of waiting results. */
const WINDOW = 128;

/** Hands out the units in order, each once, to whichever thread asks. */
export class Queue {
  private readonly counters: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(8)) {
    this.counters = new Int32Array(buffer);
  }

  get claimed(): number {
    return Atomics.load(this.counters, NEXT);
  }

  get hasRoom(): boolean {
    return this.claimed < Atomics.load(this.counters, CONSUMED) + WINDOW;
  }

  claim(): number {
    return Atomics.add(this.counters, NEXT, 1);
  }

  /** Blocks, so only for workers. */
  waitForRoom(): void {
    while (!this.hasRoom) Atomics.wait(this.counters, CONSUMED, Atomics.load(this.counters, CONSUMED), 20);
  }

  consume(): void {
    Atomics.add(this.counters, CONSUMED, 1);
    Atomics.notify(this.counters, CONSUMED);
  }
}
