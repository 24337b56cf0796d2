import { isNeededByDirective } from "../../go/imports/directives.js";
import type { FileHeader, ImportSpec } from "../../go/imports/header.js";
import type { WantedImport } from "../../go/imports/layout.js";
import { packageNameOf, possibleNamesOf } from "../../go/imports/paths.js";

/** An import, as far as its name goes. */
export interface ImportName {
  readonly name: string | undefined;
  readonly path: string;
  /** Names that patches have used for it while it has none of its own. */
  readonly aliases: ReadonlySet<string>;
  /** Set while it goes by a number, as `errors2`, because the name that the patch wanted was taken. */
  readonly wanted?: WantedName | undefined;
  /** A patch added it for its code, so it has no reason to stay unless code uses it. */
  readonly isForNewCode?: boolean;
}

export interface WantedName {
  /** What the import would have before its path; often nothing. */
  readonly name: string | undefined;
  /** What the code would call it. */
  readonly qualifier: string;
}

export interface Import extends ImportName, WantedImport {
  name: string | undefined;
  path: string;
  origin: ImportSpec | undefined;
  readonly aliases: Set<string>;
  wanted?: WantedName | undefined;
  readonly isForNewCode: boolean;
}

/** The package's name and its imports as the patches so far want them. They are written once, at the end. */
export class ImportTable {
  private constructor(
    public packageName: string,
    public imports: Import[],
    /** Imports that a `-` line has removed although code that was written for them may remain. */
    readonly swappedOut: Import[] = [],
    /** A patch has deleted `import ()`. */
    public dropsEmpty = false,
  ) {}

  static read(header: FileHeader): ImportTable {
    const imports = specsOf(header).map(
      (origin): Import => ({
        name: origin.name?.text,
        path: origin.path,
        origin,
        aliases: new Set(),
        isForNewCode: false,
      }),
    );
    return new ImportTable(header.packageName?.text ?? "", imports);
  }

  /** For the last changes, which no patch sees. */
  copy(): ImportTable {
    const imports = this.imports.map((imported) => ({ ...imported }));
    return new ImportTable(this.packageName, imports, [...this.swappedOut], this.dropsEmpty);
  }

  /** The header has the same imports at other offsets, because comments have changed. */
  move(from: FileHeader, to: FileHeader): void {
    const specs = specsOf(to);
    const moved = new Map(specsOf(from).map((spec, index) => [spec, specs[index]]));
    for (const imported of new Set([...this.imports, ...this.swappedOut])) {
      imported.origin &&= moved.get(imported.origin);
    }
  }

  find(path: string, name: string | undefined): Import | undefined {
    return this.imports.find((each) => each.path === path && each.name === name);
  }

  has(imported: Import): boolean {
    return this.imports.includes(imported);
  }

  /** Removes an import that no code uses. One that a directive in `text` needs stays, under the name `_`. */
  retire(unused: Import, text: string): void {
    const hasOther = this.imports.some((each) => each !== unused && each.path === unused.path);
    if (hasOther || !isNeededByDirective(unused.path, text)) {
      this.remove(unused);
      return;
    }
    unused.name = "_";
    unused.wanted = undefined;
  }

  /** Removes an import whatever uses it. Later patches can still match it, to rewrite those uses. */
  swapOut(gone: Import): void {
    this.remove(gone);
    this.swappedOut.push(gone);
  }

  remove(gone: Import): void {
    this.imports = this.imports.filter((each) => each !== gone);
  }
}

function specsOf({ declarations }: FileHeader): ImportSpec[] {
  return declarations.flatMap(({ specs }) => specs);
}

/** The names that an import can have in any file. */
export function namesOf({ name, path, aliases }: ImportName): string[] {
  if (name !== undefined) return [name];
  const possible = possibleNamesOf(path);
  return aliases.size === 0 ? possible : [...new Set([...possible, ...aliases])];
}

/** Whether no use of it can be seen: `_`, `.` and `"C"`. */
export function isInvisible({ name, path }: Pick<Import, "name" | "path">): boolean {
  return name === "_" || name === "." || path === "C";
}

/** Whether an import most likely declares this name in its file, by its path alone. */
export function isCalled({ name, path, aliases }: ImportName, wanted: string): boolean {
  if (name !== undefined) return name === wanted;
  return packageNameOf(path) === wanted || aliases.has(wanted);
}
