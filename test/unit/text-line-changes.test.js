import fc from "fast-check";
import { expect, test } from "vitest";
import { applyEdits } from "../../src/text/derived-text.ts";
import { lineChanges } from "../../src/text/line-changes.ts";

test("finds a changed line and an added one", () => {
  expect(lineChanges("a\nb\nc\n", "a\nB\nc\nd\n")).toEqual([
    { oldStart: 2, oldEnd: 4, newStart: 2, newEnd: 4 },
    { oldStart: 6, oldEnd: 6, newStart: 6, newEnd: 8 },
  ]);
});

test("a last line that gains its line end is changed", () => {
  expect(lineChanges("a\nb", "a\nb\n")).toEqual([{ oldStart: 2, oldEnd: 3, newStart: 2, newEnd: 4 }]);
});

test("keeps distant changes apart", () => {
  const before = Array.from({ length: 500 }, (_, index) => `line ${index}\n`).join("");
  const after = before.replace("line 10\n", "").replace("line 400\n", "one\ntwo\n");
  const texts = lineChanges(before, after).map(({ oldStart, oldEnd, newStart, newEnd }) => [
    before.slice(oldStart, oldEnd),
    after.slice(newStart, newEnd),
  ]);
  expect(texts).toEqual([
    ["line 10\n", ""],
    ["line 400\n", "one\ntwo\n"],
  ]);
});

test("the changes are of whole lines, and turn one text into the other", () => {
  // Few different lines, so that many pair by chance. Most stay, so that the texts get back in step.
  const line = fc.constantFrom("a\n", "b\n", "ab\n", "\n", "a", "");
  const kept = line.map((each) => [each, each]);
  const row = fc.oneof({ arbitrary: kept, weight: 5 }, { arbitrary: fc.tuple(line, line), weight: 1 });
  const isBoundary = (text, offset) => offset === 0 || offset === text.length || text[offset - 1] === "\n";

  const property = fc.property(fc.array(row, { maxLength: 300, size: "max" }), (rows) => {
    const before = rows.map(([left]) => left).join("");
    const after = rows.map(([, right]) => right).join("");
    const edits = lineChanges(before, after).map(({ oldStart, oldEnd, newStart, newEnd }) => {
      expect(isBoundary(before, oldStart) && isBoundary(before, oldEnd)).toBe(true);
      expect(isBoundary(after, newStart) && isBoundary(after, newEnd)).toBe(true);
      return { start: oldStart, end: oldEnd, text: after.slice(newStart, newEnd) };
    });
    expect(applyEdits(before, edits).text).toBe(after);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
