// The top-level names of a folder's packages, as they were given and as the patches so far have left them.
import { topLevelDeclarationOf } from "../../go/file/file-names.js";
import { type FolderFile, FolderNames } from "../../go/file/folder-names.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { namesDeclaredBy } from "../../go/names/top-level.js";

export class FolderScope {
  /** The names of each file that a patch may have given or taken top-level names, as it is now. */
  private readonly namesOfChanged = new Map<SourceFile, ReadonlySet<string>>();
  private readonly changedByName = new Map<string, Set<SourceFile>>();
  private readonly lostByFile = new Map<SourceFile, readonly string[]>();
  /** The texts that those files had. Among the neighbours these are out of date. */
  private readonly staleTexts = new Set<string>();

  /** Call it after each patch that may have changed the top-level names of `code`. `givenText` is what it was read from. */
  update(code: SourceFile, givenText: string): void {
    for (const name of this.namesOfChanged.get(code) ?? []) this.changedByName.get(name)?.delete(code);
    const names = topLevelNamesOf(code);
    for (const name of names) this.changedByName.set(name, (this.changedByName.get(name) ?? new Set()).add(code));
    this.namesOfChanged.set(code, names);
    this.staleTexts.add(givenText);

    const lost = [...topLevelNamesOf(code.original)].filter((name) => !names.has(name));
    if (lost.length > 0) this.lostByFile.set(code, lost);
    else this.lostByFile.delete(code);
  }

  /** The files of `code`'s package, itself first, that declare a name now. */
  *declaringNow(name: string, code: SourceFile, neighbours: () => readonly string[]): Generator<SourceFile> {
    const isChanged = this.namesOfChanged.has(code);
    if (!isChanged && topLevelDeclarationOf(code, name)) yield code;
    for (const other of this.changedByName.get(name) ?? []) {
      if (isSamePackage(code, other)) yield other;
    }
    for (const { text, file } of declaringAsGiven(name, code, neighbours())) {
      if (!this.staleTexts.has(text)) yield file;
    }
  }

  /** The names that a file of `code`'s package declared as it was given, and no longer does. */
  lostNames(code: SourceFile): string[] {
    return [...this.lostByFile].flatMap(([file, names]) => (isSamePackage(code, file) ? names : []));
  }
}

/** The neighbours in `code`'s package that declare a name. */
export function declaringAsGiven(name: string, code: SourceFile, neighbours: readonly string[]): FolderFile[] {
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
