// Whatever `formatSparingly` returns must be what gofmt makes of the whole declaration.
import fc from "fast-check";
import { expect, inject, test } from "vitest";
import { formatSparingly } from "../../src/go/formatted/format-sparingly.js";
import { Reader } from "../../src/go/formatted/reader.js";
import { Statements } from "../../src/go/formatted/statements.js";
import { gofmt } from "../../src/go/gofmt.js";
import { outline } from "../../src/go/outline.js";
import { filesIn, textOf } from "../cases.js";

const SEED = Number(process.env.GOPATCH_TEST_SEED ?? 1);

const inFunction = (body) => `func f() {\n${body.replace(/^(?=.)/gm, "\t")}\n}`;

const USUAL = [
  "x := a*b + c\nf(a+b, c[i+1], (a+b)*c)\nreturn s[a+1 : b], x == a+b",
  "a()    // one\nlong() // two\n\n// three\nif v, ok := m[k]; !ok { // four\n\tgo func() { c <- v }()\n} else {\n}",
  "t := &T{\n\ta:    1, // one\n\tlong: 2, // two\n\ttall: []int{\n\t\t1, 2,\n\t},\n\tb: `raw`,\n}",
  "var (\n\ta    int\n\tlong = 1\n)\ntype T struct {\n\tio.Reader\n\tA    int    `a`\n\tLong string `b`\n}",
  "for i := 0; i < n; i++ {\nouter:\n\tfor range c {\n\t\tcontinue outer\n\t}\n}",
  "switch v := x.(type) {\ncase *T, nil:\n\t// none\n// other\ndefault:\n}\nselect {\ncase v := <-c:\n\tuse(v)\n}",
  "ok = a &&\n\tb.\n\t\tc(d,\n\t\t\te)",
].map(inFunction);

test.each(USUAL)("usual code needs no gofmt: %j", (code) => {
  const reader = new Reader(`${code}\n#`);
  reader.hasGivenUp = true;
  new Statements(reader).readDeclaration();
  expect(reader.at).toBe(code.length);
  expect(gofmt(code).text).toBe(code);
});

test.each([
  "for ok {\n\ta()\n\tb( 1 )\n}",
  "a() // one\nlong() // two\nc()",
  "t := []T{{\n\ta: 1,\n\tlong: 2,\n}}",
  "a.\n\tb()\n    // gofmt indents this like the line above\nc()",
  "x( )\n".repeat(500).trim(),
])("an excerpt is formatted as in its place: %#", (body) => {
  const code = inFunction(body);
  expect(formatSparingly(code)).toBe(gofmt(code).text);
});

test.each(["x := ", "defer x", "if T{} == x {\n}", "var go int", 'f("\\q")', "f(09)", "a()\n}\nb()"])(
  "an error is left to gofmt: %j",
  (body) => expect(formatSparingly(inFunction(body))).toBeUndefined(),
);

const PIECES = [
  ...[" ", "\n", "\n\n", "\t", "\n\t", " // c", "  // c", "// c\n", "`\n`", "x".repeat(45), "L:\n", "func", "nil"],
  ...[",", ";", ":", ".", "...", "(", ")", "()", "{", "}", "{}", "[]", "[1:]", "-", "*", "+1", " + 1", ", a+b", ""],
];

test("damaged code is formatted as by gofmt, or left to it", () => {
  const real = filesIn("src/workspace/checker", ".go")
    .map(textOf)
    .flatMap((text) => outline(text).map(({ start, end }) => text.slice(start, end)))
    .filter((code) => code.length < 600);
  const damage = fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom(...PIECES));
  const original = fc.oneof(fc.constantFrom(...USUAL), fc.constantFrom(...real));
  let answers = 0;
  const property = fc.property(original, fc.array(damage, { maxLength: 2 }), (declaration, damages) => {
    const tokens = declaration.match(/\w+|[ \t]+|./gs);
    for (const [place, dropped, piece] of damages) tokens.splice(place % tokens.length, dropped, piece);
    const code = tokens.join("");
    const result = formatSparingly(code);
    if (result === undefined) return;
    answers++;
    expect(result).toBe(gofmt(code).text);
  });
  const numRuns = Math.ceil(1500 * inject("shareOfRuns"));
  fc.assert(property, { seed: SEED, numRuns });
  expect(answers).toBeGreaterThan(numRuns / 4);
});
