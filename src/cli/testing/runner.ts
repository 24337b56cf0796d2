import { readFileSync, realpathSync } from "node:fs";
import { hunks } from "../../formats/diff.js";
import { diagnosticOf, failure, PLAIN, printable } from "../../formats/messages.js";
import { type CaseInput, TestCase } from "../../formats/test-case.js";
import type { DiffStyle } from "../../index.js";
import { writeChange } from "../../node.js";
import { type PatchFile, readPatchFiles } from "../input/patch-files.js";
import { readText } from "../input/read.js";
import { outputStyle } from "../output/colors.js";
import { renderForUser } from "../output/diagnostics.js";
import { stdout } from "../output/streams.js";
import { libraryOptions, type Settings } from "../settings.js";
import { type CaseOptions, runCase } from "./case.js";
import { casesAt } from "./find-cases.js";

/** Runs the cases at the settings' paths. Returns the exit status. */
export async function runTests(settings: Settings): Promise<number> {
  const given = await readPatchFiles(settings);
  const cases = settings.paths.flatMap((path) => casesAt(path.replace(/(^|\/)\.\.\.$/, "$1.")));
  if (cases.length === 0) {
    throw failure("usage", `no cases in ${settings.paths.join(", ")}`, { hint: "a case is a file NAME.txtar" });
  }
  const style = outputStyle(settings);
  const { red, green } = style.colors ?? PLAIN;
  const options = { ...libraryOptions(settings), verify: settings.verify };

  let failed = 0;
  for (const file of cases) {
    const checking = settings.update ? updateCase(file, given, options) : checkCase(file, given, options, style);
    const problems = await checking.catch((error: unknown) => renderForUser(diagnosticOf(error, file), style.colors));
    if (problems) {
      failed++;
      stdout.write(`${red("FAIL")} ${printable(file)}\n${problems}`);
    } else if (settings.verbose) {
      stdout.write(`${green("ok")} ${printable(file)}\n`);
    }
  }
  stdout.write(`${cases.length - failed} passed, ${failed} failed\n`);
  return failed > 0 ? 1 : 0;
}

/** Resolves to a diff for each result that the case does not expect; to an empty text if it passes. */
export async function checkCase(
  file: string,
  given: readonly PatchFile[],
  options: CaseOptions,
  style: DiffStyle = {},
): Promise<string> {
  const wrong = await wrongResults(new TestCase(file, readText(file, "case")), given, options);
  const diffs = [...wrong].map(([{ expectedSection, expected }, text]) => {
    const body = hunks(trimmed(expected), trimmed(text), { ...style, forTerminal: true });
    return `--- ${printable(expectedSection)} (expected)\n+++ result\n${body}`;
  });
  return diffs.join("");
}

async function updateCase(file: string, given: readonly PatchFile[], options: CaseOptions): Promise<undefined> {
  const testCase = new TestCase(file, readText(file, "case"));
  const wrong = await wrongResults(testCase, given, options);
  if (wrong.size === 0) return;
  const before = readFileSync(file, "utf8");
  const change = { before, after: testCase.expecting(wrong, before) };
  writeChange({ file: { path: file, real: realpathSync(file) }, change });
  stdout.write(`updated ${printable(file)}\n`);
}

async function wrongResults(
  testCase: TestCase,
  given: readonly PatchFile[],
  options: CaseOptions,
): Promise<Map<CaseInput, string>> {
  const results = await runCase(testCase, given, options);
  return new Map([...results].filter(([{ expected }, text]) => trimmed(text) !== trimmed(expected)));
}

/** Blank lines before the next section are only spacing. */
function trimmed(text: string): string {
  return text.replace(/\n+$/, "\n");
}
