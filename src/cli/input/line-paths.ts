// The paths of the form FILE:LINE, which `--explain` takes.
import { existsSync, realpathSync } from "node:fs";
import { counted, failure } from "../../formats/messages.js";
import { type GoFile, readGoFile } from "../../node.js";

export interface LinePath {
  readonly path: string;
  readonly line: number;
}

export interface AskedLine {
  readonly file: GoFile;
  readonly line: number;
}

/** A column may follow, as reports and compilers print it. A file that is really named so has no line. */
export function linePathOf(given: string): LinePath | undefined {
  const [, path, line] = /^(.+?):(\d+)(?::\d+)?:?$/s.exec(given) ?? [];
  return path === undefined || existsSync(given) ? undefined : { path, line: Number(line) };
}

/** Finds the lines among the files of the run. A path that does not exist has had its error. */
export function askedLines(paths: readonly string[], files: readonly GoFile[]): AskedLine[] {
  return paths.flatMap((given) => {
    const asked = linePathOf(given);
    if (!asked || !existsSync(asked.path)) return [];
    const { path, line } = asked;
    const real = realpathSync.native(path);
    const file = files.find((each) => each.real === real);
    if (!file) throw failure("usage", `only a Go file has a line ${line}`, { file: path });
    const count = Buffer.from(readGoFile(file)).toString("latin1").replace(/\n$/, "").split("\n").length;
    if (line >= 1 && line <= count) return { file, line };
    throw failure("usage", `there is no line ${line}: the file has ${counted(count, "line")}`, { file: path });
  });
}
