// Spreads units over threads. The main thread works too, and starts the others only when that pays.
// Each thread takes the next unit from a shared counter; the main thread hands the outcomes on in path order.
// If the patches need types, each thread has several units under way, so that it works while Go does.
import { availableParallelism } from "node:os";
import { performance } from "node:perf_hooks";
import { setImmediate } from "node:timers/promises";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { loadWasm } from "../../index.js";
import type { GoFile } from "../../node.js";
import { obeySignalsNowAndThen } from "../signals.js";
import { failedOutcome, type Outcome } from "./outcome.js";
import type { Processor } from "./processor.js";
import { type Delivery, Queue, unitsAtOnce, type Work, type WorkerData } from "./protocol.js";
import { serveTypes } from "./shared-types.js";
import { type SharedUnits, shareUnits } from "./shared-units.js";

/** In milliseconds: how long the main thread works before it judges, and how much work must be left to repay a worker. */
const TRIAL = 60;
const WORK_PER_WORKER = 700;
/** The first units are slow because the code is cold. After this many milliseconds, half of the time is put down to that. */
const WARM_UP = 100;
/** A typed run leaves the last core to Go's checker until it has taken this long, and has as much left to do. */
const CHECKER_HEAD_START = 4000;
/** With so many workers the main thread stops working in a typed run: they must not wait for it to pass on their questions. */
const WORKERS_TO_SERVE = 4;

/** In milliseconds since the process started, less those spent waiting for Go, which threads can't shorten. */
function busyTime(): number {
  return performance.now() - performance.nodeTiming.idleTime;
}

export class Pool {
  private readonly queue = new Queue();
  private readonly ports: MessagePort[] = [];
  /** The outcomes of the units that are done, by the index of the unit. */
  private readonly done = new Map<number, readonly Outcome[]>();
  private readonly startedAt = busyTime();
  private readonly maxWorkers: number;
  private sharedUnits: SharedUnits | undefined;
  private liveWorkers = 0;
  /** The units that this thread has begun and not finished. */
  private begun = 0;
  /** What ends the run, such as a failure of the type server. */
  private failure: unknown;
  private wake = (): void => {};

  constructor(
    private readonly work: Work,
    private readonly processor: Processor,
  ) {
    const { settings, units } = work;
    const threads = Math.min(settings.interactive ? 1 : (settings.jobs ?? availableParallelism()), units.length);
    this.maxWorkers = threads - 1;
  }

  /**
   * Yields the outcomes of `files`, in their order. A file with several hard links comes once.
   * `onProgress` is told how many files are done with.
   */
  async *outcomes(files: readonly GoFile[], onProgress: (done: number) => void): AsyncGenerator<Outcome> {
    while (this.work.settings.jobs && this.ports.length < this.maxWorkers) await this.startWorker();
    // The files of a folder need not be neighbours in path order, so they wait here for their turn.
    const waiting = new Map<string, Outcome | undefined>();
    const inodes = new Set<string | undefined>();
    let nextUnit = 0;
    let done = 0;
    for (const { real } of files) {
      for (; !waiting.has(real); nextUnit++) {
        onProgress(done);
        for (const file of this.work.units[nextUnit] ?? []) waiting.set(file.real, undefined);
        for (const each of await this.outcomesOf(nextUnit)) waiting.set(each.file.real, each);
      }
      const outcome = waiting.get(real);
      waiting.delete(real);
      done++;
      if (!outcome || inodes.has(outcome.inode)) continue;
      if (outcome.inode) inodes.add(outcome.inode);
      yield outcome;
    }
  }

  /** Works on other units until this one is done. */
  private async outcomesOf(unit: number): Promise<readonly Outcome[]> {
    for (;;) {
      if (this.failure) throw this.failure;
      if (!this.done.has(unit)) for (const port of this.ports) this.drain(port);
      const outcomes = this.done.get(unit);
      if (outcomes) {
        this.done.delete(unit);
        this.queue.consume();
        return outcomes;
      }
      await this.workOrWait();
    }
  }

  /** Does one unit on this thread; or, if there is none to do, waits until another thread has done one. */
  private async workOrWait(): Promise<void> {
    const { queue } = this;
    const { units } = this.work;
    const onlyServes = this.work.needsTypes && this.liveWorkers >= WORKERS_TO_SERVE;
    const isFree = !onlyServes && this.begun < unitsAtOnce(this.work);
    const index = isFree && queue.hasRoom && queue.claimed < units.length ? queue.claim() : -1;
    const unit = units[index];
    if (!unit) {
      return new Promise((resolve) => {
        this.wake = resolve;
      });
    }
    if (this.work.needsTypes) return this.begin(index, unit);
    if (this.wouldRepayWorker(index)) await this.startWorker();
    this.done.set(index, await this.processor.process(unit));
    const turn = obeySignalsNowAndThen();
    if (turn) await turn;
  }

  /** Resolves when the unit waits for Go, and the answers that have come for others are taken. */
  private async begin(index: number, unit: readonly GoFile[]): Promise<void> {
    // This may be its last unit, and then no later one will start a worker.
    while (this.wouldRepayWorker(index)) await this.startWorker();
    this.begun++;
    const finish = (outcomes: readonly Outcome[]): void => {
      this.begun--;
      this.receive({ unit: index, outcomes });
    };
    this.processor.process(unit).then(finish, (error) => this.fail(error));
    await setImmediate();
  }

  private wouldRepayWorker(unitsDone: number): boolean {
    if (this.ports.length >= this.maxWorkers || unitsDone === 0) return false;
    const elapsed = busyTime() - this.startedAt;
    const whenWarm = (elapsed * elapsed) / (elapsed + WARM_UP);
    const remaining = (whenWarm / unitsDone) * (this.work.units.length - unitsDone);
    const takesLastCore = this.work.needsTypes && this.ports.length + 2 >= availableParallelism();
    if (takesLastCore && Math.min(elapsed, remaining) < CHECKER_HEAD_START) return false;
    return elapsed > TRIAL && remaining > WORK_PER_WORKER * (this.ports.length + 1);
  }

  private async startWorker(): Promise<void> {
    const { port1: ours, port2: port } = new MessageChannel();
    const { port1: ourTypesPort, port2: typesPort } = new MessageChannel();
    const openUnits = new Uint8Array(new SharedArrayBuffer(this.work.units.length));
    this.sharedUnits ??= shareUnits(this.work.units);
    const workerData: WorkerData = {
      ...this.work,
      units: this.sharedUnits,
      wasm: await loadWasm(),
      queue: this.queue.buffer,
      openUnits,
      port,
      typesPort,
    };
    const worker = new Worker(new URL("gopatch.cjs", import.meta.url), { workerData, transferList: [port, typesPort] });
    let cause = "it stopped";
    worker.on("error", (error) => {
      cause = error.message;
    });
    worker.on("exit", () => {
      this.liveWorkers--;
      this.wake();
      this.drain(ours);
      for (const [unit, isOpen] of openUnits.entries()) {
        if (isOpen) this.failUnlessDone(unit, `not patched: the thread that worked on it died (${cause})`);
      }
    });
    ours.on("message", (delivery: Delivery) => this.receive(delivery));
    serveTypes(ourTypesPort, this.processor.workspace.types, (error) => this.fail(error));
    this.ports.push(ours);
    this.liveWorkers++;
  }

  private fail(error: unknown): void {
    this.failure ??= error;
    this.wake();
  }

  private failUnlessDone(unit: number, message: string): void {
    const files = this.work.units[unit];
    if (files && !this.done.has(unit))
      this.receive({ unit, outcomes: files.map((file) => failedOutcome(file, message)) });
  }

  /** Takes the messages that have come, without waiting for the event loop to turn. */
  private drain(port: MessagePort): void {
    for (let received = receiveMessageOnPort(port); received; received = receiveMessageOnPort(port)) {
      this.receive(received.message);
    }
  }

  private receive({ unit, outcomes }: Delivery): void {
    this.done.set(unit, outcomes);
    this.wake();
  }
}
