import { describe, expect, test } from "vitest";
import { announceMissing, project } from "../support.js";

const RENAME = `@ decl @
var name identifier =~ \`^Load\`
var short identifier = replace(name, \`^Load\`, "")
@@
-func name() int {
+func short() int {
   ...
 }

@ uses @
var old identifier means decl.name
var decl.short identifier
@@
-old
+short
`;
const store = (...names) => `package store\n${names.map((name) => `\nfunc ${name}() int {\n\treturn 1\n}\n`).join("")}`;
const app = (...calls) =>
  `package app\n\nimport "m/store"\n\nvar _ = ${calls.map((name) => `store.${name}()`).join(" + ")}\n`;
const moduleWith = (files) => project({ "go.mod": "module m\n\ngo 1.19\n", "p.patch": RENAME, ...files });

describe.runIf(announceMissing("go", "the tests of means"))("means decl.name", () => {
  test.each(["-j 1", "-j 3", "--parse-all", "--tidy --verify"])("reaches other packages with %s", (options) => {
    const { run, read } = moduleWith({ "store/a.go": store("LoadAge"), "app/a.go": app("LoadAge") });
    expect(run(`${options} -p p.patch ./...`)).toMatchObject({ status: 0, stderr: "" });
    expect(read("app/a.go")).toBe(app("Age"));
  });

  test("does not follow a match in a file that fails", () => {
    const { run, read } = moduleWith({
      "p.patch": `${RENAME}\n@@\n@@\n-broken(...)\n+mended(...)\n`,
      "store/a.go": store("LoadAge"),
      "store/b.go": `${store("LoadSize")}\nfunc f() { broken(1 2) }\n`,
      "app/a.go": app("LoadAge", "LoadSize"),
    });
    expect(run("-p p.patch ./...")).toMatchObject({ status: 1, stderr: expect.stringMatching(/b\.go.*syntax error/) });
    expect(read("app/a.go")).toBe(app("Age", "LoadSize"));
  });

  test("--verify takes back a declaration together with its uses", () => {
    const { run, read } = moduleWith({
      "store/a.go": store("LoadAge", "LoadSize"),
      "store/b.go": "package store\n\ntype Size int\n",
      "app/a.go": app("LoadAge", "LoadSize"),
    });
    expect(run("--verify -p p.patch ./...").status).toBe(3);
    expect([read("store/a.go"), read("app/a.go")]).toEqual([store("Age", "LoadSize"), app("Age", "LoadSize")]);
  });

  test("--verify takes back a use that would compile, and mean something else", () => {
    const before = { "store/a.go": store("LoadAge", "LoadSize", "Size"), "app/a.go": app("LoadAge", "LoadSize") };
    const { run, read } = moduleWith(before);
    expect(run("--verify -p p.patch ./...").status).toBe(3);
    expect(read("app/a.go")).toBe(app("Age", "LoadSize"));
  });

  test("counts the uses in files that Go does not build", () => {
    const { run } = moduleWith({
      "store/a.go": store("LoadAge"),
      "app/a.go": app("LoadAge"),
      "app/b_plan9.go": app("LoadAge"),
    });
    expect(run("-p p.patch ./...").stderr).toMatch(/1 candidate of unknown type.*\n.*what `LoadAge` means is unknown/);
  });

  test("--explain says that the followed patch has matched nothing", () => {
    const { run } = moduleWith({ "store/a.go": store("Age"), "app/a.go": app("Age") });
    expect(run("--explain -p p.patch app/a.go:5").stdout).toMatch(
      /follows the patch decl, which matched no declaration/,
    );
  });

  test("--explain names the constraint", () => {
    const { run } = moduleWith({
      "p.patch": '@@\nvar f expression means os.Remove\n@@\n-f("tmp", 1)\n+drop()\n',
      "a.go": 'package m\n\nfunc Remove(string, int) {}\n\nfunc f() { Remove("tmp", 1) }\n',
    });
    const { stdout, stderr } = run("--explain -p p.patch ./...");
    expect(stdout + stderr).toMatch(/`Remove` does not mean os\.Remove/);
  });

  test("reports show the metavariables alone", () => {
    const { run } = moduleWith({ "store/a.go": store("LoadAge"), "app/a.go": app("LoadAge") });
    const [first] = run("--report json -p p.patch ./...").stdout.split("\n");
    expect(JSON.parse(first).bindings).toEqual({ old: "LoadAge", short: "Age" });
  });
});
