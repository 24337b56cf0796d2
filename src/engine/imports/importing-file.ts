import type { SourceFile } from "../../go/file/source-file.js";
import type { ImportTable } from "./import-table.js";

/** What the work on imports needs of a file. */
export interface ImportingFile {
  readonly code: SourceFile;
  readonly imports: ImportTable;
  /** The path under which its own package is imported, if that is known. */
  readonly ownPath: string | undefined;
  packageDeclares(name: string): boolean;
}
