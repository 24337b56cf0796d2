import { describe, expect, test } from "vitest";
import {
  applyPatches,
  applyPatchesAsync,
  catalog,
  explainPatch,
  findMatches,
  parsePatch,
  unifiedDiff,
} from "../src/index.ts";
import { FOO_TO_BAR, source } from "./support.js";

const edited = (text, edits) =>
  edits.reduceRight(
    (all, { range, text }) => all.slice(0, range.start.index) + text + all.slice(range.end.index),
    text,
  );

/** The text after each match alone. */
async function eachAlone(patch, text, options) {
  const { matches } = findMatches(await parsePatch(patch), text, options);
  return matches.map(({ edits }) => edited(text, edits));
}

test("results are plain data, and name the very patches that were given", async () => {
  const patches = await parsePatch(FOO_TO_BAR, { file: "p.patch" });
  const result = findMatches(patches, { path: "a.go", text: source("foo(1)") });
  expect(result.matches[0].edits).toHaveLength(1);
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(structuredClone(result)).toEqual(result);
  expect(result.matched[0]).toBe(patches[0]);
  expect(result.matches[0].patch).toBe(patches[0]);
});

describe("the edits of a file", () => {
  test.each([
    ["LF", (text) => text],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["a byte-order mark", (text) => `\ufeff${text}`],
  ])("lead to its text with %s", async (_, save) => {
    const text = save(source('use("😀", foo(1))\n\tfoo(2)'));
    const result = applyPatches(await parsePatch('@@\n@@\n+import "os"\n\n-foo\n+os.Exit\n'), text);
    expect(result.text).toContain("os.Exit(2)");
    expect(edited(text, result.edits)).toBe(result.text);
  });

  test("never start inside a surrogate pair", async () => {
    const { edits } = applyPatches(await parsePatch('@@\n@@\n-"😀"\n+"😁"\n'), source('f("😀")'));
    expect(edits.map(({ text }) => text)).toEqual(["😁"]);
  });
});

test("a range counts UTF-16 units from 0, and a position bytes from 1", async () => {
  const [{ start, range }] = findMatches(await parsePatch(FOO_TO_BAR), source('use("😀", foo(1))')).matches;
  expect(start).toEqual({ line: 4, column: 14, offset: 35 });
  expect(range.start).toEqual({ line: 3, character: 11, index: 33 });
});

test.each([
  ["deleted", "-last()"],
  ["added", " last()\n+more()"],
])("a match ends at its closing brace after an earlier patch has %s the statement before it", async (_, diff) => {
  const patches = await parsePatch(`@@\n@@\n${diff}\n\n@@\n@@\n func f() { ... }\n`);
  const func = "func f() {\n\tfirst()\n\tlast()\n}";
  const { matches } = findMatches(patches, `package p\n\n${func}\n`);
  expect(matches.map(({ text }) => text)).toEqual([func, "last()"]);
});

describe("the edits of a match", () => {
  const SWAP = '@@\n@@\n-import "old"\n+import "new"\n\n-old.F\n+new.F\n';

  test("add its import, and drop the old one with its last use", async () => {
    expect(await eachAlone(SWAP, 'package p\n\nimport "old"\n\nvar a = old.F\n')).toEqual([
      'package p\n\nimport "new"\n\nvar a = new.F\n',
    ]);
    const both = 'package p\n\nimport (\n\t"new"\n\t"old"\n)\n\n';
    expect(await eachAlone(SWAP, 'package p\n\nimport "old"\n\nvar a, b = old.F, old.F\n')).toEqual([
      `${both}var a, b = new.F, old.F\n`,
      `${both}var a, b = old.F, new.F\n`,
    ]);
  });

  test("take the line of a deleted statement", async () => {
    expect(await eachAlone("@@\n@@\n-a()\n", source("a() // gone\n\tb()"))).toEqual([source("b()")]);
  });

  test("leave out other patches, but for one whose code the match stands in", async () => {
    const patch = "@@\n@@\n-a\n+b\n@@\n@@\n-b\n+c\n";
    expect(await eachAlone(patch, source("a()\n\tb()"))).toEqual(
      ["b()\n\tb()", "c()\n\tb()", "a()\n\tc()"].map(source),
    );
  });

  test("tell two matches in one call apart", async () => {
    const patch = "@@\n@@\n f(\n ...,\n-0,\n+1,\n ...,\n )\n";
    expect(await eachAlone(patch, source("f(0, 0)"))).toEqual(["f(1, 0)", "f(0, 1)"].map(source));
  });

  test("use the answers about types again", async () => {
    const typeChecker = (_, questions) =>
      questions.map((_, nth) => ({ verdict: nth === 1 ? "yes" : "no", detail: "" }));
    const patch = "@@\n@@\n-pad\n+longer\n@@\nvar x expression of int\n@@\n-f(x)\n+g(x)\n";
    const [, alone] = await eachAlone(patch, source("pad()\n\tf(a)\n\tf(b)"), { typeChecker });
    expect(alone).toBe(source("pad()\n\tf(a)\n\tg(b)"));
  });
});

test("a type checker may take its time, but not with the synchronous functions", async () => {
  const patches = await parsePatch("@@\nvar x expression of int\n@@\n-foo(x)\n+bar(x)\n");
  const typeChecker = async (_, questions) => questions.map(() => ({ verdict: "yes", detail: "int" }));
  expect((await applyPatchesAsync(patches, source("foo(1)"), { typeChecker })).text).toBe(source("bar(1)"));
  expect(() => applyPatches(patches, source("foo(1)"), { typeChecker })).toThrow(/applyPatchesAsync/);
});

test("a diagnostic has a code and a range", async () => {
  const { diagnostics } = applyPatches(await parsePatch(FOO_TO_BAR), source("foo(1 2)"));
  expect(diagnostics).toMatchObject([{ code: "go-syntax", range: { start: { line: 3, character: 7 } } }]);
});

test("explainPatch gives the reason for which the run leaves a match", async () => {
  const patches = await parsePatch("@@\n@@\n-join(...)\n+join(..., sep)\n");
  const [miss] = await explainPatch(patches, patches[0], source("join(xs...)"));
  expect(miss).toMatchObject({ nearness: 1, message: expect.stringContaining("must be the last"), place: { line: 4 } });
});

test("the catalog and diffs need no command", async () => {
  const { file, text } = catalog().find(({ name }) => name === "S1006");
  const before = source("for true {\n\t}");
  const after = applyPatches(await parsePatch(text, { file }), before).text;
  expect(unifiedDiff("a.go", before, after)).toContain("-\tfor true {\n+\tfor {\n");
  expect(unifiedDiff("a.go", before, before)).toBe("");
});

test("accept declines only by returning false, and can't wait", async () => {
  const patches = await parsePatch(FOO_TO_BAR);
  expect(applyPatches(patches, source("foo(1)"), { accept: () => {} }).text).toBe(source("bar(1)"));
  expect(() => applyPatches(patches, source("foo(1)"), { accept: async () => false })).toThrow(/at once/);
});

test("one match alone leaves the import of a context line to the uses that remain", async () => {
  const patch = '@@\n@@\n import "old.test/errors"\n+import "errors"\n\n-errors.Cause\n+errors.Unwrap\n';
  const text = 'package p\n\nimport "old.test/errors"\n\nvar a = errors.Cause\nvar b = errors.Cause\n';
  const result = findMatches(await parsePatch(patch), text);
  expect(result.text).toBe('package p\n\nimport "errors"\n\nvar a = errors.Unwrap\nvar b = errors.Unwrap\n');
  expect(edited(text, result.matches[0].edits)).toBe(
    'package p\n\nimport (\n\terrors2 "errors"\n\n\t"old.test/errors"\n)\n\nvar a = errors2.Unwrap\nvar b = errors.Cause\n',
  );
});
