import { expect, test } from "vitest";
import { compilePatchFile } from "../../src/engine/compile/compile.js";
import { pruneStatements } from "../../src/engine/prefilter/prune-statements.js";
import { prunerFor } from "../../src/engine/prefilter/pruner.js";
import { SourceFile } from "../../src/go/file/source-file.js";
import { applyEdits } from "../../src/text/derived-text.js";

/** What remains of a function's body if each `target` is kept, with `|` for a line end. */
function pruned(body) {
  const text = `func f() {\n${body.replaceAll("|", "\n")}\n}`;
  const keep = [...text.matchAll(/target/g)].map(({ index }) => index);
  const edits = pruneStatements(text, { start: 0, end: text.length }, keep);
  return applyEdits(text, edits).text.split("\n").slice(1, -1).join("|");
}

test.each([
  ["other statements", "a()|target()|i++|b()", "target()"],
  ["other clauses", "switch b() {|case 1:|c()|case 2:|d()|target(e)|}|g()", "switch b() {|case 2:|target(e)|}"],
  ["the body below a match in a case", "switch {|case a:|b()|case target:|c()|}", "switch {|case target:|}"],
  ["the body below a match in a header", "if v := target(); v {|a()|}", "if v := target(); v {|}"],
  ["the other branch", "if a {|b()|} else {|target()|}", "if a {|} else {|target()|}"],
  ["the rest of a function literal", "go func() {|a()|target()|}()", "go func() {|target()|}()"],
  ["brackets in strings and comments", 'a("{", `(`) // {|/* ( */ target()', "target()"],
])("pruning drops %s", (_, body, expected) => {
  expect(pruned(body)).toBe(expected);
});

test.each([
  ["braces that may be part of the match", "target(func() {|a()|})"],
  ["a line that ends in an operator", "x := a /|b +|target"],
  ["a line that ends in a keyword", "defer|target()"],
  ["a label", "again:|target()"],
  ["the elements of a literal", "x := T{|a,|target,|b,|}"],
  ["statements that semicolons join", "a(); if b { c() }|target()"],
])("pruning keeps %s", (_, body) => {
  expect(pruned(body)).toBe(body);
});

async function alternativesOf(pattern) {
  const [patch] = await compilePatchFile(`@@\nvar x expression\n@@\n${pattern.replace(/^/gm, " ")}\n`, undefined);
  return patch.rule.map((alternative) => ({ alternative, given: new Map() }));
}

const FILE = 'package p\nfunc f() error {\nerrors := list()\nprepare()\nerrors.Is()\nreturn errors.New("x")\n}';

test("a statement that may declare a name of the patch is kept", async () => {
  const file = new SourceFile(FILE);
  const pruner = prunerFor(file, await alternativesOf("errors.New(x)"), ["errors"]);
  const { text } = applyEdits(FILE, pruner.omissionsIn(file.declarations[0]));
  expect(text).toBe('package p\nfunc f() error {\nerrors := list()\nreturn errors.New("x")\n}');
});

test.each(["a()\nb()", "T{x}", "x"])("the pattern %j allows no pruning", async (pattern) => {
  expect(prunerFor(new SourceFile(FILE), await alternativesOf(pattern), [])).toBeUndefined();
});
