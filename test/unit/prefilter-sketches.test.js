import { expect, test } from "vitest";
import { compilePatchFile } from "../../src/engine/compile/compile.js";
import { variantsSketchedIn } from "../../src/engine/prefilter/sketch-search.js";
import { sketchTreeOf } from "../../src/engine/prefilter/sketch-tree.js";
import { findMatches, parsePatch } from "../../src/index.ts";

const DECLARATIONS = 'var i identifier\nvar x, y expression\nvar zero expression =~ "^0$"\nvar s statement';
const search = (pattern) => `@@\n${DECLARATIONS}\n@@\n${pattern.replace(/^/gm, " ")}\n`;

const MIN = "if x < y {\nreturn x\n}\nreturn y";
const COUNT = "for i := zero; i < x; i++ {\n...\n}";
const CHECK = "i := x\nif i != nil {\n...\n}";
const FIND = "for ... := range x {\nif y {\n...\nbreak\n}\n}";

test.each([
  [MIN, "if a+1 < b { // c\n;return a + 1\n}\n/* d */ return b", true],
  [MIN, "if f(a,\n) < b { return f(a) }; return b", true],
  [MIN, "if a /* ) */ .b < c[`]`] {\nreturn a.b\n}\nreturn c[`]`]", true],
  [MIN, "if a +\n1 < len([]int{1}) {\nreturn a + 1\n}\nreturn len([]int{1,})", true],
  [MIN, "if g(func() (int) { a; b }) < b {\nreturn g(func() int {\na\nb\n})\n}\nreturn b", true],
  [MIN, "L: if a < b {\nreturn a\n}\nreturn b", true],
  [MIN, "if a < b {\nreturn c\n}\nreturn b", false],
  [MIN, "if a.b < b {\nreturn a.c\n}\nreturn b", false],
  [MIN, "if a < b {\nf()\nreturn a\n}\nreturn b", false],
  [MIN, "if a < b {\nreturn a\n}\nf()\nreturn b", false],
  [MIN, "// if a < b { return a }; return b", false],
  ["if x {\ns\n}", "if a {\n} else if b {\nc, d = d, c\n}", true],
  ["if ... {\nx = y\n}", "if a := f();\nb {\nc = d\n}", true],
  ["if f[...](x) {\n}", "if f(a) {\n}", true],
  ["if x == (T{..., A: 1, ..., B: 2, ...}) {\n}", "if a == (T{B: 2, A: 1}) {\n}", true],
  [CHECK, "é /* c */ := f(func() { g() }) // d\n\nif é != nil {\n}", true],
  [CHECK, "switch { case a: /* c */ e:=b.\nc(); if e != nil {} }", true],
  [CHECK, "v, e := f()\nif e != nil {\n}", false],
  [CHECK, "e := f()\ng()\nif e != nil {\n}", false],
  [CHECK, "e := f()\nif d != nil {\n}", false],
  [COUNT, "for é := 0; é < n; é++ {\n}", true],
  [COUNT, "for j := 1; j < n; j++ {\n}", false],
  [COUNT, "for j := 0; jj < n; j++ {\n}", false],
  [FIND, "for range a {\nif b {\nc()\nbreak\n}\n}", true],
  [FIND, "for k := range a {\nif b {\nif c {\nbreak\n}\n}\n}", false],
  [FIND, "for k := range a {\nif b {\nbreak\n}\nc()\n}", false],
])("whether %j is sketched in %j, and matches there", async (pattern, body, expected) => {
  const text = `func f() {\n${body}\n}`;
  const [patch] = await compilePatchFile(search(pattern), undefined);
  expect(variantsSketchedIn(text, sketchTreeOf(patch)).size > 0).toBe(expected);
  const [{ matches }] = findMatches(await parsePatch(search(pattern)), [{ text: `package p\n${text}\n` }], {
    parseAll: true,
  });
  expect(matches.length > 0).toBe(expected);
});

test("code that nests too deeply for the search is left to the parser", async () => {
  const [patch] = await compilePatchFile(search("if x {\n...\nbreak\n}"), undefined);
  const text = `func f() {\n${"if a {\n".repeat(1000)}${"}\n".repeat(1000)}}`;
  expect(variantsSketchedIn(text, sketchTreeOf(patch))).toEqual(new Set(patch.rule[0].variants));
});
