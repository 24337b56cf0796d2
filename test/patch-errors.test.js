import { describe, expect, test } from "vitest";
import { DiagnosticError, parsePatch, renderDiagnostic } from "../src/index.ts";

const errorOf = (text) =>
  parsePatch(text, { file: "p.patch" }).then(
    () => expect.unreachable("the patch was accepted"),
    (error) => {
      expect(error).toBeInstanceOf(DiagnosticError);
      return error;
    },
  );

const diagnosticOf = async (text) => (await errorOf(text)).diagnostic;

test.each([
  ["-foo\n+bar\n", "1:1", /expected a header/, /"@@"/],
  ["diff --git a/a.go b/a.go\n@@ -1,1 +1,1 @@\n-a\n", "1:1", /ordinary diff/, /git apply/],
  ["@ two names @\n@@\n-a\n", "1:7", /unexpected "names"/, /depends on/],
  ["@@\nvar x expression\n-foo(x)\n", "3:1", /not closed by "@@"/, /between/],
  ["@@\nx expression\n@@\n-x\n", "2:1", /expected "var"/, /var x expression/],
  ["@@\nrequires go1.22\n@@\n-x\n", "2:1", /expected "var"/, /in the header/],
  ['@@\nnot in "*_test.go"\n@@\n-x\n', "2:1", /expected "var"/, /in the header/],
  ["@@\nvar f expression means\n@@\n-f\n", "2:18", /a name after "means"/, /os\.Remove/],
  ["@@\nvar f expression means os.\n@@\n-f\n", "2:26", /a name after "\."/, /os\.Remove/],
  ["@@\nvar f expression means no-such.f\n@@\n-f\n", "2:24", /nor one of a patch/, /patch above/],
  [
    "@ a @\nvar name identifier\n@@\n name\n@@\nvar f expression means a.nme\n@@\n-f\n",
    "6:26",
    /no metavariable/,
    /"name"/,
  ],
  ["@@\nvar f expression not\n@@\n-f\n", "2:18", /needs a constraint/, /not const/],
  ['@@\nvar v identifier = fresh("v"\n@@\n-f\n', "2:25", /"\(" is not closed/, /close/],
  ["@@\nvar x\n@@\n-x\n", "2:6", /end of line/, /a kind/],
  ["@ a in b @\n@@\n-a\n", "1:8", /unexpected "b"/, /glob as a Go string/],
  ['@ not in "" @\n@@\n-a\n', "1:10", /names no file/, /_test/],
  ["@@\nvar c comment\n@@\n-f(c)\n", "4:4", /must stand alone/, /to delete/],
  ["@@\nvar c comment\n@@\n-f()\n+c\n", "5:2", /must stand alone/, /to delete/],
  ["@@\nvar c comment\n@@\n-c\n+f\n", "5:2", /only one comment/, /to replace/],
  ["@@\nvar c, d comment\n@@\n-c\n+d\n", "5:2", /"d" has no value/, /"-" or context/],
  ["@@\nvar c comment pure\n@@\n-c\n", "2:15", /can't have "pure"/, /an expression/],
  ["@@\nvar x identifier\nvar y identifier = table(x, {a: b, a: c})\n@@\n-x\n", "3:36", /key a twice/, /remove/],
  ["@@\nvar x identifier\nvar y identifier = table(x, {a: b.c})\n@@\n-x\n", "3:33", /no identifier/, /y expression/],
  ["@@\nvar x identifier\nvar y identifier = table(x, {a: b()})\n@@\n-x\n", "3:34", /expected ","/, /Ok: NoError/],
  ["@@\nvar x identifier\nvar y literal = exported(x)\n@@\n-x\n", "3:17", /makes an identifier/, /y identifier/],
  ["@@\n@@\n-Size int\n+size(1)\n", "4:6", /only be replaced by fields/, /a name and a type/],
  ["@@\n@@\n-Close() error\n+Close func()\n", "4:8", /only be replaced by methods/, /signature/],
  ["@@\nvar x expresion\n@@\n-x\n", "2:7", /unknown kind/, /did you mean "expression"/],
  ["@@\nvar a expression != b\n@@\n-a\n", "2:21", /not a metavariable/, /"a"/],
  ["@@\nvar a, b expression != a\n@@\n-a\n", "2:24", /with itself/, /line of its own/],
  ["@@\nvar a expression != b.c\n@@\n-a\n", "2:21", /no patch above/, /./],
  [
    "@ b @\nvar name identifier\n@@\n-name\n@@\nvar a expression != b.nme\n@@\n-a\n",
    "6:23",
    /no metavariable/,
    /"name"/,
  ],
  ["@ b @\nvar c list\n@@\n-f(c)\n@@\nvar a expression != b.c\n@@\n-a\n", "6:23", /can't follow/, /another kind/],
  ["@@\nvar a expression keeps\n@@\n-a\n", "2:18", /needs a metavariable/, /keeps limit/],
  ["@@\nvar s statement\nvar a expression keeps s\n@@\n-a\n", "3:24", /no value to keep/, /a variable/],
  ["@@\nvar a expression\nvar T type keeps a\n@@\n-a\n", "3:12", /can't be said to keep/, /values or statements/],
  ["@@\nvar T type const\n@@\n-T\n", "2:12", /a type can't have "const"/, /only a value/],
  ["@@\nvar T type\nvar x expression not is T\n@@\n-f(x)\n+T(x)\n", "6:2", /"T" has no value/, /"-" or context/],
  ["@@\nvar c expression = visible()\n@@\n-a\n+c\n", "2:20", /from a type/, /context\.Context/],
  ["@@\nvar c expression = visible(1+)\n@@\n-a\n+c\n", "2:28", /expected a type/, /Go type/],
  ["@@\nvar c expression = visible(int, 1+)\n@@\n-a\n+c\n", "2:33", /Go expression/, /context\.TODO/],
  ["@@\nvar c expression = visible(int, c)\n@@\n-a\n+c\n", "2:33", /from itself/, /- side/],
  ["@@\nvar x, x expression\n@@\n-x\n", "2:8", /declared twice/, /rename/],
  ["@@\nvar x, y expression\n@@\n-foo(x)\n+bar(y)\n", "5:6", /"y" has no value/, /"-" or context/],
  ["@@\n@@\n-foo(1)\n+bar(...)\n", "4:6", /no partner/, /"-" side/],
  ["@@\n@@\n if ok {\n-  a()\n+  b(1 2)\n }\n", "5:8", /missing ','/, /each side/],
  ["@@\n@@\n-if a {\n+if b {\n   ...\n", "3:7", /"{" is not closed/, /each side/],
  ["@@\n@@\n-foo(1))\n", "3:8", /closes nothing/, /each side/],
  ["@@\n@@\n-name,\n+id,\n", "3:2", /syntax error/, /list around it/],
  ["@@\n@@\n-f($arg)\n", "3:4", /no "\$"/, /var arg expression/],
  ["@@\nvar $x expression\n@@\n-f(x)\n", "2:5", /unexpected "\$"/, /plain name/],
  ["@@\n@@\n -a()\n +b()\n", "3:2", /"-" is indented/, /first column/],
  ["@@\n@@\n\t-a()\n", "3:2", /"-" is indented/, /first column/],
  ["@@\n@@\n-a()\n  +b()\n", "4:3", /"\+" is indented/, /first column/],
  ["@@\n@@\n  -if a {\n  +if b {\n  ...\n  }\n", "3:3", /indented/, /first column/],
  ["@@\n@@\n if ok {\n   -a()\n }\n", "4:4", /indented/, /first column/],
  ["@@\n@@\n T{\n   -A: 1,\n   +B: 1,\n }\n", "4:4", /indented/, /first column/],
  ["@@\n@@\n for {\n <...\n   -a\n   +b\n ...>\n }\n", "5:4", /indented/, /first column/],
  ["@@\n@@\n-a()\nx when != b()\n...\n c()\n", "4:1", /must follow "..." or a list/, /when != f/],
  ["@@\nvar v identifier = fresh(func)\n@@\n-a\n+v\n", "2:20", /name in quotes/, /fresh\("v"\)/],
  ['@@\nvar v identifier = used("v")\n@@\n-a\n+v\n', "2:20", /one metavariable/, /used\(v\)/],
  ["@@\nvar v identifier = fresh(w)\nvar w identifier = used(v)\n@@\n-a\n+v\n", "3:25", /from itself/, /- side/],
  ['@@\nvar v identifier = fresh("_")\n@@\n-a\n+v\n', "2:20", /name in quotes/, /fresh\("v"\)/],
  ['@@\nvar a identifier\nvar b identifier = replace(a, "x", type)\n@@\n-a\n+b\n', "3:20", /two strings/, /replace/],
  ["@@\nvar p literal\n@@\n package p\n-a\n", "4:10", /can't name a package/, /identifier/],
  ["@@\nvar p identifier\n@@\n-package a\n+package p\n-p()\n", "5:10", /no value in the package clause/, /-package/],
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
  ["@@\n@@\n type T struct {\n <...\n-a\n ...>\n }\n", "4:2", /a nest can't stand here/, /statements/],
  ["@@\n@@\n f(<+... a)\n", "3:4", /is not closed/, /"\.\.\.\+>"/],
  ["@@\n@@\n f(<+...\n a\n-...+>)\n", "5:2", /can't be added or removed/, /remove the sign/],
  ["@@\n@@\n-f(<+... a ...+>)\n+g(<+... b ...+>)\n", "4:4", /none of those/, /to the letter/],
  ["@@\n@@\n a()\n <... when\tb\n c()\n ...>\n", "4:7", /expected "when !="/, /when keeps/],
  ["@@\nvar x expression\n@@\n a(x)\n ... when keeps x.y\n", "5:18", /after "when keeps"/, /list metavariables/],
  ["@@\nvar x expression\n@@\n a(x)\n ... when keeps y\n", "5:17", /"y" is none/, /"x"/],
  ["@@\nvar x expression\n@@\n a()\n ... when keeps x\n", "5:17", /has no value/, /outside any nest/],
  ["@@\nvar s statement\n@@\n s\n ... when keeps s\n", "5:17", /no value to keep/, /variable/],
  ["@@\n@@\n a()\n ... when confines brake\n", "4:20", /can't take "brake"/, /break, continue/],
  ["@@\n@@\n a()\n ... when confines break L\n", "4:26", /after "when confines"/, /list keywords/],
  ["@@\nvar x expression\n@@\n a()\n+b(x)\n <...\n c(x)\n ...>\n", "5:4", /"x" has no value/, /outside any nest/],
  ["@@\n@@\n a()\n ... when == b()\n", "4:6", /expected "when !="/, /when != f/],
  ["@@\n@@\n a()\n-...\n+... when != b()\n", "5:2", /can't stand on a "\+" line/, /context/],
])("%j is refused at %s", async (text, position, message, hint) => {
  const { diagnostic, diagnostics } = await errorOf(text);
  expect(diagnostics).toEqual([diagnostic]);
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

describe("all errors of a file", () => {
  const GOOD = "@@\n@@\n-a()\n+b()\n";
  const BAD_KIND = "@@\nvar x expresion\n@@\n-x\n";
  const NO_KIND = "@@\nvar x\n@@\n-x\n";

  const summaryOf = ({ code, place }) => `${place.line} ${code}`;
  const summariesOf = async (text) => (await errorOf(text)).diagnostics.map(summaryOf);

  test("come in file order, and the first of the grammar leads", async () => {
    const { diagnostic, diagnostics } = await errorOf(BAD_KIND + GOOD + NO_KIND + NO_KIND + BAD_KIND);
    expect(diagnostics.map(summaryOf)).toEqual([
      "2 invalid-patch",
      "10 patch-syntax",
      "14 patch-syntax",
      "18 invalid-patch",
    ]);
    expect(diagnostic).toBe(diagnostics[1]);
  });

  test("are one for each patch, and without one of the grammar the first leads", async () => {
    const { diagnostic, diagnostics } = await errorOf(`@@\nvar x, x expression\n@@\n-f(\n${BAD_KIND}`);
    expect(diagnostics.map(summaryOf)).toEqual(["2 invalid-patch", "6 invalid-patch"]);
    expect(diagnostic).toBe(diagnostics[0]);
  });

  test.each([
    ["text above the first header", "stray\nlines\n", 1],
    ["a bad header", "@ two names @\nvar x expression\n@@\n-x\n", 1],
    ["a header that is not closed", "@ name\n@@\n-x\n", 1],
    ["a bad declaration in a search", "@@\nvar x\n@@\n f(x)\n", 2],
    ["a bad declaration and an indented divider", "@@\nvar x\n  @@\n f(x)\n", 2],
    ["a missing divider", "@@\nvar x expression\n-f(x)\n", 3],
    ["a mistyped divider", "@@\nvar x expression\n@\n f(x)\n", 3],
    ["a nest that is not closed", "@@\n@@\n <...\n-a()\n", 3],
    ["a stray bracket", "@@\n@@\n-a()\n|)\n|)\n", 4],
    ["a bad condition", "@@\n@@\n a()\n ... when == b()\n", 4],
  ])("go on after %s", async (_, broken, line) => {
    const length = broken.split("\n").length - 1;
    const expected = [`${line} patch-syntax`, `${length + 2} invalid-patch`];
    expect(await summariesOf(broken + BAD_KIND + GOOD)).toEqual(expected);
  });

  test("go on at a named header, even among the metavariables", async () => {
    const text = "@ a @\nvar x expression\n@ b @\nvar x expresion\n@@\n-x\n";
    expect(await summariesOf(text)).toEqual(["3 patch-syntax", "4 invalid-patch"]);
  });

  test("are one for an ordinary diff of several parts", async () => {
    const text = "--- a.go\n+++ b.go\n@@ -1 +1 @@\n-a\n+b\n@@ -9 +9 @@\n-c\n+d\n";
    expect(await summariesOf(text)).toEqual(["1 patch-syntax"]);
  });

  describe.each([
    ["patch-syntax", "@ a @\nvar x\n@@\n-x\n"],
    ["invalid-patch", "@ a @\nvar x expresion\n@@\n-x\n"],
  ])("after a patch with the error %s", (code, broken) => {
    test("leave out patches that only build on it", async () => {
      const inherits = "@ b depends on a @\nvar a.x expression\n@@\n-f()\n+g(x)\n";
      const inheritsAgain = "@ depends on !b @\nvar b.x expression\n@@\n-f(x)\n";
      expect(await summariesOf(broken + inherits + inheritsAgain)).toEqual([`2 ${code}`]);
    });

    test("include such a patch's own error", async () => {
      const text = `${broken}@ depends on a @\nvar a.x expression\n@@\n-f(x\n`;
      expect(await summariesOf(text)).toEqual([`2 ${code}`, "8 invalid-patch"]);
    });
  });

  test.each([
    ["bad declarations", () => NO_KIND],
    ["missing dividers", (n) => `@ p${n} @\nvar x expression\n-f(x)\n+g(x)\n`],
    ["unknown dependencies", (n) => `@ p${n} depends on nowhere @\n@@\n-a()\n+b()\n`],
  ])("are found in thousands of patches with %s", async (_, patchNumbered) => {
    const { diagnostics } = await errorOf(Array.from({ length: 3000 }, (_, n) => patchNumbered(n)).join(""));
    const patchIndexes = diagnostics.map(({ place }) => Math.floor((place.line - 1) / 4));
    expect(patchIndexes).toEqual(Array.from({ length: 3000 }, (_, n) => n));
    // A hint that listed all the patches above would make the errors quadratic in size.
    expect(diagnostics.at(-1).hint.length).toBeLessThan(300);
  });
});
