import type { FileHeader, ImportSpec } from "../../go/imports/header.js";
import type { WantedImport } from "../../go/imports/layout.js";
import { packageNameOf, possibleNamesOf } from "../../go/imports/paths.js";

export interface Import extends WantedImport {
  name: string | undefined;
  path: string;
  origin: ImportSpec | undefined;
  /** Names that patches have used for it while it has none of its own. */
  readonly aliases: Set<string>;
  /** A patch added it for its new code, so it was in use. */
  readonly isForNewCode: boolean;
}

/** The packages that a file must import for a directive to work, even if no code uses them. */
const DIRECTIVES: ReadonlyMap<string, string> = new Map([
  ["unsafe", "\n//go:linkname "],
  ["embed", "//go:embed "],
]);

/** The package's name and its imports as the patches so far want them. They are written once, at the end. */
export class ImportTable {
  private constructor(
    public packageName: string,
    public imports: Import[],
    private readonly text: string,
  ) {}

  static read(header: FileHeader, text: string): ImportTable {
    const specs = header.declarations.flatMap((declaration) => declaration.specs);
    const imports = specs.map(
      (origin): Import => ({
        name: origin.name?.text,
        path: origin.path,
        origin,
        aliases: new Set(),
        isForNewCode: false,
      }),
    );
    return new ImportTable(header.packageName?.text ?? "", imports, text);
  }

  copy(): ImportTable {
    const imports = this.imports.map((imported) => ({ ...imported }));
    return new ImportTable(this.packageName, imports, this.text);
  }

  find(path: string, name: string | undefined): Import | undefined {
    return this.imports.find((each) => each.path === path && each.name === name);
  }

  /** Removes an import that no code uses. One that a directive needs stays, under the name `_`. */
  retire(unused: Import): void {
    const directive = DIRECTIVES.get(unused.path);
    const isNeeded = directive !== undefined && this.text.includes(directive) && !this.find(unused.path, "_");
    if (isNeeded) unused.name = "_";
    else this.remove(unused);
  }

  remove(gone: Import): void {
    this.imports = this.imports.filter((each) => each !== gone);
  }
}

/** The names that code may use for an import. */
export function namesOf({ name, path, aliases }: Pick<Import, "name" | "path" | "aliases">): string[] {
  if (name !== undefined) return [name];
  return [...new Set([...possibleNamesOf(path), ...aliases])];
}

/** Whether no use of it can be seen: `_`, `.` and `"C"`. */
export function isInvisible({ name, path }: Pick<Import, "name" | "path">): boolean {
  return name === "_" || name === "." || path === "C";
}

/** Whether an import most likely declares this name in its file. */
export function isCalled({ name, path, aliases }: Pick<Import, "name" | "path" | "aliases">, wanted: string): boolean {
  if (name !== undefined) return name === wanted;
  return packageNameOf(path) === wanted || aliases.has(wanted);
}
