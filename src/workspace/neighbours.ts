import { readdirSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import type { Source } from "../engine/api.js";
import type { LazyText } from "../go/file/folder-names.js";
import type { GoFile } from "./model.js";
import { orNothing } from "./or-nothing.js";
import { readBriefly, textOf } from "./read.js";

/** Reads the Go files of a source's folder, to tell which names its package declares. */
export class Neighbours {
  /** The walk comes back to a folder after its subfolders, so the folders above the present one are remembered. */
  private folders: { readonly path: string; readonly texts: readonly LazyText[] }[] = [];

  /** Those of `files` that have a `content` are not read from disk. */
  of(source: Source, files: readonly GoFile[]): readonly LazyText[] {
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
function readFolder(folder: string, unsaved: readonly GoFile[]): LazyText[] {
  const entries = orNothing(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  const names = entries.filter((entry) => entry.isFile() && entry.name.endsWith(".go")).map(({ name }) => name);
  const files = names.map((name): GoFile => {
    const real = join(folder, name);
    return unsaved.find(({ path }) => resolve(path) === real) ?? { path: name, real };
  });
  return files.map((file) => new NeighbourText(file));
}

/** Most are searched for one word and lack it, so the text is kept only once it is needed again. */
class NeighbourText implements LazyText {
  private wasSearched = false;
  private text: string | undefined;

  constructor(private readonly file: GoFile) {}

  includes(word: string): boolean {
    if (this.wasSearched) return this.toString().includes(word);
    this.wasSearched = true;
    return orNothing(() => readBriefly(this.file).includes(word)) ?? false;
  }

  toString(): string {
    this.text ??= orNothing(() => textOf(readBriefly(this.file))) ?? "";
    return this.text;
  }
}
