import { expect, test } from "vitest";
import { minorVersionOf } from "../../src/go/version.ts";

test.each([
  ["go1.22", undefined, 22],
  ["go1.22 && linux", undefined, 22],
  ["go1.22 || linux", undefined, 0],
  ["go1.22 || go1.20", undefined, 20],
  ["go1.18 || go1.19 && go1.23", undefined, 18],
  ["(go1.18 || go1.19) && go1.23", undefined, 23],
  ["!(go1.24 || linux) && go1.20", undefined, 20],
  ["!go1.22", "1.19", 19],
  ["!(!go1.21 || plan9)", "1.22", 21],
  ["!(!go1.23 && !go1.22)", "1.19", 22],
  ["!(!go1.23 && linux)", "1.19", 19],
  ["go1", "1.24", 21],
  ["système && go1.22", "1.19", 22],
  ["go1.18", "1.20", 20],
  ["go1.22", "1.24.1", 22],
  ["go1.18", "go1.24", 21],
])("//go:build %s in a module of %s promises %i", (constraint, goVersion, version) => {
  expect(minorVersionOf({ text: `//go:build ${constraint}\n\npackage p\n`, goVersion })).toBe(version);
});

test("a constraint counts after a byte-order mark, but not below the package clause", () => {
  expect(minorVersionOf({ text: "\ufeff//go:build go1.22\n\npackage p\n" })).toBe(22);
  expect(minorVersionOf({ text: "package p\n\n//go:build go1.22\n" })).toBe(0);
});

test.each([
  [" \t//go:build go1.22\n", 22],
  ["//go:build\tgo1.22\r\n", 22],
  ["/* licence */\n//go:build go1.22\n", 22],
  ["/*\n//go:build go1.23\n*/\n//go:build go1.22\n", 22],
  ["/*\n//go:build go1.22\n*/\n", 0],
  ["/* licence */ //go:build go1.22\n", 0],
  ["// go:build go1.22\n", 0],
  ["//go:builder go1.22\n", 0],
])("%j above the package clause promises %i", (comments, version) => {
  expect(minorVersionOf({ text: `${comments}\npackage p\n` })).toBe(version);
});
