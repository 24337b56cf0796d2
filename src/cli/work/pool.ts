import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { shareWasm } from "../../go/wasm.js";
import type { Outcome } from "./outcome.js";
import type { Processor } from "./processor.js";
import { type Delivery, Queue, type Work, type WorkerData } from "./protocol.js";

/** In milliseconds: how long the main thread works before it judges, and how much work must be left to repay a worker. */
const TRIAL = 30;
const WORK_PER_WORKER = 400;

/** Spreads units over threads. The main thread works too, and starts the others only when that pays. */
export class Pool {
  private readonly queue = new Queue();
  private readonly ports: MessagePort[] = [];
  private readonly ready = new Map<number, readonly Outcome[]>();
  private readonly startedAt = performance.now();
  private readonly maxWorkers: number;
  private wake = (): void => {};

  constructor(
    private readonly work: Work,
    private readonly processor: Processor,
  ) {
    const { settings, units } = work;
    this.maxWorkers = settings.interactive ? 0 : Math.min(settings.jobs ?? availableParallelism(), units.length) - 1;
    while (settings.jobs && this.ports.length < this.maxWorkers) this.startWorker();
  }

  /** The outcomes of a unit, if they are ready. Units must be taken in order. */
  take(unit: number): readonly Outcome[] | undefined {
    for (const port of this.ready.has(unit) ? [] : this.ports) this.drain(port);
    const outcomes = this.ready.get(unit);
    if (this.ready.delete(unit)) this.queue.consume();
    return outcomes;
  }

  /** Does one unit on this thread; or, if there is none to do, promises that another thread has done one. */
  advance(): Promise<void> | undefined {
    const { queue, work } = this;
    const own = queue.hasRoom && queue.claimed < work.units.length ? queue.claim() : -1;
    const targets = work.units[own];
    if (!targets)
      return new Promise((resolve) => {
        this.wake = resolve;
      });
    this.considerWorkers(own);
    this.ready.set(own, this.processor.process(targets));
    return undefined;
  }

  private considerWorkers(done: number): void {
    if (this.ports.length >= this.maxWorkers) return;
    const elapsed = performance.now() - this.startedAt;
    const remaining = (elapsed / Math.max(done, 1)) * (this.work.units.length - done);
    if (elapsed > TRIAL && done > 0 && remaining > WORK_PER_WORKER * (this.ports.length + 1)) this.startWorker();
  }

  private drain(port: MessagePort): void {
    for (let received = receiveMessageOnPort(port); received; received = receiveMessageOnPort(port))
      this.receive(received.message);
  }

  private receive({ unit, outcomes }: Delivery): void {
    this.ready.set(unit, outcomes);
    this.wake();
  }

  private startWorker(): void {
    const { port1: ours, port2: port } = new MessageChannel();
    const current = new Int32Array(new SharedArrayBuffer(4)).fill(-1);
    const workerData: WorkerData = { ...this.work, wasm: shareWasm(), queue: this.queue.buffer, current, port };
    const worker = new Worker(new URL("gopatch.cjs", import.meta.url), { workerData, transferList: [port] });
    let cause = "it stopped";
    worker.on("error", (error) => {
      cause = error.message;
    });
    worker.on("exit", () => {
      this.drain(ours);
      const unit = Atomics.load(current, 0);
      const message = `not patched: the thread that worked on it died (${cause})`;
      const outcomes = this.work.units[unit]?.map(
        ({ path }): Outcome => ({ diagnostics: [{ severity: "error", message, file: path }] }),
      );
      if (outcomes && !this.ready.has(unit)) this.receive({ unit, outcomes });
    });
    this.ports.push(ours.on("message", (delivery: Delivery) => this.receive(delivery)));
  }
}
