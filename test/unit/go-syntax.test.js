import { describe, expect, test } from "vitest";
import { declarationsAfterReplacing } from "../../src/go/file/declarations.ts";
import { gofmt } from "../../src/go/gofmt.ts";
import { wantsName } from "../../src/go/names/name-slots.ts";
import { Scopes } from "../../src/go/names/scopes.ts";
import { outline } from "../../src/go/outline.ts";
import { isAmbiguousLiteral, isInStatementHeader, needsParentheses } from "../../src/go/parentheses.ts";
import { masksFor } from "../../src/go/parser/masks.ts";
import { parse, parseFragment } from "../../src/go/parser/parse.ts";
import { loadParser } from "../../src/go/parser/tree-sitter.ts";
import { elementsOf, field, walk } from "../../src/go/tree.ts";
import { commentText, gapBefore, isComment } from "../../src/go/trivia.ts";
import { applyEdits } from "../../src/text/derived-text.ts";

await loadParser();

const wholeOf = (code) => ({ start: 0, end: code.length });

/** The node of the name `x`, which also serves as its slot. */
function findX(code) {
  let found;
  for (const root of parse(code, wholeOf(code)).nodes) {
    walk(root, (node) => {
      if (node.text === "x") found = node;
    });
  }
  return found;
}

describe("parentheses", () => {
  test.each([
    ["a + b", "x * 2", true],
    ["a + b", "x - 2", false],
    ["a + b", "2 - x", true],
    ["a * b", "2 - x", false],
    ["a + b", "-x", true],
    ["a + b", "f(x)", false],
    ["a + b", "(x)", false],
    ["*p", "x.name", true],
    ["1", "x.name", true],
    ['"s"', "x[0]", false],
    ["[]byte", "x(s)", false],
    ["[]func()", "x(s)", true],
    ["[]func() int", "x(s)", false],
    ["<-chan int", "x(c)", true],
    ["<-chan int", "var c chan x", true],
  ])("%s in %s: %s", (code, around, needed) => {
    expect(needsParentheses(parseFragment(code), findX(around))).toBe(needed);
  });

  test.each([
    ["if x == p {}", true],
    ["for range x {}", true],
    ["if f(x) {}", false],
    ["if a[x:] {}", false],
    ["if x[1:] {}", true],
    ["if ok { x() }", false],
  ])("a brace at x in %s would open the block: %s", (code, exposed) => {
    expect(isInStatementHeader(findX(code))).toBe(exposed);
  });

  test("only a literal of a named type is ambiguous", () => {
    const literals = ["T{}", "p.T{}", "G[int]{}", "[]T{}", "struct{}{}"].map(parseFragment);
    expect(literals.map(isAmbiguousLiteral)).toEqual([true, true, true, false, false]);
  });
});

test.each([
  ["x := 1", true],
  ["x = 1", false],
  ["a.x", true],
  ["_ = T{x: 1}", true],
  ["_ = T{a: x}", false],
  ["_ = map[K]V{x: 1}", false],
  ["_ = []T{{x: 1}}", true],
  ["_ = []map[K]V{{x: 1}}", false],
])("x in %j must be a name: %s", (code, wanted) =>
  expect(wantsName(findX(code), new Scopes(findX(code)))).toBe(wanted),
);

describe("trivia", () => {
  /** The trailing, floating and leading comments before an argument. */
  function commentsBefore(call, index) {
    const list = field(parseFragment(call), "arguments");
    const { trailing, floating, leading } = gapBefore(list, elementsOf(list), index);
    return [trailing, floating, leading].map((trivia) => trivia.filter(isComment).map(commentText).join(" "));
  }

  test.each([
    ["lines decide", "f(\na, // one\n// two\n\n// three\nb,\n)", 1, ["// one", "// two", "// three"]],
    ["in one line the comma decides", "f(a /* one */, /* two */ b)", 1, ["/* one */", "", "/* two */"]],
    ["a comment before the first element leads", "f(/* one */ a)", 0, ["", "", "/* one */"]],
    ["a comment beside the bracket trails", "f( // one\na)", 0, ["// one", "", ""]],
    ["nothing leads after the last element", "f(a, // one\n// two\n)", 1, ["// one", "// two", ""]],
  ])("%s", (_, call, index, comments) => expect(commentsBefore(call, index)).toEqual(comments));
});

test.each([
  ["new(a + b)", "call(a + b)"],
  ["size([]int)", "make([]int)"],
  ["if ; ok {}", "if  \n ok {}"],
  ["a(); ; b()", "a();\n ;\n b()"],
  ["_ = (make)([]int, 1)", "_ =  make([]int, 1)"],
  ["new: goto new", "name: goto name"],
  ["{ a: b: }", "{ a: b:; }"],
  ["const (a = 1)", "const (a = 1\n)"],
  ["a() /*\n*/ b()", "a() \n/*\n*/ b()"],
])("%j is masked, and then parses", (code, masked) => {
  expect(applyEdits(code, masksFor(code, wholeOf(code))).text).toBe(masked);
  expect(parse(code, wholeOf(code))).toHaveProperty("nodes");
});

test.each([
  ["func (l  List) Map[T any]( ) {}", "func (l List) Map[T any]() {}"],
  ["//go:build linux\nvar  a int", "//go:build linux\nvar a int"],
])("gofmt takes %j", (code, text) => expect(gofmt(code)).toEqual({ outcome: "formatted", text }));

describe("the states of replaced declarations", () => {
  const source = "func a() {}\nfunc b() {}\nfunc c() {}";
  const before = outline(source).map((each) => ({ ...each, state: "untouched", hasNewDoc: false }));

  test.each([
    ["func a() {}\nfunc b() { x() }\nvar c int", ["untouched", "edited", "placed"]],
    ["func a() {}\nfunc b() {}", ["untouched", "disturbed"]],
    ["func a() {}\n// New.\nfunc b() {}\nfunc c() {}", ["untouched", "placed", "untouched"]],
  ])("%j", (text, states) => {
    expect(declarationsAfterReplacing(source, before, text).declarations.map(({ state }) => state)).toEqual(states);
  });
});
