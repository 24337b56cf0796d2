// The diagnostics and the actions of the language server.
import { expect, test } from "vitest";
import { edited, uriOf } from "../../editor.js";
import { FOO_TO_BAR, source } from "../../support.js";
import { isFix, isIgnore, START, session } from "./support.js";

const BAR = { ".gopatch/bar.patch": FOO_TO_BAR };
// biome-ignore-start lint/suspicious/noTemplateCurlyInString: a description has such placeholders.
const CLOCK =
  '# Use clock.Since(${t})\n@ since @\nvar t expression\n@@\n+import "example.com/clock"\n\n-age(t)\n+clock.Since(t)\n';
// biome-ignore-end lint/suspicious/noTemplateCurlyInString: the same.
const SEARCH = "# No panics\n@ panics @\n@@\n panic(...)\n";
const rename = (name, from, to) => `@ ${name} @\nvar x expression\n@@\n-${from}(x)\n+${to}(x)\n`;

test("a match in unsaved text is a diagnostic, in UTF-16 units", async () => {
  const { open } = await session({ ".gopatch/a.patch": CLOCK, "a.go": source("") });
  expect(await open("a.go", source('_ = "😀é" + age(v)'))).toEqual([
    {
      range: { start: { line: 3, character: 13 }, end: { line: 3, character: 19 } },
      severity: 2,
      source: "gopatch",
      code: "since",
      message: "Use clock.Since(v)",
    },
  ]);
});

test.each([
  ["LF", (text) => text],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["a byte-order mark", (text) => `\ufeff${text}`],
])("a fix makes one change with its import, and fix all makes all, with %s", async (_, encode) => {
  const { open, actions, after, marked } = await session({ ".gopatch/a.patch": CLOCK });
  const name = "new földer #1/a b%20.go";
  const withImport = (body) => encode(source(body).replace("\n\n", '\n\nimport "example.com/clock"\n\n'));
  const diagnostics = await open(name, encode(source("age(a)\n\tage(b)")));
  expect(marked(name, diagnostics)).toEqual(["age(a)", "age(b)"]);

  const [fix, ignore, all, ...others] = await actions(name, diagnostics[1].range);
  expect(fix).toMatchObject({ kind: "quickfix", isPreferred: true, diagnostics: [diagnostics[1]] });
  expect(after(name, fix)).toBe(withImport("age(a)\n\tclock.Since(b)"));
  expect(after(name, ignore)).toBe(encode(source("age(a)\n\tage(b) //gopatch:ignore since")));
  expect(all.kind).toBe("source.fixAll");
  expect(after(name, all)).toBe(withImport("clock.Since(a)\n\tclock.Since(b)"));
  expect(others).toEqual([]);
});

test("a byte-order mark counts on the first line", async () => {
  const { open, marked } = await session(BAR);
  expect(marked("a.go", await open("a.go", "\ufeffpackage p; var v = foo(1)\n"))).toEqual(["foo(1)"]);
});

test("a search has only the ignore action, and a helper no diagnostic", async () => {
  const { open, actions } = await session({ ".gopatch/a.patch": `@ _helper @\n@@\n f\n\n${SEARCH}` });
  const [{ range }, ...others] = await open("a.go", source("panic(1)"));
  expect(others).toEqual([]);
  expect((await actions("a.go", range)).map(isIgnore)).toEqual([true]);
});

test.each([
  [["quickfix"], ["quickfix", "quickfix"]],
  [["source"], ["source.fixAll"]],
  [["source.fixAll"], ["source.fixAll"]],
  [["source.fixAll.gopatch"], ["source.fixAll.gopatch"]],
  [["source.organizeImports", "refactor", "quick"], []],
])("only %j gives %j", async (only, kinds) => {
  const { open, actions } = await session(BAR);
  const [{ range }] = await open("a.go", source("foo(1)"));
  expect((await actions("a.go", range, { only })).map(({ kind }) => kind)).toEqual(kinds);
});

test("edits name their version for an editor that takes that", async () => {
  const capabilities = { workspace: { workspaceEdit: { documentChanges: true } } };
  const { open, actions, uri } = await session(BAR, { params: ({ root }) => ({ rootUri: uriOf(root), capabilities }) });
  await open("a.go", source("foo(1)"));
  const [{ textDocument, edits }] = (await actions("a.go", START))[0].edit.documentChanges;
  expect(textDocument).toEqual({ uri: uri("a.go"), version: 1 });
  expect(edited(source("foo(1)"), edits)).toBe(source("bar(1)"));
});

test("of matches that overlap, each has its own fix, and the one that is asked for comes first", async () => {
  const { open, actions, after } = await session(BAR);
  const [outer, inner] = await open("a.go", source("foo(foo(1))"));
  const fixes = async (range, context) =>
    (await actions("a.go", range, context)).filter(isFix).map((fix) => after("a.go", fix));
  expect(await fixes(inner.range)).toEqual([source("foo(bar(1))"), source("bar(foo(1))")]);
  expect(await fixes(outer.range, { diagnostics: [outer] })).toEqual([source("bar(foo(1))")]);
});

test("a match in what an earlier patch writes brings that change along", async () => {
  const { open, actions, after } = await session({ ...BAR, ".gopatch/baz.patch": rename("tobaz", "bar", "baz") });
  const diagnostics = await open("a.go", source("foo(1)\n\tfoo(2)"));
  expect(diagnostics.map(({ code }) => code)).toEqual(["tobar", "tobaz", "tobar", "tobaz"]);
  const [fix] = await actions("a.go", diagnostics[1].range, { diagnostics: [diagnostics[1]] });
  expect(after("a.go", fix)).toBe(source("baz(1)\n\tfoo(2)"));
});

test("matches of one place each have their own fix", async () => {
  const patch = "@ _names @\nvar n identifier\n@@\n reg(n)\n\n@@\nvar _names.n identifier\n@@\n start()\n+use(n)\n";
  const { open, actions, after } = await session({ ".gopatch/a.patch": patch });
  const [{ range }] = await open("a.go", source("start()\n\treg(a)\n\treg(b)"));
  const fixes = (await actions("a.go", range)).filter(isFix).map((fix) => after("a.go", fix));
  expect(fixes.map((text) => text.match(/use\(.\)/g))).toEqual([["use(a)"], ["use(b)"]]);
});

const APPEND = "@ close @\n@@\n open()\n use()\n+shut()\n";
const EXPAND = `@ expand @\n@@\n-both()\n+foo(1)\n+second()\n\n${FOO_TO_BAR}`;
const TODO = "@ todo @\nvar c comment =~ `TODO`\n@@\n-c\n";
test.each([
  [FOO_TO_BAR, "foo(1) // slow", "foo(1) // slow //gopatch:ignore tobar"],
  [FOO_TO_BAR, "foo(1) /* slow */", "foo(1) /* slow */ //gopatch:ignore tobar"],
  [FOO_TO_BAR, "foo(1) //gopatch:ignore a, b -- why", "foo(1) //gopatch:ignore a, b, tobar -- why"],
  [FOO_TO_BAR, "//gopatch:ignore a\n\tfoo(1)", "//gopatch:ignore a\n\tfoo(1) //gopatch:ignore tobar"],
  [FOO_TO_BAR, "foo(\n\t\t1,\n\t)", "foo( //gopatch:ignore tobar\n\t\t1,\n\t)"],
  [FOO_TO_BAR, "foo(`a\nb`)", "foo( /* gopatch:ignore tobar */ `a\nb`)"],
  [FOO_TO_BAR, 'foo("//")', 'foo("//") //gopatch:ignore tobar'],
  ["@@\n@@\n-foo\n+bar\n", "foo() //gopatch:ignore a", "foo() //gopatch:ignore a //gopatch:ignore"],
  [APPEND, "open()\n\tuse()", "open() //gopatch:ignore close\n\tuse()"],
  [EXPAND, "both()", "both() //gopatch:ignore expand, tobar"],
  [TODO, "// TODO\n\tg()", "//gopatch:ignore todo\n\t// TODO\n\tg()"],
  [TODO, "g() // TODO", "g() // TODO //gopatch:ignore todo"],
])("the ignore action silences its match: %# %j", async (patch, before, expected) => {
  const { open, actions, after, type } = await session({ ".gopatch/a.patch": patch });
  const last = (await open("a.go", source(before))).at(-1);
  const ignore = (await actions("a.go", last.range, { diagnostics: [last] })).find(isIgnore);
  expect(after("a.go", ignore)).toBe(source(expected));
  expect(await type("a.go", source(expected))).toEqual([]);
});

test("the ignore action names no later patch that builds on the match", async () => {
  const patch = `${FOO_TO_BAR}\n@@\nvar x expression\n@@\n bar(x)\n-after()\n+later()\n`;
  const { open, actions, after } = await session({ ".gopatch/a.patch": patch });
  const [first] = await open("a.go", source("foo(1)\n\tafter()"));
  const ignore = (await actions("a.go", first.range, { diagnostics: [first] })).find(isIgnore);
  expect(after("a.go", ignore)).toBe(source("foo(1) //gopatch:ignore tobar\n\tafter()"));
});

test("incremental changes, and half-typed Go", async () => {
  const { open, editor, uri, shows, type, actions } = await session(BAR);
  await open("a.go", source("foo(1)"));
  const at = (line, character) => ({ start: { line, character }, end: { line, character } });
  editor.change(uri("a.go"), { range: at(3, 7), text: "\n\tfo" }, { range: at(4, 3), text: "o(😀" });
  await editor.diagnostics(uri("a.go"));
  expect(await actions("a.go", at(4, 2))).toEqual([]);
  editor.change(uri("a.go"), { range: { start: at(4, 5).start, end: at(4, 7).end }, text: "2)" });
  await shows("a.go", "foo(1)", "foo(2)");
  for (const text of ["", "pack", "package p\nimport (\nfoo(", 'package p\nvar v = foo("']) {
    expect(await type("a.go", text)).toEqual([]);
  }
  expect(editor.inbox).toEqual([]);
  expect(editor.stderr).toBe("");
});

test("a burst of changes ends with the last version, and closing clears", async () => {
  const { open, editor, uri, shows } = await session(BAR);
  await open("a.go", source(""));
  for (let count = 1; count <= 200; count++) editor.change(uri("a.go"), { text: source(`foo(${count})`) });
  await shows("a.go", "foo(200)");
  editor.change(uri("a.go"), { text: source("foo(0)") });
  editor.close(uri("a.go"));
  expect(await editor.diagnostics(uri("a.go"))).toEqual([]);
  await editor.quit();
  expect(editor.inbox).toEqual([]);
});

test("a patch that depends on another sees the folder, with its unsaved texts", async () => {
  const patch = "@ _marked @\n@@\n mark()\n\n@ depends on _marked @\nvar x expression\n@@\n-foo(x)\n+bar(x)\n";
  const other = (body) => `package p\n\nfunc g() { ${body} }\n`;
  const { open, shows, editor, uri, shell } = await session({ ".gopatch/a.patch": patch, "b.go": other("") });
  expect(await open("a.go", source("foo(1)"))).toEqual([]);
  await open("b.go", other("mark()"));
  await shows("a.go", "foo(1)");
  editor.close(uri("b.go"));
  await shows("a.go");
  shell(`echo '${other("mark()")}' > c.go`);
  await shows("a.go", "foo(1)");
});

test("globs start at the root wherever the server runs, and generated files may be skipped", async () => {
  const patch = `@ in "api/**", not in "tmp" @\nvar x expression\n@@\n-foo(x)\n+bar(x)\n`;
  const args = ["--exclude", "api/old", "--exclude", "*_gen.go", "--skip-generated"];
  const { open } = await session({ ".gopatch/a.patch": patch }, { args, cwd: "/" });
  const text = source("foo(1)");
  expect(await open("api/a.go", text)).toHaveLength(1);
  for (const name of ["a.go", "api/old/a.go", "api/a_gen.go"]) expect(await open(name, text)).toEqual([]);
  expect(await open("api/b.go", `// Code generated by x. DO NOT EDIT.\n\n${text}`)).toEqual([]);
});

test("the version in go.mod counts, also when it changes", async () => {
  const patch = "@ requires go1.21 @\nvar x expression\n@@\n-foo(x)\n+bar(x)\n";
  const { open, shows, shell } = await session({ ".gopatch/a.patch": patch, "go.mod": "module m\n\ngo 1.20\n" });
  expect(await open("sub/a.go", source("foo(1)"))).toEqual([]);
  shell("printf 'module m\\n\\ngo 1.21\\n' > go.mod");
  await shows("sub/a.go", "foo(1)");
});

test("the options for patches and style replace .gopatch", async () => {
  const args = ["--stdio", "--clientProcessId=1", "-s", "-r", "len(x) == 0 -> true", "--tidy"];
  const { open, actions, after, marked } = await session(BAR, { args });
  const diagnostics = await open("a.go", source("n := 1\n\tfoo(s[1:len(s)], len(n) == 0)"));
  expect(marked("a.go", diagnostics)).toEqual(["s[1:len(s)]", "len(n) == 0"]);
  expect(after("a.go", (await actions("a.go", START))[0])).toBe(source("foo(s[1:], true)"));
});

test("an open patch file shows each error, with its range and hint", async () => {
  const { open, type, marked } = await session({});
  const broken = "@@\r\nvar x expresion\r\n@@\r\n-foo(x)\r\n\r\n@ depends on nobody @\r\n@@\r\n-a\r\n+b\r\n";
  const diagnostics = await open("a.patch", broken);
  expect(marked("a.patch", diagnostics)).toEqual(["expresion", "nobody"]);
  expect(diagnostics[0]).toMatchObject({ severity: 1, message: expect.stringMatching(/\nhint: .*"expression"/) });
  expect(await type("a.patch", "")).toMatchObject([{ range: START }]);
  expect(await type("a.patch", FOO_TO_BAR)).toEqual([]);
});
