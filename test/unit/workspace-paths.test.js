import { posix, win32 } from "node:path";
import { expect, test } from "vitest";
import { cleanPath, commonFolder, withSlashes } from "../../src/workspace/paths.ts";

test.each([
  ["C:\\", "C:\\"],
  ["C:\\...", "C:\\"],
  ["C:/src/...", "C:\\src"],
  [".\\...", "."],
  ["api\\", "api"],
  ["\\\\host\\share\\", "\\\\host\\share\\"],
])("on Windows %s is cleaned to %s", (given, clean) => {
  expect(cleanPath(given, win32)).toBe(clean);
});

test("elsewhere the root stays too", () => {
  expect(["/", "/...", "a//", "..."].map((given) => cleanPath(given, posix))).toEqual(["/", "/", "a", "."]);
});

test("a backslash separates only on Windows", () => {
  expect([withSlashes("a\\b.go", win32), withSlashes("a\\b.go", posix)]).toEqual(["a/b.go", "a\\b.go"]);
});

test.each([
  ["/r/api", ["/r/api/a.go", "/r/api/..b/b.go"], "/r/api", posix],
  ["/r/api", ["/r/api2/a.go"], "/r", posix],
  ["/r", ["/s/a.go"], "/", posix],
  ["C:\\r\\api", ["c:\\R\\db\\a.go"], "C:\\r", win32],
  ["C:\\r", ["D:\\r\\a.go"], undefined, win32],
])("%s and %j lie in %s", (folder, others, common, rules) => {
  expect(commonFolder(folder, others, rules)).toBe(common);
});
