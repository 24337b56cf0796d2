import { SourceFile } from "../../go/file/source-file.js";
import { declaresAtTopLevel, packagesDeclaring } from "../../go/names/usage.js";
import { ImportTable } from "../imports/import-table.js";

/**
 * A Go file as the patches so far have left it.
 * Its declarations are edited as text, after each patch. Its package clause and imports are edited in a table,
 * and written once, after the last patch.
 */
export class WorkingFile {
  readonly code: SourceFile;
  readonly imports: ImportTable;

  /** Throws a `SourceError` if the text has no package clause. */
  constructor(
    text: string,
    /** The texts of the files in its folder. */
    private readonly neighbours: () => readonly string[],
  ) {
    this.code = new SourceFile(text);
    this.imports = ImportTable.read(this.code.header, text);
  }

  /** Whether this file or another of its package declares a name at top level. */
  packageDeclares(name: string): boolean {
    if (declaresAtTopLevel(this.code, name)) return true;
    return packagesDeclaring(this.neighbours(), name).has(this.code.header.packageName?.text);
  }
}
