import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { announceMissing, project, source } from "../support.js";

const [OLD, NEW] = [source("foo(1)"), source("bar(1)")];
const filesAt = (...names) => Object.fromEntries(names.map((name) => [name, OLD]));

describe("--exclude", () => {
  test.each([
    ["[!a]*.go", "a.go\n"],
    ["[^a]*.go", "a.go\n"],
    ["* (old)", "a.go\nb.go\n"],
    ["@(a|b).go", "x (old)/c.go\n"],
  ])("reads %s as the shell does", (glob, left) => {
    const { run } = project(filesAt("a.go", "b.go", "x (old)/c.go"));
    expect(run(["-l", "-p", "p.patch", "--exclude", glob, "."]).stdout).toBe(left);
  });

  test.each(["**/out/**", "out"])("%s is not held against the folders above the tree", (glob) => {
    const { run, path } = project(filesAt("out/r/a.go", "out/r/out/b.go"));
    const [a, b] = [path("out/r/a.go"), path("out/r/out/b.go")];
    const list = (args, input) =>
      run(`-l -p ${path("p.patch")} --exclude ${glob} ${args}`, { cwd: path("out/r"), input }).stdout;
    expect([list("."), list(path("out/r")), list("--files-from -", `${a}\n${b}`)]).toEqual([
      "a.go\n",
      `${a}\n`,
      `${a}\n`,
    ]);
  });

  test("takes an absolute glob, and reaches listed files outside the working folder", () => {
    const { run, path } = project(filesAt("x/a.go", "y/b.go", "y/b_test.go"));
    expect(run(`-l -p p.patch --exclude ${path("y")} .`).stdout).toBe("x/a.go\n");
    const outside = { cwd: path("x"), input: "../y/b.go\n../y/b_test.go\n" };
    expect(run("-l -p ../p.patch --exclude *_test.go --files-from -", outside).stdout).toBe("../y/b.go\n");
  });
});

test("of named files that do not end in .go, only those with a package clause are taken", () => {
  const { run } = project({
    "a.go.in": `\ufeff// A template.\n${OLD}`,
    "A.java": "package a.b;\nclass A { int x = foo(1); }\n",
    "logo.png": Buffer.from([0x89, 0x50, 0xff, 0]),
    NOTES: "package up foo(1) first\n",
  });
  const result = run("-l -p p.patch a.go.in A.java logo.png NOTES p.patch");
  expect(result).toMatchObject({ status: 0, stdout: "a.go.in\n", stderr: "" });
});

describe.runIf(announceMissing("git", "the tests of paths in diffs"))("git applies a diff", () => {
  test.each(['"$PWD"', "../api/a.go", "link.go"])("of %s in the working folder", (given) => {
    const { shell, read, path } = project(filesAt("api/a.go"));
    symlinkSync("a.go", path("api/link.go"));
    const { stderr } = shell(`git init -q; cd api; gopatch -d -p ../p.patch ${given} | git apply -p0`);
    expect([read("api/a.go"), stderr.includes("warning")]).toEqual([NEW, false]);
  });

  test("of files outside the working folder at the top of their repository", () => {
    const { shell, read, root } = project(filesAt("src/api/a.go", "src/db/b.go"));
    const { stderr } = shell("git init -q; (cd src/api; gopatch -j 2 -d -p ../../p.patch . ../db) | git apply -p0");
    expect([read("src/api/a.go"), read("src/db/b.go")]).toEqual([NEW, NEW]);
    expect(stderr).toContain(`the paths of the diff start at ${root}\n`);
  });
});

test("a deleted working folder is an error in plain words", () => {
  const { shell, root } = project(filesAt("a.go"));
  const { status, stderr } = shell(`mkdir gone; cd gone; rmdir ../gone; gopatch -v -j 2 -p ${root}/p.patch ${root}`);
  expect(status).toBe(1);
  expect(stderr).toMatch(/error: the working folder no longer exists\n {2}hint: .*\n$/);
});

test("--require-match looks on when the reader has gone", () => {
  // The diff of the first file is more than a pipe holds.
  const { shell } = project({ "a.go": `package p\n${"var _ = foo\n".repeat(9000)}`, "z.go": source("rare()") });
  const result = shell("gopatch -d --require-match -r 'foo -> bar' -r 'rare -> common' . | head -1");
  expect(result).toMatchObject({ status: 0, stderr: "" });
});
