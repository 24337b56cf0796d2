import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { expectToPass, filesIn, TYPED_CASES } from "../cases.js";
import { announceMissing, FOO_TO_BAR, project, ROOT, source } from "../support.js";

describe.runIf(announceMissing("go", "the cases with typed patches"))("with Go", () => {
  for (const path of TYPED_CASES) test(path, () => expectToPass(path));
});

describe("--test", () => {
  const caseOf = (expected) => `-- p.patch --\n${FOO_TO_BAR}-- a.in.go --\n${source("foo(1)")}${expected}`;

  test("runs every case of a folder", () => {
    const count = filesIn("examples/simplify", ".txtar").length;
    expect(project().run(["--test", join(ROOT, "examples/simplify")])).toMatchObject({
      status: 0,
      stdout: `${count} passed, 0 failed\n`,
    });
  });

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
