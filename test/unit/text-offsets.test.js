import { describe, expect, test } from "vitest";
import { applyEdits, insertion } from "../../src/text/derived-text.ts";
import { Encoding } from "../../src/text/encoding.ts";

describe("a derived text", () => {
  const derived = applyEdits("f(old, 1)", [{ start: 2, end: 5, text: "newer" }]);

  test("maps what was copied exactly", () => {
    expect(derived.text).toBe("f(newer, 1)");
    expect(derived.spanOf({ start: 9, end: 10 })).toEqual({ start: 7, end: 8 });
  });

  test("maps a part of a substitute to all that it replaces", () => {
    expect(derived.spanOf({ start: 3, end: 4 })).toEqual({ start: 2, end: 5 });
  });

  test("starts after a deletion, and ends before it", () => {
    const shortened = applyEdits("a--b", [{ start: 1, end: 3, text: "" }]);
    expect([shortened.endOf(1), shortened.startOf(1)]).toEqual([1, 3]);
    expect(shortened.spanOf({ start: 1, end: 1 })).toEqual({ start: 3, end: 3 });
  });

  test("puts an insertion before a replacement at the same offset, within the given span", () => {
    const edits = [{ start: 2, end: 3, text: "C" }, insertion(2, "+")];
    const part = applyEdits("abcde", edits, { start: 1, end: 4 });
    expect(part.text).toBe("b+Cd");
    expect([part.startOf(0), part.startOf(4)]).toEqual([1, 4]);
  });
});

describe("an encoding", () => {
  test.each([
    ["\ufeffa\r\nb\r\n", "a\nb\n"],
    ["a\r\nb\n", "a\r\nb\n"],
    ["a\r\r\nb\r\n", "a\r\r\nb\r\n"],
  ])("of %j is taken off and put back", (text, plain) => {
    const encoding = new Encoding(text);
    expect(encoding.plain).toBe(plain);
    expect(encoding.restore(plain)).toBe(text);
  });

  test("maps a span back past the mark and the CRs", () => {
    expect(new Encoding("\ufeffa\r\nb\r\n").originOf({ start: 2, end: 3 })).toEqual({ start: 4, end: 5 });
  });
});
