// An import that had to take a number gives it up once the name that it wanted is free.
//
//   import "old/errors"            a patch removes        import "errors"
//   import errors2 "errors"        old/errors:
//   ... errors2.Is(a, b)                                  ... errors.Is(a, b)
import { renameQualifier } from "../../go/file/rename-qualifier.js";
import type { ImportingFile } from "./importing-file.js";
import { holdsName } from "./package-names.js";

export function takeFreedNames(file: ImportingFile): void {
  const { imports: table, code } = file;
  for (const numbered of table.imports) {
    const { name, path, wanted } = numbered;
    if (!wanted || name === undefined) continue;
    const holders = table.imports.filter((each) => holdsName(each, wanted.qualifier, code));
    if (holders.some((each) => each.path !== path) || file.packageDeclares(wanted.qualifier)) continue;
    if (!renameQualifier(code, name, wanted.qualifier)) continue;

    if (holders.length > 0) {
      // The file has come to import the same package under the wanted name.
      table.remove(numbered);
    } else {
      numbered.name = wanted.name;
      numbered.wanted = undefined;
    }
  }
}
