import { expect, test } from "vitest";
import { applyPatches, parsePatch } from "../src/index.ts";

const ACCESSORS = `@@
var x, v expression
@@
(|
-x.Name = v
+x.SetName(v)
|
-x.Name
+x.GetName()
|)
`;

test("a skipped match is warned of only if no other has rewritten its code", async () => {
  const text = 'package p\n\nfunc f() {\n\tu.Name = "a"\n\tu.Name += "b"\n}\n';
  const result = applyPatches(await parsePatch(ACCESSORS), { path: "a.go", text });
  expect(result.text).toBe(text.replace('Name = "a"', 'SetName("a")'));
  expect(result.diagnostics).toMatchObject([{ message: expect.stringMatching(/^match skipped/), place: { line: 5 } }]);
});
