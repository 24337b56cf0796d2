import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { printable } from "../../diagnostics/render.js";
import { hunks } from "../../formats/diff.js";
import { type Archive, formatArchive, parseArchive } from "../../formats/txtar.js";
import { renderDiagnostic } from "../../index.js";
import { withLineEndsOf } from "../../text/encoding.js";
import { writeSource } from "../../workspace/write.js";
import { attempting, diagnosticOf, failure } from "../errors.js";
import { readText } from "../input/decode.js";
import { type PatchFile, readPatchFiles } from "../input/patch-files.js";
import { paletteFor } from "../output/colors.js";
import { stdout } from "../output/streams.js";
import { type Settings, styleOptions } from "../settings.js";
import { type Produced, runCase } from "./case.js";

/** Runs the cases at the settings' paths. Returns the exit status. */
export async function runTests(settings: Settings): Promise<number> {
  const given = await readPatchFiles(settings);
  const cases = settings.paths.flatMap((path) => casesAt(path.replace(/(^|\/)\.\.\.$/, "$1.")));
  if (cases.length === 0)
    throw failure(`no cases in ${settings.paths.join(", ")}`, { hint: "a case is a file NAME.txtar" });
  const { red, green } = paletteFor(settings.style.color);
  let failed = 0;
  for (const file of cases) {
    const faults = await check(file, given, settings).catch((error: unknown) =>
      renderDiagnostic(diagnosticOf(error, file), paletteFor(settings.style.color)),
    );
    failed += Number(faults !== "");
    if (faults || settings.verbose) stdout.write(`${faults ? red("FAIL") : green("ok")} ${printable(file)}\n${faults}`);
  }
  stdout.write(`${cases.length - failed} passed, ${failed} failed\n`);
  return failed > 0 ? 1 : 0;
}

/** The cases of uber-go/gopatch have no extension, and are told by their sections. */
function casesAt(path: string): string[] {
  return attempting("read", path, () => {
    if (!statSync(path).isDirectory()) return [path];
    const entries = readdirSync(path, { withFileTypes: true }).filter(
      ({ name }) => !name.startsWith(".") && name !== "node_modules",
    );
    return entries
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const child = join(path, entry.name);
        if (entry.isDirectory()) return casesAt(child);
        const isCase =
          extname(child) === ".txtar" ||
          (extname(child) === "" && entry.isFile() && /^-- .*\.in\.go --\r?$/m.test(readFileSync(child, "latin1")));
        return isCase ? [child] : [];
      });
  });
}

/** What is wrong with a case; nothing if it passes. */
async function check(file: string, given: readonly PatchFile[], settings: Settings): Promise<string> {
  const archive = parseArchive(readText(file, "case"));
  const expected = ({ input, output }: Produced): string =>
    archive.files.get(output) ?? (archive.files.get(input) as string);
  // Blank lines before the next section are only spacing.
  const trimmed = (text: string): string => text.replace(/\n+$/, "\n");
  const wrong = (await runCase(file, archive, given, styleOptions(settings))).filter(
    (each) => trimmed(each.text) !== trimmed(expected(each)),
  );
  if (settings.update && wrong.length > 0) {
    update(file, archive, wrong);
    stdout.write(`updated ${printable(file)}\n`);
    return "";
  }
  const style = { ...settings.style, forTerminal: true };
  const difference = (each: Produced): string =>
    `--- ${printable(archive.files.has(each.output) ? each.output : each.input)} (expected)\n+++ result\n${hunks(trimmed(expected(each)), trimmed(each.text), style)}`;
  return wrong.map(difference).join("");
}

/** A new expected file goes below its input. */
function update(file: string, { comment, files }: Archive, results: readonly Produced[]): void {
  const sections = [...files].flatMap(([name, text]): [string, string][] => {
    const result = results.find(({ input, output }) => name === (files.has(output) ? output : input));
    if (!result) return [[name, text]];
    return name === result.input
      ? [
          [name, text],
          [result.output, result.text],
        ]
      : result.text === files.get(result.input)
        ? []
        : [[name, result.text]];
  });
  const before = readFileSync(file, "utf8");
  const after = formatArchive({ comment, files: new Map(sections) });
  writeSource({ path: file, real: realpathSync(file) }, before, withLineEndsOf(before, after));
}
