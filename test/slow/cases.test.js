import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { announceMissing, FOO_TO_BAR, hasGo, project, ROOT, source } from "../support.js";

announceMissing("go", "the cases with typed patches");

const casesIn = (folder) =>
  readdirSync(join(ROOT, folder)).flatMap((name) => (name.endsWith(".txtar") ? join(ROOT, folder, name) : []));

function isTyped(file) {
  const patch = file.includes("/examples/") ? file.replace(/txtar$/, "patch") : file;
  return /^var .* (?:of|is) /m.test(readFileSync(patch, "utf8"));
}

function expectToPass(cases, ...flags) {
  const { stdout, status } = project().run(["--test", ...flags, ...cases]);
  expect(stdout).toBe(`${cases.length} passed, 0 failed\n`);
  expect(status).toBe(0);
}

const folders = ["testdata", "examples"].flatMap((top) => readdirSync(join(ROOT, top)).map((name) => join(top, name)));

describe.each(folders.filter((folder) => casesIn(folder).length > 0))("%s", (folder) => {
  const [plain, typed] = [casesIn(folder).filter((file) => !isTyped(file)), casesIn(folder).filter(isTyped)];
  if (plain.length > 0) test("cases", () => expectToPass(plain));
  if (plain.length > 0) test("cases with skipping off", () => expectToPass(plain, "--parse-all"));
  if (typed.length > 0) test.skipIf(!hasGo)("typed cases", () => expectToPass(typed));
});

test("every example has a case that changes or finds something", () => {
  for (const folder of folders.filter((each) => each.startsWith("examples"))) {
    for (const name of readdirSync(join(ROOT, folder)).filter(
      (each) => each.endsWith(".patch") && each !== "late-type.patch",
    )) {
      expect(readFileSync(join(ROOT, folder, name.replace(/patch$/, "txtar")), "utf8")).toContain(".out.go --");
    }
  }
});

test("the search for late types reports them", () => {
  const text = "package p\n\ntype Early int\n\nfunc f() {}\n\nvar v int\n\ntype Late int\n\ntype Later int\n";
  const { stdout } = project({ "a.go": text }).run([
    "--report",
    "text",
    "-p",
    join(ROOT, "examples/recipes/late-type.patch"),
    ".",
  ]);
  expect(stdout.match(/^a\.go:\d+/gm)).toEqual(["a.go:9", "a.go:11"]);
});

describe("--test", () => {
  const caseOf = (expected) => `-- p.patch --\n${FOO_TO_BAR}-- a.in.go --\n${source("foo(1)")}${expected}`;

  test("shows the difference and fails", () => {
    const { stdout, status } = project({ "t.txtar": caseOf(`-- a.out.go --\n${source("baz(1)")}`) }).run("--test .");
    expect(stdout).toContain("-\tbaz(1)\n+\tbar(1)\n");
    expect(stdout).toMatch(/^FAIL t\.txtar\n[\s\S]*0 passed, 1 failed\n$/);
    expect(status).toBe(1);
  });

  test("--update adds, rewrites and removes expected files", () => {
    const right = caseOf(`-- a.out.go --\n${source("bar(1)")}`);
    const idle = `-- b.in.go --\n${source("other()")}`;
    const { run, read } = project({
      "new.txtar": caseOf(""),
      "old.txtar": `${caseOf("-- a.out.go --\nstale\n")}${idle}-- b.out.go --\nstale\n`,
    });
    expect(run("--test --update .").status).toBe(0);
    expect([read("new.txtar"), read("old.txtar")]).toEqual([right, right + idle]);
  });

  test("takes a case without an extension, and a patch from the command line", () => {
    const { run } = project({
      "cases/rename": `-- a.in.go --\n${source("foo(1)")}-- a.out.go --\n${source("bar(1)")}`,
    });
    expect(run("--test -p p.patch cases").stdout).toBe("1 passed, 0 failed\n");
  });

  test("points into the case at a bad patch", () => {
    const { stdout } = project({ "t.txtar": `About.\n${caseOf("").replace("expression", "exp")}` }).run(
      "--test t.txtar",
    );
    expect(stdout).toContain("t.txtar:5:7: error: unknown kind");
  });

  test("fails where there is nothing to test", () => {
    const { run } = project({ "empty/README": "", "t.txtar": "-- p.patch --\n@@\n@@\n-a\n+b\n" });
    expect(run("--test empty")).toMatchObject({ status: 1, stderr: expect.stringContaining("no cases") });
    expect(run("--test t.txtar")).toMatchObject({ status: 1, stdout: expect.stringContaining("has no input") });
  });
});
