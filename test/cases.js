// The txtar cases of testdata/ and examples/.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { checkCase } from "../src/cli/testing/runner.ts";
import { ROOT } from "./support.js";

export const textOf = (path) => readFileSync(join(ROOT, path), "utf8");

/** The files below a folder of the repository that have this extension, by their paths from its root. */
export function filesIn(folder, extension) {
  const paths = readdirSync(join(ROOT, folder), { recursive: true }).filter((path) => path.endsWith(extension));
  return paths.map((path) => `${folder}/${path.replaceAll("\\", "/")}`).sort();
}

function isTyped(path) {
  // The case of an example has its patch beside it.
  const withPatch = path.startsWith("examples/") ? path.replace(/txtar$/, "patch") : path;
  return /^var .* (?:of|is|means|const|generic|visible)\b/m.test(textOf(withPatch));
}

const CASES = [...filesIn("testdata", ".txtar"), ...filesIn("examples", ".txtar")];
export const TYPED_CASES = CASES.filter(isTyped);
export const UNTYPED_CASES = CASES.filter((path) => !isTyped(path));

/** Runs a case as `--test` does, and again as with `--parse-all`. */
export async function expectToPass(path) {
  for (const parseAll of [false, true]) {
    const diff = await checkCase(join(ROOT, path), [], { parseAll });
    if (diff !== "") expect.fail(`wrong result${parseAll ? ", but only with --parse-all" : ""}:\n${diff}`);
  }
}
