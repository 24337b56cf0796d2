// A huge function is patched in windows. With `parseAll` it is one tree, and the results must be the same.
import { expect, test } from "vitest";
import { WINDOW_SIZE } from "../../src/engine/prefilter/windows.js";
import { findMatches, parsePatch } from "../../src/index-in-node.js";

const PADDING = `\tprepare("${"x".repeat(WINDOW_SIZE / 40)}")\n`;
const SOME = `\t// above\n\tuse(foo(foo(1), /* lost */ 2)) // beside\n${PADDING}\tx := a.foo(foo(b+c, d))\n`;
const MANY = SOME.repeat(45);

const SHAPES = {
  "a flat body": `func f() {\n${MANY}${MANY}} // last`,
  "a loop whose header matches": `func f() {\n\tfor foo(1, 2) {\n${MANY}${MANY}}\n${SOME}}`,
  "clauses and branches": `func f() {\n\tswitch {\n\tcase a:\n${MANY}\tcase foo(1, 2):\n\tif a {\n${MANY}} else {\n${SOME}}\n}\n}`,
  "a match around the statements": `var v = foo(func() {\n${MANY}${MANY}}, 2)`,
  "a local with the name of the new package": `func f() {\n${MANY}\tbar := 1\n${MANY}\tuse(bar)\n}`,
};

test.each(Object.entries(SHAPES))("%s", async (_, declaration) => {
  const patches = await parsePatch(
    '@@\nvar x, y expression\n@@\n+import "a.test/bar"\n\n-foo(x, y)\n+bar.New(y*2, x, missing)\n\n@@\n@@\n-missing\n+gone\n',
  );
  const text = `package p\n\nvar before = foo(1, 2)\n\n${declaration}\n\nvar after = foo(1, 2)\n`;
  const run = (parseAll) => {
    const result = findMatches(patches, { path: "a.go", text }, { parseAll });
    const matches = result.matches.map(({ start, end, replacement }) => [start.offset, end.offset, replacement]);
    return { text: result.text.replace(/x{100,}/g, "x"), matches, diagnostics: result.diagnostics };
  };
  const inWindows = run(false);
  expect(inWindows.matches.length).toBeGreaterThan(180);
  expect(inWindows).toEqual(run(true));
});
