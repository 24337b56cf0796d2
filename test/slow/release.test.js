import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { announceMissing, project, ROOT } from "../support.js";

const CHANGELOG = "# Changelog\n\n## Unreleased\n\n- News.\n\n## 0.9.0\n\n- Old news.\n";

/** A git repository at version 0.9.0, with the release script and checks of its own. */
function repository(files = {}) {
  const { shell, read, path } = project({
    "scripts/release.js": readFileSync(join(ROOT, "scripts/release.js")),
    ".ci/run": "#!/bin/sh\necho checked\n",
    "CHANGELOG.md": CHANGELOG,
    "package.json": '{ "name": "p", "version": "0.9.0", "type": "module" }\n',
    "package-lock.json": '{ "name": "p", "version": "0.9.0", "lockfileVersion": 3, "packages": {} }\n',
    ...files,
  });
  chmodSync(path(".ci/run"), 0o755);
  // The user's own settings might ask for signatures.
  const options = { env: { GIT_CONFIG_GLOBAL: "/dev/null" } };
  const git = (command) => shell(`git ${command}`, options).stdout;
  git(
    "init -qb main; git config user.name test; git config user.email test@example.com; git add -A; git commit -qm Start",
  );
  const release = (version) => shell(`"${process.execPath}" scripts/release.js ${version}`, options);
  return { git, release, read, path };
}

describe.runIf(announceMissing("git", "the tests of the release script"))("a release", () => {
  test("is checked, dated, committed and tagged, and the rest is only printed", () => {
    const { git, release, read } = repository();
    const { status, stdout } = release("0.10.0");
    expect(stdout).toMatch(/^checked\n[\s\S]*git push --atomic origin main v0\.10\.0\n {2}npm publish\n$/);
    expect(status).toBe(0);
    expect(read("CHANGELOG.md")).toMatch(/## Unreleased\n\n## 0\.10\.0 \(\d{4}-\d\d-\d\d\)\n\n- News\.\n\n## 0\.9\.0/);
    for (const file of ["package.json", "package-lock.json"]) expect(JSON.parse(read(file)).version).toBe("0.10.0");
    expect([git("describe"), git("log -1 --format=%s"), git("status -s")]).toEqual([
      "v0.10.0\n",
      "Release 0.10.0\n",
      "",
    ]);
  });

  test.each([
    ["no version", "", {}, /give a version/],
    ["an earlier version", "0.8.0", {}, /does not come after 0\.9\.0/],
    ["no section for it", "1.0.0", { "CHANGELOG.md": "# Changelog\n" }, /nothing under/],
    ["an empty section", "1.0.0", { "CHANGELOG.md": CHANGELOG.replace("- News.\n", "") }, /nothing under/],
    ["a check that fails", "1.0.0", { ".ci/run": "#!/bin/sh\nexit 1\n" }, /\.ci\/run failed/],
  ])("with %s is refused, and changes nothing", (_, version, files, message) => {
    const { git, release } = repository(files);
    expect(release(version)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    expect([git("log --format=%s"), git("tag"), git("status -s")]).toEqual(["Start\n", "", ""]);
  });

  test("is refused while a change is not committed", () => {
    const { release, path } = repository();
    writeFileSync(path("new.txt"), "");
    expect(release("1.0.0")).toMatchObject({ status: 1, stderr: expect.stringContaining("not committed") });
  });

  test("is refused if its tag exists", () => {
    const { git, release } = repository();
    git("tag v1.0.0");
    expect(release("1.0.0")).toMatchObject({ status: 1, stderr: expect.stringContaining("v1.0.0 exists") });
  });
});
