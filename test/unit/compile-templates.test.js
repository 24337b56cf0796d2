import { expect, test } from "vitest";
import { newCodeOf } from "../../src/engine/compile/new-code.ts";
import { parsePatchFile } from "../../src/patch-parser/parse.ts";
import { sidesOf } from "../../src/patch-parser/templates.ts";

function split(diff) {
  const text = `@@\n@@\n${diff}\n`;
  const [patch] = parsePatchFile(text);
  return sidesOf(text, patch.diff);
}

test("context goes to both sides, and a nest is an elision", () => {
  const [{ minus, plus }] = split(" lock()\n-old()\n+new()\n <...\n use()\n ...>");
  expect(minus.text).toBe("lock()\nold()\n...\n");
  expect(plus.text).toBe("lock()\nnew()\n...\n");
});

test("context ends a hunk, unless it is blank", () => {
  const [{ minus }] = split("-a\n\n-b\n c\n-d");
  expect(minus.lines.map(({ hunk }) => hunk)).toEqual([0, undefined, 0, undefined, 1]);
});

test("an error points into the patch file", () => {
  const [{ plus }] = split("-a\n+bc");
  const start = "@@\n@@\n-a\n+b".length;
  expect(plus.error("wrong", { start: 1, end: 2 }).span).toEqual({ start, end: start + 1 });
});

test("alternatives combine in order of priority", () => {
  const combinations = split("(|\na\n|\nb\n|)\n(|\nc\n|\nd\n|)");
  expect(combinations.map(({ minus }) => minus.text)).toEqual(["a\nc\n", "a\nd\n", "b\nc\n", "b\nd\n"]);
});

test("combinations are limited", () => {
  const choice = "(|\na\n|\nb\n|)\n";
  expect(split(choice.repeat(10))).toHaveLength(1024);
  expect(() => split(choice.repeat(11))).toThrow(/more than 1024/);
});

test("only added comments and empty lines are new code", () => {
  const [{ minus, plus }] = split(" a() // context\n\n-b() // both\n+c() // both\n+\n+d() // new");
  const code = newCodeOf(plus, minus);
  expect(code).toHaveLength(plus.text.length);
  expect(code.split("\n").map((line) => line.trim())).toEqual(["a()", "c()", "", "d() // new", ""]);
});
