// The top-level names of a folder's packages, as they were given and as the patches so far have left them.
import { topLevelDeclarationOf } from "../../go/file/file-names.js";
import { type FolderFile, FolderNames, type LazyText } from "../../go/file/folder-names.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { nextWord } from "../../go/names/spellings.js";
import { namesDeclaredBy } from "../../go/names/top-level.js";

/** Enough of a patch to name it in a warning. */
export interface PatchLabel {
  readonly name: string | undefined;
  readonly file: string | undefined;
  readonly line: number;
}

export class FolderScope {
  /** The names of each file that a patch may have given or taken top-level names, as it is now. */
  private readonly namesOfChanged = new Map<SourceFile, ReadonlySet<string>>();
  private readonly changedByName = new Map<string, Set<SourceFile>>();
  private readonly lostByFile = new Map<SourceFile, Map<string, PatchLabel>>();
  /** The texts that those files had. Among the neighbours these are out of date. */
  private readonly staleTexts = new Set<string>();

  /** `textsInRun` are those of the folder's files that the patches are applied to, as they were given. */
  constructor(private readonly textsInRun: readonly string[] = []) {}

  isInRun(text: string): boolean {
    return this.textsInRun.includes(text);
  }

  get hasLostNames(): boolean {
    return this.lostByFile.size > 0;
  }

  /** Whether a text has, as a word, a name that a file of the folder has lost. */
  spellsLostName(text: string): boolean {
    for (const names of this.lostByFile.values()) {
      if ([...names.keys()].some((name) => nextWord(text, name, 0) >= 0)) return true;
    }
    return false;
  }

  /** Call it after each patch that may have changed the top-level names of `code`. `givenText` is what it was read from. */
  update(code: SourceFile, givenText: string, patch: PatchLabel): void {
    for (const name of this.namesOfChanged.get(code) ?? []) this.changedByName.get(name)?.delete(code);
    const names = topLevelNamesOf(code);
    for (const name of names) this.changedByName.set(name, (this.changedByName.get(name) ?? new Set()).add(code));
    this.namesOfChanged.set(code, names);
    this.staleTexts.add(givenText);

    const lost = [...topLevelNamesOf(code.original)].filter((name) => !names.has(name));
    const lostEarlier = this.lostByFile.get(code);
    if (lost.length === 0) this.lostByFile.delete(code);
    else this.lostByFile.set(code, new Map(lost.map((name) => [name, lostEarlier?.get(name) ?? patch])));
  }

  /** The files of `code`'s package, itself first, that declare a name now. */
  *declaringNow(name: string, code: SourceFile, neighbours: () => readonly LazyText[]): Generator<SourceFile> {
    const isChanged = this.namesOfChanged.has(code);
    if (!isChanged && topLevelDeclarationOf(code, name)) yield code;
    for (const other of this.changedByName.get(name) ?? []) {
      if (isSamePackage(code, other)) yield other;
    }
    for (const { text, file } of declaringAsGiven(name, code, neighbours())) {
      if (!this.staleTexts.has(text)) yield file;
    }
  }

  /** The names that a file of `code`'s package declared as it was given, and no longer does; and who took them. */
  lostNames(code: SourceFile): Map<string, PatchLabel> {
    return new Map([...this.lostByFile].flatMap(([file, names]) => (isSamePackage(code, file) ? [...names] : [])));
  }
}

/** The neighbours in `code`'s package that declare a name. */
export function declaringAsGiven(name: string, code: SourceFile, neighbours: readonly LazyText[]): FolderFile[] {
  return FolderNames.of(neighbours)
    .declaring(name)
    .filter(({ file }) => isSamePackage(code, file));
}

export function isSamePackage(first: SourceFile, second: SourceFile): boolean {
  return first.header.packageName?.text === second.header.packageName?.text;
}

function topLevelNamesOf({ text, declarations }: SourceFile): Set<string> {
  return new Set(declarations.flatMap((declaration) => namesDeclaredBy(text, declaration)).map((name) => name.text));
}
