import { readdirSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import type { Source } from "../index.js";
import { readSource } from "./read.js";

/** The walk comes back to a folder after its subfolders, so the folders above the present one are remembered. */
let open: { readonly folder: string; readonly texts: readonly string[] }[] = [];

/** The Go files in a source's folder. */
export function neighboursOf({ path = "." }: Source): readonly string[] {
  const folder = dirname(resolve(path));
  open = open.filter((each) => (folder + sep).startsWith(each.folder + sep));
  if (open.at(-1)?.folder !== folder) open.push({ folder, texts: readFolder(folder) });
  return open.at(-1)?.texts ?? [];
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
