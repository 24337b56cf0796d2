import { expect, test } from "vitest";
import { findMatches, parsePatch } from "../src/index.ts";
import { expectToPass, filesIn, textOf, UNTYPED_CASES } from "./cases.js";

for (const path of UNTYPED_CASES) test(path, () => expectToPass(path));

/** A search changes nothing, so no case can show what it finds. */
const SEARCH = "examples/recipes/late-type.patch";

test("every example has a case that changes something", () => {
  const patches = filesIn("examples", ".patch").filter((path) => path !== SEARCH);
  expect(patches.filter((path) => !textOf(path.replace(/patch$/, "txtar")).includes(".out.go --"))).toEqual([]);
});

test(SEARCH, async () => {
  const text = "package p\n\ntype Early int\n\nfunc f() {}\n\nvar v int\n\ntype Late int\n\ntype Later int\n";
  const { matches } = findMatches(await parsePatch(textOf(SEARCH)), text);
  expect(matches.map(({ start }) => start.line)).toEqual([9, 11]);
});
