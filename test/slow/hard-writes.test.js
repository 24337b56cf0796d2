// Root may write anywhere and mounting needs rights, so these tests have `fs` give the errors that the system would.
import { statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { announceMissing, project, source } from "../support.js";

const [OLD, NEW] = [source("foo(1)"), source("bar(1)")];

const REFUSE = `const refuse = (code) => {
  throw Object.assign(new Error(code + ": refused"), { code, syscall: "any" });
};`;
const READ_ONLY_FOLDER = `const { openSync } = fs;
  fs.openSync = (file, flags, mode) =>
    flags === "wx" && file.includes("/src/") ? refuse("EACCES") : openSync(file, flags, mode);`;
const MOUNTED_FILE = 'fs.renameSync = () => refuse("EBUSY");';
const ON_WINDOWS = 'Object.defineProperty(process, "platform", { value: "win32" });';

/** The first few writes to the file itself stop after some bytes. */
const failingWrites = (count) => `const { writeFileSync } = fs;
  let left = ${count};
  fs.writeFileSync = (target, content) => {
    if (fs.fstatSync(target).ino !== fs.statSync("src/a.go").ino || left-- <= 0) return writeFileSync(target, content);
    writeFileSync(target, "half");
    refuse("ENOSPC");
  };`;

function patchedWith(code, temporary = "tmp") {
  const folder = project({ "src/a.go": OLD, "tmp/.keep": "" });
  const { ino } = statSync(folder.path("src/a.go"));
  const { env } = folder.preloading(`${REFUSE}\n${code}`);
  const result = folder.run("-p p.patch src", { env: { ...env, TMPDIR: folder.path(temporary) } });
  return {
    ...result,
    text: folder.read("src/a.go"),
    isSameFile: statSync(folder.path("src/a.go")).ino === ino,
    extra: [...folder.list("src"), ...folder.list("tmp")].filter((name) => name.includes("gopatch")),
    read: (path) => folder.read(path.slice(folder.root.length)),
  };
}

describe.each([
  ["a file in a read-only folder", READ_ONLY_FOLDER],
  ["a file that is mounted on its own", MOUNTED_FILE],
])("%s", (_, obstacle) => {
  test("is written in place", () => {
    expect(patchedWith(obstacle)).toMatchObject({ status: 0, text: NEW, isSameFile: true, extra: [] });
  });

  test("is restored after half a write", () => {
    expect(patchedWith(obstacle + failingWrites(1))).toMatchObject({ status: 1, text: OLD, extra: [] });
  });

  test("keeps its backup if it can't be restored", () => {
    const { stderr, read } = patchedWith(obstacle + failingWrites(2));
    expect(read(/its old text is in (.*)/.exec(stderr)[1])).toBe(OLD);
  });
});

test("no file is written in place without a backup", () => {
  expect(patchedWith(READ_ONLY_FOLDER, "missing")).toMatchObject({
    status: 1,
    text: OLD,
    stderr: expect.stringContaining("cannot write without a backup"),
  });
});

describe("on Windows", () => {
  test("a rename is tried again", () => {
    const busyTwice = `const { renameSync } = fs;
      let left = 2;
      fs.renameSync = (from, to) => (left-- > 0 ? refuse("EPERM") : renameSync(from, to));`;
    expect(patchedWith(ON_WINDOWS + busyTwice)).toMatchObject({ status: 0, text: NEW, isSameFile: false, extra: [] });
  });

  test("a closed console ends the run without sending a signal", () => {
    const hangUp = `const { renameSync } = fs;
      const kill = process.kill.bind(process);
      process.kill = () => refuse("ENOSYS");
      fs.renameSync = (from, to) => { kill(process.pid, "SIGHUP"); renameSync(from, to); };`;
    expect(patchedWith(ON_WINDOWS + hangUp)).toMatchObject({ status: 129, stderr: "", text: NEW });
  });
});

describe.runIf(announceMissing("go", "the tests of scratch folders"))("a signal leaves no scratch folder", () => {
  const patch = "@@\n@@\n-old\n+foo\n\n@@\nvar x expression of int\n@@\n-foo(x)\n+bar(x)\n";
  const goMod = "module m\n\ngo 1.19\n";

  test.each(["SIGTERM", "SIGINT"])("%s in a typed test case", (name) => {
    const { run, path, list, preloading } = project({
      "t.txtar": `-- p.patch --\n${patch}-- go.mod --\n${goMod}-- a.in.go --\n${OLD}`,
      "tmp/.keep": "",
    });
    const { env } = preloading(`const { mkdtempSync } = fs;
      fs.mkdtempSync = (prefix) => {
        const folder = mkdtempSync(prefix);
        if (prefix.startsWith(process.env.TMPDIR)) process.kill(process.pid, "${name}");
        return folder;
      };`);
    const { signal } = run("--test t.txtar", { env: { ...env, TMPDIR: path("tmp") } });
    expect([signal, list("tmp").filter((entry) => entry.startsWith("gopatch"))]).toEqual([name, []]);
  });
});
