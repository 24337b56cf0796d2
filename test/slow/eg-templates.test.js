import { describe, expect, test } from "vitest";
import { announceMissing, hasGo, project } from "../support.js";

announceMissing("go", "the tests of eg templates");

function apply(template, code) {
  const files = { "go.mod": "module m\n\ngo 1.19\n", t: `package t\n${template}\n`, "a.go": `package p\n\n${code}\n` };
  const { run, read } = project(files);
  const { stderr } = run("-t t .");
  return { code: read("a.go").slice("package p\n\n".length, -1), stderr };
}

/** Each line is indented as the body of a function. */
const body = (...lines) => `func f(n int, v any) {\n${lines.map((line) => `\t${line}\n`).join("")}}`;

describe.skipIf(!hasGo)("eg templates", () => {
  test("parameters pair by name", () => {
    const template = "func before(a, b int) { println(a, b) }\nfunc after(b, a int) { print(a - b) }";
    expect(apply(template, body("println(n, 1)")).code).toBe(body("print(n - 1)"));
  });

  test("literals match by value, and parentheses do not count", () => {
    const template = 'func before(a int) { println(16, "a", a*(a+1)) }\nfunc after(a int) { print(16, a) }';
    const others = ['println(17, "a", n*(n+1))', 'println(16, "a", n*n+1)'];
    const { code } = apply(template, body("println((0x10), `a`, (n)*(n+1.0))", ...others));
    expect(code).toBe(body("print(16, n)", ...others));
  });

  test("types match in any spelling, unless a declaration hides it", () => {
    const template = `func before(x interface{}) { println(x.(func(a, b byte) interface{})) }
func after(x any) { print(x.(func(a, b byte) any)) }`;
    const hidden = ["type uint8 int", "println(v.(func(uint8, uint8) any))"];
    const spellings = ["println(v.(func(p, q uint8) (r interface{})))", "println(v.(func(byte, byte) any))"];
    const result = "print(v.(func(a, b byte) any))";
    expect(apply(template, body(...spellings, ...hidden)).code).toBe(body(result, result, ...hidden));
  });

  test("two packages of one name are kept apart", () => {
    const template = `import (_ "embed"; "math/rand"; crand "crypto/rand")
func before(b []byte) { rand.Read(b) }
func after(b []byte) { crand.Read(b) }`;
    const { code } = apply(template, `import "math/rand"\n\n${body("rand.Read(nil)")}`);
    expect(code).toBe(`import crand "crypto/rand"\n\n${body("crand.Read(nil)")}`);
  });

  const TWO_STATEMENTS = "func before(x int) int { return ^x }\nfunc after(x int) int { n := x + 1; return -n }";

  test("leading statements get free names, and come in the order of evaluation", () => {
    expect(apply(TWO_STATEMENTS, body("// Show.", "println(^(2 * ^n), ^n)")).code).toBe(
      body("// Show.", "n3 := n + 1", "n2 := 2*-n3 + 1", "n4 := n + 1", "println(-n2, -n4)"),
    );
  });

  test.each([
    ["var g = ^1", "outside a function"],
    [body("for ^n > 0 {", "}"), "that repeats"],
    [body("_ = n > 0 && ^n > 0"), 'after "&&"'],
    [body("if m := n; ^m > 0 {", "}"), "first statement of a header"],
    [body("if n > 0 {", "} else if ^n > 0 {", "}"), "else if"],
    [body("switch n {", "case ^1:", "}"), "case"],
    [body("const c = ^1"), "const"],
    [body("goto end", "_ = ^n", "end:"), "goto"],
  ])("leading statements have no place in %j", (code, reason) => {
    expect(apply(TWO_STATEMENTS, code)).toEqual({ code, stderr: expect.stringMatching(`no place .*${reason}`) });
  });
});
