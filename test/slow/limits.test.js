// What is past a stated limit is an error for its file or its patch, and what is within it works.
import { describe, expect, onTestFinished, test } from "vitest";
import { LIMITS } from "../../src/go/limits.ts";
import { applyPatches, explainPatch, parsePatch } from "../../src/index.ts";
import { source } from "../support.js";

const RENAME = "@@\n@@\n-foo\n+bar\n";
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const around = (before, inner, after) => (count) => before.repeat(count) + inner + after.repeat(count);
const numbered = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join("");
const typeOf = (prefix) => (count) => `var _ ${prefix.repeat(count)}foo`;

const BRACKETS = Object.entries({
  parentheses: around("(", "foo()", ")"),
  calls: around("g(", "foo", ")"),
  literals: (count) => `_ = T${around("{", "foo", "}")(count)}`,
  blocks: around("if ok { ", "foo()", " }"),
  "function literals": around("func() { ", "foo()", " }()"),
});

const PREFIXES = Object.entries({
  slices: typeOf("[]"),
  pointers: typeOf("*"),
  maps: typeOf("map[K]"),
  channels: typeOf("chan "),
  results: typeOf("func() "),
  "unary operators": (count) => `_ = ${"!".repeat(count)}foo[i](x)`,
});

const CHAINS = Object.entries({
  operators: (count) => `_ = foo${" +\n\t\t(a)".repeat(count)}`,
  selectors: (count) => `_ = foo${".a".repeat(count)}`,
  calls: (count) => `foo${".a()".repeat(count)}`,
  "else if": (count) => `if foo {${"\n\t} else if a {".repeat(count)}\n\t}`,
});

describe("nesting", () => {
  test.each(BRACKETS)("20,000 levels of %s are an error for the file", async (_, nested) => {
    const text = source(nested(20_000));
    const result = applyPatches(await parsePatch(RENAME), text);
    expect(result.diagnostics).toMatchObject([{ code: "limit", message: expect.stringContaining("limit is 2000") }]);
    expect(result.text === text).toBe(true);
  });

  test.each(BRACKETS)("20,000 levels of %s are an error for the patch", async (_, nested) => {
    await expect(parsePatch(`@@\n@@\n-${nested(20_000)}\n`)).rejects.toThrow("the limit is 2000");
  });

  // Which of the two happens depends on the size of the stack.
  test.each(PREFIXES)("20,000 levels of %s are patched, or are an error for the file", async (_, nested) => {
    const text = source(nested(20_000));
    const result = applyPatches(await parsePatch(RENAME), text);
    const expected = codesOf(result).includes("limit") ? text : text.replace("foo", "bar");
    expect(result.text === expected).toBe(true);
  });

  test.each(PREFIXES)("20,000 levels of %s are an error for the patch", async (_, nested) => {
    await expect(parsePatch(`@@\n@@\n-${nested(20_000)}\n`)).rejects.toMatchObject({
      diagnostic: { message: expect.stringContaining("nests") },
    });
  });

  test("an explanation reaches as deep as the limit, and past it names the limit", async () => {
    const patches = await parsePatch("@@\n@@\n-g(foo, 1)\n+g(foo)\n");
    const code = (depth) => source(`_ = ${around("h(", "g(foo, 1, 2)", ")")(depth)}`);
    const nearestAt = async (depth) => (await explainPatch(patches, patches[0], code(depth)))[0].message;
    expect(await nearestAt(1990)).toContain("nothing for `2`");
    expect(await nearestAt(20_000)).toContain("the limit is 2000");
  });

  test("a pattern with too long a chain is an error", async () => {
    await expect(parsePatch(`@@\n@@\n-a${".b".repeat(600)}\n`)).rejects.toThrow("deeper than 500 levels");
  });

  test("a pattern with more elisions than the stack holds is an error for the file", async () => {
    const patches = await parsePatch(`@@\n@@\n${" a(...)\n".repeat(1000)}-b()\n`);
    expect(codesOf(applyPatches(patches, source(`${"a(1)\n".repeat(1000)}b()`)))).toEqual(["limit"]);
  });
});

describe("what version 0.1.0 could match", () => {
  const names = numbered(5000, (n) => `a${n},`);
  test.each([
    ["250 elisions", `@@\n${" a(...)\n".repeat(250)}-b()\n`, `${"a(1)\n".repeat(250)}b()`],
    ["5,000 arguments", `@@\n-f(${names})\n+g()\n`, `f(${names})`],
    [
      "600 computed values",
      `${numbered(600, (n) => `var v${n} identifier = fresh("v")\n`)}@@\n-b()\n+b(v599)\n`,
      "b()",
    ],
    ["600 levels of alternatives", `@@\n${around("(|\n", "-b()\n", "|)\n")(600)}`, "b()"],
  ])("%s", async (_, patch, code) => {
    expect(applyPatches(await parsePatch(`@@\n${patch}`), source(code)).matchCount).toBe(1);
  });
});

describe("the search", () => {
  /** To reach the real limits takes minutes. */
  function lower(limit, value) {
    const real = LIMITS[limit];
    LIMITS[limit] = value;
    onTestFinished(() => {
      LIMITS[limit] = real;
    });
  }

  test("stops where it would take cubic time", async () => {
    lower("searchSteps", 100_000);
    const steps = numbered(2000, (n) => `step(${Math.min(n, 1999 - n)})\n`);
    const patch = `@@\nvar s, t, u statement\n@@\n${[..."stutu"].map((name) => ` ${name}\n ...\n`).join("")}-s\n`;
    expect(applyPatches(await parsePatch(patch), source(steps)).diagnostics).toMatchObject([
      { code: "limit", message: expect.stringContaining("too many ways") },
    ]);
  });

  test("stops where the matches would fill the memory", async () => {
    lower("matches", 1000);
    const patches = await parsePatch("@@\n@@\n a()\n <...\n-b()\n+c()\n ...>\n");
    expect(applyPatches(patches, source("a()\nb()\n".repeat(200))).diagnostics).toMatchObject([
      { code: "limit", message: expect.stringContaining("too often") },
    ]);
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
