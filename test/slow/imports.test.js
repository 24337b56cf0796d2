// Imports as the command sees them on disk, and as Go judges them.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyPatches, parsePatch } from "../../src/index.ts";
import { anyWorld, OWN, PACKAGES } from "../import-worlds.js";
import { announceMissing, project } from "../support.js";

const file = (...groups) => {
  const blocks = groups.map((specs) => specs.map((spec) => `\t${spec}\n`).join(""));
  return `package p\n\nimport (\n${blocks.join("\n")})\n\nvar v = foo( 1 )\n`;
};

describe("--import-sections", () => {
  const mixed = file(['l "a.test/log"', '"fmt"', '"shop/db"', '_ "z.test/driver"']);
  const ordered = file(['"fmt"'], ['"shop/db"', '_ "z.test/driver"'], ['l "a.test/log"']);
  const option = "--import-sections standard,default,alias";

  test("with no patch, orders the imports of every file and touches nothing else", () => {
    const { run, read } = project({ "a.go": mixed, "b.go": ordered });
    expect(run(`${option} --check .`)).toMatchObject({ status: 2, stdout: "a.go\n" });
    expect(run(`${option} .`)).toMatchObject({ status: 0, stderr: "" });
    expect([read("a.go"), read("b.go")]).toEqual([ordered, ordered]);
    expect(run(`${option} -`, { input: mixed }).stdout).toBe(ordered);
  });

  test("takes a patch that is piped in, and then orders only the files that it changes", () => {
    const other = mixed.replace("foo", "other");
    const { run, read } = project({ "a.go": mixed, "b.go": other });
    run(`${option} .`, { input: read("p.patch") });
    expect([read("a.go"), read("b.go")]).toEqual([ordered.replace("foo( 1 )", "bar(1)"), other]);
  });

  test("localmodule covers the workspace from its root, and one module from inside that", () => {
    const { run, path } = project({
      "go.work": 'go 1.19\n\nuse ./app // ours\nuse (\n\t"./lib"\n\t// ./off\n)\n',
      "app/go.mod": "module a.test/app\n",
      "lib/go.mod": "module a.test/lib\n",
      "off/go.mod": "module a.test/off\n",
      "app/a.go": file(['"a.test/app/db"', '"a.test/lib"', '"a.test/off"']),
    });
    const printed = (cwd) => run("--import-sections default,localmodule --print-only .", { cwd: path(cwd) }).stdout;
    expect(printed(".")).toBe(file(['"a.test/off"'], ['"a.test/app/db"', '"a.test/lib"']));
    expect(printed("app")).toBe(file(['"a.test/lib"', '"a.test/off"'], ['"a.test/app/db"']));
  });
});

test("the command knows a package's own path from the nearest go.mod", () => {
  const source = "package text\n\nvar v = trim()\n";
  const { run, read } = project({
    "p.patch": '@@\n@@\n+import "m.test/util/text"\n\n-trim\n+text.Trim\n',
    "go.mod": "module m.test\n",
    "util/text/a.go": source,
    "other/text/a.go": source,
  });
  run("-p p.patch ./...");
  expect(read("util/text/a.go")).toBe("package text\n\nvar v = Trim()\n");
  expect(read("other/text/a.go")).toBe('package text\n\nimport "m.test/util/text"\n\nvar v = text.Trim()\n');
});

test.runIf(announceMissing("go", "the check of imports by go vet"))("patched imports pass go vet", async () => {
  const files = {
    "go.mod": "module app.test/m\n\ngo 1.19\n\nrequire x.test v0.0.0\n\nreplace x.test => ./x\n",
    "x/go.mod": "module x.test\n\ngo 1.19\n",
    "x/dsl/a.go": "package dsl\n\nfunc Dsl() {}\n",
    "x/driver/a.go": "package driver\n",
  };
  for (const { path, name, id } of PACKAGES) {
    files[`${path.replace("x.test", "x")}/a.go`] = `package ${name}\n\nfunc F${id}() {}\n\nfunc G${id}() {}\n`;
  }
  // cgo would need a C compiler.
  const withoutCgo = anyWorld.filter(({ text }) => !text.includes('"C"'));
  const worlds = fc.sample(withoutCgo, { seed: Number(process.env.GOPATCH_TEST_SEED ?? 1), numRuns: 40 });
  for (const [index, { patch, text, neighbour }] of worlds.entries()) {
    const source = { text, importPath: OWN.path };
    const result = applyPatches(await parsePatch(patch), source, { neighbours: () => [neighbour] });
    expect(result.text).not.toBe(text);
    files[`own${index}/a.go`] = result.text;
    files[`own${index}/b.go`] = neighbour;
  }
  expect(project(files).shell("go vet ./...")).toMatchObject({ status: 0, stdout: "", stderr: "" });
});
