import { expect, test } from "vitest";
import { ignoreDirectivesIn } from "../../src/engine/search/ignore-syntax.ts";
import { applyPatches, parsePatch } from "../../src/index.ts";
import { source } from "../support.js";

test.each([
  ["//gopatch:ignore// why", "all", false],
  ["//\tgopatch:ignore  ", "all", false],
  ["//gopatch:ignore because...", "all", false],
  ["//gopatch:ignore: Because it is slow", "all", false],
  ["//gopatch:ignore \u2014 it is slow", "all", false],
  ["//gopatch:ignore (see #12)", "all", false],
  ["/* gopatch:ignore a */", ["a"], false],
  ["//gopatch:ignore a,use-b , c // why", ["a", "use-b", "c"], false],
  ["//gopatch:ignore a because b is slow", ["a", "because", "b", "is", "slow"], false],
  ["//gopatch:ignore because", ["because"], false],
  ["//gopatch:ignore because, a", ["because", "a"], false],
  ["//gopatch:ignore a b", ["a", "b"], true],
  ["//gopatch:ignore TODO:", ["TODO"], true],
  ["//gopatch:ignore-next-line", [], true],
  ["//gopatch:ignore=a", [], true],
])("%j shields from %j", (comment, patches, isUnclear) => {
  expect(ignoreDirectivesIn(comment)).toEqual([{ index: 0, patches, isUnclear }]);
});

test("words that may be a reason get one warning, and only where a patch matches", async () => {
  const patches = await parsePatch("@@\n@@\n-a\n+b\n\n@@\n@@\n-b\n+c\n");
  const body = "a() //gopatch:ignore too slow\n\tx() //gopatch:ignore too slow\n\ta() //gopatch:ignore other";
  const { text, diagnostics } = applyPatches(patches, source(body));
  expect(text).toBe(source(body.replaceAll("a()", "c()")));
  expect(diagnostics).toMatchObject([{ severity: "warning", code: "ignore-comment", place: { line: 4, column: 6 } }]);
});
