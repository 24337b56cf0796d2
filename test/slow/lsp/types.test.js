// Typed patches in the language server.
import { execFileSync } from "node:child_process";
import { chmodSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { announceMissing, FOO_TO_BAR } from "../../support.js";
import { isFix, START, session } from "./support.js";

const TYPED = "# No copy\n@ copy @\nvar s expression is string\n@@\n-string(s)\n+s\n";
const lib = (type) => `package lib\n\nvar V ${type}\n`;
const main = (more = "") => `package m\n\nimport "m/lib"\n\nfunc f() {\n\tfoo(1)\n\t_ = string(lib.V)\n${more}}\n`;
const FILES = {
  ".gopatch/1.patch": TYPED,
  ".gopatch/2.patch": FOO_TO_BAR,
  "go.mod": "module m\n\ngo 1.19\n",
  "a.go": main(),
  "lib/lib.go": lib("string"),
};
const BOTH = ["foo(1)", "string(lib.V)"];

/** The environment in which `go` first runs a line of shell. */
const wrappingGo =
  (line) =>
  ({ path, shell }) => {
    const real = shell("mkdir bin; command -v go").stdout.trim();
    writeFileSync(path("bin/go"), `#!/bin/sh\ncd "${path(".")}"; ${line}; cd "$OLDPWD"\nexec "${real}" "$@"\n`);
    chmodSync(path("bin/go"), 0o755);
    return { PATH: `${path("bin")}:${process.env.PATH}` };
  };

const childrenOf = ({ pid }) =>
  execFileSync("ps", ["-A", "-o", "ppid=,pid="], { encoding: "utf8" })
    .split("\n")
    .map((line) => line.trim().split(/\s+/).map(Number))
    .flatMap(([parent, child]) => (parent === pid ? child : []));

test("without Go the other patches work, but for those that depend on a typed one", async () => {
  const files = { ...FILES, ".gopatch/1.patch": `${TYPED}\n@ depends on !copy @\n@@\n lib.V\n` };
  const { open, warning, marked } = await session(files, { env: ({ root }) => ({ PATH: root }) });
  expect(marked("a.go", await open("a.go"))).toEqual(["foo(1)"]);
  expect(await warning()).toContain('passed over 2 patches for want of types: "go" is not on the PATH');
});

describe.runIf(announceMissing("go", "the typed tests of the language server"))("with Go", () => {
  test("a typed match has its fix, is part of fix all, and stays on show while Go is asked again", async () => {
    const { open, shows, actions, after, type, marked } = await session(FILES);
    await open("a.go");
    const [, { range }] = await shows("a.go", ...BOTH);
    const offered = await actions("a.go", range);
    const fixed = main().replace("string(lib.V)", "lib.V");
    expect(after("a.go", offered.find(isFix))).toBe(fixed);
    expect(after("a.go", offered.at(-1))).toBe(fixed.replace("foo", "bar"));
    expect(marked("a.go", await type("a.go", `\n\n${main()}`))).toEqual(BOTH);
  });

  test("in a long file a typed match stays on show in a draft, and a new one follows it", async () => {
    const { open, shows, type, marked } = await session(FILES);
    const filler = "// Filler.\n".repeat(1000);
    await open("a.go", main("\tg()\n") + filler);
    await shows("a.go", ...BOTH);
    expect(marked("a.go", await type("a.go", main('\tg(string("b"))\n') + filler))).toEqual(BOTH);
    await shows("a.go", ...BOTH, 'string("b")');
  });

  test("types follow unsaved texts and the disk, and Go lists the packages only when it must", async () => {
    const env = wrappingGo('[ "$1" != list ] || echo list >> calls');
    const { open, shows, editor, uri, path, read, shell } = await session(FILES, { env });
    await open("a.go");
    await shows("a.go", ...BOTH);
    const calls = read("calls");
    await open("lib/lib.go", lib("[]byte"));
    await shows("a.go", "foo(1)");
    editor.close(uri("lib/lib.go"));
    await shows("a.go", ...BOTH);
    writeFileSync(path("lib/lib.go"), lib("[]rune"));
    await shows("a.go", "foo(1)");
    expect(read("calls")).toBe(calls);

    shell(`rm lib/lib.go; echo '${lib("string")}' > lib/new.go`);
    await shows("a.go", ...BOTH);
  });

  test("answers stay right after the checker has dropped its texts, or has died", async () => {
    const { open, shows, editor, uri } = await session({ ...FILES, "lib/lib.go": lib("[]byte") });
    await open("lib/lib.go", lib("string"));
    await open("a.go");
    const padding = `\t// ${"x".repeat(3 << 20)}\n`;
    for (let count = 0; count < 5; count++) {
      editor.change(uri("a.go"), { text: main(`\t_ = string("${count}" + lib.V)\n${padding}`) });
      await shows("a.go", ...BOTH, `string("${count}" + lib.V)`);
    }
    process.kill(childrenOf(editor.process)[0], "SIGKILL");
    editor.change(uri("a.go"), { text: main("\t_ = string((lib.V))\n") });
    await shows("a.go", ...BOTH, "string((lib.V))");
  });

  test("a Go that hangs holds up nothing else, and is not left behind", async () => {
    const { open, actions, ask, editor, marked, type } = await session(FILES, { env: wrappingGo("exec sleep 100") });
    const diagnostics = await open("a.go");
    expect(marked("a.go", diagnostics)).toEqual(["foo(1)"]);
    const titles = (await actions("a.go", diagnostics[0].range)).map(({ title }) => title);
    expect(titles).toEqual([
      "Fix: Use bar",
      "Silence with //gopatch:ignore tobar",
      "Apply all patches that need no types",
    ]);

    const all = ask("a.go", START, { only: ["source.fixAll"] });
    await expect.poll(() => childrenOf(editor.process), { timeout: 20_000 }).toHaveLength(1);
    editor.notify("$/cancelRequest", { id: all.id });
    expect((await all).error.code).toBe(-32800);

    const outdated = ask("a.go", START, { only: ["source.fixAll"] });
    expect(await type("a.go", main("\tfoo(2)\n"))).toHaveLength(2);
    expect((await outdated).error.code).toBe(-32801);

    const [go] = childrenOf(editor.process);
    expect(await editor.quit()).toBe(0);
    expect(() => process.kill(go, 0)).toThrow("ESRCH");
  });

  test("a module that Go can't load is reported once, and tried again when it is mended", async () => {
    const { open, type, warning, shows, path, editor } = await session({ ...FILES, "go.mod": "modul m\n" });
    await open("a.go");
    expect(await warning()).toContain("Go can't load the module");
    expect(await type("a.go", `\n${main()}`)).toHaveLength(1);
    writeFileSync(path("go.mod"), FILES["go.mod"]);
    await shows("a.go", ...BOTH);
    expect(editor.inbox.filter(({ method }) => method === "window/showMessage")).toEqual([]);
  });

  test("the checker ends with the input", async () => {
    const { open, shows, editor } = await session(FILES);
    await open("a.go");
    await shows("a.go", ...BOTH);
    const [checker] = childrenOf(editor.process);
    editor.process.stdin.end();
    await editor.exited;
    expect(() => process.kill(checker, 0)).toThrow("ESRCH");
  });
});
