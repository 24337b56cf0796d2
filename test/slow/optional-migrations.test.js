import { expect, test } from "vitest";
import { project } from "../support.js";

const FILES = {
  "go.mod": "module m\n\ngo 1.22\n",
  "a.go": 'package p\n\nimport "math/rand"\n\nvar n, source = rand.Intn(6), rand.NewSource(42)\n',
};

test("the set migrations runs none of the optional ones", () => {
  expect(project(FILES).run("--check --use migrations .")).toMatchObject({ status: 0, stdout: "" });
});

test("an optional migration reports what it leaves to do by hand", () => {
  const { run } = project(FILES);
  expect(run("--use rand-v2 .").status).toBe(0);
  expect(run("--report text --use rand-v2 .").stdout).toMatch(/^a\.go:8:\d+: Move rand\.NewSource by hand\..*\n$/);
});
