// Which name an import has in a file. Its path may allow several: "api/core/v1" can be package `core` or `v1`.
// Then the code of the file as it was given decides.
import { usesPackage } from "../../go/file/file-names.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { hintsAtName, possibleNamesOf } from "../../go/imports/paths.js";
import { type ImportName, namesOf } from "./import-table.js";

/** The names that the file can mean an import by. There are several only if its code leaves that open. */
export function namesInFile(imported: ImportName, code: SourceFile): string[] {
  if (imported.name === undefined && imported.isForNewCode) return [...imported.aliases];
  const possible = namesOf(imported);
  if (possible.length === 1) return possible;

  const unclaimed = possible.filter((name) => !isNameOfAnother(name, imported, code));
  const used = unclaimed.filter((name) => usesPackage(code.original, name));
  return used.length > 0 ? used : unclaimed;
}

/** Whether an import declares this name, so that no other can have it. */
export function holdsName(imported: ImportName, name: string, code: SourceFile): boolean {
  const isHintedAt = imported.name === undefined && hintsAtName(imported.path, name);
  if (isHintedAt && usesPackage(code.original, name) && !isNameOfAnother(name, imported, code)) return true;
  return namesOf(imported).includes(name) && namesInFile(imported, code).includes(name);
}

/** Whether the file as it was given has another import that can only have this name. */
function isNameOfAnother(name: string, { path }: ImportName, { header }: SourceFile): boolean {
  return header.declarations
    .flatMap(({ specs }) => specs)
    .some((spec) => {
      if (spec.name) return spec.name.text === name;
      return spec.path !== path && possibleNamesOf(spec.path).every((each) => each === name);
    });
}
