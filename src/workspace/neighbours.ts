import { readdirSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import type { LazyText } from "../go/file/folder-names.js";
import type { GoFile } from "./model.js";
import { orNothing } from "./or-nothing.js";
import { bytesHave, readBriefly, textOf } from "./read.js";
import type { OpenFile } from "./sources.js";

/** Reads the Go files of a source's folder, to tell which names its package declares. */
export class Neighbours {
  /** The walk comes back to a folder after its subfolders, so the folders above the present one are remembered. */
  private folders: { readonly path: string; readonly texts: readonly LazyText[] }[] = [];
  private readonly usualWords = new UsualWords();

  /** `path` is that of the folder, and absolute. No file is read whose text `files` or `opened` have. */
  of(path: string, files: readonly GoFile[], opened: readonly OpenFile[] = []): readonly LazyText[] {
    this.folders = this.folders.filter((folder) => (path + sep).startsWith(folder.path + sep));
    const last = this.folders.at(-1);
    if (last?.path === path) return last.texts;
    const unsaved = files.filter(({ content }) => content);
    const known = new Map(opened.map(({ file, source }) => [file.real, source?.text]));
    const texts = filesOf(path, unsaved).map(
      (file) => known.get(file.real) ?? new NeighbourText(file, path, this.usualWords),
    );
    this.folders.push({ path, texts });
    return texts;
  }
}

/** What can't be read declares nothing that we could know of. */
function filesOf(folder: string, unsaved: readonly GoFile[]): GoFile[] {
  const entries = orNothing(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  const names = entries.filter((entry) => entry.isFile() && entry.name.endsWith(".go")).map(({ name }) => name);
  const prefix = join(folder, sep);
  return names.map((name): GoFile => {
    const real = prefix + name;
    return unsaved.find(({ path }) => resolve(path) === real) ?? { path: name, real };
  });
}

/** More words than these would be in most files. */
const MAX_USUAL_WORDS = 16;
/** A word may keep the text that it was cut from alive. */
const MAX_WATCHED_WORDS = 100;

/** The words that several folders have been searched for, as the names of the packages that a migration imports. */
class UsualWords {
  /** The list is replaced when it grows. */
  words: readonly string[] = [];
  search = /$^/;
  private readonly firstFolders = new Map<string, string>();

  note(word: string, folder: string): void {
    if (this.words.includes(word) || this.words.length === MAX_USUAL_WORDS) return;
    const first = this.firstFolders.get(word);
    if (first === undefined && this.firstFolders.size < MAX_WATCHED_WORDS) this.firstFolders.set(word, folder);
    if (first === undefined || first === folder || !/^\w+$/.test(word)) return;
    this.words = [...this.words, word];
    this.search = new RegExp(this.words.join("|"));
  }
}

/** Most are searched for one word, or for usual ones, and lack them. So the text is kept only once it is needed again. */
class NeighbourText implements LazyText {
  private wasSearched = false;
  private absentWords: readonly string[] = [];
  private text: string | undefined;

  constructor(
    private readonly file: GoFile,
    private readonly folder: string,
    private readonly usual: UsualWords,
  ) {}

  includes(word: string): boolean {
    if (this.absentWords.includes(word)) return false;
    this.usual.note(word, this.folder);
    if (this.wasSearched) return this.toString().includes(word);
    this.wasSearched = true;
    const bytes = orNothing(() => readBriefly(this.file));
    if (!bytes) return false;
    const { words, search } = this.usual;
    if (words.includes(word) && !bytesHave(bytes, search)) {
      this.absentWords = words;
      return false;
    }
    // Whoever finds the word wants the text next.
    if (bytes.includes(word)) this.text ??= orNothing(() => textOf(bytes));
    return this.text?.includes(word) ?? false;
  }

  toString(): string {
    this.text ??= orNothing(() => textOf(readBriefly(this.file))) ?? "";
    return this.text;
  }
}
