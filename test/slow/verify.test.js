// `verify`, with Go's own checker as the judge.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { basename } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyPatches, parsePatch } from "../../src/index.ts";
import { findFiles, Workspace } from "../../src/node.ts";
import { anyBody, DIFFS, NEIGHBOUR, patchOf, read } from "../name-worlds.js";
import { announceMissing, project } from "../support.js";

const SEED = Number(process.env.GOPATCH_TEST_SEED ?? 1);
const GO_MOD = "module m\n\ngo 1.19\n";
const EMPTY_STRING = '@@\nvar x expression\n@@\n-len(x) == 0\n+x == ""\n';
const ADD_PARAMETER = `@ decl @
var name identifier =~ \`^[Ff]etch\`
@@
-func name(id int) {
+func name(id int, fresh bool) {
   ...
 }

@@
var f expression =~ \`[Ff]etch\\w*$\`
var x expression
@@
-f(x)
+f(x, fresh)
`;
const rename = (from, to) => `@@\n@@\n-${from}\n+${to}\n`;
const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

/** Also has `go vet` confirm that the result compiles, unless it was broken before. */
async function verified(patch, files, { wasBroken = false, ...options } = {}) {
  const { root, path } = project({ "go.mod": GO_MOD, ...files });
  let checks = 0;
  const onProgress = (progress) => {
    checks = progress.checks ?? checks;
  };
  const workspace = new Workspace({ verify: true, onProgress, ...options });
  const results = await workspace.apply(await parsePatch(patch, { file: "p.patch" }), (await findFiles([root])).files);
  await workspace.close();

  const texts = { ...files };
  for (const { file, change } of results.filter(({ change }) => change)) {
    texts[file.path.slice(root.length + 1)] = change.after;
    writeFileSync(file.real, change.after);
  }
  if (!wasBroken)
    expect(spawnSync("go", ["vet", "-bools", "./..."], { cwd: path("."), encoding: "utf8" }).stderr).toBe("");
  const warnings = results.flatMap(({ diagnostics }) => diagnostics);
  const takenBack = results.flatMap((result) => result.takenBack).map(({ text }) => text);
  return { texts, warnings, takenBack, checks, results };
}

describe.skipIf(!announceMissing("go", "the tests of verify"))("verify", () => {
  test("a result lists what stays, and warns of what does not", async () => {
    const { results, warnings, texts } = await verified(EMPTY_STRING, {
      "a.go":
        "\ufeffpackage p\r\n\r\n// é😀\r\nfunc f(s string, n []int) bool { return len(n) == 0 || len(s) == 0 }\r\n",
    });
    expect(texts["a.go"]).toMatch(/^\ufeff.*return len\(n\) == 0 \|\| s == "" }\r\n$/s);
    expect(results).toMatchObject([
      { matchCount: 1, matches: [{ text: "len(s) == 0" }], takenBack: [{ text: "len(n) == 0" }] },
    ]);
    expect(warnings).toMatchObject([{ code: "taken-back", place: { line: 4, marked: "len(n) == 0" } }]);
  });

  test("each match of a group is given the error that the whole run has", async () => {
    const { warnings } = await verified(`${rename("Load", "load")}\n${rename("Size", "size")}`, {
      "a/a.go": "package a\n\nfunc Load() {}\n\nfunc Size() {}\n\nfunc f() { Load() }\n\nfunc g() { Size() }\n",
      "b/b.go": 'package b\n\nimport "m/a"\n\nvar _ = a.Load //gopatch:ignore\n\nvar _ = a.Size //gopatch:ignore\n',
    });
    const causes = warnings.map(({ place, hint }) => `${place.line} for ${/b\.go:\d+/.exec(hint)}`);
    expect(causes).toEqual(["3 for b.go:5", "5 for b.go:7", "7 for b.go:5", "9 for b.go:7"]);
  });

  test("of two matches that take the last uses of a variable, one stays", async () => {
    const { takenBack } = await verified("@@\n@@\n-println(...)\n", {
      "a.go": "package p\n\nfunc f() {\n\tn := 1\n\tprintln(n)\n\tprintln(n, n)\n\tprintln(0)\n}\n",
    });
    expect(takenBack).toEqual(["println(n, n)"]);
  });

  test("a match inside a bad one stays, and so does one around a bad one", async () => {
    const { texts } = await verified("@@\nvar x expression\n@@\n-same(x)\n+half(x)\n", {
      "a.go": `package p

func same[T any](v T) T { return v }
func half(n int) int    { return n / 2 }

var a = same(float64(same(2)))
var b = same(int(same(2.5 + a)))
`,
    });
    expect(texts["a.go"]).toContain("var a = same(float64(half(2)))\nvar b = half(int(same(2.5 + a)))");
  });

  test("a match that an innocent one seems to hold the error of is found", async () => {
    const { takenBack } = await verified("@@\nvar x expression\n@@\n-count(x)\n+count64(x)\n", {
      "a.go": `package p

func count(n int) int     { return n }
func count64(n int) int64 { return 0 }

func f() {
	a := count(1)
	b := a
	_ = count(b)
	var _ int = b
}
`,
    });
    expect(takenBack).toEqual(["count(1)"]);
  });

  test("a match in code that a bad one wrote goes with it", async () => {
    const patch = `${EMPTY_STRING}@@\nvar x expression\n@@\n-x == ""\n+"" == x\n`;
    const { takenBack, texts } = await verified(patch, {
      "a.go": "package p\n\nfunc f(s string, n []int) bool { return len(n) == 0 || len(s) == 0 }\n",
    });
    expect(takenBack).toHaveLength(2);
    expect(texts["a.go"]).toContain('len(n) == 0 || "" == s');
  });

  test("a bad match of a later patch leaves that of the earlier", async () => {
    const patch = `${EMPTY_STRING}@@\nvar x expression\n@@\n-x == ""\n+x == nil\n`;
    const { takenBack, texts } = await verified(patch, {
      "a.go": "package p\n\nfunc f(s string) bool { return len(s) == 0 }\n",
    });
    expect([takenBack.length, texts["a.go"]]).toEqual([1, expect.stringContaining('s == ""')]);
  });

  test("a declaration goes with its callers in other packages if one of them can't follow", async () => {
    const { texts, warnings } = await verified(ADD_PARAMETER, {
      "lib/a.go": "package lib\n\nfunc FetchA(id int) {}\n\nfunc FetchB(id int) {}\n",
      "app/a.go": `package app

import "m/lib"

func f(fresh bool) {
	lib.FetchA(1)
	lib.FetchB(2)
}

func g() { lib.FetchB(3) }
`,
      "app/b_plan9.go": 'package app\n\nimport "m/lib"\n\nfunc h(fresh bool) { lib.FetchA(4); lib.FetchB(5) }\n',
    });
    expect(texts["lib/a.go"]).toMatch(/FetchA\(id int, fresh bool\).*FetchB\(id int\)/s);
    expect(texts["app/a.go"]).toMatch(/FetchA\(1, fresh\).*FetchB\(2\).*FetchB\(3\)/s);
    expect(texts["app/b_plan9.go"]).toContain("lib.FetchA(4, fresh); lib.FetchB(5)");
    expect(warnings.at(-1)).toMatchObject({
      message: expect.stringContaining("fresh"),
      hint: expect.stringContaining("app/a.go:10"),
    });
  });

  test("a renamed method stays with its interface, and one that a foreign interface needs does not", async () => {
    const { texts } = await verified(rename("Close", "Shut"), {
      "a.go": `package p

import "io"

type door interface{ Close() }
type gate struct{}
type file struct{}

func (gate) Close()       {}
func (file) Close() error { return nil }

var d door = gate{}
var c io.Closer = file{}

func f() {
	d.Close()
	c.Close()
	file{}.Close()
}
`,
    });
    expect(texts["a.go"].match(/\b(?:Close|Shut)\b/g).join(" ")).toBe("Shut Shut Close Shut Close Close");
  });

  test("a declaration goes back for a module that uses it through `replace`", async () => {
    const files = {
      "a/a.go": "package a\n\nfunc Old() {}\n",
      "b/go.mod": "module n\n\ngo 1.19\n\nrequire m v0.0.0\n\nreplace m => ../\n",
      "b/b.go": 'package b\n\nimport "m/a"\n\nfunc f() { a.Old() }\n\nvar _ = a.Old\n',
    };
    const patch = `${rename("func Old() {}", "func New() {}")}\n${rename("a.Old()", "a.New()")}`;
    expect((await verified(patch, files)).texts).toEqual(files);
  });

  test("a rename that collides in one package stays in another, also in files that are not built", async () => {
    const files = {
      "a/a.go":
        "package a\n\ntype Old struct{}\n\nfunc (Old) M() {}\n\ntype W struct{ Old }\n\nvar _ = W{Old: Old{}}.Old\n",
      "a/a_plan9.go": "package a\n\nvar _ Old\n",
      "b/b.go": 'package b\n\nimport "m/a"\n\nvar _ a.Old\nvar _ = a.W{}.Old\n',
      "b/b_plan9.go": 'package b\n\nimport (\n\t"m/a"\n\t"m/c"\n)\n\nvar _ a.Old\nvar _ c.Old\n',
      "c/c.go": "package c\n\ntype Old int\n\nvar _ Old\nvar New = 1\n",
    };
    const { texts } = await verified(rename("Old", "New"), files);
    expect(texts["a/a.go"] + texts["a/a_plan9.go"] + texts["b/b.go"]).not.toContain("Old");
    expect(texts["b/b_plan9.go"]).toContain("var _ a.New\nvar _ c.Old\n");
    expect(texts["c/c.go"]).toBe(files["c/c.go"]);
  });

  test("a changed type stays along the way of a value, beside a signature that can't change", async () => {
    const { warnings } = await verified(rename("int32", "int64"), {
      "a.go": `package p

func letter() int32 { return rune(1) }

type S struct{ A int32 }

func get(s S) int32 { return s.A }

func use() {
	v := get(S{})
	var w int32
	w = v
	_ = w
}
`,
    });
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining("rune(1)")]);
  });

  test("an interface is renamed with its implementations, beside a method that collides with a field", async () => {
    const { texts } = await verified(rename("Old", "New"), {
      "a.go": `package p

type I interface{ Old() }
type T struct{}
type Bad struct{ New int }
type E struct{ T }

func (T) Old()   {}
func (Bad) Old() {}

var _ I = T{}

func f(e E, b Bad, i I) { e.Old(); b.Old(); i.Old() }
`,
    });
    expect(texts["a.go"].match(/\S+ ?\bOld/g)).toEqual(["(Bad) Old", "b.Old"]);
  });

  test("a result is renamed with its uses, beside a parameter that collides on the line of one", async () => {
    const { warnings } = await verified(rename("old", "neu"), {
      "a.go": "package p\n\nfunc f() (old int) {\n\told = 1\n\tfunc(old, neu int) {}(old, 2)\n\treturn old\n}\n",
    });
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining("neu redeclared")]);
  });

  test("a function is renamed though a call shares its line with the error of a method", async () => {
    const { texts } = await verified(rename("Len", "Size"), {
      "a.go": `package p

import "sort"

type R struct{ Swapper }
type Swapper interface {
	Less(a, b int) bool
	Swap(a, b int)
}

func Len() int     { return 1 }
func (R) Len() int { return 2 }

func f() { sort.Sort(R{}); _ = R{}.Len() + Len() }
`,
    });
    expect(texts["a.go"]).toContain("R{}.Len() + Size()");
  });

  test.each([
    ["int", 1],
    ["[]string", 1],
    ["[]byte", 0],
    ["Text", 0],
  ])("of an embedded file as %s, %i matches are taken back", async (type, count) => {
    const { warnings } = await verified(rename("var s string", `var s ${type}`), {
      "x.txt": "x",
      "a.go": 'package p\n\nimport _ "embed"\n\n//go:embed x.txt\nvar s string\n',
      "b.go": "package p\n\ntype Text string\n",
    });
    expect(warnings).toHaveLength(count);
  });

  test("a renamed variable stays with its uses, beside one that collides", async () => {
    const { texts } = await verified(rename("old", "n"), {
      "a.go": "package p\n\nfunc f(old int) int { return old + old }\n\nfunc g(old int, n string) int { return old }\n",
    });
    expect(texts["a.go"]).toMatch(/f\(n int\) int { return n \+ n }.*g\(old int, n string\) int { return old }/s);
  });

  test("an import that is swapped for every use goes back for the use that no match holds", async () => {
    const patch = '@@\n@@\n-import "text/template"\n+import "html/template"\n';
    const file = (use) => `package p\n\nimport "text/template"\n\nvar _ = template.${use}\n`;
    const { texts } = await verified(patch, { "a.go": file("New"), "b.go": file("ExecError{}") });
    expect([texts["a.go"], texts["b.go"]]).toEqual([file("New").replace("text", "html"), file("ExecError{}")]);
  });

  test("a match that would close a cycle of imports is taken back", async () => {
    const { takenBack } = await verified('@@\n@@\n+import "m/b"\n\n-1\n+b.One\n', {
      "a/a.go": "package a\n\nfunc F() int { return 1 }\n",
      "b/b.go": 'package b\n\nimport "m/a"\n\nvar One = a.F()\n',
      "c/c.go": "package c\n\nfunc F() int { return 1 }\n",
    });
    expect(takenBack).toEqual(["1"]);
  });

  test("the mends of a match that is taken back go with it", async () => {
    const text = "package p\n\nfunc f(ids []int) int {\n\tn := len(ids)\n\treturn n\n}\n";
    const { texts, warnings } = await verified('@@\n@@\n-return n\n+return ""\n', { "a.go": text }, { tidy: true });
    expect([texts["a.go"], warnings.map(({ code }) => code)]).toEqual([text, ["taken-back"]]);
  });

  test("typed matches stay, and keep their fresh names, when their neighbours go", async () => {
    const patch = `${EMPTY_STRING}@@
var x expression of string
var v identifier = fresh("v")
@@
-println(x)
+const v = x
+println(v)
`;
    const { texts } = await verified(patch, {
      "a.go":
        'package p\n\nfunc f(s string, n []int) {\n\t_ = len(n) == 0\n\tprintln(s)\n\tprintln(1)\n\tprintln("a")\n}\n',
    });
    expect(texts["a.go"]).toContain('len(n) == 0\n\tprintln(s)\n\tprintln(1)\n\tconst v2 = "a"\n\tprintln(v2)\n');
  });

  test("a match goes with all that its nest has changed", async () => {
    const patch = "@@\nvar f, n identifier\n@@\n func f(n int) {\n   <...\n-  0\n+  n\n   ...>\n }\n";
    const { texts } = await verified(patch, {
      "a.go": "package p\n\nfunc f(n int) { print(0) }\n\nfunc g(n int) { print(0); var _ int64 = 0 }\n",
    });
    expect(texts["a.go"]).toMatch(/f\(n int\) { print\(n\) }.*print\(0\); var _ int64 = 0/s);
  });

  test("a match that was declined is not put back", async () => {
    const text =
      "package p\n\nfunc f(a, b string, n []int) bool { return len(a) == 0 || len(b) == 0 || len(n) == 0 }\n";
    const { texts } = await verified(EMPTY_STRING, { "a.go": text }, { accept: ({ bindings }) => bindings.x !== "a" });
    expect(texts["a.go"]).toContain('len(a) == 0 || b == "" || len(n) == 0');
  });

  test("an old error in captured code does not count, and a new one in its place does", async () => {
    const { takenBack } = await verified(
      `@@\nvar x expression\n@@\n-print(x)\n+println(0, x)\n${rename("gone", "lost")}`,
      { "a.go": "package p\n\nfunc f() {\n\tprint(missing)\n\tgone()\n}\n" },
      { wasBroken: true },
    );
    expect(takenBack).toEqual(["gone"]);
  });

  test("a changed meaning is still warned of, since it compiles", async () => {
    const { warnings } = await verified("@@\n@@\n-println()\n+n := 2\n", {
      "a.go": "package p\n\nfunc f(n int) {\n\t{\n\t\tprintln()\n\t\tprint(n)\n\t}\n}\n\nfunc g() { println() }\n",
    });
    expect(warnings.map(({ code }) => code)).toEqual(["changed-meaning", "taken-back"]);
  });

  test.each([
    [
      "in one function",
      EMPTY_STRING,
      `func f(s string, n []int) {\n${times(500, () => "\t_, _ = len(s) == 0, len(n) == 0")}\n}`,
    ],
    [
      "at top level",
      EMPTY_STRING,
      `var s, n = "", []int{}\n${times(500, (i) => `var a${i} = len(s) == 0\nvar b${i} = len(n) == 0`)}`,
    ],
    [
      "that leave a variable unused",
      "@@\n@@\n-println(...)\n",
      `func f() {\n${times(500, (i) => `\tv${i} := 1\n\tprintln(v${i})\n\tprintln()`)}\n}`,
    ],
    [
      "that need an import which is not there",
      `@@\n@@\n+import "m/absent"\n\n-println()\n+absent.F()\n${rename("print", "println")}`,
      `func f() {\n${times(500, () => "\tprintln()\n\tprint(1)")}\n}`,
    ],
    [
      "that rename what a test uses",
      '@@\nvar get identifier =~ `^Get`\nvar short identifier = replace(get, `^Get`, "")\n@@\n-func get() {}\n+func short() {}\n',
      `${times(500, (i) => `func GetA${i}() {}\nfunc GetB${i}() {}\nvar _ = GetB${i}`)}`,
    ],
  ])("500 bad matches %s take a few checks", async (_, patch, code) => {
    const { takenBack, results, checks } = await verified(patch, { "a.go": `package p\n\n${code}\n` });
    expect([takenBack.length, results[0].matchCount]).toEqual([500, 500]);
    expect(checks).toBeLessThan(10);
  });

  test.each(DIFFS.map((diff, index) => [index, diff]))(
    "no match that rough patch %i loses would compile",
    async (index, diff) => {
      const bodies = fc.sample(anyBody, { seed: SEED + index, numRuns: 25 });
      const sources = bodies.map((lines, nth) => ({
        path: `f${nth}.go`,
        text: `package p\n\nfunc f${nth}() {\n${lines.join("\n")}\n}\n`,
      }));
      const files = Object.fromEntries(sources.map(({ path, text }) => [path, text]));
      const tidy = index % 2 === 0;
      const { results } = await verified(patchOf(diff), { ...files, "lib.go": NEIGHBOUR }, { tidy });
      expect(results.flatMap(({ matches, takenBack }) => [...matches, ...takenBack])).not.toEqual([]);

      const patches = await parsePatch(patchOf(diff));
      for (const { file, matches, takenBack } of results) {
        for (const match of takenBack) {
          const starts = [match, ...matches].map(({ start }) => start.offset);
          const accept = ({ start }) => starts.includes(start.offset);
          const { text } = applyPatches(patches, files[basename(file.path)], {
            accept,
            tidy,
            neighbours: () => [NEIGHBOUR],
          });
          expect([...read(text.split("\n").slice(3, -2)).errors], text).not.toEqual([]);
        }
      }
    },
  );

  describe("in the command", () => {
    const files = {
      "go.mod": GO_MOD,
      "p.patch": EMPTY_STRING,
      "a.go": "package p\n\nvar none = len([]int{}) == 0\n",
    };

    test.each([
      ["-p p.patch .", 3],
      ["--check -p p.patch .", 3],
      ["--require-match -p p.patch .", 3],
      ["--report sarif -p p.patch .", 3],
      ["-p p.patch . absent.go", 1],
    ])("--verify %s exits with %i, and writes nothing", (args, status) => {
      const { run, read } = project(files);
      const result = run(`--verify ${args}`);
      expect([result.status, read("a.go")]).toEqual([status, files["a.go"]]);
      expect(result.stderr).toMatch(/^a\.go:3:12: warning: taken back: /m);
      expect(result.stdout).not.toContain("a.go");
    });

    test("it is refused for standard input, and without a module", () => {
      const { run, read } = project({ "p.patch": EMPTY_STRING, "a.go": 'package p\n\nvar none = len("") == 0\n' });
      expect(run("--verify -p p.patch -", { input: "" }).stderr).toContain("--verify can't be used with the path -");
      expect(run("--verify -p p.patch .")).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/module|go\.mod/),
      });
      expect(read("a.go")).toContain("len(");
    });

    test("a case is held to what stays", () => {
      const sections = Object.entries(files).map(([name, text]) => `-- ${name.replace("a.go", "a.in.go")} --\n${text}`);
      const { run } = project({ "t.txtar": sections.join("") });
      expect([run("--test t.txtar").status, run("--verify --test t.txtar").status]).toEqual([1, 0]);
    });
  });
});
