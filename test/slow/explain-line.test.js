import { expect, test } from "vitest";
import { FOO_TO_BAR, project, source } from "../support.js";

/** Without the quoted lines. */
const headlines = (patch, body, paths) => {
  const { stdout, stderr } = project({ "p.patch": patch, "a.go": source(body) }).run(`--explain -p p.patch ${paths}`);
  return (stdout + stderr).match(/^\S.*/gm);
};

test("each line gets a verdict and its reason", () => {
  expect(headlines(FOO_TO_BAR, "foo(1)\n\tfoo(2, 3)\n\treturn", "a.go:4 ./a.go:5:2 a.go:6")).toEqual([
    "p.patch:2: tobar matches at a.go:4",
    "a.go:4:2: this matches",
    "p.patch:2: tobar does not match at a.go:5",
    'a.go:5:9: the patch has nothing for `3`; "..." would stand for it',
    "p.patch:2: tobar does not match at a.go:6",
    "a.go:6:2: nothing in `return` is like the patch",
  ]);
});

test.each([
  ["@@\n@@\n-a()\n ...\n-b()\n", "a()\n\tx()\n\tb()", 5, "a match of lines 4 to 6 covers this line"],
  ["@@\n@@\n-a()\n-b()\n", "a()\n\tb(1)", 4, "the patch has nothing for `1`"],
  ["@@\n@@\n-a()\n-b()\n", "a(1)\n\tb()", 5, "the patch has nothing for `1`"],
  [FOO_TO_BAR, "other(1, 2, 3)", 4, "`other` stands here"],
  [FOO_TO_BAR, "foo(1) //gopatch:ignore", 4, "//gopatch:ignore shields it"],
  [`${FOO_TO_BAR}@@\n@@\n-foo(1)\n`, "foo(1)", 4, "an earlier patch changes it first"],
  [`@@\n@@\n+x()\n foo(1)\n@@\n@@\n-b(2)\n`, "foo(1)\n\tb(2)", 5, "p.patch:5: matches at a.go:5"],
  ['@ in "*_test.go" @\n@@\n-foo(1)\n', "foo(1)", 4, 'it is for files in "*_test.go"'],
  ["@@\n@@\n-package p\n+package q\n", "foo(1)", 1, "p.patch:1: matches at a.go:1"],
  ["@@\nvar c comment =~ `a`\n@@\n-c\n", "// b", 4, "does not meet the constraint of c"],
  ["@@\nvar f identifier\nvar g identifier = table(f, {a: b})\n@@\n-f()\n+g()\n", "c()", 4, "has no entry for `c`"],
  [FOO_TO_BAR, "foo(1)", 6, "a.go: error: there is no line 6: the file has 5 lines"],
  [FOO_TO_BAR, "foo(1)", 0, "there is no line 0"],
])("%j on %j at line %i", (patch, body, line, expected) => {
  expect(headlines(patch, body, `a.go:${line}`).join("\n")).toContain(expected);
});

test.skipIf(process.platform === "win32")("a file that is named like a line is a file", () => {
  const { run } = project({ "a.go": source("x()"), "a.go:4": source("foo(1)") });
  expect(run("--explain -p p.patch a.go:4").stdout).toBe("p.patch:2: matches in 1 file\n");
});
