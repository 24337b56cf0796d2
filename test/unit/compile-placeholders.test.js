import { expect, test } from "vitest";
import { placeholdersFor } from "../../src/engine/compile/placeholders.ts";
import { tokenize } from "../../src/go/tokens.ts";
import { applyEdits } from "../../src/text/derived-text.ts";

/** `rest` is a list. */
function filled(template, switchKind = "expression") {
  return applyEdits(template, placeholdersFor(tokenize(template), new Set(["rest"]), switchKind)).text;
}

test.each([
  ["f(..., xs...)", "f(elided, xs...)"],
  ["f(a, rest)", "f(a, elided)"],
  ["f(\n... // why\n)", "f(\nelided, // why\n)"],
  ["T{\na,\n...\n}", "T{\na,\nelided,\n}"],
  ["if ... {\n...\n}", "if elided {\nelided\n}"],
  ["var ...", "var elided any"],
  ["var (...)", "var (elided any)"],
  ["var ... = f()", "var elided = f()"],
  ["const (\n...\n)", "const (\nelided\n)"],
  ["func f[...]() {}", "func f[elided any]() {}"],
  ["func f[..., T any]() {}", "func f[elided, T any]() {}"],
  ["type T[...] int", "type T[elided any] int"],
  ["switch x { ... }", "switch x { case elided: }"],
  ["select {\n...\ndefault:\n...\n}", "select {\ncase elided:\ndefault:\nelided\n}"],
  ["m[...][0]", "m[elided][0]"],
  ["f(... * 2)", "f(elided * 2)"],
])("%j is read as %j", (template, expected) => {
  expect(filled(template)).toBe(expected);
});

test.each(["f(xs...)", "f(g()...)", "func(xs ...int)", "func(xs ...*T)", "func(...<-chan T)", "[...]int{1}"])(
  "the dots of %j are Go's own",
  (template) => {
    expect(filled(template)).toBe(template);
  },
);

test("an elided switch header can be read as that of a type switch", () => {
  expect(filled("switch ... {\n}", "expression")).toBe("switch elided {\n}");
  expect(filled("switch ... {\n}", "type")).toBe("switch elided.(type) {\n}");
});
