import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { relative } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { TypeServer } from "../../src/workspace/checker/type-server.js";
import { announceMissing, hasGo, project } from "../support.js";

announceMissing("go", "the tests of the type server");

const go = (name, ...lines) => `package ${name}\n\n${lines.join("\n")}\n`;

const MODULE = {
  "go.mod": "module m\n\ngo 1.17\n",
  "low/low.go": go("low", "type Key string", "var Table = build()", "func New() Key { return Key(Table[0]) }"),
  "low/build.go": go("low", "func build() []string { return nil }"),
  "low/low_test.go": go("low", 'import "testing"', "var Built = build", "func TestNew(t *testing.T) { New() }"),
  "low/x_test.go": go("low_test", 'import ("m/low"; "m/mid")', "var _ low.Key = mid.Get()", "var _ = low.Built"),
  "low/internal/hidden/hidden.go": go("hidden", "const N = 1"),
  "mid/mid.go": go("mid", 'import "m/low"', "func Get() low.Key { return low.New() }"),
  "top/top.go": go("top", 'import "m/mid"', "func f() string { return string(mid.Get()) }"),
  "leaf/leaf.go": go("leaf", "const N = 1"),
  "other/other.go": go("other", "const N = 1"),
  "other/other_test.go": go("other", 'import "m/leaf"', "var _ = leaf.N"),
  "cmd/main.go": go("main", "func main() {}"),
};

function start(files) {
  const folder = project(files);
  const server = new TypeServer();
  onTestFinished(() => server.close());
  /** Each error as `FILE: THE WORD AT ITS OFFSET: MESSAGE`. */
  const shown = (errors, texts) =>
    errors.map(({ path, offset, message }) => {
      const name = relative(folder.root, path);
      const rest = Buffer.from(texts[name]).subarray(offset).toString();
      return `${name}: ${/^[\w"/.]*/.exec(rest)}: ${message}`;
    });
  const check = async (changed) => {
    const sources = Object.entries(changed).map(([name, text]) => ({ path: folder.path(name), text }));
    const { errors, unbuilt } = await server.check(sources);
    const names = unbuilt.map((path) => relative(folder.root, path));
    return { errors: shown(errors, { ...files, ...changed }), unbuilt: names };
  };
  const onDisk = async (...names) => shown(await server.errorsOnDisk(names.map(folder.path)), files);
  return { ...folder, check, onDisk };
}

const edited = (name, from, to) => ({ [name]: MODULE[name].replace(from, to) });
const importing = (name, path) => edited(name, "\n\n", `\n\nimport _ "${path}"\n`);
const embedding = (variable) => ({
  "leaf/leaf.go": go("leaf", 'import "embed"', "const N = 1", "var _ embed.FS", "//go:embed leaf.go", variable),
});
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe.skipIf(!hasGo)("check", () => {
  test.each([
    ["a body", edited("top/top.go", "string(mid.Get())", "/* é */ mid.Get()"), [/^top\/top.go: mid.Get: cannot use/]],
    [
      "code that quotes Go's words for an error that follows from another",
      edited("top/top.go", "string(mid.Get())", 'len(mid.Get() + "an invalid type" + `an invalid operand`)'),
      [/^top\/top.go: len: cannot use/],
    ],
    [
      "the type of an embedded file",
      embedding("var e int"),
      [/^leaf\/leaf.go: e: go:embed cannot apply to var of type int/],
    ],
    [
      "a value for an embedded file",
      embedding('var e = ""'),
      [/^leaf\/leaf.go: e: go:embed cannot apply to var with init/],
    ],
    ["nothing: an embedded string", embedding("var e string"), []],
    ["nothing: embedded bytes", embedding("var e []byte"), []],
    ["nothing: an embedded file system", embedding("var e embed.FS"), []],
    ["an unused import", edited("top/top.go", "string(mid.Get())", '""'), [/^top\/top.go: "m\/mid": .*not used/]],
    ["an unused variable", edited("cmd/main.go", "{}", "{\n//line x.go:9\nv := 1 }"), [/^cmd\/main.go: v: .*not used/]],
    [
      "a far importer",
      edited("low/low.go", /string|Key\(Table\[0\]\)/g, (old) => (old === "string" ? "struct{}" : "Key{}")),
      [/^top\/top.go: mid.Get: cannot convert/],
    ],
    [
      "an internal test",
      edited("low/low.go", "New()", "New(int)"),
      [/^low\/low_test.go.*not enough/, /^mid\/mid.go.*not enough/],
    ],
    ["an external test", edited("low/low_test.go", "Built", "built"), [/^low\/x_test.go: Built: /]],
    ["the test of an importer", edited("leaf/leaf.go", "N", "M"), [/^other\/other_test.go: N: /]],
    [
      "a name declared twice",
      edited("leaf/leaf.go", "1", "1\nvar N int"),
      [/^leaf\/leaf.go: N: N redeclared.*\n\t+other decl/],
    ],
    [
      "a name that a test declares",
      edited("low/build.go", "func", "var Built int\nfunc"),
      [/^low\/low_test.go: Built: .*redeclared/],
    ],
    [
      "an import under a declared name",
      edited(
        "low/build.go",
        "func build() []string { return",
        'import New "os"\nfunc build() []string { _ = New.Args; return',
      ),
      [/New already declared/],
    ],
    [
      "a cycle of initialization",
      edited("low/build.go", "nil", "[]string{string(New())}"),
      [/^low\/low.go: Table: initialization cycle/],
    ],
    ["a syntax error", edited("cmd/main.go", "{}", "{ _ = 1 2 }"), [/^cmd\/main.go: 2: syntax error/]],
    ["an import cycle", importing("low/build.go", "m/top"), [/^low\/build.go: "m\/top": import cycle/]],
    ["an import cycle in a test", importing("low/low_test.go", "m/mid"), [/^low\/low_test.go: "m\/mid": import cycle/]],
    [
      "an import cycle in another's test",
      importing("leaf/leaf.go", "m/other"),
      [/^leaf\/leaf.go: .*in test of m\/other/],
    ],
    ["an internal package", importing("top/top.go", "m/low/internal/hidden"), [/use of internal package/]],
    ["an internal standard package", importing("top/top.go", "internal/race"), [/use of internal package/]],
    ["a program", importing("top/top.go", "m/cmd"), [/is a program/]],
    [
      "a module that is not required",
      importing("top/top.go", "absent.invalid/lib"),
      [/^top\/top.go: .*could not import/],
    ],
    ["a newer feature", edited("leaf/leaf.go", "1", "1\nfunc f[T interface{}]() {}"), [/go1\.18/]],
    ["a function without a body", edited("leaf/leaf.go", "1", "1\nfunc f()"), [/: f: missing function body/]],
    ["a lost main", edited("cmd/main.go", "main()", "run()"), [/function main is undeclared/]],
    ["the signature of a test", edited("low/low_test.go", "T)", "T, n int)"), [/wrong signature for TestNew/]],
    ["an embedded file", edited("leaf/leaf.go", "1", "1\n//go:embed leaf.go\nvar s string"), [/import "embed"/]],
    ["nothing: a new standard import", importing("top/top.go", "container/ring"), []],
    ["nothing: one's own internal package", importing("low/build.go", "m/low/internal/hidden"), []],
    ["nothing: an importer in an external test", importing("low/x_test.go", "m/top"), []],
  ])("agrees with Go on %s", async (_, changed, expected) => {
    const { check, path, root } = start(MODULE);
    expect(await check(changed)).toEqual({ errors: matching(...expected), unbuilt: [] });

    for (const [name, text] of Object.entries(changed)) writeFileSync(path(name), text);
    const env = { ...process.env, GOPROXY: "off" };
    const fails = (...args) => spawnSync("go", [...args, "./..."], { cwd: root, env }).status !== 0;
    expect(fails("build") || fails("vet") || fails("list", "-test")).toBe(expected.length > 0);
  });

  test("reports more than ten errors", async () => {
    const { errors } = await start(MODULE).check(edited("cmd/main.go", "{}", `{\n${"_ = 1 + nil\n".repeat(30)}}`));
    expect(errors).toHaveLength(30);
  });

  test("forgets a change that is left out, and knows it when it is back", async () => {
    const { check, onDisk } = start(MODULE);
    const broken = edited("leaf/leaf.go", "N", "M");
    const mended = { ...broken, ...edited("other/other_test.go", "leaf.N", "leaf.M") };
    const counts = [];
    for (const changed of [broken, mended, edited("other/other_test.go", "leaf.N", "leaf.N + 1"), broken]) {
      counts.push((await check(changed)).errors.length);
      expect(await onDisk("other/other_test.go")).toEqual([]);
    }
    expect(counts).toEqual([1, 0, 0, 1]);
  });

  test("tells the errors that were there before", async () => {
    const { onDisk } = start({ ...MODULE, ...edited("top/top.go", "mid.Get()", "mid.Lost") });
    expect(await onDisk("top/top.go", "mid/mid.go")).toEqual(matching(/^top\/top.go: Lost: /));
  });

  test("names the files that Go does not build", async () => {
    const names = ["leaf/a_plan9.go", "leaf/testdata/a.go", "leaf/_a.go", "leaf/tagged.go"];
    const files = (code) => Object.fromEntries(names.map((name) => [name, `//go:build never\n\n${go("leaf", code)}`]));
    const { check } = start({ ...MODULE, ...files("") });
    expect(await check(files("var _ = lost"))).toEqual({ errors: [], unbuilt: names });
  });

  test("follows a declaration into the other modules of a workspace", async () => {
    const { check } = start({
      "go.work": "go 1.18\n\nuse (\n\t./a\n\t./b\n)\n",
      "a/go.mod": "module a\n\ngo 1.18\n",
      "a/a.go": go("a", "const N = 1"),
      "b/go.mod": "module b\n\ngo 1.18\n",
      "b/b.go": go("b", 'import "a"', "const M = a.N"),
      "unused/go.mod": "module unused\n\ngo 1.18\n",
      "unused/u.go": go("u"),
    });
    const { errors } = await check({ "a/a.go": go("a"), "unused/u.go": go("u", "var _ = lost") });
    expect(errors).toEqual(matching(/^b\/b.go: N: /, /^unused\/u.go: lost: /));
  });

  test.each([
    ["no module", {}, /no go\.mod/],
    ["a malformed go.mod", { "go.mod": "module m\n\nrequier x v1\n" }, /unknown directive/],
  ])("rejects with %s", async (_, files, reason) => {
    const { check, onDisk } = start({ ...files, "a.go": go("a") });
    await expect(check({ "a.go": go("b") })).rejects.toThrow(reason);
    await expect(onDisk("a.go")).rejects.toThrow(reason);
  });
});
