import { resolve } from "node:path";
import type { Diagnostic } from "../../index.js";
import { findFiles, type GoFile } from "../../node.js";
import type { Settings } from "../settings.js";
import { linePathOf } from "./line-paths.js";
import { readStdin, readText, STDIN_NAME } from "./read.js";

/** The files that the paths, `--files-from` and `--exclude` select. */
export async function selectFiles(settings: Settings): Promise<{ files: GoFile[]; diagnostics: Diagnostic[] }> {
  const { paths, filesFrom = [], exclude } = settings;
  if (settings.isFilter) {
    return { files: [{ path: STDIN_NAME, real: resolve(STDIN_NAME), content: readStdin() }], diagnostics: [] };
  }
  const withoutLines = settings.explain ? paths.map((path) => linePathOf(path)?.path ?? path) : paths;
  return findFiles(withoutLines, { exclude, listed: filesFrom.flatMap(pathsIn) });
}

function pathsIn(list: string): string[] {
  const text = readText(list, "list of files");
  return text.split(text.includes("\0") ? "\0" : /\r?\n/);
}
