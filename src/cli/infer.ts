// `--infer`: prints the patch file for the edits in the working tree, or between two folders.
import { statSync } from "node:fs";
import { join } from "node:path";
import { failure, printable } from "../formats/messages.js";
import { type Diagnostic, inferPatch } from "../index.js";
import { examplesOf, type OldCode } from "../node.js";
import { selectFiles } from "./input/go-files.js";
import { errorColors } from "./output/colors.js";
import { renderForUser } from "./output/diagnostics.js";
import { stderr, stdout } from "./output/streams.js";
import type { Settings } from "./settings.js";

/** Returns the exit status. */
export async function infer(settings: Settings): Promise<number> {
  const { old, paths } = inputOf(settings);
  const report = (diagnostic: Diagnostic): void => stderr.write(renderForUser(diagnostic, errorColors(settings.color)));
  const shown = (path = ""): string => ("revision" in old ? path : join(old.newFolder, path));

  const { files, diagnostics: errors } = await selectFiles({ ...settings, paths });
  errors.forEach(report);
  if (errors.length > 0) return 1;
  const { examples, diagnostics: unread } = examplesOf(files, old, settings.skipGenerated === true);
  unread.forEach(report);

  const { patch, editCount, unexplained, diagnostics } = await inferPatch(examples);
  for (const diagnostic of diagnostics) report({ ...diagnostic, file: shown(diagnostic.file) });
  if (editCount === 0) {
    const hint = "imports, comments and layout are no edits, and added or deleted files are passed over";
    throw failure("no-match", "there is no edit to learn from", { hint });
  }
  // A string of the examples may hold characters that a terminal would obey.
  stdout.write(settings.output.isTerminal ? patch.split("\n").map(printable).join("\n") : patch);
  stderr.write(`explains ${editCount - unexplained.length} of ${editCount} edits\n`);
  for (const { path, line } of unexplained) stderr.write(`${printable(shown(path))}:${line}: not explained\n`);
  return patch === "" ? 1 : 0;
}

/** Two folders are old and new. Otherwise the first argument is a revision. */
function inputOf({ paths: [first = "", ...rest], filesFrom }: Settings): { old: OldCode; paths: readonly string[] } {
  const [oldFolder, newFolder] = [first, ...rest].map((path) => path.replace(/[\\/]\.\.\.$/, ""));
  if (oldFolder && newFolder && rest.length === 1 && isFolder(oldFolder) && isFolder(newFolder)) {
    return { old: { oldFolder, newFolder }, paths: [newFolder] };
  }
  return { old: { revision: first }, paths: rest.length > 0 || filesFrom ? rest : ["."] };
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
