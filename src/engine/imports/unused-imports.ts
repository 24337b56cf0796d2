import { usesPackage } from "../../go/file/file-names.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { type Import, type ImportTable, isInvisible, namesOf } from "./import-table.js";
import { namesInFile } from "./package-names.js";

export function isUsed(imported: Import, code: SourceFile): boolean {
  return namesInFile(imported, code).some((name) => usesPackage(code, name));
}

/** An import that never was in use is not ours to remove: its package may have a name that we can't guess. */
export function wasUsed(imported: Import, code: SourceFile): boolean {
  return imported.isForNewCode || isUsed(imported, code.original);
}

/** Removes the imports that were added for code which was not written after all, or is gone again. */
export function dropNeedlessAdditions(table: ImportTable, code: SourceFile): void {
  for (const imported of table.imports) {
    const mayGo = imported.isForNewCode && imported.name !== "_" && imported.name !== ".";
    if (mayGo && !isUsed(imported, code)) table.retire(imported, code.text);
  }
}

/** Removes the file's own imports whose last use the patches have taken. */
export function dropUnusedImports(table: ImportTable, code: SourceFile): void {
  for (const imported of table.imports) {
    if (imported.isForNewCode || isInvisible(imported)) continue;
    const mayHaveLostUses = namesOf(imported).some((name) => code.replaced.some((text) => text.includes(name)));
    if (mayHaveLostUses && !isUsed(imported, code) && wasUsed(imported, code)) table.retire(imported, code.text);
  }
}
