import { expect, test } from "vitest";
import { FOO_TO_BAR, project, source } from "../support.js";

test.each([
  ["methods of an interface", "\tGet(key old) (old, error)\n\tio.Closer\n"],
  ["variables of a group", "\ta old = 1\n\tb     = 2\n"],
  ["constants of a group", "\tA old = iota\n\tB\n"],
  ["types of a group", "\tSet[K comparable] map[K]old\n"],
  ["parameters", "\ta old,\n\trest ...old,\n"],
  ["arguments with a spread", "\told,\n\trest...,\n"],
])("a fragment may be %s", (_, input) => {
  const result = project().run(["-r", "old -> now", "-"], { input });
  expect(result).toMatchObject({ status: 0, stdout: input.replaceAll("old", "now") });
});

test("a fragment that is one call may become any expression", () => {
  const result = project().run(["-r", "square(x) -> x * x", "-"], { input: "square(n)" });
  expect(result).toMatchObject({ status: 0, stdout: "n * n", stderr: "" });
});

test.each(["//line gen.y:900", "//line gen.y:1:40", "//line :1:1", "\t/*line C:\\a b.y:7:2*/"])(
  "a syntax error below %s is reported where it is",
  (directive) => {
    const { run } = project({ "a.go": `package p\n\nfunc f() {\n${directive}\n\tfoo(1)\n\tx := ]\n}\n` });
    expect(run("-p p.patch .").stderr).toMatch(/^a\.go:6:7: error: syntax error: expected operand, found '\]'\n/);
  },
);

test.each([
  ["a.in.go", 1],
  ["p.patch", 1],
  ["go.mod", 0],
])("a case with a hidden section %s exits with %i", (name, status) => {
  const sections = `-- ${name} --\nhidden\n-- go.mod --\nmodule m\n-- p.patch --\n${FOO_TO_BAR}-- a.in.go --\n${source("")}`;
  const result = project({ "t.txtar": sections }).run("--test t.txtar");
  expect(result.status).toBe(status);
  expect(result.stdout.includes(`two sections are named ${name}`)).toBe(status === 1);
});
