// What happens to the imports of a file once, after the last patch.
import { renameQualifier } from "../../go/file/rename-qualifier.js";
import { takeFreedNames } from "./freed-names.js";
import type { Import } from "./import-table.js";
import type { ImportingFile } from "./importing-file.js";
import { holdsName, namesInFile } from "./package-names.js";
import { dropNeedlessAdditions, dropUnusedImports } from "./unused-imports.js";

/** Leaves `file` as it is. With `keepsUnused`, only imports that a patch added can go. */
export function withFinalImports(file: ImportingFile, options: { readonly keepsUnused: boolean }): ImportingFile {
  const { ownPath } = file;
  const imports = file.imports.copy();
  dropNeedlessAdditions(imports, file.code);
  if (!options.keepsUnused) dropUnusedImports(imports, file.code);

  const selfImports = imports.imports.filter(({ path, isForNewCode }) => isForNewCode && path === ownPath);
  const hasLostImports = imports.imports.length < file.imports.imports.length;
  const mayRename = selfImports.length > 0 || (hasLostImports && imports.imports.some(({ wanted }) => wanted));
  const code = mayRename ? file.code.copy() : file.code;
  const final = { code, imports, ownPath, packageDeclares: (name: string) => file.packageDeclares(name) };
  for (const imported of selfImports) dropSelfImport(imported, final);
  if (mayRename) takeFreedNames(final);
  return final;
}

/** Its uses lose their qualifier. Where a local prevents that, the import that it displaced comes back. */
function dropSelfImport(own: Import, { code, imports }: ImportingFile): void {
  imports.remove(own);
  for (const name of namesInFile(own, code)) {
    if (renameQualifier(code, name, undefined)) continue;
    const displaced = imports.swappedOut.find((each) => holdsName(each, name, code));
    if (displaced) imports.imports.push(displaced);
  }
}
