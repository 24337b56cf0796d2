// The page's end of the worker. Only the latest question counts. It waits for a run that may be about to end, but a
// slow run can't be interrupted, so its worker is ended and replaced.
import type { WasmModules } from "../src/index.js";
import type { Answer, Question, Reply, Request } from "./protocol.js";

/** In milliseconds. A new worker takes about this long to be up to speed. */
const SLOW_AFTER = 600;

export interface EngineListener {
  onAnswer(answer: Answer): void;
  onSlow(): void;
  onFailure(message: string): void;
}

export class Engine {
  private worker: Worker | undefined;
  private phase: "stopped" | "starting" | "idle" | "running" | "slow" = "stopped";
  private waiting: Question | undefined;
  /** Compiled by the first worker, for all after it. */
  private modules: WasmModules | undefined;
  private slowTimer: number | undefined;

  constructor(private readonly listener: EngineListener) {}

  ask(question: Question): void {
    this.waiting = question;
    this.advance();
  }

  private advance(): void {
    if (!this.waiting) return;
    if (this.phase === "slow") this.stop();
    if (this.phase === "stopped") this.start();
    if (this.phase === "idle") this.run(this.waiting);
  }

  private start(): void {
    this.phase = "starting";
    this.worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    this.worker.onerror = ({ message }) => this.fail(message || "worker.js could not be loaded");
    this.send({ kind: "start", modules: this.modules });
  }

  private stop(): void {
    window.clearTimeout(this.slowTimer);
    this.worker?.terminate();
    this.phase = "stopped";
  }

  private run(question: Question): void {
    this.waiting = undefined;
    this.phase = "running";
    this.send({ kind: "ask", question });
    this.slowTimer = window.setTimeout(() => {
      this.phase = "slow";
      this.listener.onSlow();
      this.advance();
    }, SLOW_AFTER);
  }

  private receive(reply: Reply): void {
    if (reply.kind === "failure") {
      this.fail(reply.message);
      return;
    }
    window.clearTimeout(this.slowTimer);
    this.phase = "idle";
    if (reply.kind === "ready") this.modules = reply.modules;
    else if (!this.waiting) this.listener.onAnswer(reply.answer);
    this.advance();
  }

  /** A worker that has failed may be in any state, so the next question gets a new one. */
  private fail(message: string): void {
    // If it failed to start, another try at once would only fail again.
    const hasNewerQuestion = this.waiting !== undefined && this.phase !== "starting";
    this.stop();
    if (hasNewerQuestion) this.advance();
    else this.listener.onFailure(message);
  }

  private send(request: Request): void {
    this.worker?.postMessage(request);
  }
}
