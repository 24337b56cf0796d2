// What the single binary starts with, on every thread. It runs the command of dist/, whose files it has inside.
//
// The binary stands in for that folder: /usr/bin/gopatch has the file /usr/bin/gopatch/gofmt.wasm, a path that no real
// file can have. The bundles get a `require`, a `readFileSync` and a `Worker` that know such paths, and need not know
// where they run.
import fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { getRawAsset } from "node:sea";
import { fileURLToPath } from "node:url";
import { compileFunction } from "node:vm";
import threads, { type WorkerOptions } from "node:worker_threads";

const FOLDER = process.execPath;

/** The name of a file inside the binary; none for any other. */
function ownName(file: fs.PathOrFileDescriptor): string | undefined {
  const path = file instanceof URL ? fileURLToPath(file) : file;
  const isOwn = typeof path === "string" && path.startsWith(FOLDER) && dirname(path) === FOLDER;
  return isOwn ? basename(path) : undefined;
}

function bytesOf(name: string): Buffer {
  return Buffer.from(getRawAsset(name) as ArrayBuffer);
}

function readFileSync(file: fs.PathOrFileDescriptor, encoding?: BufferEncoding): string | Buffer {
  const name = ownName(file);
  if (name === undefined) return fs.readFileSync(file, encoding);
  return encoding ? bytesOf(name).toString(encoding) : bytesOf(name);
}

/** A thread starts with this program too, and learns from its last argument which bundle to run. */
class Worker extends threads.Worker {
  constructor(file: string | URL, options?: WorkerOptions) {
    super(bytesOf("binary.cjs").toString(), { ...options, eval: true, argv: [ownName(file)] });
  }
}

const modules = new Map<string, { exports: unknown }>([
  ["node:fs", { exports: Object.create(fs, { readFileSync: { value: readFileSync, enumerable: true } }) }],
  ["node:worker_threads", { exports: { ...threads, Worker } }],
]);

/** The `require` of the bundles. */
function load(id: string): unknown {
  const name = ownName(id.startsWith("./") ? resolve(FOLDER, id) : id);
  const known = modules.get(name ?? id);
  if (known) return known.exports;
  return name === undefined ? require(id) : runBundle(name);
}

function runBundle(name: string): unknown {
  const module = { exports: {} };
  modules.set(name, module);
  const filename = join(FOLDER, name);
  const parameters = ["exports", "require", "module", "__filename", "__dirname"];
  compileFunction(bytesOf(name).toString(), parameters, { filename })(module.exports, load, module, filename, FOLDER);
  return module.exports;
}

runBundle(threads.isMainThread ? "gopatch.cjs" : String(process.argv.at(-1)));
