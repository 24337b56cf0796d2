import { expect, test } from "vitest";
import { wordsRequiredBy } from "../src/engine/constraints/regexp-words.ts";
import { applyPatches, explainPatch, findMatches, parsePatch } from "../src/index.ts";

const DROP = "@@\nvar c comment =~ `gone`\n@@\n-c\n";
const replacing = (text) => `@@\nvar c comment\nvar d comment = replace(c, \`(?s)^.*$\`, "${text}")\n@@\n-c\n+d\n`;
const applied = async (patch, text, options) => applyPatches(await parsePatch(patch), text, options);

const withEdits = (text, edits) =>
  edits.reduceRight(
    (all, { range, text }) => all.slice(0, range.start.index) + text + all.slice(range.end.index),
    text,
  );

test.each([
  [
    "\ufeff// gone\r\npackage p // gone\r\n\r\n/* gone\r\n */\r\n\r\nvar a = 1\r\n",
    "\ufeffpackage p\r\n\r\nvar a = 1\r\n",
  ],
  ["package p\n\n// gone\r\nvar a = 1 // gone\r\n", "package p\n\nvar a = 1\r\n"],
  ["package p // gone", "package p"],
])("line ends stay as they are: %j", async (before, after) => {
  expect((await applied(DROP, before)).text).toBe(after);
});

test("each match has its place on disk and edits of its own, also after an earlier patch", async () => {
  const text = "// gone\npackage p\n\nvar a = f(1) // gone\n";
  const { matches } = findMatches(await parsePatch(`${DROP}@@\n@@\n-1\n+2\n`), text);
  expect(
    matches.map(({ start, text: old, replacement, edits }) => [start.line, old, replacement, withEdits(text, edits)]),
  ).toEqual([
    [1, "// gone", "", "package p\n\nvar a = f(1) // gone\n"],
    [4, "1", "2", "// gone\npackage p\n\nvar a = f(2) // gone\n"],
    [4, "// gone", "", "// gone\npackage p\n\nvar a = f(1)\n"],
  ]);
});

test("a match that is declined stays", async () => {
  const { text } = await applied(DROP, "// gone 1\n// gone 2\npackage p\n", {
    accept: ({ start }) => start.line === 2,
  });
  expect(text).toBe("// gone 1\npackage p\n");
});

test("tidy mends code whose comments have changed too", async () => {
  const before = "// gone\npackage p\n\nfunc f() {\n\tn := 1 // gone\n\tuse(n)\n\tg() // gone\n}\n";
  const { text, diagnostics } = await applied(`${DROP}@@\n@@\n-use(...)\n`, before, { tidy: true });
  expect([text, diagnostics]).toEqual(["package p\n\nfunc f() {\n\tg()\n}\n", []]);
});

test.each([
  ["text", /no single comment/],
  ["", /no single comment/],
  ["/* a */ b()", /no single comment/],
  ["// a\\n// b", /no single comment/],
  ["/* open", /no single comment/],
  ["// a", /would swallow/],
  ["/* a\\n */", /line end inside the code/],
])("the replacement %j is skipped", async (replacement, message) => {
  const before = "package p\n\nvar a = 1 /* c */ + 2\n";
  const { text, matchCount, diagnostics } = await applied(replacing(replacement), before);
  expect([text, matchCount]).toEqual([before, 0]);
  expect(diagnostics).toMatchObject([{ code: "match-skipped", message: expect.stringMatching(message) }]);
});

test("a miss names the constraint", async () => {
  const patches = await parsePatch(DROP);
  const [miss] = await explainPatch(patches, patches[0], "// other\npackage p // GONE\n");
  expect(miss.message).toBe("`// GONE` does not meet the constraint of c: =~ `gone`");
});

test.each([
  ["^//nolint:golint\\b", ["nolint", "golint"]],
  ["^(//|/\\*) DEBUGS? [a-z]{2}x*", ["DEBUG"]],
  ["TODO|FIXME", []],
  ["(?i)todo", []],
  ["\\x41b", []],
])("every match of %s has the words %j", (regexp, words) => {
  expect(wordsRequiredBy(regexp)).toEqual(words);
});
