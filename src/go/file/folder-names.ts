// The names that the files of a folder declare at top level. A folder may hold several packages: `p` and `p_test`.
import { SourceError } from "../../diagnostics/diagnostic.js";
import { memoized } from "../../text/maps.js";
import { nextWord } from "../names/spellings.js";
import { topLevelDeclarationOf } from "./file-names.js";
import { SourceFile } from "./source-file.js";

/** A file of the folder, and the text that it was read from. */
export interface FolderFile {
  readonly text: string;
  readonly file: SourceFile;
}

/** The text of a file; or what can be searched like it and turned into it, so that most files are never decoded. */
export interface LazyText {
  includes(word: string): boolean;
  toString(): string;
}

const byTexts = new WeakMap<readonly LazyText[], FolderNames>();

export class FolderNames {
  private readonly textAt = memoized((index: number): string => String(this.texts[index]));

  /** A file that is not Go declares nothing. */
  private readonly fileAt = memoized((index: number): SourceFile | undefined => {
    try {
      return new SourceFile(this.textAt(index).replace(/^\ufeff/, ""));
    } catch (error) {
      if (error instanceof SourceError) return undefined;
      throw error;
    }
  });

  private constructor(private readonly texts: readonly LazyText[]) {}

  /** What has been found out is kept for as long as the caller keeps this list of texts. */
  static of(texts: readonly LazyText[]): FolderNames {
    const names = byTexts.get(texts) ?? new FolderNames(texts);
    byTexts.set(texts, names);
    return names;
  }

  /** The files that declare a name, whatever their package. */
  readonly declaring = memoized((name: string): FolderFile[] =>
    this.filesWith(name, mayDeclareAtTopLevel).filter(({ file }) => topLevelDeclarationOf(file, name)),
  );

  /** The files that have a word, whatever their package. */
  spelling(word: string): FolderFile[] {
    return this.filesWith(word, (text) => nextWord(text, word, 0) >= 0);
  }

  private filesWith(word: string, isWanted: (text: string, word: string) => boolean): FolderFile[] {
    const files: FolderFile[] = [];
    for (const [index, lazy] of this.texts.entries()) {
      if (!lazy.includes(word)) continue;
      const text = this.textAt(index);
      const file = isWanted(text, word) ? this.fileAt(index) : undefined;
      if (file) files.push({ text, file });
    }
    return files;
  }
}

const BEFORE_NAMES = String.raw`(?:[\n;]|\*\/|\b(?:func|var|const|type))[ \t(]*`;
const EARLIER_NAME = String.raw`(?:[\w\u0080-\uffff]*[ \t]*,[ \t]*)`;
/** A declared name, or the `a, b` that it is in, follows a line end, a keyword, a semicolon or a comment. */
const AT_DECLARED_NAME = new RegExp(`(?<=${BEFORE_NAMES}${EARLIER_NAME}{0,4}|${EARLIER_NAME}{5})`, "y");

/** Spares most files their outline. */
function mayDeclareAtTopLevel(text: string, name: string): boolean {
  for (let at = nextWord(text, name, 0); at >= 0; at = nextWord(text, name, at + 1)) {
    const end = at + name.length;
    if (text[end] === "." || text.startsWith(" :=", end)) continue;
    AT_DECLARED_NAME.lastIndex = at;
    if (AT_DECLARED_NAME.test(text)) return true;
  }
  return false;
}
