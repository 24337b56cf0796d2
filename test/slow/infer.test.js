import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { announceMissing, project, source } from "../support.js";

const PATCH = "# Replace foo with bar\n@@\nvar n expression\n@@\n-foo(n)\n+bar(n)\n";

describe("two folders", () => {
  const pair = (path, before, after) => ({ [`old/${path}`]: source(before), [`new/${path}`]: source(after) });

  test("pair their files by path, and list what is not explained", () => {
    const { run } = project({
      ...pair("a.go", "foo(1)", "bar(1)"),
      ...pair("sub/b.go", "return", "return nil"),
      "old/gone.go": source("foo(2)"),
      "new/added.go": source("foo(3)"),
    });
    const stderr = "explains 1 of 2 edits\nnew/sub/b.go:4: not explained\n";
    expect(run("--infer old new")).toMatchObject({ status: 0, stdout: PATCH, stderr });
    expect(run("--infer old new --exclude sub")).toMatchObject({ status: 0, stderr: "explains 1 of 1 edits\n" });
    expect(run("--infer old new --exclude a.go")).toMatchObject({ status: 1, stdout: "" });
  });

  test("name a file that does not parse or is not UTF-8, and pass over it", () => {
    const { run } = project({
      ...pair("a.go", "foo(1)", "bar(1)"),
      ...pair("broken.go", "foo(1)", "bar(1"),
      "old/latin.go": source("foo(1)"),
      "new/latin.go": Buffer.from(source('foo("é")'), "latin1"),
    });
    const { status, stdout, stderr } = run("--infer old new");
    expect({ status, stdout }).toEqual({ status: 0, stdout: PATCH });
    expect(stderr).toMatch(/new\/broken\.go:\d+:\d+: warning: passed over, since its new text does not parse/);
    expect(stderr).toMatch(/new\/latin\.go:4:\d+: warning: passed over: the file is not valid UTF-8/);
  });

  test.each([
    ["--infer old old", "there is no edit"],
    ["--infer", "needs a revision, or two folders"],
    ["--infer -p p.patch old new", "takes no patch"],
    ["--infer -d old new", "can't be used with --diff"],
  ])("%s is an error", (args, message) => {
    const result = project(pair("a.go", "foo(1)", "bar(1)")).run(args);
    expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(message) });
  });
});

describe.runIf(announceMissing("git", "the tests of --infer with a revision"))("a revision", () => {
  function edited() {
    const repository = project({ "mod/a b.go": source("foo(1)"), "mod/same.go": source("foo(2)") });
    const commit = "git init -q; git add -A; git -c user.name=test -c user.email=test@example.com commit -qm first";
    const edit = "sed s/foo/bar/ 'mod/a b.go' > mod/new.go; cp mod/new.go 'mod/a b.go'";
    expect(repository.shell(`${commit}; ${edit}`).status).toBe(0);
    return repository;
  }

  test("is compared with the working tree, from any folder", () => {
    const { run, path } = edited();
    const expected = { status: 0, stdout: PATCH, stderr: "explains 1 of 1 edits\n" };
    expect(run("--infer HEAD ./...")).toMatchObject(expected);
    expect(run("--infer HEAD", { cwd: path("mod") })).toMatchObject(expected);
    expect(run(["--infer", "HEAD", path("mod/a b.go")], { cwd: project().root })).toMatchObject(expected);
  });

  test.each(["nowhere", "--output=written", "--all", "HEAD..HEAD", "HEAD:p.patch"])("%s is none", (revision) => {
    const { run, path } = edited();
    const { status, stderr } = run(["--infer", "--", revision, "."]);
    expect(status).toBe(1);
    expect(stderr).toContain(`git has no revision "${revision}"`);
    expect([path("written"), path("mod/written")].some(existsSync)).toBe(false);
  });

  test("needs git, and a repository", () => {
    expect(edited().run("--infer HEAD .", { env: { PATH: "" } }).stderr).toContain('needs "git" on the PATH');
    expect(project({ "a.go": source("") }).run("--infer HEAD .").stderr).toContain("not a git repository");
  });
});
