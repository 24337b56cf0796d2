import { beforeAll, expect, test } from "vitest";
import { formatChanges } from "../../src/engine/format/format-changes.js";
import { SourceFile, UnparsableResult } from "../../src/go/file/source-file.js";
import { loadParser } from "../../src/go/parser/tree-sitter.js";
import { applyEdits } from "../../src/text/derived-text.js";

beforeAll(loadParser);

const HEADER = "package p\n\n";

/** Replaces one declaration of `code`, as a patch would, and formats the result. */
function formatted(code, declaration, replacement, wrapColumns) {
  const file = new SourceFile(HEADER + code);
  const start = file.text.indexOf(declaration);
  const span = { start, end: start + declaration.length };
  file.replace([{ ...span, text: replacement, sourceOf: () => span }]);
  return applyEdits(file.text, formatChanges(file, { wrap: wrapColumns })).text.slice(HEADER.length);
}

test("only a changed declaration is formatted", () => {
  const result = formatted("var a   =   1\n\nvar b = old(x)\n", "var b = old(x)", "var b   =   x+1");
  expect(result).toBe("var a   =   1\n\nvar b = x + 1\n");
});

test("its neighbours are aligned with it, up to a blank line", () => {
  const code = "func a() { x() }\nfunc b() { x() }\nfunc c() { x() }\n\nfunc d()  { x() }\n";
  const result = formatted(code, "func b() { x() }", "func long() { x() }");
  expect(result).toBe("func a()    { x() }\nfunc long() { x() }\nfunc c()    { x() }\n\nfunc d()  { x() }\n");
});

test("a new declaration is set apart, except from one-liners of its kind", () => {
  const result = formatted("var a = 1\n", "var a = 1", "var a = 1\nvar b = 2\nfunc f() {}");
  expect(result).toBe("var a = 1\nvar b = 2\n\nfunc f() {}\n");
});

test("a long line is split at its outermost list", () => {
  const result = formatted("var x = 1\n", "var x = 1", "var x = join(first(a, b), second(c))", 30);
  expect(result).toBe("var x = join(\n\tfirst(a, b),\n\tsecond(c),\n)\n");
});

test("a change that does not parse is refused", () => {
  expect(() => formatted("var x = 1\n", "var x = 1", "var x = 1 2")).toThrow(UnparsableResult);
});
