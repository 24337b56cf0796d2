import { execFile, execFileSync, spawn, spawnSync } from "node:child_process";
import { chmodSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test, vi } from "vitest";
import { announceMissing, COMMAND, hasGo, project, ROOT, source } from "../support.js";

announceMissing("go", "the tests of typed patches");

const MODULE = "module m\n\ngo 1.19\n";
const EMPTY = '@@\nvar s expression of string\n@@\n-len(s) == 0\n+s == ""\n';
const check = (parameter) => `func f(${parameter}) bool { return len(s) == 0 }\n`;
/** All that is in the cache but the command's bytecode. */
const checkersIn = (cache) =>
  readdirSync(cache, { recursive: true })
    .filter((name) => name !== "gopatch")
    .map((name) => basename(name))
    .filter((name) => !name.startsWith("bytecode-"));
const goEnv = (name) => execFileSync("go", ["env", name], { encoding: "utf8" }).trim();
const minorVersion = () => (hasGo ? Number(/go1\.(\d+)/.exec(goEnv("GOVERSION"))[1]) : 0);

describe("without Go", () => {
  const noGo = { env: { PATH: "/nowhere" } };

  test("a typed patch is an error before anything is written", () => {
    const { run, read } = project({ "typed.patch": EMPTY, "a.go": source("foo(1)") });
    expect(run("-p p.patch -p typed.patch .", noGo)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/typed\.patch:1:1: .*needs "go"/),
    });
    expect(read("a.go")).toBe(source("foo(1)"));
  });

  test("a set passes over its typed patches with one notice", () => {
    const { stdout, stderr, status } = project({ "a.go": source("for true {\n\t}") }).run(
      "-l --use staticcheck --use modernize .",
      noGo,
    );
    expect({ stdout, status }).toEqual({ stdout: "a.go\n", status: 0 });
    expect(stderr).toMatch(/^warning: passed over \d+ bundled patches[^\n]*\n$/);
  });

  test("so does an entry that has other patches too", () => {
    const code = 'package p\n\nimport "fmt"\n\nvar s = fmt.Sprint(fmt.Sprintf("%d", 1))\n';
    const { run } = project({ "a.go": code });
    expect(run("-l --use S1038 .", noGo)).toMatchObject({ status: 0, stdout: "a.go\n" });
    expect(run("-l --use S1035 .", noGo).status).toBe(1);
  });

  test("an entry that needed no Go in 0.1.0 still works without", () => {
    const text = 'package p\n\nimport "bytes"\n\nvar same = bytes.Compare(a, b) == 0\n';
    const { stdout, status } = project({ "a.go": text }).run("--print-only --use S1004 .", noGo);
    expect({ stdout, status }).toEqual({ stdout: text.replace("Compare(a, b) == 0", "Equal(a, b)"), status: 0 });
  });

  test("a run with no typed patch never starts go", () => {
    const { shell, list } = project({
      "bin/go": '#!/bin/sh\ntouch "$MARK"\n',
      "typed.patch": EMPTY,
      "a.go": source("foo(1)"),
    });
    const script = (patch) => `chmod +x bin/go; MARK=$PWD/started PATH=$PWD/bin:$PATH gopatch -p ${patch} .`;
    shell(script("p.patch"));
    expect(list()).not.toContain("started");
    shell(script("typed.patch"));
    expect(list()).toContain("started");
  });
});

describe.skipIf(!hasGo)("with Go", () => {
  test("unknown types are counted once and explained, and nothing is downloaded or changed", () => {
    const goMod = `${MODULE}\nrequire absent.invalid/lib v1.0.0\n`;
    const { run, read, list } = project({
      "p.patch": EMPTY,
      "go.mod": goMod,
      "a.go": `package p\n\nimport "absent.invalid/lib"\n\n${check("s lib.Name")}`,
      "b_plan9.go": `package p\n\n${check("s string")}`,
    });
    const { stdout, stderr, status } = run("--explain -p p.patch .", { env: { GOFLAGS: "-mod=mod" } });
    expect(stderr).toMatch(/^warning: 2 candidates of unknown type did not match\n {2}hint: the type of .*\n$/);
    expect(stdout).toMatch(/a\.go:5:\d+: the type of `s` is unknown: could not import absent\.invalid\/lib/);
    expect(stdout).toMatch(/b_plan9\.go:3:\d+: .*not built for this platform/);
    expect([status, read("go.mod"), list().includes("go.sum")]).toEqual([0, goMod, false]);
  });

  test("--explain tells of unknown types also where the patch matches elsewhere", () => {
    const { run } = project({
      "p.patch": EMPTY,
      "go.mod": MODULE,
      "a.go": `package p\n\n${check("s string")}`,
      "b_plan9.go": `package p\n\n${check("s string")}`,
    });
    expect(run("--explain -p p.patch .").stdout).toMatch(/b_plan9\.go:3:\d+: .*not built for this platform/);
  });

  test("--explain names the type that was found", () => {
    const { run } = project({ "p.patch": EMPTY, "a.go": `package p\n\n${check("s []int")}` });
    expect(run("--explain -p p.patch .").stdout).toContain("`s` is of type []int, and the patch wants string");
  });

  test.each([
    ["var x expression const", "`s` is not constant"],
    ["var x expression not of []int", "`s` does not meet the constraint: not of []int"],
    ["var x expression of map[_]_", "the patch wants map[_]_"],
    ["var x type", "x must be a type, and `s` is none"],
    ["var E type of error\nvar x expression of []E", "E is int, and the patch wants `of error`"],
    ["var x expression\nvar e expression = visible(error)", "visible(error) has no value"],
  ])("--explain names what fails of %s", (declarations, reason) => {
    const { run } = project({
      "p.patch": `@@\n${declarations}\n@@\n-print(x)\n+println(x)\n`,
      "a.go": "package p\n\nfunc f(s []int) { print(s) }\n",
    });
    expect(run("--explain -p p.patch .").stdout).toContain(reason);
  });

  test("a bound type brings the import of a package that the file reaches only through another", () => {
    const { run } = project({
      "p.patch": "@@\nvar T type\nvar x expression is T\n@@\n-print(x)\n+print(T(x))\n",
      "go.mod": MODULE,
      "low/low.go": 'package low\n\nimport "m/mid"\n\nfunc f() { print(mid.V) }\n',
      "mid/mid.go": 'package mid\n\nimport "m/top"\n\nvar V top.T\n',
      "top/top.go": "package top\n\ntype T int\n",
    });
    expect(run("-d -p p.patch ./low").stdout).toContain("print(top.T(mid.V))");
  });

  test.each(["-d", "-j 2"])("with %s, another package is seen as earlier patches leave it", (flag) => {
    const { run, read } = project({
      "p.patch": '@@\n@@\n-Conn\n+Client\n@@\nvar c expression of *"m/db".Client\n@@\n-c.Run()\n+c.Exec()\n',
      "go.mod": MODULE,
      "db/db.go": "package db\n\ntype Conn struct{}\n\nfunc (*Conn) Run() {}\n",
      "use/use.go": 'package use\n\nimport "m/db"\n\nfunc f(c *db.Conn) { c.Run() }\n',
    });
    const { stdout, stderr } = run(`${flag} -p p.patch ./...`);
    expect(stdout || read("use/use.go")).toContain("func f(c *db.Client) { c.Exec() }");
    expect(stderr).toBe("");
  });

  test("one named file is checked with the rest of its package", () => {
    const { run } = project({
      "p.patch": EMPTY,
      "go.mod": MODULE,
      "a.go": `package p\n\n${check("")}`,
      "b.go": 'package p\n\nvar s = ""\n',
    });
    expect(run("--print-only -p p.patch a.go").stdout).toContain('s == ""');
  });

  test("two first runs can race, and leave one program in the cache", async () => {
    const { root, path } = project({ "p.patch": EMPTY, "a.go": `package p\n\n${check("s string")}` });
    const env = {
      ...process.env,
      XDG_CACHE_HOME: path(".cache"),
      GOCACHE: goEnv("GOCACHE"),
    };
    const list = () => promisify(execFile)(process.execPath, [COMMAND, "-l", "-p", "p.patch", "."], { cwd: root, env });
    expect((await Promise.all([list(), list()])).map(({ stdout }) => stdout)).toEqual(["a.go\n", "a.go\n"]);
    expect(checkersIn(path(".cache"))).toEqual([expect.stringMatching(/^checker-/)]);
  });

  test.each([
    ["a malformed go.mod", `${MODULE}requier x v1\n`, /unknown directive/],
    ["a Go that is not here", "module m\n\ngo 1.999.0\n", /1\.999/],
  ])("%s is one error, and nothing is written", (_, goMod, reason) => {
    const text = `package p\n\n${check("s string")}`;
    const files = { "good/go.mod": MODULE, "good/a.go": text, "m/go.mod": goMod, "m/a.go": text, "m/b/b.go": text };
    const { run, read } = project({ "p.patch": EMPTY, ...files });
    for (const jobs of [1, 2]) {
      const { status, stderr } = run(`-j ${jobs} -p p.patch .`, { env: { GOTOOLCHAIN: "auto" } });
      expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(reason) });
      expect(stderr.match(/error: /g)).toHaveLength(1);
      expect(read("good/a.go")).toBe(text);
    }
  });

  test("Go chooses the files, but one that is named has types all the same", () => {
    const tagged = (tag) => `//go:build ${tag}\n\npackage p\n\n${check("s string")}`;
    const files = {
      "a.go": tagged("a"),
      "b.go": tagged("b"),
      "c.go": `package p\n\nimport "C"\n\n${check("s string")}`,
    };
    const { run } = project({ "p.patch": EMPTY, "go.mod": MODULE, ...files });
    const env = { GOFLAGS: "-tags=a -tags=b", CGO_ENABLED: "0" };
    expect(run("-l -p p.patch .", { env }).stdout).toBe("b.go\n");
    expect(run("-l -p p.patch a.go", { env }).stdout).toBe("a.go\n");
  });

  test.skipIf(minorVersion() < 24)("a generic alias has types", () => {
    const { run } = project({
      "p.patch": EMPTY,
      "go.mod": "module m\n\ngo 1.24\n",
      "same/same.go": "package same\n\ntype List[T any] = []T\n\ntype Text[T any] = string\n",
      "a.go": `package p\n\nimport "m/same"\n\n${check("s same.Text[int]")}`,
      "b.go": `package p\n\nimport "m/same"\n\n${check("s same.List[int]").replace("f(", "g(")}`,
    });
    expect(run("-l -p p.patch .")).toMatchObject({ stdout: "a.go\n", stderr: "" });
  });

  test("the cache folder may be relative", () => {
    const { run, path } = project({
      "p.patch": EMPTY,
      "m/go.mod": MODULE,
      "m/a.go": `package p\n\n${check("s string")}`,
    });
    const env = { XDG_CACHE_HOME: "cache", GOCACHE: goEnv("GOCACHE") };
    expect(run("-l -p p.patch .", { env }).stdout).toBe("m/a.go\n");
    expect(checkersIn(path("cache"))).toHaveLength(1);
  });

  describe.skipIf(process.platform === "win32")("the server", () => {
    const TEXT = `package p\n\n${check("s string")}`;

    /** `action` is run by the server's `go list`, so `$PPID` is the server. */
    function projectWhoseListing(action) {
      const folder = project({
        "p.patch": EMPTY,
        "go.mod": MODULE,
        ...Object.fromEntries(["a", "b", "c", "d"].map((name) => [`${name}/a.go`, TEXT])),
        "bin/go": `#!/bin/sh\nif [ "$1" = list ]; then ${action}; fi\nexec "${goEnv("GOROOT")}/bin/go" "$@"\n`,
      });
      chmodSync(folder.path("bin/go"), 0o755);
      return { ...folder, env: { ...process.env, PATH: `${folder.path("bin")}:${process.env.PATH}` } };
    }

    test("is one for all threads, and lists the module once", () => {
      const { run, read, env } = projectWhoseListing("echo $PPID >>listings");
      expect(run("-j 3 -l -p p.patch .", { env }).stdout).toBe("a/a.go\nb/a.go\nc/a.go\nd/a.go\n");
      expect(read("listings")).toMatch(/^\d+\n$/);
    });

    test.each([1, 2])("makes one error by dying, with -j %d", (jobs) => {
      const { run, read, env } = projectWhoseListing("kill -9 $PPID");
      const { status, stderr } = run(`-j ${jobs} -p p.patch .`, { env });
      expect([status, stderr]).toEqual([1, "error: the type checker failed: it ended with SIGKILL\n"]);
      expect(read("a/a.go")).toBe(TEXT);
    });

    test("ends when the command is killed, and so does its go list", async () => {
      const { root, read, env } = projectWhoseListing("echo $PPID $$ >pids.new; mv pids.new pids; exec sleep 100");
      const command = spawn(process.execPath, [COMMAND, "-p", "p.patch", "."], { cwd: root, env, stdio: "ignore" });
      const pids = await vi.waitFor(() => read("pids").trim().split(" "), 100_000);
      command.kill("SIGKILL");
      // Where nothing reaps orphans, they stay as zombies.
      const states = () => spawnSync("ps", ["-o", "stat=", "-p", pids.join()], { encoding: "utf8" }).stdout;
      await expect.poll(states, { timeout: 60_000 }).toMatch(/^(?:\s*Z\S*)*\s*$/);
    });

    test("keeps no program alive that forgets to close it", () => {
      const { root, path } = project({ "go.mod": MODULE, "a.go": TEXT });
      const program = `
        const { Workspace } = await import(${JSON.stringify(join(ROOT, "dist/node.js"))});
        const source = { path: ${JSON.stringify(path("a.go"))}, text: ${JSON.stringify(TEXT)} };
        const start = source.text.indexOf("s) ==");
        const question = { source: 0, start, end: start + 1, type: "string", packages: {}, exact: true };
        console.log((await new Workspace().typeChecker([source], [question]))[0].verdict);`;
      const options = { cwd: root, encoding: "utf8", timeout: 100_000 };
      expect(spawnSync(process.execPath, ["--input-type=module", "-e", program], options)).toMatchObject({
        status: 0,
        stdout: "yes\n",
      });
    });
  });

  test("a package without a candidate is not loaded", () => {
    const { run, path } = project({ "p.patch": EMPTY, "a.go": source("use(len(s) == 1, 0)") });
    expect(run("-p p.patch .", { env: { XDG_CACHE_HOME: path("cache") } }).status).toBe(0);
    expect(checkersIn(path("cache"))).toEqual([]);
  });

  test("-t matches packages under any name, by position of parameters, and keeps imports right", () => {
    const template = `package t

import (
	"io"
	str "strings"
	"fmt"
)

func before(w io.Writer, Len string) { fmt.Fprint(w, str.NewReader(Len).Len()) }
func after(out io.Writer, s string)  { io.WriteString(out, s) }
`;
    const text =
      'package p\n\nimport (\n\tf "fmt"\n\t"os"\n\t"strings"\n)\n\nfunc g() {\n\tf.Fprint(os.Stdout, strings.NewReader("a").Len())\n}\n';
    expect(project({ "t.go.txt": template, "a.go": text }).run("--print-only -t t.go.txt .").stdout).toBe(
      'package p\n\nimport (\n\t"io"\n\t"os"\n)\n\nfunc g() {\n\tio.WriteString(os.Stdout, "a")\n}\n',
    );
  });
});

test.each([
  ["func before() {}\nfunc after() { f() }", "3:6", /before must hold one statement/],
  ["func before() { f() }", "1:9", /no function "after"/],
  ["func before() { f(); g() }\nfunc after() { h() }", "3:22", /before must hold one statement/],
  ["func before() { f() }\nfunc after() { g(); n++ }", "4:21", /after must end in one statement/],
  ["func before() { f() }\nfunc after() { if ok { return }; g() }", "4:24", /only in its last statement/],
  ["func before(a int) { f(a) }\nfunc after(a int) { a++; g(a) }", "4:21", /can't assign to its parameter a/],
  ["func before() int { return f() }\nfunc after() (n int) { return n }", "4:31", /can't use its result n/],
  ['import . "os"\nfunc before() { f() }\nfunc after() { Exit(1) }', "3:8", /dot import/],
  ["func before(a byte) { f(a) }\nfunc after(a rune) { g(a) }", "4:11", /different signatures/],
  ["func before(a int) int { return f(a) }\nfunc after(a, b int) { g(a) }", "4:11", /different signatures/],
  ["func before(a int) { f(a) }\nfunc after(a string) { g(a) }", "4:11", /different signatures/],
  ["func before(a int) { f() }\nfunc after(a int) { g(a) }", "4:23", /before does not match/],
  ["func before() { f(1 2) }", "3:21", /syntax error/],
])("the template %j is refused at %s", (functions, position, message) => {
  const { stderr, status } = project({ t: `package t\n\n${functions}\n` }).run("-t t .");
  expect(stderr).toContain(`t:${position}: error:`);
  expect({ stderr, status }).toEqual({ stderr: expect.stringMatching(message), status: 1 });
});
