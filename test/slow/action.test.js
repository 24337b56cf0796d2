// The step of action.yml that runs gopatch, as a runner would run it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FOO_TO_BAR, project, ROOT, source } from "../support.js";

const ACTION = readFileSync(join(ROOT, "action.yml"), "utf8");
const EXPRESSION = /^ +(INPUT_\w+): \$\{\{ inputs\.(\w+) \}\}$/gm;

function defaultOf(input) {
  return new RegExp(`^  ${input}:\n.*\n    default: "?([^"\n]*)`, "m").exec(ACTION)?.[1] ?? "";
}

function job(files) {
  const sandbox = project({ "a.go": source("foo(1)"), ...files });
  const step = (inputs = {}) => {
    const variables = [...ACTION.matchAll(EXPRESSION)].map(([, name, input]) => [
      name,
      inputs[input] ?? defaultOf(input),
    ]);
    const [, script] = /run: (.*)\n$/.exec(ACTION);
    return sandbox.shell(script, { env: { ...Object.fromEntries(variables), GITHUB_ACTION_PATH: ROOT } });
  };
  return { ...sandbox, step };
}

test("inputs reach the shell only as variables", () => {
  expect(ACTION.replace(EXPRESSION, "")).not.toContain("${{");
});

test("with no inputs it annotates the matches of .gopatch, and fails until they are written", () => {
  const { step, read } = job({ ".gopatch/bar.patch": FOO_TO_BAR });
  expect(step()).toMatchObject({ status: 2, stdout: expect.stringMatching(/^::\w+ file=a\.go,line=4.*::Use bar\n$/) });
  expect(read("a.go")).toBe(source("foo(1)"));
  expect(step({ write: "true" })).toMatchObject({ status: 0, stderr: "" });
  expect(read("a.go")).toBe(source("bar(1)"));
  expect(step()).toMatchObject({ status: 0, stdout: "" });
});

test("each input arrives as it was written", () => {
  const before = source("foo(s[1:len(s)] + old)");
  const { step, read } = job({ "my $HOME.patch": FOO_TO_BAR, "-a b/c.go": before, "-a b/c.pb.go": before });
  const inputs = {
    patches: "my $HOME.patch\n\n",
    use: "S1012, simplify",
    paths: "-a b\n",
    write: "true",
    options: `--exclude *.pb.go\n-r 'old -> "$(pwd)"'`,
  };
  expect(step(inputs)).toMatchObject({ status: 0, stderr: "" });
  expect(["-a b/c.go", "-a b/c.pb.go", "a.go"].map(read)).toEqual([
    source('bar(s[1:] + "$(pwd)")'),
    before,
    source("foo(1)"),
  ]);
});

test.each([
  [{ write: "yes" }, '"write" must be true or false'],
  [{ options: "-r 'a -> b" }, "quote"],
  [{ patches: "" }, ".gopatch"],
])("%j is an error", (inputs, message) => {
  const { status, stderr } = job().step({ patches: "p.patch", ...inputs });
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
});
