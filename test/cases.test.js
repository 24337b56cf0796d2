import { expect, test } from "vitest";
import { findMatches, parsePatch } from "../src/index.ts";
import { expectToPass, filesIn, textOf, UNTYPED_CASES } from "./cases.js";

for (const path of UNTYPED_CASES) test(path, () => expectToPass(path));

/** A search changes nothing, so no case can show what it finds. */
const LATE_TYPE = "examples/recipes/late-type.patch";
const DEFAULT_CLIENT = "examples/recipes/default-client.patch";
const SEARCHES = [LATE_TYPE, DEFAULT_CLIENT, "examples/staticcheck/S1018.patch", "examples/staticcheck/S1040.patch"];

test("every example has a case that changes something", () => {
  const patches = filesIn("examples", ".patch").filter((path) => !SEARCHES.includes(path));
  expect(patches.filter((path) => !textOf(path.replace(/patch$/, "txtar")).includes(".out.go --"))).toEqual([]);
});

test(LATE_TYPE, async () => {
  const text = "package p\n\ntype Early int\n\nfunc f() {}\n\nvar v int\n\ntype Late int\n\ntype Later int\n";
  const { matches } = findMatches(await parsePatch(textOf(LATE_TYPE)), text);
  expect(matches.map(({ start }) => start.line)).toEqual([9, 11]);
});

test(DEFAULT_CLIENT, async () => {
  const text = 'package p\n\nimport web "net/http"\n\nvar a, b, c = web.Get, web.DefaultClient, client.Get\n';
  const patches = await parsePatch(textOf(DEFAULT_CLIENT));
  const found = (path) => findMatches(patches, { path, text }).matches.map((match) => match.text);
  expect(found("a.go")).toEqual(["web.Get", "web.DefaultClient"]);
  expect(found("a_test.go")).toEqual([]);
});
