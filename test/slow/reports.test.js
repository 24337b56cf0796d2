import { describe, expect, test } from "vitest";
import { announceMissing, FOO_TO_BAR, project, source } from "../support.js";

const NASTY = '# 100% "sure", [a](b)\x1b[2J\n# ::error::second line\n@@\nvar x expression\n@@\n-foo(x)\n+bar(x)\n';
const files = { "p.patch": NASTY, "a,b c.go": source('use("é😀", foo("\u009b"))') };

describe("--report", () => {
  test("text has byte columns, and no control character", () => {
    expect(project(files).run("--report text -p p.patch .").stdout).toBe(
      'a,b c.go:4:16: 100% "sure", [a](b)\\x1b[2J ::error::second line\n',
    );
  });

  test("json has a line for each match", () => {
    const { stdout } = project(files).run("--report json -p p.patch .");
    expect(stdout.trimEnd()).not.toMatch(/\p{Cc}/u);
    expect(JSON.parse(stdout)).toEqual({
      file: "a,b c.go",
      start: { line: 4, column: 16, offset: 37 },
      end: { line: 4, column: 25, offset: 46 },
      patch: "p.patch:3",
      description: '100% "sure", [a](b)\x1b[2J\n::error::second line',
      text: 'foo("\u009b")',
      replacement: 'bar("\u009b")',
      bindings: { x: '"\u009b"' },
    });
  });

  test("github escapes its data and its properties", () => {
    expect(project(files).run("--report github -p p.patch .").stdout).toBe(
      '::warning file=a%2Cb c.go,line=4,endLine=4,col=16,endColumn=25,title=p.patch%3A3::100%25 "sure", [a](b)\\x1b[2J%0A::error::second line\n',
    );
  });

  test("sarif has the texts that code scanning requires, with no placeholder in them", () => {
    const { run } = project({ ...files, "p.patch": `# No T{0}\n# It is slow.\n${FOO_TO_BAR}` });
    const [{ tool, results }] = JSON.parse(run("--report sarif -p p.patch .").stdout).runs;
    const whole = { text: "No T{{0}}\nIt is slow.\nUse bar" };
    expect(tool.driver.rules).toEqual([
      { id: "tobar", shortDescription: { text: "No T{{0}}" }, fullDescription: whole, help: whole },
    ]);
    expect(results[0].message).toEqual(whole);
  });

  test("sarif is one document, with a fix for each match", () => {
    const { run } = project({
      ...files,
      "p.patch": FOO_TO_BAR,
      "b.go": source("foo(1)\n\tfoo(2)"),
      "empty/a.go": "package p\n",
    });
    const [{ tool, results }] = JSON.parse(run("--report sarif -p p.patch .").stdout).runs;
    expect(tool.driver.rules.map(({ id }) => id)).toEqual(["tobar"]);
    expect(results.map(({ ruleId }) => ruleId)).toEqual(["tobar", "tobar", "tobar"]);
    expect(results[0].fixes[0].artifactChanges).toEqual([
      {
        artifactLocation: { uri: "a%2Cb%20c.go" },
        replacements: [
          {
            deletedRegion: { startLine: 4, startColumn: 13, endLine: 4, endColumn: 21 },
            insertedContent: { text: 'bar("\u009b")' },
          },
        ],
      },
    ]);
    expect(JSON.parse(run("--report sarif -p p.patch empty").stdout)).toMatchObject({
      version: "2.1.0",
      runs: [{ results: [] }],
    });
  });
});

describe("--explain", () => {
  const explained = (patch, text, more = {}) =>
    project({ "p.patch": patch, "a.go": text, ...more }).run("--explain -p p.patch .").stdout;

  test("shows the nearest miss first, above the line of the patch", () => {
    expect(
      explained("@@\nvar x expression\n@@\n-foo(x, nil)\n+bar(x)\n", source("other(1, 2, 3)\n\tfoo(1, opts)")),
    ).toBe(
      [
        "p.patch:1: no match; the nearest miss:",
        "",
        "a.go:5:9: the patch wants `nil`, but `opts` stands here",
        " source 5 | foo(1, opts)",
        "          |        ^^^^",
        "  patch 4 | -foo(x, nil)",
        "          |         ^^^\n",
      ].join("\n"),
    );
  });

  test.each([
    [
      "@@\n@@\n-ioutil.ReadFiel\n+x\n",
      source("ioutil.ReadFile(a)\n\tioutil.Discard()"),
      "wants `ReadFiel`, but `ReadFile`",
    ],
    ["@@\nvar x expression\n@@\n-foo(x)\n", source("foo(1, 2)"), "has nothing for `2`"],
    ["@@\nvar x expression\n@@\n-foo(x)\n", source("foo(xs...)"), "a spread"],
    ["@@\nvar x identifier\n@@\n-foo(x)\n", source("foo(a.b)"), "x must be an identifier"],
    ["@@\nvar x expression\n@@\n-foo(x, x)\n", source("foo(a, b)"), "x is `a` already"],
    ["@@\nvar x identifier =~ `^Get`\n@@\n-foo(x)\n", source("foo(Set)"), "constraint of x: =~ `^Get`"],
    ["@@\n@@\n-if err != nil {\n-  ...\n-}\n", source("if err := f(); err != nil {\n\t}"), "has no init here"],
    ["@@\n@@\n a()\n-b()\n", source("a()\n\tc()\n\tb()"), "`c()` stands between"],
    ["@@\n@@\n package q\n-foo\n+bar\n", source("foo()"), "for package q, and this is package p"],
    ['@@\n@@\n import "log"\n-log.A\n+log.B\n', source("log.A()"), 'does not import "log"'],
    [
      '@@\n@@\n import "log"\n-log.A\n+log.B\n',
      'package p\n\nimport l "log"\n\nvar v = log.A\n',
      'the file has `l "log"`',
    ],
    [
      '@@\n@@\n import "log"\n-log.A\n+log.B\n',
      'package p\n\nimport "log"\n\nfunc f(log T) { log.A() }\n',
      "not the imported package",
    ],
    ["@@\n@@\n-a()\n ... when != b()\n", source("a()\n\tb()"), '"when !=" forbids `b()`'],
    ["@@\n@@\n-a()\n ... when confines return\n", source("a()\n\treturn"), "`return` reaches out of the code"],
    ["@@\n@@\n-a()\n <+...\n b()\n ...+>\n", source("a()\n\tc()"), "the nest finds nothing"],
    ["@ requires go1.21 @\n@@\n-foo\n+bar\n", source("foo()"), "requires go1.21, and no go.mod"],
    ["@ a @\n@@\n absent\n@ depends on a @\n@@\n-foo\n+bar\n", source("foo()"), "the patch a did not match"],
    ["@@\n@@\n-foo\n+bar\n", source("foo() //gopatch:ignore"), "//gopatch:ignore shields it"],
    ["@@\n@@\n-foo\n+bar\n@@\n@@\n-bar(1)\n", source("foo(2)"), "wants `1`, but `2`"],
    ["@@\n@@\n-entirely.Different(1)\n", source("x = 2"), "nothing comes near"],
  ])("explains %j", (patch, text, cause) => {
    expect(explained(patch, text)).toContain(cause);
  });
});

describe("-i", () => {
  const three = { "a.go": source("foo(1)\n\tfoo(2)"), "b.go": source("foo(3)") };

  test.each([
    ["y\nn\ny\n", "bar foo bar", 3],
    ["what\nn\na\nn\n", "foo bar foo", 4],
    ["A\n", "bar bar bar", 1],
    ["All\r\n", "bar bar bar", 1],
    ["all\nNo\n", "bar bar foo", 2],
    ["y\nq\n", "bar foo foo", 2],
    ["", "foo foo foo", 1],
  ])("answered %j", (input, expected, prompts) => {
    const { run, read } = project(three);
    const { stdout, status } = run("-i -p p.patch .", { input });
    expect((read("a.go") + read("b.go")).match(/foo|bar/g).join(" ")).toBe(expected);
    expect(stdout).toContain(
      "a.go:4:2: Use bar\n@@ -1,6 +1,6 @@\n package p\n \n func f() {\n-\tfoo(1)\n+\tbar(1)\n \tfoo(2)\n }\nApply?",
    );
    expect([status, stdout.match(/Apply\?/g).length]).toEqual([0, prompts]);
  });

  test("? explains the answers, and asks again", () => {
    const { run, read } = project(three);
    const { stdout } = run("-i -p p.patch b.go", { input: "?\ny\n" });
    expect(stdout).toMatch(/Apply\?.*\n {2}y {2}apply this change\n[\s\S]*Apply\?/);
    expect(read("b.go")).toBe(source("bar(3)"));
  });

  test("imports follow what was accepted", () => {
    const patch = '@@\n@@\n-import "old"\n+import "fresh"\n\n-old.F\n+fresh.F\n';
    const text = 'package p\n\nimport "old"\n\nvar a, b = old.F, old.F\n';
    const importsAfter = (input) => {
      const { run, read } = project({ "p.patch": patch, "a.go": text });
      run("-i -p p.patch .", { input });
      return read("a.go").match(/"\w+"/g).join();
    };
    expect(["n\nn\n", "y\nn\n", "y\ny\n"].map(importsAfter)).toEqual(['"old"', '"fresh","old"', '"fresh"']);
  });
});

test.runIf(process.platform === "linux" && announceMissing("script", "the test on a terminal"))(
  "on a terminal, a run ends with its totals and control characters are spelt out",
  () => {
    const { shell } = project({ "a.go": source('foo("\x1b[2J")') });
    const { stdout } = shell("script -qec 'gopatch -d -p p.patch .' /dev/null", { env: { NO_COLOR: "1" } });
    expect(stdout).toContain('+\tbar("\\x1b[2J")');
    expect(stdout).toMatch(/1 file would change, 1 match in \d+\.\d\ds\r\n$/);
  },
);

test.runIf(process.platform === "linux" && announceMissing("script", "the test on a dumb terminal"))(
  "a dumb terminal gets no progress bar",
  () => {
    const { shell, preloading } = project({ "a.go": source("foo(1)") });
    const longRun = preloading("const now = performance.now.bind(performance); performance.now = () => now() + 9000;");
    const shownOn = (TERM) =>
      shell("script -qec 'gopatch -l -p p.patch .' /dev/null", { env: { ...longRun.env, TERM } }).stdout;
    expect(shownOn("xterm")).toContain("\x1b[K");
    expect(shownOn("dumb")).toMatch(/^a\.go\r\n1 file would change/);
    expect(shownOn("dumb")).not.toContain("\x1b");
  },
);
