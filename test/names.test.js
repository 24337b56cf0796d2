// The warnings about names, and `tidy`. A case can't set options or see warnings, so these are tables.
import { describe, expect, test } from "vitest";
import { applyPatches, findMatches, parsePatch } from "../src/index.ts";

const LIBRARY = `package p

var level, shared int

func open() error
func read() (int, error)
func next() int
func trace(...any)
func use(...any)
func load(...any)
`;

const patchOf = (diff, declarations = "") => `@ p @\n${declarations}\n@@\n${diff}\n`;
const DROP_TRACE = patchOf("-trace(...)");
const ADD_CTX = patchOf("-load(...)\n+load(ctx, ...)");
const FOLD = patchOf("-err := open()\n-if err != nil {\n+if err := open(); err != nil {\n ...\n }");
const CHECK = patchOf("-trace(...)\n+err := open()\n+use(err, ...)");

/** Lines are written with `;;` between them, and gofmt's indentation is left out. */
const linesOf = (text) => text.replaceAll(/\s*;;\s*/g, "\n");
const fileOf = (body) => `package p\n\nfunc f(xs []int, v any, ch chan int) {\n${linesOf(body)}\n}\n`;

async function run(patch, text, { neighbour = LIBRARY, ...options } = {}) {
  const sources = [
    { path: "a.go", text },
    { path: "b.go", text: neighbour },
  ];
  const results = applyPatches(await parsePatch(patch, { file: "p.patch" }), sources, options);
  const diagnostics = results.flatMap((result) => result.diagnostics);
  return {
    text: results[0].text,
    diagnostics,
    said: diagnostics.map(({ file, place, message }) => `${file}:${place.line} ${message}`),
  };
}

/** The body starts on line 4. */
async function warningsIn(patch, body, options) {
  const { text, said } = await run(patch, fileOf(body), options);
  expect(text).not.toBe(fileOf(body));
  return said.map((line) => line.replace("a.go:", ""));
}

describe("a name that is not declared", () => {
  test.each([
    ["written", ADD_CTX, "use();; load(1);; load(2)", ["5 `ctx` is not declared"]],
    ["written, where a local has it", ADD_CTX, "ctx := 1;; load(ctx)", []],
    [
      "written, outside the local's scope",
      ADD_CTX,
      "{;; ctx := 1;; load(ctx);; };; load(2)",
      ["8 `ctx` is not declared"],
    ],
    ["written, before the local", ADD_CTX, "load(1);; ctx := 1;; use(ctx)", ["4 `ctx` is not declared"]],
    ["written, and the package has it", patchOf("-load(...)\n+load(level, ...)"), "load(1)", []],
    ["a qualifier", patchOf("-load(...)\n+db.Load(...)"), "use();; load(1)", ["5 `db` is not declared"]],
    ["a qualifier, with its import", patchOf('+import "x.test/db"\n\n-load(...)\n+db.Load(...)'), "load(1)", []],
    ["inserted", patchOf(" load(...)\n+use(ctx)"), "use();; use();; load(1);; use()", ["6 `ctx` is not declared"]],
    [
      "inserted twice, and declared for the first",
      patchOf("+use(ctx)\n load(...)"),
      "if ctx := 1; ctx > 0 {;; load(1);; };; use();; load(2);; use()",
      ["8 `ctx` is not declared"],
    ],
    [
      "a method that becomes a function",
      patchOf("-x.m()\n+m(x)", "var x, m identifier"),
      "v.Run()",
      ["4 `Run` is not declared"],
    ],
    [
      "computed",
      patchOf("-load(x)\n+load(y)", 'var x identifier\nvar y identifier = replace(x, `$`, "2")'),
      "load(xs)",
      ["4 `xs2` is not declared"],
    ],
    ["after a dot", patchOf("-Size\n+Length"), "use(v.Size)", []],
    ["a key of an unknown type", patchOf("-Size\n+Length"), "use(T{Size: 1})", []],
    [
      "kept, after its declaration moved",
      FOLD,
      "err := open();; if err != nil {;; };; use(err)",
      ["7 `err` is not declared"],
    ],
    [
      "kept, after its label went",
      patchOf("-again:\n-trace()"),
      "again:;; trace();; goto again",
      ["6 `again` is not declared"],
    ],
    [
      "moved out of its block",
      patchOf("-if next() > 0 {\n-  n := 1\n-  ...\n-}\n+..."),
      "if next() > 0 {;; n := 1;; use(n);; }",
      ["6 `n` is not declared"],
    ],
    ["the replaced code had one", ADD_CTX, "use(missing);; load(missing)", []],
    ["only other code had one", ADD_CTX, "use(missing);; load(xs)", ["5 `ctx` is not declared"]],
    ["a later patch takes it away", `${ADD_CTX}@@\n@@\n-ctx\n+nil\n`, "load(1)", []],
  ])("%s", async (_, patch, body, expected) => {
    expect(await warningsIn(patch, body)).toEqual(expected);
  });

  test("the hint names the patch, and each standard package of that name", async () => {
    const { diagnostics } = await run(patchOf("-load(...)\n+template.New(...)"), fileOf("load(1)"));
    expect(diagnostics).toMatchObject([{ severity: "warning", code: "undeclared-name", place: { marked: "load(1)" } }]);
    expect(diagnostics[0].hint).toBe(
      'the patch "p" at p.patch:1 caused this; it may need the line +import "html/template" or +import "text/template"',
    );
  });

  test.each([
    ["no dot follows", patchOf("-load(...)\n+load(path)"), "load(1)"],
    ["it was a variable", patchOf("-user := next()"), "user := next();; use(user.Name)"],
  ])("the hint offers no import where %s", async (_, patch, body) => {
    const { diagnostics } = await run(patch, fileOf(body));
    expect(diagnostics).toMatchObject([{ hint: 'the patch "p" at p.patch:1 caused this' }]);
  });

  test("a later patch that only passes the name on is not blamed", async () => {
    const { diagnostics } = await run(`${ADD_CTX}@ later @\n@@\n-load(ctx)\n+use(1, ctx)\n`, fileOf("load()"));
    expect(diagnostics).toMatchObject([{ hint: 'the patch "p" at p.patch:1 caused this' }]);
  });

  test("an import whose package has another name may declare it", async () => {
    const text = 'package p\n\nimport "x.test/client"\n\nvar a, b = influx.New, load(1)\n';
    expect((await run(patchOf("-load(...)\n+influx.Load(...)"), text)).said).toEqual([]);
    expect((await run(patchOf("-load(...)\n+other.Load(...)"), text)).said).toEqual(["a.go:5 `other` is not declared"]);
  });

  test("a source on its own need not be the whole package", async () => {
    const patches = await parsePatch(ADD_CTX);
    const codesWith = (options) =>
      applyPatches(patches, fileOf("load(1)"), options).diagnostics.map(({ code }) => code);
    expect(codesWith({})).toEqual([]);
    expect(codesWith({ neighbours: () => [LIBRARY] })).toEqual(["undeclared-name"]);
  });

  test("places count in the file as it is on disk", async () => {
    const text = `\ufeff${fileOf("use(`é`);; use(`é`); load(1)").replaceAll("\n", "\r\n")}`;
    const { diagnostics } = await run(ADD_CTX, text);
    expect(diagnostics).toMatchObject([{ place: { line: 5, column: 12, marked: "load(1)" } }]);
  });
});

describe("the names of the package", () => {
  const DELETE = patchOf("-func helper() {}");
  const HELPER = "package p\n\nfunc helper() {}\n";

  test("a use of a deleted function is found in a file that does not change", async () => {
    const neighbour = "package p\n\nfunc g(helper func()) { helper() }\n\nfunc h() { helper(); helper() }\n";
    expect((await run(DELETE, HELPER, { neighbour })).said).toEqual(["b.go:5 `helper` is not declared"]);
  });

  test.each([
    ["another package", "package p_test\n\nvar _ = helper\n"],
    ["a file that declares it too", "//go:build linux\n\npackage p\n\nfunc helper() { helper() }\n"],
    ["a method", "package p\n\nvar _ = t.helper\n"],
  ])("not in %s", async (_, neighbour) => {
    expect(await run(DELETE, HELPER, { neighbour })).toMatchObject({ text: "package p\n", said: [] });
  });

  test("a use in a file outside the run is warned of at the declaration", async () => {
    const neighbours = () => [HELPER, "package p\n\nvar _ = helper\n"];
    const { diagnostics } = applyPatches(await parsePatch(DELETE), HELPER, { neighbours });
    expect(diagnostics).toMatchObject([
      { place: { line: 3, marked: "helper" }, hint: expect.stringContaining("outside") },
    ]);
  });

  test("a rename of all uses leaves none", async () => {
    const { said } = await run(patchOf("-helper\n+aide"), HELPER, { neighbour: "package p\n\nvar _ = helper\n" });
    expect(said).toEqual([]);
  });

  test.each([
    ["the file", `${HELPER}\nfunc aide() {}\n`, "package p\n", ["a.go:3 `aide` is declared twice"]],
    ["a neighbour", HELPER, "package p\n\nvar aide int\n", ["a.go:3 `aide` is declared twice"]],
    ["a file for other platforms", `//go:build linux\n\n${HELPER}`, `//go:build !linux\n\n${HELPER}`, []],
  ])("a rename to a name of %s", async (_, text, neighbour, expected) => {
    expect((await run(patchOf("-helper\n+aide"), text, { neighbour })).said).toEqual(expected);
  });

  test("a rename to the name of an import", async () => {
    const text = 'package p\n\nimport "path"\n\nfunc helper() { path.Base("") }\n';
    expect((await run(patchOf("-helper\n+path"), text)).said).toEqual(["a.go:5 `path` is declared twice"]);
  });

  test.each([
    ["uses", "var _ = min(1, 2)", ["a.go:3 `min` now means another variable"]],
    ["does not use", "func g(min int) int { return min }", []],
  ])("a rename to a predeclared name that the package %s", async (_, code, expected) => {
    const { said } = await run(patchOf("-helper\n+min"), HELPER, { neighbour: `package p\n\n${code}\n` });
    expect(said).toEqual(expected);
  });
});

describe("a name that means another variable", () => {
  const WARNING = "`err` now means another variable";

  test.each([
    ["kept", CHECK, "err := open();; {;; trace();; use(err);; };; use(err)", [`7 ${WARNING}`]],
    ["captured", CHECK, "err := open();; {;; trace(err);; };; use(err)", [`6 ${WARNING}`]],
    ["assigned to", CHECK, "err := open();; {;; trace();; err = nil;; };; use(err)", [`7 ${WARNING}`]],
    [
      "one of the package",
      patchOf("-trace()\n+level := 1\n+use(level)"),
      "trace();; use(level)",
      ["5 `level` now means another variable"],
    ],
    [
      "a predeclared one",
      patchOf("-trace()\n+len := 1\n+use(len)"),
      "trace();; use(len(xs))",
      ["5 `len` now means another variable"],
    ],
    [
      "the outer one",
      FOLD,
      "err := open();; {;; err := open();; if err != nil {;; };; use(err);; };; use(err)",
      [`9 ${WARNING}`],
    ],
    ["the package's", patchOf("-shared := 1"), "shared := 1;; use(shared)", ["5 `shared` now means another variable"]],
    [
      "a `:=` that assigned, and now declares",
      patchOf("-trace()\n-...\n-load()\n+func() {\n+...\n+}()"),
      "err := open();; trace();; n, err := read();; use(n, err);; load();; use(err)",
      [`6 ${WARNING}`],
    ],
    [
      "a renamed one, hidden by an inner one",
      patchOf("-a\n+b"),
      "a := 1;; use(a);; for b := range xs {;; use(a, b);; }",
      ["7 `b` now means another variable"],
    ],
    ["not if rewritten", patchOf("-err := open()\n+var err error"), "err := open();; use(err)", []],
    [
      "not if rewritten by two patches",
      `${patchOf("-err := open()")}@@\n@@\n+var err error\n use(...)\n`,
      "err := open();; use(err)",
      [],
    ],
    ["not if moved", FOLD, "err := open();; if err != nil {;; use(err);; }", []],
    [
      "not for a copy that goes",
      patchOf("-x := x", "var x identifier"),
      "for _, x := range xs {;; x := x;; use(x);; }",
      [],
    ],
    [
      "not for the copy of a type switch",
      patchOf("-switch x.(type) {\n+switch x := x.(type) {\n ...\n }", "var x identifier"),
      "x := get();; switch x.(type) {;; case int:;; use(x);; }",
      [],
    ],
    [
      "not for a copy that comes",
      patchOf("+x := x\n go use(x)", "var x identifier"),
      "for _, x := range xs {;; go use(x);; }",
      [],
    ],
  ])("%s", async (_, patch, body, expected) => {
    expect(await warningsIn(patch, body)).toEqual(expected);
  });

  test("tidy does not bury it by removing the hidden variable", async () => {
    const said = await warningsIn(CHECK, "err := open();; {;; trace();; use(err);; }", { tidy: true });
    expect(said).toEqual(["4 `err` is no longer used", `7 ${WARNING}`]);
  });
});

describe("a return without values", () => {
  test.each([
    ["is hidden from its result", "for {;; trace();; return;; }", ["7 `err` now means another variable"]],
    ["stands before the new variable", "for {;; return;; trace();; }", []],
    ["belongs to another function", "for {;; trace();; func() { return }();; }", []],
    ["was hidden before", "for {;; err := 1;; use(err);; {;; trace();; };; return;; }", []],
  ])("%s", async (_, body, expected) => {
    expect(await warningsIn(CHECK, `_ = func() (err error) {;; ${body};; }`)).toEqual(expected);
  });
});

describe("a variable that is no longer used", () => {
  test.each([
    [
      "in an expression",
      patchOf("-load(x, y)\n+load(x)", "var x, y expression"),
      "n := 1;; load(2, n)",
      ["4 `n` is no longer used"],
    ],
    ["spelt by the patch", patchOf("-n.Len()\n+0"), "var n T;; use(n.Len())", ["4 `n` is no longer used"]],
    ["only assigned to", DROP_TRACE, "n := 1;; n = 2;; trace(n)", ["4 `n` is no longer used"]],
    ["counted up, which is a use", DROP_TRACE, "n := 1;; n++;; trace(n)", []],
    ["perhaps a key", DROP_TRACE, "n := 1;; use(other.T{n: 1});; trace(n)", []],
    ["a label", patchOf("-goto end"), "goto end;; end:;; use()", ["5 `end` is no longer used"]],
    ["a constant", DROP_TRACE, "const n = 1;; trace(n)", []],
    ["one that the patch declares", patchOf("-trace()\n+n := 1"), "use();; trace()", ["5 `n` is no longer used"]],
    ["unused before", patchOf("-n := 1\n+var n int"), "n := 1", []],
  ])("%s", async (_, patch, body, expected) => {
    expect(await warningsIn(patch, body)).toEqual(expected);
  });
});

describe("a name that is declared twice", () => {
  test.each([
    ["by the patch, before the file's own", CHECK, "trace();; err := open();; use(err)", ["5 `err` is declared twice"]],
    ["as a parameter", patchOf(" func f(\n+xs int,\n ...,\n ) { ... }"), "use(xs)", ["3 `xs` is declared twice"]],
    ["a parameter and a variable", patchOf("-trace()\n+var v int"), "trace();; use(v)", ["4 `v` is declared twice"]],
    [
      "by a block that is opened",
      patchOf("-if true {\n ...\n-}"),
      "n := 1;; use(n);; if true {;; n := 2;; use(n);; }",
      ["7 `n` is declared twice", "7 `n` now means another variable"],
    ],
    ["a field", patchOf("-A\n+B"), "type T struct {;; A int;; B int;; }", ["5 `B` is declared twice"]],
    ["a method of an interface", patchOf("-A\n+B"), "type T interface {;; B();; A();; }", ["6 `B` is declared twice"]],
    ["not a field that was so before", patchOf("-A\n+C"), "type T struct{ A, B, B, _, _ int }", []],
    [
      "not if another name is new",
      patchOf("-trace()\n+n, err := read()\n+use(n)"),
      "err := open();; trace();; use(err)",
      [],
    ],
  ])("%s", async (_, patch, body, expected) => {
    expect(await warningsIn(patch, body)).toEqual(expected);
  });
});

describe("tidy", () => {
  const bodyOf = (text) =>
    text
      .split("\n")
      .slice(3, -2)
      .map((line) => line.trim())
      .join(";; ");

  test.each([
    ["a, b := 1, next();; trace(a, b)", "_, _ = 1, next()"],
    ["err := open();; n, err := read();; trace(n);; use(err)", "err := open();; _, err = read();; use(err)"],
    ["var n int;; trace(n);; use()", "use()"],
    ["var n = next();; trace(n)", "_ = next()"],
    ["var a, b int;; trace(a);; use(b)", "var _, b int;; use(b)"],
    ["var (;; a = 1;; b = next();; c int;; );; trace(a, b);; use(c)", "var (;; _ = next();; c int;; );; use(c)"],
    ["var (;; a = 1;; b int;; );; trace(a, b);; use()", "use()"],
    ["n := 1 // the count;; trace(n);; use()", "use()"],
    ["n := <-ch;; trace(n)", "_ = <-ch"],
    ["if n := len(xs); v != nil {;; trace(n);; }", "if v != nil {;; }"],
    ["if n := next(); v != nil {;; trace(n);; }", "if _ = next(); v != nil {;; }"],
    ["switch n := 1; {;; default:;; trace(n);; }", "switch {;; default:;; }"],
    ["for n := 1; v != nil; use() {;; trace(n);; }", "for ; v != nil; use() {;; }"],
    ["for i := range xs {;; trace(i);; }", "for range xs {;; }"],
    ["for _, x := range xs {;; trace(x);; }", "for range xs {;; }"],
    ["for i, _ := range xs {;; trace(i);; }", "for range xs {;; }"],
    ["switch w := v.(type) {;; case int:;; trace(w);; }", "switch v.(type) {;; case int:;; }"],
    ["select {;; case n := <-ch:;; trace(n);; }", "select {;; case <-ch:;; }"],
    ["select {;; case n, ok := <-ch:;; trace(n);; use(ok);; }", "select {;; case _, ok := <-ch:;; use(ok);; }"],
    ["select {;; case n, ok := <-ch:;; trace(n, ok);; }", "select {;; case <-ch:;; }"],
    ["switch {;; default:;; n := next();; trace(n);; }", "switch {;; default:;; _ = next();; }"],
    ["a := 1;; b := a;; c := b;; trace(c);; use()", "use()"],
  ])("%s", async (body, expected) => {
    const { text, said } = await run(DROP_TRACE, fileOf(body), { tidy: true });
    expect([bodyOf(text), said]).toEqual([expected, []]);
  });

  const UNDECLARE = patchOf("-var x T", "var x, T identifier");

  test.each([
    ["var n int;; var err error;; n, err = read();; use(n, err)", "n, err := read();; use(n, err)"],
    ["var err error;; _, err = read();; use(err)", "_, err := read();; use(err)"],
    ["n := 0;; var err error;; n, err = read();; use(n, err)", "n := 0;; n, err := read();; use(n, err)"],
    ["var shared int;; shared = 1;; use(shared)", "shared := 1;; use(shared)"],
  ])("%s", async (body, expected) => {
    const { text, said } = await run(UNDECLARE, fileOf(body), { tidy: true });
    expect([bodyOf(text), said]).toEqual([expected, []]);
  });

  test.each([
    "var n int;; use(n);; n = 1",
    "var n int;; n = n + 1",
    "var n int;; n += 1",
    "var n error;; n = nil;; use(n)",
    "var n int;; {;; n = 1;; };; use(n)",
    "var n int;; if n = 1; n > 0 {;; }",
    "var n int;; n, xs[0] = 1, 2;; use(n)",
    "var n int;; n, level = 1, 2;; use(n)",
  ])("leaves %s", async (body) => {
    const { text, diagnostics } = await run(UNDECLARE, fileOf(body), { tidy: true });
    expect(text).not.toContain(":=");
    expect(diagnostics).toMatchObject([{ code: "undeclared-name", hint: expect.not.stringContaining("--tidy") }]);
  });

  test.each([
    [
      "whose uses have lost it",
      patchOf("-trace()\n-...\n-load()\n+func() {\n+...\n+}()"),
      "trace();; n := 1;; load();; use(n)",
      "n := 1",
    ],
    [
      "that another hides from the new code",
      patchOf("-for i := range xs {\n+for _, x := range xs {\n <...\n-xs[i]\n+x\n ...>\n }"),
      "for i := range xs {;; x := 1;; use(xs[i], x);; }",
      "_, x := range",
    ],
  ])("it keeps a variable %s", async (_, patch, body, kept) => {
    const { text, diagnostics } = await run(patch, fileOf(body), { tidy: true });
    expect(text).toContain(kept);
    expect(diagnostics[0]).toMatchObject({ code: "unused-variable", hint: expect.not.stringContaining("--tidy") });
  });

  test("it removes a variable although another of its name has a problem", async () => {
    const patch = CHECK + patchOf("-load(...)").replace("p", "q");
    const body = "{;; err := 1;; load(err);; };; err := open();; {;; trace();; use(err);; };; use(err)";
    expect((await run(patch, fileOf(body), { tidy: true })).text).not.toContain("err := 1");
  });

  test("what it can't mend after its own mends is warned of", async () => {
    const patch = patchOf("-load(x)\n+load()", "var x expression");
    const body = "a := 1;; a = 2;; b := a;; load(b)";
    expect(await warningsIn(patch, body, { tidy: true })).toEqual(["4 `a` is no longer used"]);
  });

  test("it declares a variable also where the package's names can't be known", async () => {
    const body = "var n int;; n = 1;; use(n)";
    const { text } = applyPatches(await parsePatch(UNDECLARE), fileOf(body), { tidy: true });
    expect(bodyOf(text)).toBe("n := 1;; use(n)");
  });

  test("imports follow", async () => {
    const text = 'package p\n\nimport "os"\n\nfunc f() {\n\tout := os.Stdout\n\ttrace(out)\n}\n';
    expect((await run(DROP_TRACE, text, { tidy: true })).text).toBe("package p\n\nfunc f() {\n}\n");
  });

  test("the edits of one match have its mends", async () => {
    const { matches } = findMatches(await parsePatch(DROP_TRACE), fileOf("n := next();; trace(n)"), { tidy: true });
    expect(matches[0].edits.map(({ text }) => text).join("")).toContain("_ = next");
  });
});

describe("tidy renames in comments", () => {
  const RENAME = patchOf("-Old\n+New");

  test.each([
    [
      RENAME,
      "// Old is OldOld, not other.Old; see p.Old.\nfunc Old() {}",
      "// New is OldOld, not other.Old; see p.New.\nfunc New() {}",
    ],
    [RENAME, "// Old is apart.\n\n/* Old */\nvar Old int", "// Old is apart.\n\n/* New */\nvar New int"],
    [
      RENAME,
      "// Old too.\nconst (\n\tA = 1 // Old\n\t// Old is.\n\tOld = 2\n)",
      "// Old too.\nconst (\n\tA = 1 // Old\n\t// New is.\n\tNew = 2\n)",
    ],
    [
      RENAME,
      "type I interface {\n\t// Old is.\n\tOld()\n}\n\n// [I.Old] [J.Old] [Old]",
      "type I interface {\n\t// New is.\n\tNew()\n}\n\n// [I.New] [J.Old] [Old]",
    ],
    [RENAME, "// [*T.Old]\nfunc (t *T[K]) Old() {}", "// [*T.New]\nfunc (t *T[K]) New() {}"],
    [
      RENAME,
      'type Old int\n\nvar s = "[Old]" // [*Old] [Old.M] a[Old] [x.Old]',
      'type New int\n\nvar s = "[Old]" // [*New] [New.M] a[Old] [x.Old]',
    ],
    [
      patchOf("-func Old(...) {\n+func New(n int, ...) error {\n ...\n }"),
      "// Old is.\nfunc Old() {\n}",
      "// New is.\nfunc New(n int) error {\n}",
    ],
    [
      patchOf("-type Old struct{...}\n+type New struct{...}"),
      "// Old is.\ntype Old struct{}",
      "// New is.\ntype New struct{}",
    ],
    [
      RENAME + patchOf("-T\n+U").replace("p", "q"),
      "// [T.Old]\ntype T struct{ Old int }",
      "// [U.New]\ntype U struct{ New int }",
    ],
    [RENAME, "// f calls [Old].\nfunc f() { x.Old() }", "// f calls [Old].\nfunc f() { x.New() }"],
  ])("%#", async (patch, before, after) => {
    const { text } = await run(patch, `package p\n\n${before}\n`, { tidy: true });
    expect(text).toBe(`package p\n\n${after}\n`);
  });
});

test("what matched in a file that fails later changes no other file, and nobody is asked twice", async () => {
  const patches = await parsePatch(
    "@ decl @\nvar name identifier =~ `^get`\n@@\n-func name() {}\n+func name(n int) {}\n" +
      "@@\nvar decl.name identifier\n@@\n-name()\n+name(0)\n",
  );
  const sources = [
    { path: "a.go", text: "package p\n\nfunc getA() {}\n\nvar _ = getA() + ]\n" },
    { path: "b.go", text: "package p\n\nfunc getB() {}\n\nvar _, _ = getA(), getB()\n" },
  ];
  const asked = [];
  const [a, b] = applyPatches(patches, sources, { accept: ({ path, text }) => asked.push(`${path} ${text}`) > 0 });
  expect([a.text, a.diagnostics[0].severity]).toEqual([sources[0].text, "error"]);
  expect(b.text).toBe("package p\n\nfunc getB(n int) {}\n\nvar _, _ = getA(), getB(0)\n");
  expect(asked).toEqual([...new Set(asked)]);
});
