import type { FileHeader, ImportSpec } from "../../go/imports/header.js";
import type { WantedImport } from "../../go/imports/layout.js";
import { possibleNamesOf } from "../../go/imports/paths.js";

export interface Import extends WantedImport {
  name: string | undefined;
  path: string;
  origin: ImportSpec | undefined;
  /** Names that patches have used for it while it has none of its own. */
  readonly aliases: Set<string>;
  /** A patch added it for its new code, so it was in use. */
  readonly isForNewCode: boolean;
}

const DIRECTIVES: ReadonlyMap<string, string> = new Map([
  ["unsafe", "\n//go:linkname "],
  ["embed", "//go:embed "],
]);

/** The package's name and its imports as the patches so far want them. They are written once, at the end. */
export class ImportTable {
  packageName: string;
  imports: Import[];

  constructor(
    header: FileHeader,
    private readonly text: string,
  ) {
    this.packageName = header.packageName?.text ?? "";
    this.imports = header.declarations
      .flatMap(({ specs }) => specs)
      .map((origin) => ({
        name: origin.name?.text,
        path: origin.path,
        origin,
        aliases: new Set<string>(),
        isForNewCode: false,
      }));
  }

  find(path: string, name: string | undefined): Import | undefined {
    return this.imports.find((each) => each.path === path && each.name === name);
  }

  /** Removes an import that no code uses. One that a directive needs stays, for its effect alone. */
  retire(unused: Import): void {
    const directive = DIRECTIVES.get(unused.path);
    if (directive && this.text.includes(directive) && !this.find(unused.path, "_")) unused.name = "_";
    else this.remove(unused);
  }

  remove(gone: Import): void {
    this.imports = this.imports.filter((each) => each !== gone);
  }
}

/** The names that code may use for an import. */
export function namesOf({ name, path, aliases }: Pick<Import, "name" | "path" | "aliases">): string[] {
  return name === undefined ? [...new Set([...possibleNamesOf(path), ...aliases])] : [name];
}

/** Whether no use of it can be seen: `_`, `.` and `"C"`. */
export function isInvisible({ name, path }: Pick<Import, "name" | "path">): boolean {
  return name === "_" || name === "." || path === "C";
}
