// The server watches the disk by looking at it now and then. A few files are all that matters, and looking works
// wherever events fail: for folders that come later, files that are saved by a rename, links and network drives.
import { readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

/** A text that changes when the file does. Empty if there is no such file. */
export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
  } catch {
    return "";
  }
}

/** Stands for all on disk that untyped patches may look at beside a file: the Go files of its folder, and its module. */
export function stampAround(folder: string): string {
  const modules = foldersUpFrom(folder).map((each) => join(each, "go.mod"));
  const neighbours = namesIn(folder).flatMap((name) => (name.endsWith(".go") ? join(folder, name) : []));
  return [...modules, ...neighbours].map((path) => path + stampOf(path)).join("\n");
}

/** The folder itself comes first. */
export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
