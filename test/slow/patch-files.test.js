// biome-ignore-all lint/suspicious/noTemplateCurlyInString: `${x}` is the syntax of descriptions
import { describe, expect, test } from "vitest";
import { FOO_TO_BAR, project, source } from "../support.js";

const rename = (from, to, header = "@@") => `${header}\n@@\n-${from}\n+${to}\n`;

describe("a folder of patches", () => {
  const files = {
    "fixes/a.patch": rename("two", "three"),
    "fixes/Z.patch": rename("one", "two"),
    "fixes/inner.patch/b.patch": rename("three", "four"),
    "fixes/notes.txt": "No patch.",
    "list.txt": "fixes\n",
    "empty/notes.txt": "",
    "a.go": source("one()"),
  };

  test.each(["-p fixes", "-p fixes/", "-P list.txt"])("is taken in byte order, without its folders: %s", (option) => {
    expect(project(files).run(`--print-only ${option} a.go`).stdout).toBe(source("three()"));
  });

  test("must hold one", () => {
    const { status, stderr } = project(files).run("-p empty a.go");
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^empty: error: there is no patch file/)]);
  });
});

describe("a glob in a header", () => {
  const limited = (clause) =>
    project({
      "p.patch": rename("foo", "bar", `@ ${clause} @`),
      "api/gen/a.go": source("foo()"),
      "b.go": source("foo()"),
    });

  test.each([
    ['in "api/gen"', "./...", "api/gen/a.go\n"],
    ['in "gen/*.go"', "api", "api/gen/a.go\n"],
    ['in "gen/*.go"', ".", ""],
    ['in "./b.go"', "./b.go api", "b.go\n"],
    ['not in "gen"', "api/gen/a.go b.go", "b.go\n"],
  ])("%s on %s", (clause, paths, listed) => {
    expect(limited(clause).run(`-l -p p.patch ${paths}`).stdout).toBe(listed);
  });

  test("starts at the working folder, also for an absolute path", () => {
    const inside = limited('in "api/**"');
    expect(inside.run(["-l", "-p", "p.patch", inside.root]).stdout).toBe(`${inside.path("api/gen/a.go")}\n`);
    const above = limited('in "gopatch-test-*"');
    expect(above.run(["-l", "-p", "p.patch", above.root]).stdout).toBe("");
  });

  test("never fits standard input", () => {
    expect(limited('in "*"').run("-p p.patch -", { input: "foo()" }).stdout).toBe("foo()");
    expect(limited('not in "*"').run("-p p.patch -", { input: "foo()" }).stdout).toBe("bar()");
  });

  test("is named by --explain", () => {
    expect(limited('in "gen"').run("--explain -p p.patch b.go").stdout).toContain('it is for files in "gen"');
  });
});

describe("a description that quotes code", () => {
  const patch = FOO_TO_BAR.replace("Use bar", "Not ${x} or ${constructor}");
  const report = (form) =>
    project({ "p.patch": patch, "a.go": source('foo(T{\n\t\tm[k[0]]("\x1b%"),\n\t})') }).run(
      `--report ${form} -p p.patch .`,
    ).stdout;

  test("stays one line of text", () => {
    expect(report("text")).toBe('a.go:4:2: Not T{ m[k[0]]("\\x1b%"), } or ${constructor}\n');
    expect(report("github")).toMatch(
      /^[^\n]*::Not T\{%0A\t\tm\[k\[0\]\]\("\\x1b%25"\),%0A\t\} or \$\{constructor\}\n$/,
    );
  });

  test("is exact in JSON, and no markup in SARIF", () => {
    expect(JSON.parse(report("json")).description).toBe('Not T{\n\t\tm[k[0]]("\x1b%"),\n\t} or ${constructor}');
    const [{ results, tool }] = JSON.parse(report("sarif")).runs;
    expect(results[0].message.text).toBe('Not T{{\n\t\tm[k[0]\\]("\x1b%"),\n\t}} or ${{constructor}}');
    expect(tool.driver.rules[0].shortDescription.text).toBe("Not ${{x}} or ${{constructor}}");
  });
});

test("-i shows a deleted comment without the code of its line", () => {
  const { run } = project({ "p.patch": "@@\nvar c comment\n@@\n-c\n", "a.go": source("a() // x\n\t/* y */ b()") });
  const { stdout } = run("-i -p p.patch a.go", { input: "n\nn\n" });
  expect(stdout.match(/^[-+].*/gm)).toEqual(["-\ta() // x", "+\ta()", "-\t/* y */ b()", "+\tb()"]);
});
