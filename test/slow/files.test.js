import {
  chmodSync,
  chownSync,
  linkSync,
  lstatSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  utimesSync,
} from "node:fs";
import { describe, expect, test } from "vitest";
import { FOO_TO_BAR, project, source } from "../support.js";

const [OLD, NEW] = [source("foo(1)"), source("bar(1)")];
const crlf = (text) => text.replaceAll("\n", "\r\n");
const utf16 = (text) => Buffer.from(`\ufeff${crlf(text)}`, "utf16le");

describe("files as people save them", () => {
  const patch = '@@\nvar x expression\n@@\n+import "log"\n\n-foo(x)\n+if ok {\n+  log.Print(x)\n+}\n';
  const [before, after] = [
    source("foo(`é\n`)"),
    source("if ok {\n\t\tlog.Print(`é\n`)\n\t}").replace("\n\n", '\n\nimport "log"\n\n'),
  ];

  test.each([
    ["CRLF", crlf],
    ["a byte-order mark", (text) => `\ufeff${text}`],
    ["no final newline", (text) => text.trimEnd()],
    ["blanks after its package clause", (text) => text.replace("package p", "package p  ")],
    ["mixed line ends", (text) => `${crlf(text)}\nvar lf = 1\n`],
  ])("a source keeps %s", (_, save) => {
    const { run, read } = project({ "p.patch": patch, "a.go": save(before) });
    run("-p p.patch .");
    expect(read("a.go")).toBe(save(after));
  });

  test.each([
    ["CRLF", crlf],
    ["CR", (text) => text.replaceAll("\n", "\r")],
    ["a byte-order mark", (text) => `\ufeff${text}`],
    ["UTF-16", utf16],
    ["big-endian UTF-16", (text) => utf16(text).swap16()],
    ["blanks at line ends and no final newline", (text) => text.replaceAll("\n", " \t\n").trimEnd()],
  ])("a patch and a list may have %s", (_, save) => {
    const { run } = project({ "p.patch": save(FOO_TO_BAR), list: save("p.patch\n"), "a.go": OLD });
    expect(run("--print-only -P list .")).toMatchObject({ stdout: NEW, stderr: "a.go:Use bar\n" });
  });

  test.each([
    [utf16("package p\n"), /a\.go: error: the file is UTF-16/],
    [Buffer.from(`// café\n${OLD}`, "latin1"), /a\.go:1:7: error: the file is not valid UTF-8/],
  ])("a source in another encoding is named and left alone", (bytes, message) => {
    const { run, path } = project({ "a.go": bytes });
    expect(run("-p p.patch .")).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    expect(readFileSync(path("a.go"))).toEqual(bytes);
  });
});

describe("writing", () => {
  test("keeps the mode, the owner and a link, and leaves nothing behind", () => {
    const { run, path, read, list } = project({ "real/a.go": OLD });
    chmodSync(path("real/a.go"), 0o751);
    if (process.getuid() === 0) chownSync(path("real/a.go"), 1234, 5678);
    const { mode, uid, gid } = statSync(path("real/a.go"));
    symlinkSync("real/a.go", path("link.go"));
    run("-p p.patch link.go");
    expect(statSync(path("real/a.go"))).toMatchObject({ mode, uid, gid });
    expect([read("real/a.go"), lstatSync(path("link.go")).isSymbolicLink(), list("real")]).toEqual([
      NEW,
      true,
      ["a.go"],
    ]);
  });

  test("patches a file with two hard links once, in place", () => {
    const { run, path, read, list } = project({
      "a.go": OLD,
      "p.patch": "@@\nvar x expression\n@@\n-foo(x)\n+foo(-x)\n",
    });
    linkSync(path("a.go"), path("b.go"));
    expect(run("-p p.patch .").status).toBe(0);
    expect([read("a.go"), read("b.go"), statSync(path("a.go")).nlink]).toEqual([
      source("foo(-1)"),
      source("foo(-1)"),
      2,
    ]);
    expect(list()).toEqual(["a.go", "b.go", "p.patch"]);
  });

  test("writes in place where a new file could not have the owner", () => {
    const { run, path, read, list, preloading } = project({ "src/a.go": OLD });
    const { ino } = statSync(path("src/a.go"));
    const stranger = preloading(`
      const { statSync } = fs;
      fs.statSync = (file, ...rest) => Object.assign(statSync(file, ...rest), { uid: 4321 });
      fs.fchownSync = () => { throw Object.assign(new Error("EPERM: operation not permitted"), { code: "EPERM", syscall: "fchown" }); };`);
    expect(run("-p p.patch src", stranger).status).toBe(0);
    expect([read("src/a.go"), statSync(path("src/a.go")).ino, list("src")]).toEqual([NEW, ino, ["a.go"]]);
  });

  test.each(["by rename", "in place"])("a write that fails %s leaves the file as it was", (way) => {
    const text = source(Array.from({ length: 100 }, (_, n) => `foo(${n})`).join("\n\t"));
    const { shell, path, read, list } = project({
      "src/a.go": text,
      "src/b.go": OLD,
      "p.patch": "@@\n@@\n-foo\n+aMuchLongerName\n",
    });
    if (way === "in place") linkSync(path("src/a.go"), path("other-name"));
    // The limit of 1,024 bytes has room for the old text, but not for the new.
    const { status, stderr } = shell("ulimit -f 1; gopatch -p p.patch src");
    expect({ status, stderr }).toEqual({ status: 1, stderr: "src/a.go: error: cannot write: file too large\n" });
    expect([read("src/a.go"), read("src/b.go"), list("src")]).toEqual([
      text,
      source("aMuchLongerName(1)"),
      ["a.go", "b.go"],
    ]);
  });

  test("a file that has changed since it was read is not written", () => {
    const { run, read, list, preloading } = project({ "src/a.go": OLD });
    const editor = preloading(`
      const { accessSync } = fs;
      fs.accessSync = (file, ...rest) => { fs.appendFileSync(file, "// saved meanwhile\\n"); accessSync(file, ...rest); };`);
    expect(run("-p p.patch src", editor)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("changed since it was read"),
    });
    expect([read("src/a.go"), list("src")]).toEqual([`${OLD}// saved meanwhile\n`, ["a.go"]]);
  });

  test("Ctrl-C in the middle of a write lets that file finish, and stops the run", () => {
    const names = Array.from({ length: 30 }, (_, n) => `f${n + 10}.go`);
    const { run, read, list, preloading } = project(Object.fromEntries(names.map((name) => [`src/${name}`, OLD])));
    const interrupt = preloading(`
      const { renameSync } = fs;
      fs.renameSync = (from, to) => { if (to.endsWith("f12.go")) process.kill(process.pid, "SIGINT"); renameSync(from, to); };`);
    expect(run("-j 1 -p p.patch src", interrupt).signal).toBe("SIGINT");
    expect(list("src")).toEqual(names);
    expect([read("src/f12.go"), read("src/f39.go")]).toEqual([NEW, OLD]);
  });

  test("a signal also stops a run that has nothing more to write", () => {
    const idle = Object.fromEntries(Array.from({ length: 2000 }, (_, n) => [`src/f${n}.go`, source("foo(1, 2)")]));
    const { run, preloading } = project({ "src/a.go": OLD, ...idle });
    const interrupt = preloading(`
      const { openSync } = fs;
      fs.openSync = (file, ...rest) => {
        if (String(file).endsWith("f1.go")) process.kill(process.pid, "SIGTERM");
        if (/f\\d+.go$/.test(file)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
        return openSync(file, ...rest);
      };`);
    const { signal, stdout } = run("-v -j 1 -p p.patch src", interrupt);
    expect([signal, stdout.includes("f999.go")]).toEqual(["SIGTERM", false]);
  });

  test("a read-only file is reported, and one that does not change is not written", () => {
    const { run, path, read } = project({ "a.go": OLD, "same.patch": "@@\n@@\n-foo\n+foo\n" });
    utimesSync(path("a.go"), 1, 1);
    chmodSync(path("a.go"), 0o444);
    expect(run("-p same.patch .").status).toBe(0);
    expect(run("-p p.patch .")).toMatchObject({
      status: 1,
      stderr: "a.go: error: cannot write: the file is read-only\n",
    });
    expect([read("a.go"), statSync(path("a.go")).mtimeMs]).toEqual([OLD, 1000]);
  });
});

describe("limits", () => {
  const patched = (text, patch = FOO_TO_BAR) => {
    const { run, read } = project({ "p.patch": patch, "a.go": text, "z.go": OLD });
    return { ...run("-p p.patch ."), text: read("a.go"), next: read("z.go") };
  };
  const nested = (depth, call) => `package p\n\nvar v = ${"g(".repeat(depth)}${call}(1)${")".repeat(depth)}\n`;

  test("1,999 levels are patched, and more are refused by name", () => {
    expect(patched(nested(1999, "foo"))).toMatchObject({ status: 0, text: nested(1999, "bar") });
    expect(patched(nested(2000, "foo"))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/a\.go:3:1: .*nests 2001 levels/),
      next: NEW,
    });
  });

  // Node's stack holds about 14,000 calls, so any recursion along these chains overflows it.
  test.each([
    ["+", (call) => `package p\n\nvar v = ${call}(0)${` +\n\t${call}(1)`.repeat(30_000)}\n`],
    ["else if", (call) => source(`if a {${`\n\t} else if ${call}(1) {`.repeat(30_000)}\n\t}`)],
  ])("a chain of 30,000 %s is no nesting", (_, chain) => {
    const { status, text, next } = patched(chain("foo"));
    expect([status, text === chain("bar"), next]).toEqual([0, true, NEW]);
  });

  test("matches can nest as deep as a chain is long", () => {
    const chain = (operator) => `package p\n\nvar v = a${` ${operator}\n\ta`.repeat(30_000)}\n`;
    const { status, text } = patched(chain("+"), "@@\nvar x, y expression\n@@\n-x + y\n+x - y\n");
    expect([status, text === chain("-")]).toEqual([0, true]);
  });

  test("elisions over a long block that almost matches do not take cubic time", () => {
    const steps = Array.from({ length: 5000 }, (_, n) => `step(v${n})`).join("\n\t");
    const patch =
      "@@\nvar a, b, c identifier\n@@\n step(a)\n ...\n step(b)\n ...\n step(c)\n ...\n-done(a, a)\n+done(a)\n";
    expect(patched(source(`${steps}\n\tdone(v4000, v4000)\n\tdone(x, x)`), patch).text).toContain(
      "done(v4000)\n\tdone(x, x)",
    );
  });

  test("100,000 comments in one gap survive a deletion beside them", () => {
    const comments = "// note\n\n\t".repeat(100_000);
    expect(
      patched(source(`a()\n\t${comments}foo(1)\n\tb()`), "@@\n@@\n-foo(1)\n").text === source(`a()\n\t${comments}b()`),
    ).toBe(true);
  });

  test("a declaration or a file that is too large is refused by name", () => {
    expect(patched(source(`foo(\`${"x".repeat(17 << 20)}\`)`)).stderr).toContain("larger than the limit of 16 MB");
    const { run, path } = project({ "a.go": OLD });
    truncateSync(path("a.go"), (256 << 20) + 1);
    expect(run("-p p.patch .").stderr).toBe("a.go: error: the file is larger than the limit of 256 MB\n");
  });
});
