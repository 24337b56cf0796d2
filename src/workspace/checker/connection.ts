// One process of the type server, and the lines of JSON that go to and fro. `main.go` has their format.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { tmpdir } from "node:os";
import process from "node:process";
import { createInterface } from "node:readline";
import { DiagnosticError } from "../../diagnostics/diagnostic.js";
import type { Toolchain } from "./toolchain.js";

/** A text that stands for the file at an absolute path. */
export interface FileText {
  readonly path: string;
  readonly text: string;
}

export interface ServerRequest {
  readonly method: "answer" | "check" | "errorsOnDisk" | "refresh";
  /** All files that differ from disk. Left out, they stay those of the request before. */
  readonly changed?: readonly FileText[];
  readonly sources?: readonly FileText[];
  /** The other fields of the request, which are sent as they are. */
  readonly fields: object;
}

export interface ServerReply<T> {
  readonly id: number;
  readonly result: T;
  /** Why Go can't load the module. */
  readonly error?: string;
}

interface Waiter {
  resolve(reply: ServerReply<unknown>): void;
  reject(error: DiagnosticError): void;
}

/** How much of what the server prints as it dies is kept, in characters. */
const LAST_WORDS = 8192;
/** In characters: how much text the server may have been sent before `refresh` has it drop all. */
const TEXT_LIMIT = 8 << 20;

export class Connection {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly waiters = new Map<number, Waiter>();
  private readonly ended: Promise<void>;
  private failure: DiagnosticError | undefined;
  private lastId = 0;
  /** The number of each text that the server has, by path and text. */
  private readonly numbers = new Map<string, Map<string, number>>();
  private lastNumber = 0;
  private textSize = 0;
  private unsent: (FileText & { readonly number: number })[] = [];
  private changed: readonly FileText[] = [];
  private changedNumbers = new Map<string, number>();

  constructor(program: string, { settings }: Toolchain) {
    // go/types reads the experiments from the environment alone, and not from Go's own settings.
    const env = { ...process.env, GOEXPERIMENT: settings.GOEXPERIMENT };
    this.child = spawn(program, { cwd: tmpdir(), env, windowsHide: true });
    const { stdin, stdout, stderr } = this.child;
    let printed = "";
    stderr.setEncoding("utf8").on("data", (text: string) => {
      if (printed.length < LAST_WORDS) printed += text;
    });
    // If it dies before it has read all, its exit says why.
    stdin.on("error", () => {});
    createInterface({ input: stdout }).on("line", (line) => this.receive(line));
    this.ended = new Promise((resolve) => {
      this.child.on("error", ({ message }) => resolve(this.fail(message)));
      this.child.on("close", (status, signal) => resolve(this.fail(printed || `it ended with ${signal ?? status}`)));
    });
  }

  send<T>({ method, changed, sources = [], fields }: ServerRequest): Promise<ServerReply<T>> {
    if (this.failure) return Promise.reject(this.failure);
    const id = ++this.lastId;
    const numbered = {
      changed: changed && this.differenceTo(changed),
      sources: sources.map((source) => this.numberOf(source)),
    };
    this.child.stdin.write(`${JSON.stringify({ id, method, texts: this.unsent, ...numbered, ...fields })}\n`);
    this.unsent = [];
    this.keepAlive("ref");
    const reply = new Promise<ServerReply<unknown>>((resolve, reject) => this.waiters.set(id, { resolve, reject }));
    return reply as Promise<ServerReply<T>>;
  }

  /** Resolves to whether a file has changed on disk. No other reply may be due. */
  async refresh(): Promise<boolean> {
    const dropsTexts = this.textSize > TEXT_LIMIT;
    if (dropsTexts) {
      this.numbers.clear();
      this.textSize = 0;
      this.changed = [];
      this.changedNumbers.clear();
    }
    return (await this.send<boolean>({ method: "refresh", fields: { dropsTexts } })).result;
  }

  /** Resolves when the process has ended. */
  close(): Promise<void> {
    this.keepAlive("ref");
    this.child.stdin.end();
    return this.ended;
  }

  private numberOf({ path, text }: FileText): number {
    const numbers = this.numbers.get(path) ?? new Map<string, number>();
    const known = numbers.get(text);
    if (known) return known;
    const number = ++this.lastNumber;
    this.numbers.set(path, numbers.set(text, number));
    this.textSize += text.length;
    this.unsent.push({ number, path, text });
    return number;
  }

  /** The number of the text of each file that differs from the request before; 0 if it is as on disk again. */
  private differenceTo(changed: readonly FileText[]): Record<string, number> {
    const difference: Record<string, number> = {};
    if (changed === this.changed) return difference;
    const numbers = new Map(changed.map((file) => [file.path, this.numberOf(file)]));
    for (const path of this.changedNumbers.keys()) if (!numbers.has(path)) difference[path] = 0;
    for (const [path, number] of numbers) if (this.changedNumbers.get(path) !== number) difference[path] = number;
    this.changed = changed;
    this.changedNumbers = numbers;
    return difference;
  }

  private receive(line: string): void {
    let reply: ServerReply<unknown>;
    try {
      reply = JSON.parse(line);
    } catch {
      this.fail("its reply was cut short");
      return;
    }
    this.waiters.get(reply.id)?.resolve(reply);
    this.waiters.delete(reply.id);
    if (this.waiters.size === 0 && this.child.stdin.writable) this.keepAlive("unref");
  }

  private fail(printed: string): void {
    const [cause] = printed.trim().split("\n", 1);
    const message = `the type checker failed: ${cause}`;
    this.failure ??= new DiagnosticError({ severity: "error", code: "toolchain", message, stack: printed });
    for (const waiter of this.waiters.values()) waiter.reject(this.failure);
    this.waiters.clear();
  }

  /** The server keeps this process alive only while a reply is due. */
  private keepAlive(method: "ref" | "unref"): void {
    this.child[method]();
    // Node's pipes are sockets, which its types do not say.
    for (const pipe of this.child.stdio) (pipe as Socket | null)?.[method]();
  }
}
