import { expect, test } from "vitest";
import { project, source } from "../support.js";

/** Runs the command with a bug planted in a built-in function that printing calls. */
function crash(env = {}) {
  const { run, read, preloading } = project({ "a.go": source("foo(boom)"), "b.go": source("foo(1)") });
  const bug = preloading(`
    const { join } = Array.prototype;
    Array.prototype.join = function (separator) {
      const text = join.call(this, separator);
      if (text.includes("bar(boom)")) throw new Error("planted");
      return text;
    };`);
  return { ...run("-p p.patch .", { env: { ...bug.env, ...env } }), read };
}

test("an internal error names the version, the file and the patch, and costs only that file", () => {
  const { status, stderr, read } = crash();
  expect(stderr).toMatch(
    /^a\.go: error: internal error of gopatch \d+\.\d+\.\d+ with the patch at p\.patch:2: planted\n/,
  );
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, read("a.go"), read("b.go")]).toEqual([1, source("foo(boom)"), source("bar(1)")]);
});

test("GOPATCH_DEBUG adds a stack with the names and files of the source", () => {
  expect(crash({ GOPATCH_DEBUG: "1" }).stderr).toMatch(/^\s+at applyPatch \(.*src\/engine\/apply-patch\.ts:\d+/m);
});
