// What the language server shows while someone types: drafts in a long file, and half-typed declarations.
import { expect, test } from "vitest";
import { FOO_TO_BAR } from "../../support.js";
import { isFix, START, session } from "./support.js";

const BAR = { ".gopatch/a.patch": FOO_TO_BAR };
const functions = (bodies) => bodies.map((body, index) => `\nfunc f${index}() {\n\t${body}\n}\n`).join("");
const short = (...bodies) => `package p\n${functions(bodies)}`;
const long = (...bodies) => `${short(...bodies)}\n${"// Filler.\n".repeat(1000)}`;

test.each([
  ["LF", (text) => text],
  ["CRLF and a byte-order mark", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
])("the first answer to a keystroke is that of a file just opened, with %s", async (_, encode) => {
  const { open, type } = await session({ ...BAR, ".gopatch/b.patch": "@@\nvar x expression\n@@\n-bar(x)\n+baz(x)\n" });
  await open("a.go", encode(long("foo(1)", "foo(2)", "foo(3)")));
  const bodies = [
    '_ = "😀"\n\tfoo(2)',
    "foo(foo(2))",
    "foo(2) //gopatch:ignore",
    "foo(2 +)",
    "foo(2",
    "foo(2)\n}\n\nfunc g() {\n\tfoo(4)",
    "foo(2)",
    "",
  ];
  for (const [index, body] of bodies.entries()) {
    const text = encode(long("foo(1)", body, "foo(3)"));
    expect(await type("a.go", text), body).toEqual(await open(`${index}/a.go`, text));
  }
});

test("a draft that is right is sent once, and has its fixes", async () => {
  const { open, type, actions, after, editor } = await session(BAR);
  await open("a.go", long("foo(1)", "g()"));
  const [, { range }] = await type("a.go", long("foo(1)", "foo(2)"));
  expect(after("a.go", (await actions("a.go", range)).find(isFix))).toBe(long("foo(1)", "bar(2)"));
  await editor.quit();
  expect(editor.inbox).toEqual([]);
});

test("what an edit means for other functions follows the draft", async () => {
  const patch = "@ _marked @\n@@\n mark()\n\n@ depends on _marked @\nvar x expression\n@@\n-foo(x)\n+bar(x)\n";
  const { open, type, shows, marked } = await session({ ".gopatch/a.patch": patch });
  expect(await open("a.go", long("foo(1)", "g()"))).toEqual([]);
  expect(marked("a.go", await type("a.go", long("foo(1)", "mark()\n\tfoo(2)")))).toEqual(["foo(2)"]);
  await shows("a.go", "foo(1)", "foo(2)");
  const again = await type("a.go", long("foo(11)", "mark()\n\tfoo(2)"));
  expect(marked("a.go", again)).toEqual(["foo(11)", "foo(2)"]);
});

test("a draft keeps nothing of a patch that has gone", async () => {
  const { open, type, shell, editor, uri } = await session(BAR);
  await open("a.go", long("foo(1)", "g()"));
  shell("rm .gopatch/a.patch");
  editor.notify("textDocument/didSave", { textDocument: { uri: uri("a.go") } });
  expect(await type("a.go", long("foo(1)", "foo(2)"))).toEqual([]);
});

test("beside half-typed declarations the others keep their matches and fixes", async () => {
  const { open, actions, after, marked, editor } = await session(BAR);
  const diagnostics = await open("a.go", short("foo(1 +)", "foo(2)", "foo(3"));
  expect(marked("a.go", diagnostics)).toEqual(["foo(2)"]);
  const fix = (await actions("a.go", diagnostics[0].range)).find(isFix);
  expect(after("a.go", fix)).toBe(short("foo(1 +)", "bar(2)", "foo(3"));
  expect(await actions("a.go", START, { only: ["source.fixAll"] })).toEqual([]);
  expect(editor.inbox).toEqual([]);
});

test("a patch of whole functions has its fix beside a half-typed one", async () => {
  const patch = "@@\nvar f identifier\n@@\n func f(\n+ctx Context,\n ) {\n ...\n }\n";
  const { open, actions, after } = await session({ ".gopatch/a.patch": patch });
  const text = short("g()", "g(1 +)");
  const [{ range }] = await open("a.go", text);
  expect(after("a.go", (await actions("a.go", range)).find(isFix))).toBe(text.replace("f0()", "f0(ctx Context)"));
});

test("a fix keeps the import that a half-typed declaration uses", async () => {
  const patch = '@@\nvar x expression\n@@\n-import "old"\n\n-old.F(x)\n+f(x)\n';
  const { open, actions, after } = await session({ ".gopatch/a.patch": patch });
  const text = `package p\n\nimport "old"\n${functions(["old.F(1)", "old.F(2 +)"])}`;
  const [{ range }] = await open("a.go", text);
  expect(after("a.go", (await actions("a.go", range)).find(isFix))).toBe(text.replace("old.F(1)", "f(1)"));
});
