import { describe, expect, test } from "vitest";
import { FOO_TO_BAR, project, source } from "../support.js";

const explained = (patch, text) => project({ "p.patch": patch, "a.go": text }).run("--explain -p p.patch .").stdout;
/** Without the quoted lines. */
const headlines = (patch, text) => explained(patch, text).match(/^\S.*/gm);

describe("a patch that matches", () => {
  test("has its misses shown too, and no match among them", () => {
    expect(headlines(FOO_TO_BAR, source("foo(1)\n\tfoo(2, 3)"))).toEqual([
      "p.patch:2: matches in 1 file; the nearest miss:",
      'a.go:5:9: the patch has nothing for `3`; "..." would stand for it',
    ]);
  });

  test.each([
    ["@@\n@@\n ...\n a()\n-b()\n", "x()\n\ta()\n\tb()"],
    ["@@\nvar v identifier\n@@\n get(v)\n ...\n-put(v)\n", "get(a)\n\tget(b)\n\tput(b)\n\tput(a)"],
    ["@@\n@@\n(|\n-foo(1)\n|\n-foo(2)\n|)\n", "foo(1)\n\tfoo(2)"],
  ])("everywhere has nothing more said of it: %j", (patch, body) => {
    expect(explained(patch, source(body))).toBe("p.patch:1: matches in 1 file\n");
  });

  test.each([
    ["(|\n-a()\n|\n-b()\n|\n-c()\n|)\n", "b()", [4, 8]],
    ["(|\n-a(...)\n|\n-a(1)\n|)\n", "a(1)", [6]],
    ["(|\n a()\n|\n b()\n|)\n(|\n-c()\n|\n-d()\n|)\n", "a()\n\tc()\n\tb()\n\td()", []],
    [" a()\n <...\n(|\n-b\n+x\n|\n-c\n+y\n|)\n ...>\n", "a()\n\tuse(b)", [9]],
  ])("has its unused alternatives named: %j", (diff, body, lines) => {
    const output = explained(`@@\n@@\n${diff}`, source(body));
    expect(output).toContain("matches in 1 file");
    expect([...output.matchAll(/^p\.patch:(\d+):.*no match uses/gm)].map(([, line]) => Number(line))).toEqual(lines);
  });
});

test.each([
  ["@@\n@@\n-foo\n+bar\n@@\n@@\n-foo(1)\n", source("foo(1)"), "an earlier patch changes it first"],
  ["@@\n@@\n-1\n+3\n@@\n@@\n-foo(2)\n", source("foo(1)"), "`3` stands here (after the earlier patches)"],
  ["@@\n@@\n(|\n foo(0)\n|\n-foo(...)\n|)\n", source("foo(0)"), "an earlier alternative shields it"],
  ["@@\n@@\n-a()\n-a()\n+b()\n", source("a()\n\ta()\n\ta()"), "another match changes the same code"],
  ['@ requires go1.21 @\n@@\n import "log"\n-log.A\n+log.B\n', source("log.A()"), 'does not import "log"'],
  ['@@\n@@\n-import "a"\n+import "b"\n', 'package p\n\nimport "a" //gopatch:ignore\n', "//gopatch:ignore shields"],
  [
    '@@\nvar n identifier =~ `^x`\n@@\n import n "log"\n-A\n+B\n',
    'package p\n\nimport l "log"\n\nvar v = A\n',
    "the name of an import does not meet the constraint",
  ],
  [
    "@@\nvar v identifier\n@@\n-foo(..., v, ..., g(v))\n",
    source("foo(a, b, g(b)) //gopatch:ignore"),
    "//gopatch:ignore shields it",
  ],
  [
    '@@\nvar log identifier\n@@\n import log "log"\n-log.A()\n',
    source("var buf T\n\tbuf.A()"),
    "wants `log`, but `buf`",
  ],
  [FOO_TO_BAR, source("foo(1 2)"), "can't be compared with the patch: syntax error"],
])("names the true cause for %j", (patch, text, cause) => {
  expect(headlines(patch, text).find((line) => line.startsWith("a.go"))).toContain(cause);
});

test.each([
  ["-send(to, msg)", "send(a.b, c)", "var to expression; var msg expression"],
  ["-v := open()", "file := open()", "var v identifier"],
  ["-conn.Close()", "s.db.Close()", "var conn expression"],
  ["-send(msg)", "send(a, b)", undefined],
  ["-send(x, x)", "send(a, b)", undefined],
  ["-send(nil)", "send(a)", undefined],
  ["-conn.Close()", "conn.Flush()", undefined],
])("for %s against %s, the declarations to suggest are %s", (line, body, declarations) => {
  const [, miss] = headlines(`@@\n@@\n${line}\n`, source(body));
  expect(miss).toMatch(/^a\.go:4:/);
  expect(/metavariable: "(.*)"/.exec(miss)?.[1]).toBe(declarations);
});

test("a fragment is explained by its own lines", () => {
  expect(project().run("--explain -p p.patch -", { input: "\tfoo(1, 2)\n" }).stdout).toContain("<stdin>:1:9: ");
});
