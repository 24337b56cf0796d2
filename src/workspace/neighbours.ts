import { Buffer } from "node:buffer";
import { readdirSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import type { Source } from "../engine/api.js";
import type { GoFile } from "./model.js";
import { readBriefly } from "./read.js";

/** Reads the Go files of a source's folder, to tell which names its package declares. */
export class Neighbours {
  /** The walk comes back to a folder after its subfolders, so the folders above the present one are remembered. */
  private folders: { readonly path: string; readonly texts: readonly Buffer[] }[] = [];

  /** Those of `files` that have a `content` are not read from disk. */
  of(source: Source, files: readonly GoFile[]): readonly Buffer[] {
    const path = dirname(resolve(source.path ?? "."));
    this.folders = this.folders.filter((folder) => (path + sep).startsWith(folder.path + sep));
    const last = this.folders.at(-1);
    if (last?.path === path) return last.texts;
    const texts = readFolder(
      path,
      files.filter(({ content }) => content),
    );
    this.folders.push({ path, texts });
    return texts;
  }
}

/** What can't be read declares nothing that we could know of. */
function readFolder(folder: string, unsaved: readonly GoFile[]): Buffer[] {
  const entries = orNothing(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  const names = entries.filter((entry) => entry.isFile() && entry.name.endsWith(".go")).map(({ name }) => name);
  const files = names.map((name): GoFile => {
    const real = join(folder, name);
    return unsaved.find(({ path }) => resolve(path) === real) ?? { path: name, real };
  });
  return files.flatMap((file) => orNothing(() => Buffer.from(readBriefly(file))) ?? []);
}

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
