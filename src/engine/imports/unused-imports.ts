import { usesPackage } from "../../go/file/file-names.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { type Import, type ImportTable, isInvisible, namesOf } from "./import-table.js";

export function isUsed(imported: Import, code: SourceFile): boolean {
  return namesOf(imported).some((name) => usesPackage(code, name));
}

/** An import that never was in use is not ours to remove: its package may have a name that we can't guess. */
export function wasUsed(imported: Import, code: SourceFile): boolean {
  return imported.isForNewCode || isUsed(imported, code.original);
}

/** A copy of the table without the imports whose last use the patches have taken. */
export function withoutUnusedImports(table: ImportTable, code: SourceFile): ImportTable {
  const copy = table.copy();
  for (const imported of copy.imports) {
    const mayHaveLostUses = namesOf(imported).some((name) => code.replaced.some((text) => text.includes(name)));
    if (!mayHaveLostUses || isInvisible(imported)) continue;
    if (!isUsed(imported, code) && wasUsed(imported, code)) copy.retire(imported);
  }
  return copy;
}
