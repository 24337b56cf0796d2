import { expect, test } from "vitest";
import { FOO_TO_BAR, project, source } from "../support.js";

const INHERITING =
  "@ decl @\nvar f identifier\n@@\n func f(id int) { ... }\n\n@@\nvar decl.f identifier\n@@\n-f(...)\n+f(ctx, ...)\n";

/** Enough files that every thread gets some. */
function manyFiles() {
  const entries = Array.from({ length: 900 }, (_, n) => {
    const body = n % 97 === 0 ? "foo(1 2)" : `foo(${n})\n\tget${n % 7}(1)\n\t${"other()\n\t".repeat(60)}done()`;
    return [`d${n % 30}/${n % 4 ? "" : "sub/"}f${n}.go`, `${source(body)}\nfunc get${n % 11}(id int) {}\n`];
  });
  return Object.fromEntries(entries);
}

test.each([
  ["single files", FOO_TO_BAR],
  ["folders", FOO_TO_BAR + INHERITING],
])("for %s, output is the same with one thread, with four, and with skipping off", (_, patch) => {
  const { run } = project({ ...manyFiles(), "p.patch": patch });
  const outputOf = (flags) => {
    const { stdout, stderr, status } = run(`${flags} -p p.patch .`);
    expect(stdout).toContain("bar(899)");
    return { stdout, stderr, status };
  };
  const diff = outputOf("-d -j 1");
  expect(outputOf("-d -j 4")).toEqual(diff);
  expect(outputOf("-d --parse-all")).toEqual(diff);
  expect(outputOf("--report sarif -j 4")).toEqual(outputOf("--report sarif -j 1"));
});

test("a run that is long enough starts a worker by itself", () => {
  const { run, list, preloading } = project(
    Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`f${n}.go`, source("foo(1)")])),
  );
  // The clock runs a second for each look at it.
  const slow = preloading(`
    require("node:os").availableParallelism = () => 2;
    const { Worker } = require("node:worker_threads");
    require("node:worker_threads").Worker = class extends Worker {
      constructor(...all) { super(...all); fs.mkdirSync("started"); }
    };
    let now = 0;
    performance.now = () => (now += 1000);`);
  expect(run("-l -p p.patch .", slow).status).toBe(0);
  expect(list()).toContain("started");
});

test("a worker that dies costs the one file that it was on", () => {
  const names = Array.from({ length: 40 }, (_, n) => `f${n + 10}.go`);
  const { run, read, preloading } = project(Object.fromEntries(names.map((name) => [name, source("foo(1)")])));
  // The main thread waits for the worker to take a file, so that the test does not depend on their speed.
  const crash = preloading(`
    const { isMainThread } = require("node:worker_threads");
    const { openSync } = fs;
    fs.openSync = (file, ...rest) => {
      if (String(file).endsWith(".go") && !isMainThread) { fs.mkdirSync("died"); process.exit(1); }
      while (String(file).endsWith(".go") && !fs.existsSync("died"));
      return openSync(file, ...rest);
    };`);
  const { status, stderr } = run("-j 2 -p p.patch .", crash);
  const lost = names.filter((name) => read(name) !== source("bar(1)"));
  expect(lost).toHaveLength(1);
  expect({ status, stderr }).toEqual({
    status: 1,
    stderr: `${lost[0]}: error: not patched: the thread that worked on it died (it stopped)\n`,
  });
});
