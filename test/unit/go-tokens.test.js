import { describe, expect, test } from "vitest";
import { outline, skipBrackets } from "../../src/go/outline.ts";
import { closerOf, docStart, endOfTrailingComments, endsStatement, tokenize, unquote } from "../../src/go/tokens.ts";

const textsOf = (code) => tokenize(code).map((token) => token.text);

describe("tokens", () => {
  test.each([
    ["a&^=b<<c", ["a", "&^=", "b", "<<", "c"]],
    ["1e+3-0x1p-2", ["1e+3", "-", "0x1p-2"]],
    ["0xe+1", ["0xe", "+", "1"]],
    ["f(1...)", ["f", "(", "1", "...", ")"]],
    [".5 a.b", [".5", "a", ".", "b"]],
    ['"a\\"//" // b', ['"a\\"//"', "// b"]],
    ["`a\\`/* ` */é", ["`a\\`", "/* ` */", "é"]],
    ['"open\nx', ['"open', "\n", "x"]],
    ["// a\r\nb", ["// a", "\n", "b"]],
  ])("divides %j", (code, texts) => expect(textsOf(code)).toEqual(texts));

  test("a line end is a semicolon only after some tokens", () => {
    const enders = tokenize("x 1 return ) ++ func , + {").filter(endsStatement);
    expect(enders.map((token) => token.text)).toEqual(["x", "1", "return", ")", "++"]);
  });

  test("finds the closing bracket, or the end", () => {
    expect(closerOf(tokenize("(a[0])b"), 0)).toBe(5);
    expect(closerOf(tokenize("(a[0]"), 0)).toBe(5);
  });

  test("a comment trails only if no code follows it", () => {
    expect(endOfTrailingComments("a /* b */ // c\nd", 1)).toBe(14);
    expect(endOfTrailingComments("a /* b */ c", 1)).toBe(1);
  });

  test("a blank line ends a doc comment", () => {
    const code = "// a\n\n// b\n// c\nfunc f()";
    expect(docStart(code, code.indexOf("func"))).toBe(code.indexOf("// b"));
  });

  test("unquotes the escapes that it knows, and keeps the others", () => {
    expect(unquote('"\\x41\\u00e9\\t\\"\\d"')).toBe('Aé\t"\\d');
    expect(unquote("`\\t`")).toBe("\\t");
  });
});

describe("outline", () => {
  const declarationsOf = (code) => outline(code).map(({ start, end }) => code.slice(start, end));

  test.each([
    ["leaves out comments", "// a\nvar a int // b\nvar b int", ["var a int", "var b int"]],
    ["divides at a semicolon", "var a int; type T int", ["var a int", "type T int"]],
    ["divides at a comment with a line break", "var a = 1. /*\n*/ var b int", ["var a = 1.", "var b int"]],
    ["goes on after an operator", "var f =\nfunc() {}", ["var f =\nfunc() {}"]],
    ["takes no longer word for a keyword", "var a int\nvariable", ["var a int\nvariable"]],
    ["ignores brackets in strings", 'func f() { "}" }\nvar a int', ['func f() { "}" }', "var a int"]],
    ["ends an open bracket with the text", "func f() {\nvar a int", ["func f() {\nvar a int"]],
  ])("%s", (_, code, declarations) => expect(declarationsOf(code)).toEqual(declarations));

  test("gives each declaration its own keyword", () => {
    expect(outline("func Sum(a []int) {\n\tvar n int\n}\nconst c = 1")).toMatchObject([
      { keyword: "func" },
      { keyword: "const" },
    ]);
  });

  test("skips brackets, but not those in comments", () => {
    expect(skipBrackets("(a / b /* ) */ [c]) d", 0)).toBe(19);
  });
});
