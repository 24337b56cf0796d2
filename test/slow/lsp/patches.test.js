// Where the language server gets its patches, and the life of its process.
import { expect, test } from "vitest";
import { Editor, framed, uriOf } from "../../editor.js";
import { FOO_TO_BAR, project, source } from "../../support.js";
import { START, session } from "./support.js";

const search = (name) => `@ ${name} @\n@@\n ${name}()\n`;
const CALLS = source("a()\n\tb()\n\tc()");

test("it watches a .gopatch that comes later, and files that are renamed over or removed", async () => {
  const { open, shows, shell } = await session({ a: search("a"), b: search("b"), c: search("c") });
  expect(await open("x.go", CALLS)).toEqual([]);
  shell("mkdir .gopatch; cp a .gopatch/1.patch; cp b .gopatch/2.patch");
  await shows("x.go", "a()", "b()");
  shell("mv c .gopatch/1.patch");
  await shows("x.go", "b()", "c()");
  shell("rm .gopatch/2.patch");
  await shows("x.go", "c()");
  shell("rm -r .gopatch");
  await shows("x.go");
});

test("it watches the files, folders and lists of the options", async () => {
  const files = { "one.patch": search("z"), "more/z.patch": search("z"), list: "", a: search("a"), b: search("b") };
  const args = ["-p", "one.patch", "-p", "more", "-P", "list"];
  const { open, shows, shell } = await session({ ...files, c: search("c") }, { args });
  expect(await open("x.go", CALLS)).toEqual([]);
  shell("cp a one.patch; cp b more/b.patch; echo c > list");
  await shows("x.go", "a()", "b()", "c()");
});

test("a broken patch is reported, and takes along only those that name it", async () => {
  const mixed = `${search("a")}\n@ bad @\nvar x nonsense\n@@\n-x\n\n@ depends on bad @\n@@\n c()\n\n# Bee\n${search("b")}`;
  const files = { ".gopatch/0.patch": "@@\nvar\n", ".gopatch/1.patch": mixed, c: search("c") };
  const { open, warning, marked, shell, shows } = await session(files);
  const diagnostics = await open("x.go", CALLS);
  expect(marked("x.go", diagnostics)).toEqual(["a()", "b()"]);
  expect(diagnostics[1].message).toBe("Bee");
  expect([await warning(), await warning()].sort().join()).toMatch(/0\.patch:2.*1\.patch:6/s);
  shell("cp c .gopatch/0.patch");
  await shows("x.go", "a()", "b()", "c()");
});

test("a patch file or a name that is not there is reported", async () => {
  const { open, warning } = await session({}, { args: ["-p", "gone.patch", "-p", "p.patch"] });
  expect(await warning()).toContain("gone.patch");
  expect(await open("x.go", source("foo(1)"))).toHaveLength(1);
  expect(await (await session({}, { args: ["--use", "modernise"] })).warning()).toContain('did you mean "modernize"');
});

test("each workspace folder has its own patches, and folders come and go", async () => {
  const files = { "one/.gopatch/a.patch": search("a"), "t w o/.gopatch/b.patch": search("b") };
  const folder = (path) => ({ uri: uriOf(path), name: "folder" });
  const params = ({ path }) => ({
    rootUri: uriOf(path("one")),
    workspaceFolders: ["one", "t w o"].map(path).map(folder),
  });
  const { editor, uri, shows, path } = await session({ ...files, "one2/.gopatch/c.patch": search("c") }, { params });
  for (const name of ["one", "t w o", "one2"]) editor.open(uri(`${name}/x.go`), CALLS);
  await shows("one/x.go", "a()");
  await shows("t w o/x.go", "b()");
  await shows("one2/x.go");
  const event = { added: [folder(path("one2"))], removed: [folder(path("one"))] };
  editor.notify("workspace/didChangeWorkspaceFolders", { event });
  await shows("one2/x.go", "c()");
  await shows("one/x.go");
});

test("with no root, a file gets the patches above it", async () => {
  const { open } = await session({ "sub/.gopatch/a.patch": search("a") }, { params: () => ({ rootUri: null }) });
  expect(await open("sub/deep/x.go", CALLS)).toHaveLength(1);
  expect(await open("x.go", CALLS)).toEqual([]);
});

test("a URI stays as the editor spells it, and a text needs no file", async () => {
  const { editor, uri, shell } = await session({ ".gopatch/a.patch": FOO_TO_BAR });
  shell("ln -s . link");
  for (const each of [uri("a.go").replace(/a\.go$/, "%61%40.go"), uri("link/b.go"), "untitled:Untitled-1"]) {
    editor.open(each, source("foo(1)"));
    expect(await editor.diagnostics(each)).toHaveLength(1);
  }
});

test("the status is 0 only after shutdown", async () => {
  const { editor, ask } = await session({});
  expect(await editor.request("shutdown")).toMatchObject({ result: null });
  expect((await ask("a.go", START)).error.code).toBe(-32600);
  expect((await editor.request("shutdown")).error.code).toBe(-32600);
  editor.notify("exit");
  expect(await editor.exited).toBe(0);

  const hasty = (await session({})).editor;
  hasty.notify("exit");
  expect(await hasty.exited).toBe(1);
});

test("it answers what came before the end of its input, and then ends", async () => {
  const { root } = project();
  const start = framed({ id: 1, method: "initialize", params: { rootUri: null, capabilities: {} } });
  for (const [input, status, ids] of [
    [start + framed({ id: 2, method: "shutdown" }), 0, [1, 2]],
    [start, 1, [1]],
    [`${start}Content-Length: 5000\r\n\r\n{`, 1, [1]],
  ]) {
    const editor = new Editor([], { cwd: root });
    editor.process.stdin.end(input);
    expect(await editor.exited).toBe(status);
    expect(editor.inbox.map(({ id }) => id)).toEqual(ids);
  }
});

test("it goes on after a message that makes no sense", async () => {
  const { editor, open, actions } = await session({ ".gopatch/a.patch": FOO_TO_BAR });
  editor.process.stdin.write("Content-Length: 1\r\n\r\n{");
  editor.notify("textDocument/didOpen", {});
  expect((await editor.request("textDocument/hover", {})).error.code).toBe(-32601);
  expect(await actions("closed.go", START)).toEqual([]);
  expect(await open("a.go", source("foo(1)"))).toHaveLength(1);
});

test.each([
  ["--lsp -d", "--lsp can't be used with --diff"],
  ["--lsp --verify", "--lsp can't be used with --verify"],
  ["--lsp .", "--lsp takes no path"],
  ["--lsp -p -", "standard input can't hold both the patch and the editor's messages"],
  ["--stdio -p p.patch .", "--stdio needs --lsp"],
])("%s is refused", (args, message) => {
  expect(project().run(args)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(message) });
});
