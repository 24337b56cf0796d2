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

test.each(["//line gen.y:900", "//line gen.y:1:40", "//line :1:1", "\t/*line C:\\a b.y:7:2*/"])(
  "a syntax error below %s is reported where it is",
  (directive) => {
    const { run } = project({ "a.go": `package p\n\nfunc f() {\n${directive}\n\tfoo(1)\n\tx := ]\n}\n` });
    expect(run("-p p.patch .").stderr).toMatch(/^a\.go:6:7: error: syntax error: expected operand, found '\]'\n/);
  },
);

test("a case can't hold a file both as an input and as it is", () => {
  const sections = `-- p.patch --\n${FOO_TO_BAR}-- a.in.go --\n${source("")}-- a.go --\n${source("")}`;
  expect(project({ "t.txtar": sections }).run("--test t.txtar")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("a.in.go and a.go stand for the same file"),
  });
});
