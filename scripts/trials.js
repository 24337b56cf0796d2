// Runs of the command, each of which needs another of the parts that a package or a binary must bring along.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver/node";

const goFile = (value) => `package p\n\nvar s, n = "", []int{}\n\nvar v = ${value}\n`;
const MODULE = { "go.mod": "module p\n\ngo 1.19\n", "a.go": goFile("len(s) == 0 || len(n) == 0") };
const MANY = Array.from({ length: 200 }, (_, n) => `f${n}.go`);

/** The main thread would quietly do the work of threads that can't start, so this has it wait and say how they end. */
const WATCH_THREADS = `if (require("node:worker_threads").isMainThread) {
  process.on("worker", (thread) => thread.on("exit", (status) => console.log("a thread ended with", status)));
  process.exit = () => {};
}`;

/** A trial gets a folder with its `files`, and throws if the command does not work there. */
export const TRIALS = [
  {
    name: "threads",
    files: { ...Object.fromEntries(MANY.map((name) => [name, goFile("foo(1+2)")])), "watch.cjs": WATCH_THREADS },
    variables: { NODE_OPTIONS: "--require ./watch.cjs" },
    check({ run, read }) {
      assert.equal(run("-j", "3", "-r", "foo(x) -> bar(x)", "."), "a thread ended with 0\n".repeat(2));
      for (const name of MANY) assert.equal(read(name), goFile("bar(1 + 2)"));
    },
  },
  {
    name: "the catalog",
    files: { "a.go": goFile("n[1:len(n)]") },
    check: ({ run }) => assert.equal(run("--print-only", "--use", "simplify", "."), goFile("n[1:]")),
  },
  {
    name: "a regular expression",
    files: { "a.go": goFile("oldF() + f()"), "p.patch": "@@\nvar f identifier =~ `(?i)^OLD`\n@@\n-f()\n+g()\n" },
    check: ({ run }) => assert.equal(run("--print-only", "-p", "p.patch", "."), goFile("g() + f()")),
  },
  {
    name: "a glob",
    files: { "a.go": goFile("old"), "b.pb.go": goFile("old") },
    check: ({ run }) => assert.equal(run("-l", "-r", "old -> 1", "--exclude", "*.pb.go", "."), "a.go\n"),
  },
  {
    name: "a typed patch",
    needsGo: true,
    files: { ...MODULE, "p.patch": '@@\nvar x expression of string\n@@\n-len(x) == 0\n+x == ""\n' },
    check({ run, read }) {
      run("-p", "p.patch", ".");
      assert.equal(read("a.go"), goFile('s == "" || len(n) == 0'));
    },
  },
  {
    name: "--verify",
    needsGo: true,
    files: MODULE,
    check({ run, read }) {
      assert.throws(() => run("--verify", "-r", 'len(x) == 0 -> x == ""', "."), { status: 3, stderr: /taken back/ });
      assert.equal(read("a.go"), goFile('s == "" || len(n) == 0'));
    },
  },
  {
    name: "--infer",
    files: { "old/a.go": goFile("foo(s)"), "new/a.go": goFile("bar(s)") },
    check({ run }) {
      assert.match(run("--infer", "old", "new"), /^-foo\(.*\)\n\+bar\(.*\)$/m);
    },
  },
  {
    name: "--lsp",
    files: { "p.patch": "# Use bar\n@@\n@@\n-foo\n+bar\n" },
    async check({ start, uriOf }) {
      const server = start("--lsp", "-p", "p.patch");
      const exit = once(server, "exit");
      const editor = createProtocolConnection(server.stdout, server.stdin);
      const published = new Promise((resolve) => editor.onNotification("textDocument/publishDiagnostics", resolve));
      editor.listen();
      await editor.sendRequest("initialize", { processId: null, rootUri: uriOf("."), capabilities: {} });
      await editor.sendNotification("initialized", {});
      const textDocument = { uri: uriOf("a.go"), languageId: "go", version: 1, text: goFile("foo") };
      await editor.sendNotification("textDocument/didOpen", { textDocument });
      const { diagnostics } = await published;
      await editor.sendRequest("shutdown");
      await editor.sendNotification("exit");
      assert.deepEqual(await exit, [0, null]);
      assert.equal(diagnostics[0]?.message, "Use bar");
    },
  },
];

/** An environment in which the command must build its type server, from the source that it has. Go keeps its cache. */
export function withEmptyCache(folder) {
  const GOCACHE = spawnSync("go", ["env", "GOCACHE"], { encoding: "utf8" }).stdout?.trim();
  return { ...process.env, XDG_CACHE_HOME: folder, GOCACHE };
}

/** Runs it in a new folder in `parent`. */
export async function runTrial({ files, variables, check }, command, parent, env) {
  const folder = mkdtempSync(join(parent, "trial-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const options = { cwd: folder, env: { ...env, ...variables }, timeout: 100_000 };
  await check({
    uriOf: (name) => pathToFileURL(join(folder, name)).href,
    read: (name) => readFileSync(join(folder, name), "utf8"),
    run: (...args) => execFileSync(command, args, { ...options, encoding: "utf8", stdio: "pipe" }),
    start: (...args) => spawn(command, args, { ...options, stdio: ["pipe", "pipe", "inherit"] }),
  });
}
