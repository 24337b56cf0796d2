import { describe, expect, test } from "vitest";
import { compilePatchFile } from "../../src/engine/compile/compile.js";
import { prunerFor } from "../../src/engine/prefilter/pruner.js";
import { SourceFile } from "../../src/go/file/source-file.js";
import { nameNode } from "../../src/go/tree.js";
import { applyPatches, findMatches, parsePatch } from "../../src/index.js";

const PATCHES = {
  name: '@@\n@@\n import "a"\n+import "c"\n\n-a.B\n+c.Longer\n',
  "name under a metavariable": '@@\nvar a identifier\n@@\n import a "a"\n+import "c"\n\n-a.B\n+c.Longer\n',
  call: '@@\n@@\n import "a"\n+import "c"\n\n-a.B(...)\n+c.Longer(...)\n',
};

/** Each body gets a plain match below it, so that the patch always has something to change. */
const fileWith = (body) => `package p\n\nimport "a"\n\nfunc f() {\n\t${body}\n\ta.B(last)\n}\n`;

const PLAIN = [
  "a.B()",
  'x := a.B("a.B()", xs...) // a.B()',
  "if (a.B(T{})) { defer a.B() }",
  "p.a.B(a.Bx(), xa.B(), a.B_)",
  "a.B(1,\n\t\t2). // why\n\t\tC()",
  "var _ struct{ a.B }",
  "_ = []T{{k: a.B(1)}, a.B[int](2)}",
  "a.B = (a.B)(x)",
];

const DOUBTFUL = [
  ["name", "if a := g(); a.B() {}"],
  ["name", "c := g(); a.B(c)"],
  ["name", "p.\n\t\ta.B()"],
  ["name", "p. // a\n\t\ta.B()"],
  ["name", "a /* x */ .B()"],
  ["name", "a.\n\t\tB()"],
  ["name", "_ = M{a.B: 1, c.Longer: 2}"],
  ["name", "a.B() //gopatch:ignore"],
  ["call", "a.B(a.B())"],
  ["call", "a.B /* x */ ()"],
  ["call", "_ = []a.B(nil)"],
  ["call", "_ = []*a.B(nil)"],
  ["call", "_ = func() a.B(nil)"],
  ["call", "_ = chan<- a.B(nil)"],
  ["call", "_ = chan // of\n\ta.B(nil)"],
];

async function hasSites(patch, text) {
  const [{ rule }] = await compilePatchFile(patch, undefined);
  const file = new SourceFile(text);
  const given = new Map([["a", nameNode("a")]]);
  return prunerFor(file, [{ alternative: rule[0], given }], ["a", "c"]).sitesIn(file.declarations[0]) !== undefined;
}

async function expectSameAsParsed(patch, text) {
  const patches = await parsePatch(patch);
  const [skipping, parsing] = [false, true].map((parseAll) => findMatches(patches, [{ text }], { parseAll })[0]);
  expect(skipping.text).not.toBe(text);
  expect({ ...skipping }).toEqual({ ...parsing });
}

describe.each(Object.entries(PATCHES))("renaming a %s", (_, patch) => {
  test.each(PLAIN)("takes no parser in %j", async (body) => {
    expect(await hasSites(patch, fileWith(body))).toBe(true);
    await expectSameAsParsed(patch, fileWith(body));
  });
});

test.each(DOUBTFUL)("renaming a %s takes the parser in %j", async (kind, body) => {
  expect(await hasSites(PATCHES[kind], fileWith(body))).toBe(false);
  await expectSameAsParsed(PATCHES[kind], fileWith(body));
});

test("a syntax error around a site is blamed on the source, and nothing changes", async () => {
  const text = fileWith("x := := a.B()");
  const [result] = applyPatches(await parsePatch(PATCHES.name), [{ text }]);
  expect(result.text).toBe(text);
  expect(result.diagnostics).toMatchObject([{ severity: "error", code: "go-syntax" }]);
});

test("a search reports a syntax error in what it would match", async () => {
  const [result] = findMatches(await parsePatch("@@\n@@\n a.B(...)\n"), [{ text: fileWith("a.B(1 2)") }]);
  expect(result).toMatchObject({ matches: [], diagnostics: [{ code: "go-syntax" }] });
});

test("a metavariable stands for the name that the file gives the import", async () => {
  const text = 'package p\n\nimport z "a"\n\nvar _ = f(z.B, a.B, z.C)\n';
  const [result] = applyPatches(await parsePatch(PATCHES["name under a metavariable"]), [{ text }]);
  expect(result.text).toContain("f(c.Longer, a.B, z.C)");
});
