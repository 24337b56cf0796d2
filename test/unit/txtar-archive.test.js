import { expect, test } from "vitest";
import { formatArchive, markerLineOf, parseArchive } from "../../src/formats/txtar.js";

const TEXT = "Renames a call.\n-- a.go --\npackage a\n-- empty --\n";

test("an archive is a comment and files", () => {
  const { comment, files } = parseArchive(TEXT);
  expect(comment).toBe("Renames a call.\n");
  expect([...files]).toEqual([
    ["a.go", "package a\n"],
    ["empty", ""],
  ]);
});

test.each([
  ["an archive", TEXT, TEXT],
  ["nothing", "", ""],
  ["CRLF", "-- a --\r\nx\r\n", "-- a --\nx\n"],
  ["no last line end", "-- a --\nx", "-- a --\nx\n"],
  ["a marker as the last line", "-- a --", "-- a --\n"],
  ["blanks around a name", "--   a b  -- \t\nx\n", "-- a b --\nx\n"],
])("reading and writing %s", (_, text, written) => {
  expect(formatArchive(parseArchive(text))).toBe(written);
});

test.each([" -- a --\n", "--a--\n", "-- a -- b\n"])("%j is no marker", (text) => {
  expect(parseArchive(text)).toEqual({ comment: text, files: new Map(), hidden: [] });
});

test("the line of a file is that of its marker", () => {
  const archive = parseArchive(TEXT);
  expect(markerLineOf(archive, "a.go")).toBe(2);
  expect(markerLineOf(archive, "empty")).toBe(4);
});

test("a later file hides an earlier one of its name, unless they are equal", () => {
  const { files, hidden } = parseArchive("-- a --\n1\n--  a --\n2\n-- b --\n-- b --\n");
  expect([files.get("a"), hidden]).toEqual(["2\n", ["a"]]);
});
