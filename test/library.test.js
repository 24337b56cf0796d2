import { expect, test } from "vitest";
import * as library from "../src/index.ts";
import { FOO_TO_BAR, source } from "./support.js";

const { applyPatches, findMatches, parsePatch } = library;

test("the exports are few", () => {
  expect(Object.keys(library).sort()).toEqual([
    "DiagnosticError",
    "applyPatches",
    "applyPatchesAsync",
    "catalog",
    "explainPatch",
    "findMatches",
    "findMatchesAsync",
    "inferPatch",
    "loadWasm",
    "parsePatch",
    "renderDiagnostic",
    "unifiedDiff",
  ]);
});

test("a result names the patches that matched", async () => {
  const patches = await parsePatch(`${FOO_TO_BAR}@@\n@@\n-absent\n`, { file: "p.patch" });
  const { text, matched, matchCount } = applyPatches(patches, source("foo(foo(1))"));
  expect({ text, matchCount }).toEqual({ text: source("bar(bar(1))"), matchCount: 2 });
  expect(matched).toMatchObject([{ name: "tobar", description: ["Use bar"], file: "p.patch", line: 2 }]);
});

test.each([
  ["foo(1)\n", /expected a package clause/],
  ["package p\n\nimport foo(1\n", /expected an import path/],
  [source("foo(1"), /syntax error/],
  [source("foo(1)\n\tdefer x"), /must be function call/],
])("broken source %j comes back as it was, with a diagnostic", async (text, message) => {
  const result = applyPatches(await parsePatch(FOO_TO_BAR), { text, path: "a.go" });
  expect(result).toMatchObject({
    text,
    matched: [],
    diagnostics: [{ severity: "error", file: "a.go", message: expect.stringMatching(message) }],
  });
});

test("a skipped match is a warning at its place in the text as it was given", async () => {
  const patches = await parsePatch("@@\n@@\n a()\n+b()\n@@\n@@\n-join(...)\n+join(..., sep)\n");
  const { text, diagnostics } = applyPatches(patches, source("a()\n\tjoin(xs...)").replaceAll("\n", "\r\n"));
  expect(text).toContain("b()\r\n\tjoin(xs...)");
  expect(diagnostics).toMatchObject([{ severity: "warning", place: { line: 5, column: 2, marked: "join(xs...)" } }]);
});

test("a match of statements spans them, and has its own replacement", async () => {
  const patches = await parsePatch(
    "@@\nvar x expression\n@@\n-err := x\n-if err != nil {\n+if err := x; err != nil {\n   ...\n }\n",
  );
  const { matches } = findMatches(
    patches,
    source("// Save.\n\terr := save()\n\tif err != nil {\n\t\treturn\n\t} // beside\n\tnext()"),
  );
  expect(matches).toMatchObject([
    {
      start: { line: 5, column: 2 },
      end: { line: 8, column: 3 },
      text: "err := save()\n\tif err != nil {\n\t\treturn\n\t}",
      replacement: "if err := save(); err != nil {\n\t\treturn\n\t}",
      bindings: { x: "save()" },
    },
  ]);
});

test.each([
  ["@@\n@@\n a()\n+b()\n", "a()\n\tb()"],
  ["@@\n@@\n+b()\n a()\n", "b()\n\ta()"],
  ["@@\n@@\n-a()\n", ""],
  ["@@\n@@\n a()\n", undefined],
])("the replacement for %j is %j", async (patch, replacement) => {
  const { matches } = findMatches(await parsePatch(patch), source("x()\n\t// Doc.\n\ta() // beside\n\ty()"));
  expect(matches).toMatchObject([{ text: "a()", replacement }]);
});

test("accept declines single matches", async () => {
  const { text } = applyPatches(await parsePatch(FOO_TO_BAR), source("foo(1)\n\tfoo(2)"), {
    accept: ({ bindings }) => bindings.x === "2",
  });
  expect(text).toBe(source("foo(1)\n\tbar(2)"));
});

test("the type checker is asked once for a folder, about the text as earlier patches left it", async () => {
  const patches = await parsePatch(
    '@@\n@@\n+import "os"\n\n-file\n+os.Stdin\n@@\nvar f expression of *os.File\n@@\n-f.Close()\n+done(f)\n',
  );
  const asked = [];
  const typeChecker = (sources, questions) => {
    const texts = questions.map(({ source, start, end }) =>
      Buffer.from(sources[source].text).subarray(start, end).toString(),
    );
    asked.push(texts);
    return texts.map((text) => ({ verdict: text === "os.Stdin" ? "yes" : "unknown", detail: "" }));
  };
  const [first, second] = applyPatches(
    patches,
    [{ text: source("/* é */ file.Close()") }, { text: source("conn.Close()") }],
    { typeChecker },
  );
  expect(asked).toEqual([["os.Stdin", "conn"]]);
  expect([first.text.includes("done(os.Stdin)"), first.unknownTypes.length, second.unknownTypes.length]).toEqual([
    true,
    0,
    1,
  ]);
});
