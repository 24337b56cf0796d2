// An editor, as far as a language server can tell: it starts the built command and speaks raw JSON-RPC with it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath, pathToFileURL } from "node:url";

const COMMAND = fileURLToPath(new URL("../dist/gopatch.cjs", import.meta.url));
/** In milliseconds. The first typed answer waits for Go to build the checker. */
const PATIENCE = 90_000;

export const uriOf = (path) => pathToFileURL(path).href;

export function framed(message) {
  const body = JSON.stringify({ jsonrpc: "2.0", ...message });
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

export class Editor {
  /** The messages from the server that no `next` has taken. */
  inbox = [];
  stderr = "";
  /** The text and the version of each open file, by URI. */
  files = new Map();
  #unread = Buffer.alloc(0);
  #lastId = 0;
  #waiters = new Set();

  constructor(args, { cwd, env, nodeArgs = [] }) {
    this.process = spawn(process.execPath, [...nodeArgs, COMMAND, "--lsp", ...args], {
      cwd,
      env: { ...process.env, ...env },
    });
    this.exited = once(this.process, "close").then(([status]) => status);
    this.process.stdin.on("error", () => {});
    this.process.stderr.on("data", (text) => {
      this.stderr += text;
    });
    this.process.stdout.on("data", (bytes) => this.#receive(bytes));
  }

  /** Throws on anything that is not a message. */
  #receive(bytes) {
    this.#unread = Buffer.concat([this.#unread, bytes]);
    for (;;) {
      const end = this.#unread.indexOf("\r\n\r\n");
      if (end < 0) return;
      const header = /^Content-Length: (\d+)$/.exec(this.#unread.toString("utf8", 0, end));
      if (!header) throw new Error(`not a message: ${this.#unread}`);
      const next = end + 4 + Number(header[1]);
      if (this.#unread.length < next) return;
      this.inbox.push(JSON.parse(this.#unread.toString("utf8", end + 4, next)));
      this.#unread = this.#unread.subarray(next);
      for (const waiter of this.#waiters) waiter();
    }
  }

  /** Takes the first message that passes a test. */
  next(test) {
    return new Promise((resolve, reject) => {
      const fail = () => reject(new Error(`no such message among ${JSON.stringify(this.inbox)}\n${this.stderr}`));
      const timer = setTimeout(fail, PATIENCE);
      const look = () => {
        const index = this.inbox.findIndex(test);
        if (index < 0) return;
        clearTimeout(timer);
        this.#waiters.delete(look);
        resolve(this.inbox.splice(index, 1)[0]);
      };
      this.#waiters.add(look);
      look();
    });
  }

  notify(method, params) {
    this.process.stdin.write(framed({ method, params }));
  }

  /** Resolves to the whole response. The promise has the `id` of the request. */
  request(method, params) {
    const id = ++this.#lastId;
    this.process.stdin.write(framed({ id, method, params }));
    return Object.assign(
      this.next((message) => message.id === id && !message.method),
      { id },
    );
  }

  async initialize(params) {
    const { result } = await this.request("initialize", { processId: null, capabilities: {}, ...params });
    this.notify("initialized", {});
    return result;
  }

  open(uri, text, languageId = "go") {
    this.files.set(uri, { text, version: 1 });
    this.notify("textDocument/didOpen", { textDocument: { uri, languageId, version: 1, text } });
  }

  /** A change is `{ text }`, or `{ range, text }`. */
  change(uri, ...contentChanges) {
    const file = this.files.get(uri);
    for (const { range, text } of contentChanges)
      file.text = range ? edited(file.text, [{ range, newText: text }]) : text;
    this.notify("textDocument/didChange", { textDocument: { uri, version: ++file.version }, contentChanges });
  }

  close(uri) {
    this.files.delete(uri);
    this.notify("textDocument/didClose", { textDocument: { uri } });
  }

  /** The next diagnostics of the file's present version that pass a test. Earlier ones are dropped. */
  async diagnostics(uri, test = () => true) {
    const version = this.files.get(uri)?.version;
    const isOfFile = ({ method, params }) => method === "textDocument/publishDiagnostics" && params.uri === uri;
    for (;;) {
      const { params } = await this.next(isOfFile);
      if (params.version === version && test(params.diagnostics)) return params.diagnostics;
    }
  }

  /** Resolves to the exit status. */
  async quit() {
    await this.request("shutdown");
    this.notify("exit");
    return this.exited;
  }
}

export function offsetIn(text, { line, character }) {
  let start = 0;
  for (let passed = 0; passed < line; passed++) start = text.indexOf("\n", start) + 1;
  return start + character;
}

export function edited(text, edits) {
  const apply = (result, { range, newText }) =>
    result.slice(0, offsetIn(text, range.start)) + newText + result.slice(offsetIn(text, range.end));
  return edits.reduceRight(apply, text);
}
