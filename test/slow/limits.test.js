// What is past a stated limit is an error for its file or its patch, and what is within it works.
import { describe, expect, test } from "vitest";
import { applyPatches, explainPatch, parsePatch } from "../../src/index.ts";
import { source } from "../support.js";

const RENAME = "@@\n@@\n-foo\n+bar\n";
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const around = (before, inner, after) => (count) => before.repeat(count) + inner + after.repeat(count);
const typeOf = (prefix) => (count) => `var _ ${prefix.repeat(count)}foo`;

const NESTINGS = Object.entries({
  slices: typeOf("[]"),
  pointers: typeOf("*"),
  maps: typeOf("map[K]"),
  channels: typeOf("chan "),
  results: typeOf("func() "),
  "unary operators": (count) => `_ = ${"!".repeat(count)}foo[i](x)`,
  parentheses: around("(", "foo()", ")"),
  calls: around("g(", "foo", ")"),
  literals: (count) => `_ = T${around("{", "foo", "}")(count)}`,
  blocks: around("if ok { ", "foo()", " }"),
  "function literals": around("func() { ", "foo()", " }()"),
});

const CHAINS = Object.entries({
  operators: (count) => `_ = foo${" +\n\t\t(a)".repeat(count)}`,
  selectors: (count) => `_ = foo${".a".repeat(count)}`,
  calls: (count) => `foo${".a()".repeat(count)}`,
  "else if": (count) => `if foo {${"\n\t} else if a {".repeat(count)}\n\t}`,
});

describe("nesting", () => {
  test.each(NESTINGS)("20,000 levels of %s are an error for the file", async (_, nested) => {
    const text = source(nested(20_000));
    const result = applyPatches(await parsePatch(RENAME), text);
    expect(result.diagnostics).toMatchObject([{ code: "limit", message: expect.stringContaining("limit is 2000") }]);
    expect(result.text === text).toBe(true);
  });

  test.each(NESTINGS)("20,000 levels of %s are an error for the patch", async (_, nested) => {
    await expect(parsePatch(`@@\n@@\n-${nested(20_000)}\n`)).rejects.toThrow("the limit is 2000");
  });

  test("an explanation reaches as deep as the limit, and past it names the limit", async () => {
    const patches = await parsePatch("@@\n@@\n-g(foo, 1)\n+g(foo)\n");
    const code = (depth) => source(`_ = ${around("h(", "g(foo, 1, 2)", ")")(depth)}`);
    const nearestAt = async (depth) => (await explainPatch(patches, patches[0], code(depth)))[0].message;
    expect(await nearestAt(1990)).toContain("nothing for `2`");
    expect(await nearestAt(20_000)).toContain("the limit is 2000");
  });

  test.each([
    ["a chain", `-a${".b".repeat(600)}\n`],
    ["elisions", `${" a(...)\n".repeat(600)}-b()\n`],
    ["nests", around(" a()\n <...\n", "-b()\n", " ...>\n")(600)],
    ["alternatives", around("(|\n", "-b()\n", "|)\n")(600)],
  ])("a pattern with too many levels of %s is an error", async (_, diff) => {
    await expect(parsePatch(`@@\n@@\n${diff}`)).rejects.toThrow(/deeper than \d+ levels/);
  });

  test("a pattern with 250 elisions is matched", async () => {
    const patches = await parsePatch(`@@\n@@\n${" a(...)\n".repeat(250)}-b()\n`);
    expect(applyPatches(patches, source(`${"a(1)\n".repeat(250)}b()`)).matchCount).toBe(1);
  });
});

describe("chains", () => {
  test.each(CHAINS)("500 %s are formatted", async (_, chain) => {
    const result = applyPatches(await parsePatch(RENAME), source(`a  =  1\n\t${chain(500)}`));
    expect(result.diagnostics).toEqual([]);
    expect(result.text).toBe(source(`a = 1\n\t${chain(500).replace("foo", "bar")}`));
  });

  test("one that is too long for the formatter is patched, with a warning", async () => {
    const text = source(`_  =  foo${".a".repeat(60_000)}`);
    const result = applyPatches(await parsePatch(RENAME), text);
    expect([codesOf(result), result.text === text.replace("foo", "bar")]).toEqual([["not-formatted"], true]);
  });
});

describe("formatting a whole file", () => {
  test("without import processing keeps the imports as gofmt does", async () => {
    const file = (name) => `package p\n\nimport (\n\t"os"\n)\n\nvar v = ${name}\n`;
    const options = { gofmt: "file", skipImportProcessing: true };
    expect(applyPatches(await parsePatch(RENAME), file("foo"), options).text).toBe(file("bar"));
  });

  test("warns of a syntax error in code that the patch does not touch", async () => {
    const result = applyPatches(await parsePatch(RENAME), "package p\n\nvar v = foo\n\nvar w = 1 1\n", {
      gofmt: "file",
    });
    expect(codesOf(result)).toEqual(["not-formatted"]);
  });
});

test("of many matches, just those whose results are not Go are skipped", async () => {
  const pairs = (good) => Array.from({ length: 40 }, (_, n) => `type A${n} old[T]\n\ttype B${n} interface{ ${good} }`);
  const patches = await parsePatch("@@\nvar x expression\n@@\n-old[x]\n+~x\n");
  const result = applyPatches(patches, source(pairs("old[T]").join("\n\t")));
  expect(result.text).toBe(source(pairs("~T").join("\n\t")));
  expect(codesOf(result)).toEqual(Array(40).fill("match-skipped"));
});
