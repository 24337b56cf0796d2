// What a name means where no function declares it: before the run, and now.
import { topLevelDeclarationOf, usesPackage } from "../../go/file/file-names.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { STANDARD_PACKAGES } from "../../go/imports/standard.js";
import type { OuterScope } from "../../go/names/scopes.js";
import { PREDECLARED } from "../../go/names/universe.js";
import { memoized } from "../../text/maps.js";
import { declaringAsGiven } from "../file/folder-scope.js";
import type { WorkingFile } from "../file/working-file.js";
import { type Import, ImportTable, isInvisible, namesOf } from "../imports/import-table.js";
import { isUsed } from "../imports/unused-imports.js";

export class Surroundings {
  /** The scope around the declarations as they are now. */
  readonly scope: OuterScope;
  /** For each import that seems unused, the text that must use it: as it was read, or as it is now. */
  private usersOfUnseenImports: readonly SourceFile[] | undefined;
  private knownGivenImports: readonly Import[] | undefined;

  constructor(
    private readonly file: WorkingFile,
    /** Whether the file's neighbours are all the other files of its package. */
    private readonly knowsPackage: boolean,
  ) {
    this.scope = file.outerScope();
  }

  /** Whether Go, an import or the package declared the name before the run. */
  readonly declaredBefore = memoized((name: string): boolean => {
    const { code, neighbours } = this.file;
    if (PREDECLARED.has(name) || declares(this.givenImports, name)) return true;
    if (topLevelDeclarationOf(code.original, name)) return true;
    return declaringAsGiven(name, code, neighbours() ?? []).length > 0;
  });

  declaredNow(name: string): boolean {
    return PREDECLARED.has(name) || declares(this.file.imports.imports, name) || this.scope.declares(name);
  }

  /** Whether nothing outside functions declares the name now, for certain. */
  readonly lacks = memoized((name: string): boolean => {
    const { imports } = this.file.imports;
    if (!this.knowsPackage || imports.some((each) => each.name === ".")) return false;
    return !this.declaredNow(name) && !this.mayBeImportOfUnknownName(name);
  });

  /** The names of the imports that the file had, and has no longer. */
  lostImportNames(): string[] {
    const { imports } = this.file.imports;
    const isKept = ({ origin, name, path }: Import): boolean =>
      imports.some((each) => each.origin?.start === origin?.start && each.name === name && each.path === path);
    const changed = this.givenImports.filter((each) => !isKept(each));
    return changed.flatMap(namesOf).filter((name) => !declares(imports, name));
  }

  private get givenImports(): readonly Import[] {
    const { header } = this.file.code.original;
    this.knownGivenImports ??= ImportTable.read(header).imports;
    return this.knownGivenImports;
  }

  /** A package need not be named after its path. An import that seems unused shows that ours is not. */
  mayBeImportOfUnknownName(name: string): boolean {
    const { code, imports } = this.file;
    this.usersOfUnseenImports ??= imports.imports.flatMap((each) => {
      if (each.name !== undefined || isInvisible(each) || STANDARD_PACKAGES.has(each.path)) return [];
      const user = each.origin?.path === each.path ? code.original : code;
      return isUsed(each, user) ? [] : user;
    });
    return this.usersOfUnseenImports.some((user) => usesPackage(user, name));
  }
}

function declares(imports: readonly Import[], name: string): boolean {
  return imports.some((each) => namesOf(each).includes(name));
}
