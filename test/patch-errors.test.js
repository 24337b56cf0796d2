import { expect, test } from "vitest";
import { DiagnosticError, parsePatch, renderDiagnostic } from "../src/index.ts";

const diagnosticOf = (text) =>
  parsePatch(text, { file: "p.patch" }).then(
    () => expect.unreachable("the patch was accepted"),
    (error) => {
      expect(error).toBeInstanceOf(DiagnosticError);
      return error.diagnostic;
    },
  );

test.each([
  ["-foo\n+bar\n", "1:1", /expected a header/, /"@@"/],
  ["diff --git a/a.go b/a.go\n@@ -1,1 +1,1 @@\n-a\n", "1:1", /ordinary diff/, /git apply/],
  ["@ two names @\n@@\n-a\n", "1:7", /unexpected "names"/, /depends on/],
  ["@@\nvar x expression\n-foo(x)\n", "3:1", /not closed by "@@"/, /between/],
  ["@@\nx expression\n@@\n-x\n", "2:1", /expected "var"/, /var x expression/],
  ["@@\nvar x\n@@\n-x\n", "2:6", /end of line/, /a kind/],
  ["@@\nvar x expresion\n@@\n-x\n", "2:7", /unknown kind/, /did you mean "expression"/],
  ["@@\nvar x, x expression\n@@\n-x\n", "2:8", /declared twice/, /rename/],
  ["@@\nvar x, y expression\n@@\n-foo(x)\n+bar(y)\n", "5:6", /"y" has no value/, /"-" or context/],
  ["@@\n@@\n-foo(1)\n+bar(...)\n", "4:6", /no partner/, /"-" side/],
  ["@@\n@@\n if ok {\n-  a()\n+  b(1 2)\n }\n", "5:8", /missing ','/, /each side/],
  ["@@\n@@\n-if a {\n+if b {\n   ...\n", "3:7", /"{" is not closed/, /each side/],
  ["@@\n@@\n-foo(1))\n", "3:8", /closes nothing/, /each side/],
  ["@@\n@@\n-Name: 1,\n+ID: 1,\n", "3:8", /syntax error/, /list around it/],
  ["@@\n@@\n+foo()\n", "3:2", /nothing anchors/, /context line/],
  ['@@\n@@\n+import "fmt"\n', "3:9", /nothing anchors/, /context line/],
  ["@@\n@@\n", "2:1", /no code to match/, /old code/],
  ['@@\n@@\n-a()\n+import "x"\n+b()\n+import "y"\n', "6:2", /import can't stand here/, /start the diff/],
  ["@@\n@@\n-[]int\n", "3:2", /a type can only/, /each side/],
  ["@@\n@@\n-case 1:\n+foo()\n", "4:2", /a clause can only/, /"case"/],
  ["@@\n@@\n-foo()\n+func f() {}\n", "3:2", /beside a function/, /body/],
  ["@@\nvar s statement\n@@\n-foo(s)\n", "4:6", /is a statement/, /expression/],
  ["@@\nvar n identifier =~ `(`\n@@\n-n\n", "2:21", /bad regular expression/, /regexp/],
  ["@@\nvar n identifier =~ Get\n@@\n-n\n", "2:21", /unexpected "Get"/, /Go string/],
  ['@@\nvar v identifier = fresh("v")\n@@\n-foo(v)\n', "4:6", /computed, so it can't be matched/, /"\+" lines/],
  ['@@\nvar v identifier = frsh("v")\n@@\n-a\n', "2:20", /unknown function/, /"fresh"/],
  ['@@\nvar v identifier = replace(w, "a", "b")\n@@\n-a\n', "2:28", /not a metavariable/, /"v"/],
  ['@@\nvar v identifier = replace(v, "a", "b")\n@@\n-a\n', "2:28", /from itself/, /- side/],
  [
    '@@\nvar f identifier\nvar g identifier = replace(f, "(a)", "$1x")\n@@\n-f\n+g\n',
    "3:38",
    /no group "1x"/,
    /braces/,
  ],
  ["@@\nvar xs list of int\n@@\n-f(xs)\n", "2:13", /a list can't have "of"/, /expression/],
  ["@@\nvar x expression of map[int\n@@\n-f(x)\n", "2:21", /expected a type/, /quoted path/],
  ["@ first @\n@@\n a\n@ depends on frist @\n@@\n-a\n", "4:14", /no patch above/, /first/],
  [
    "@ first @\nvar name identifier\n@@\n name\n@@\nvar first.nam identifier\n@@\n-a\n",
    "6:11",
    /no metavariable "nam"/,
    /"name"/,
  ],
  ["@ requires go2.1 @\n@@\n-a\n", "1:12", /no version/, /go1\.21/],
  ["@@\n@@\n a()\n <...\n-b()\n", "4:2", /"<\.\.\." is not closed/, /"\.\.\.>"/],
  ["@@\n@@\n <+...\n-b()\n ...>\n", "3:2", /is not closed/, /"\.\.\.\+>"/],
  ["@@\n@@\n(|\n-a\n|\n-b\n", "3:1", /"\(\|" is not closed/, /"\|\)"/],
  ["@@\n@@\n-a\n|)\n", "4:1", /unexpected "\|\)"/, /"\(\|"/],
  ["@@\n@@\n-<...\n a()\n-...>\n", "3:1", /can't be added or removed/, /remove the sign/],
  ["@@\n@@\n f(\n <...\n-a\n ...>\n )\n", "4:2", /a nest can't stand here/, /statements/],
  ["@@\nvar x expression\n@@\n a()\n+b(x)\n <...\n c(x)\n ...>\n", "5:4", /"x" has no value/, /outside any nest/],
  ["@@\n@@\n a()\n ... when == b()\n", "4:6", /expected "when !="/, /when != f/],
  ["@@\n@@\n a()\n-...\n+... when != b()\n", "5:2", /can't stand on a "\+" line/, /context/],
])("%j is refused at %s", async (text, position, message, hint) => {
  const diagnostic = await diagnosticOf(text);
  expect(diagnostic).toMatchObject({
    file: "p.patch",
    message: expect.stringMatching(message),
    hint: expect.stringMatching(hint),
  });
  expect(`${diagnostic.place.line}:${diagnostic.place.column}`).toBe(position);
});

test("an error shows its line, a caret and the hint, with control characters spelt out", async () => {
  expect(renderDiagnostic(await diagnosticOf("@@\n/* é\x1b */\tvar x expresion\n@@\n-x\n"))).toBe(
    [
      'p.patch:2:17: error: unknown kind of metavariable "expresion"',
      "   2 | /* é\\x1b */    var x expresion",
      "     |                      ^^^^^^^^^",
      '  hint: did you mean "expression"?\n',
    ].join("\n"),
  );
});

test("a file of thousands of patches is read whole", async () => {
  const text = Array.from(
    { length: 3000 },
    (_, n) => `# Patch ${n}\n@@\nvar x expression\n@@\n-f${n}(x)\n+g${n}(x)\n`,
  ).join("\n");
  const patches = await parsePatch(text);
  expect(patches).toHaveLength(3000);
  expect(patches.at(-1)).toMatchObject({ description: ["Patch 2999"], line: 2999 * 7 + 2 });
});
