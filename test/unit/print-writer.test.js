import { describe, expect, test } from "vitest";
import { CommentInserter } from "../../src/engine/print/comment-inserter.js";
import { Writer } from "../../src/engine/print/writer.js";
import { applyEdits } from "../../src/text/derived-text.js";

describe("Writer", () => {
  test.each([
    ["-", "-x", "- -x"],
    ["a /", "*p", "a / *p"],
    ["return", "x", "return x"],
    ["1", "...", "1 ..."],
    ["xs", "...", "xs..."],
    ["f(", "x", "f(x"],
  ])("writes %s and %s as %s", (first, second, expected) => {
    const writer = new Writer("", 0);
    writer.write(first);
    writer.write(second);
    expect(writer.toString()).toBe(expected);
  });

  test("does not split a token that is copied in two parts", () => {
    const source = "i++";
    const writer = new Writer(source, 0);
    writer.copy(source, { start: 0, end: 2 });
    writer.copy(source, { start: 2, end: 3 });
    expect(writer.toString()).toBe("i++");
  });

  test("indents the later lines of a copy as far as its first, but not those of a raw string", () => {
    const source = "f(\n\t`a\nb`,\n)";
    const writer = new Writer(source, 0);
    writer.newline("\t");
    writer.copy(source, { start: 0, end: source.length });
    expect(writer.toString()).toBe("\n\tf(\n\t\t`a\nb`,\n\t)");
  });
});

describe("CommentInserter", () => {
  /** Adds `// new` above or beside the line that has the word `here`. */
  function insert(side, source, sourceOffset) {
    const writer = new Writer(source, 0);
    writer.copy(source, { start: 0, end: source.length });
    const edit = new CommentInserter(source, writer)[side](source.indexOf("here"), "// new", sourceOffset);
    return applyEdits(source, [edit]).text;
  }

  test("goes above a raw string that ends in the line", () => {
    expect(insert("above", "{\n\tf(`a\nb`, here)\n}")).toBe("{\n\t// new\n\tf(`a\nb`, here)\n}");
  });

  test("goes into the branch that an else line opens", () => {
    expect(insert("above", "if a {\n} else if here {\n}")).toBe("if a {\n} else if here {\n\t// new\n}");
  });

  test("keeps the source's order among the comments above a line", () => {
    const source = "a()\n// one\n// two\nhere()";
    expect(insert("above", source, source.indexOf("one"))).toBe("a()\n// one\n// new\n// two\nhere()");
  });

  test("goes before a comment that ends the line", () => {
    expect(insert("beside", "here() // old\n")).toBe("here() // new // old\n");
  });
});
