import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Source } from "../../index.js";
import { readSource } from "./read.js";

let last: { readonly folder: string; readonly texts: readonly string[] } | undefined;

/** The Go files in a source's folder. Files come in path order, so one folder is remembered. */
export function neighboursOf({ path = "." }: Source): readonly string[] {
  const folder = dirname(resolve(path));
  if (last?.folder !== folder) last = { folder, texts: readFolder(folder) };
  return last.texts;
}

/** What can't be read declares nothing that we could know of. */
function readFolder(folder: string): string[] {
  const orNothing = <T>(read: () => T[]): T[] => {
    try {
      return read();
    } catch {
      return [];
    }
  };
  const files = orNothing(() => readdirSync(folder, { withFileTypes: true })).filter(
    (entry) => entry.isFile() && entry.name.endsWith(".go"),
  );
  return files.flatMap(({ name }) =>
    orNothing(() => [readSource({ path: name, real: join(folder, name) }).toString()]),
  );
}
