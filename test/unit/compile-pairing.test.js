import { beforeAll, expect, test } from "vitest";
import { findBodies, parseBodies } from "../../src/engine/compile/body.ts";
import { pairElisions } from "../../src/engine/compile/pairing.ts";
import { loadParser } from "../../src/go/parser/tree-sitter.ts";
import { parsePatchFile } from "../../src/patch-parser/parse.ts";
import { sidesOf } from "../../src/patch-parser/templates.ts";

beforeAll(() => loadParser());

/** For each `...` of the plus side, the index of its partner among those of the minus side. */
function partnersIn(diff) {
  const text = `@@\n@@\n${diff}\n`;
  const [patch] = parsePatchFile(text);
  const [sides] = sidesOf(text, patch.diff);
  const { minus, plus } = pairElisions(parseBodies(findBodies(sides, new Map())));
  return [...plus.values()].map((key) => [...minus.values()].indexOf(key));
}

test.each([
  ["context pairs with itself", "-f(...)\n g(...)", [1]],
  ["equally many pair in order", "-f(..., x, ...)\n+g(..., ...)", [0, 1]],
  ["fewer take the last one above", "-f(..., x, ...)\n+g(...)", [1]],
  ["more repeat the last one above", "-f(...)\n+g(...)\n+h(...)", [0, 0]],
  ["statements pair apart from the rest", "-f(...)\n-...\n+...\n+g(...)", [1, 0]],
  ["one of statements is passed over", "-f(..., x, ...)\n+g(..., ...)\n ...\n+h(...)", [0, 1, 2, 1]],
])("%s", (_, diff, expected) => {
  expect(partnersIn(diff)).toEqual(expected);
});

test("one in a later hunk is no partner", () => {
  expect(() => partnersIn("+g(...)\n a()\n-f(...)")).toThrow(/no partner/);
});
