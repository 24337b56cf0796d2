// Decides what a file calls each package that the new code of a match names.
//
//   +import "errors"     the file has                            new code says      and the file gets
//   -same(a, b)          nothing called errors                   errors.Is          import "errors"
//   +errors.Is(a, b)     import std "errors"                     std.Is
//                        another errors: import, local or func   errors2.Is         import errors2 "errors"
//                        it is that package itself               Is
//
// An added import may take the name of one on a `-` line, and so displaces it. One on a context line keeps its name.
// Nothing is changed here: import-changes.ts does that for the matches that are applied.

import { usesPackage } from "../../go/file/file-names.js";
import { packageNameOf } from "../../go/imports/paths.js";
import { memoized } from "../../text/maps.js";
import { pointAt } from "../../text/span.js";
import { type Bindings, EMPTY_SLICE, isListSlice, textOfBinding } from "../bindings.js";
import type { ImportPattern, Rule } from "../compile/model.js";
import type { PackageName } from "../rewrite/plan.js";
import type { FileAlternative } from "./bind-alternatives.js";
import { type Import, type ImportName, isInvisible, namesOf, type WantedName } from "./import-table.js";
import type { ImportingFile } from "./importing-file.js";
import { holdsName, namesInFile } from "./package-names.js";
import { declaresBeforeQualifier, qualifierInRule, writesPackage, writtenQualifier } from "./written-packages.js";

/** An import that a patch wants, under the name that the file can give it. */
export interface Addition extends ImportName {
  readonly pattern: ImportPattern;
  /** What the code calls it. */
  readonly qualifier: string;
  /** The matched import whose name it takes. */
  readonly displaces?: Import | undefined;
  /** No line of the patch has it: a type that the match writes needs it. */
  readonly isForType?: boolean;
}

/** What applying a match needs of the imports. */
export interface ImportNeeds {
  readonly bound: FileAlternative;
  readonly additions: readonly Addition[];
  /** What the new code must write for a package, where that differs from what the patch writes. */
  readonly packageNames: ReadonlyMap<string, PackageName>;
}

/** Tells whether a function declares a name where new code will stand. */
export interface LocalsAtMatches {
  readonly atThisMatch: (name: string) => boolean;
  /** At any match in the same declaration. A new import has one name for them all. */
  readonly atAnyMatch: (name: string) => boolean;
}

export const NO_LOCALS: LocalsAtMatches = { atThisMatch: () => false, atAnyMatch: () => false };

/** A package that a patch wants, and the name that it wants for it. */
interface Request extends WantedName {
  readonly pattern: ImportPattern;
  readonly bound: FileAlternative;
  readonly locals: LocalsAtMatches;
}

/** An import of the requested path that the file has, or is about to get. */
interface UsableImport extends WantedName {
  readonly isNumbered: boolean;
}

/** Serves one patch in one file. */
export class ImportNames {
  private readonly avoided = new Set<string>();
  private readonly holdersOf = memoized((name: string) => {
    const { imports, code } = this.file;
    return [...imports.imports, ...imports.swappedOut].filter((each) => holdsName(each, name, code));
  });
  private readonly packageDeclares = memoized((name: string) => this.file.packageDeclares(name));
  private readonly qualifierInPatch = memoized(
    (pattern: ImportPattern) =>
      qualifierInRule(this.rule, pattern) ?? pattern.qualifiers[0] ?? packageNameOf(pattern.path),
  );

  constructor(
    private readonly file: ImportingFile,
    private readonly rule: Rule,
    /** The imports that earlier matches of the patch add. */
    private readonly pending: ReadonlyMap<string, Addition>,
  ) {}

  /** Rules these names out for a new import. */
  avoid(names: readonly string[]): void {
    for (const name of names) this.avoided.add(name);
  }

  needsOf(bound: FileAlternative, bindings: Bindings, localsOfFile: LocalsAtMatches): ImportNeeds {
    const locals = withLocalsOfNewCode(localsOfFile, bound, bindings);
    const additions: Addition[] = [];
    const packageNames = new Map<string, PackageName>();
    const use = (addition: Addition, { pattern, qualifier }: Request, inContext: boolean): void => {
      additions.push(addition);
      const isOwn = pattern.path === this.file.ownPath;
      if (!isOwn && addition.qualifier === qualifier) return;
      packageNames.set(pattern.name ?? qualifier, { name: addition.qualifier, inContext, isOwn });
    };

    const { addedImports } = bound.alternative.fileHeader;
    for (const pattern of addedImports) {
      const name = writtenName(pattern, bound, bindings);
      const request = { pattern, bound, locals, name, qualifier: name ?? this.qualifierInPatch(pattern) };
      const replaced = this.replacedBy(request);
      const addition = this.additionFor(request, replaced);
      // Only where a local hides the name that it takes over does the package need a second one.
      const isHidden = addition.displaces !== undefined && isHiddenFromNewCode(request);
      if (isHidden) additions.push(addition);
      use(isHidden ? this.numbered(request) : addition, request, replaced !== undefined);
    }
    // New code may also name the import of a context line, where a local hides it or after it was swapped out.
    for (const [pattern, matched] of bound.imports) {
      const written = writtenQualifier(bound.alternative, pattern.qualifiers);
      if (written === undefined || pattern.isChanged || isInvisible(matched)) continue;
      if (addedImports.some(({ qualifiers }) => qualifiers.includes(written))) continue;
      const request = { pattern, bound, locals, name: matched.name, qualifier: matched.name ?? written };
      if (this.file.imports.has(matched) && !locals.atThisMatch(request.qualifier)) continue;
      use(this.additionFor(request, undefined), request, false);
    }
    return { bound, additions, packageNames };
  }

  /** For the package of a type that a match writes. `earlier` are the other additions of that match. */
  additionForType(
    { name: qualifier, path }: { name: string; path: string },
    { bound, additions: earlier }: Pick<ImportNeeds, "bound" | "additions">,
    localsOfFile: LocalsAtMatches,
  ): Addition {
    const same = earlier.find((each) => each.path === path && !isInvisible(each));
    if (same && !localsOfFile.atThisMatch(same.qualifier)) return { ...same, isForType: true };
    const isTaken = (name: string): boolean =>
      localsOfFile.atAnyMatch(name) || earlier.some((each) => each.qualifier === name);
    const locals = { atThisMatch: localsOfFile.atThisMatch, atAnyMatch: isTaken };
    const request = { pattern: impliedImport(qualifier, path), bound, locals, name: undefined, qualifier };
    return { ...this.additionFor(request, undefined), isForType: true };
  }

  /** The matched import that has the wanted name, if it is to give that up. */
  private replacedBy({ pattern: added, qualifier, bound }: Request): Import | undefined {
    for (const [pattern, matched] of bound.imports) {
      // With no new code to use a number, adding an import beside one of the same name can only mean a swap.
      const staysBeside =
        !pattern.isChanged && this.rule.some((each) => writesPackage(each, [added.name ?? qualifier]));
      if (staysBeside || isInvisible(matched)) continue;
      // The patch may know a name that the path does not tell.
      const isSpeltSo =
        matched.name === undefined && pattern.qualifiers[0] === qualifier && !namesOf(matched).includes(qualifier);
      if (isSpeltSo || this.holdersOf(qualifier).includes(matched)) return matched;
    }
    return undefined;
  }

  private additionFor(request: Request, replaced: Import | undefined): Addition {
    const { pattern, name, qualifier, locals } = request;
    if (isInvisible({ name, path: pattern.path })) return additionOf(request, request);
    const displaces = replaced && this.file.imports.has(replaced) ? replaced : undefined;

    const usable = this.usableImports(request);
    const same = usable.find((each) => each.qualifier === qualifier);
    if (same) return additionOf(request, same, displaces);
    const isFree = displaces !== undefined || !this.isTaken(qualifier, pattern.path, locals);
    // A name that the file has chosen serves as well. A number does only while the wanted name is taken.
    const other = canFollowAnyName(request) ? usable.find(({ isNumbered }) => !isFree || !isNumbered) : undefined;
    if (other) return additionOf(request, other);
    return isFree ? additionOf(request, request, displaces) : this.numbered(request);
  }

  /** The imports of the same path that new code can use. Not those that the patch is dropping. */
  private usableImports(request: Request): UsableImport[] {
    const { pattern, bound, locals } = request;
    const dropped = [...bound.imports].filter(([minus]) => minus.isChanged).map(([, matched]) => matched);
    const kept = this.file.imports.imports.filter((each) => !dropped.includes(each));
    const usable: UsableImport[] = [];
    for (const each of [...kept, ...this.pending.values()]) {
      if (each.path !== pattern.path || isInvisible(each)) continue;
      const qualifier = each.name ?? this.nameOfUnnamed(each, request);
      if (qualifier === undefined || locals.atAnyMatch(qualifier)) continue;
      usable.push({ name: each.name, qualifier, isNumbered: each.wanted !== undefined });
    }
    return usable;
  }

  /** The name of a package that the file imports without one; none if that would be a guess. */
  private nameOfUnnamed(imported: ImportName, { name, qualifier }: Request): string | undefined {
    // A patch that gives the import no name calls the package by its own.
    if (name === undefined) return qualifier;
    const { code } = this.file;
    const [only, second] = namesInFile(imported, code);
    if (only === undefined || second !== undefined) return undefined;
    return only === qualifier || imported.isForNewCode || usesPackage(code.original, only) ? only : undefined;
  }

  private numbered(request: Request): Addition {
    const { name, qualifier, pattern, locals } = request;
    let number = 2;
    while (this.isTaken(`${qualifier}${number}`, pattern.path, locals)) number++;
    const free = `${qualifier}${number}`;
    return { ...additionOf(request, { name: free, qualifier: free }), wanted: { name, qualifier } };
  }

  private isTaken(name: string, path: string, locals: LocalsAtMatches): boolean {
    if (locals.atAnyMatch(name)) return true;
    const present = this.holdersOf(name).filter((each) => this.file.imports.has(each));
    const holders = [...present, ...[...this.pending.values()].filter((each) => each.qualifier === name)];
    if (holders.length > 0) return holders.some((each) => each.path !== path);
    return this.avoided.has(name) || this.packageDeclares(name);
  }
}

/** `+v := f()` declares whatever name `v` has matched. */
function withLocalsOfNewCode(
  locals: LocalsAtMatches,
  { alternative }: FileAlternative,
  bindings: Bindings,
): LocalsAtMatches {
  const isDeclared = (name: string): boolean => {
    for (const [key, value] of bindings) {
      const isThatName = !isListSlice(value) && value.kind === "Name" && value.text === name;
      if (isThatName && declaresBeforeQualifier(alternative, key)) return true;
    }
    return false;
  };
  return {
    atThisMatch: (name) => locals.atThisMatch(name) || isDeclared(name),
    atAnyMatch: (name) => locals.atAnyMatch(name) || isDeclared(name),
  };
}

function impliedImport(qualifier: string, path: string): ImportPattern {
  const line = { isChanged: true, above: [], comment: "", span: pointAt(0) };
  return { ...line, path, name: undefined, nameIsMetavariable: false, qualifiers: [qualifier] };
}

function additionOf({ pattern }: Request, { name, qualifier }: WantedName, displaces?: Import): Addition {
  return { pattern, path: pattern.path, name, qualifier, aliases: new Set([qualifier]), isForNewCode: true, displaces };
}

/** Not if the file's own code counts on the name: after a patch with no body, or one that is there to give the name. */
function canFollowAnyName({ name, pattern, bound }: Request): boolean {
  if (name === undefined) return bound.alternative.variants.length > 0;
  const renames = [...bound.imports.keys()].some(({ path, isChanged }) => isChanged && path === pattern.path);
  return !renames && writesPackage(bound.alternative, pattern.qualifiers);
}

function isHiddenFromNewCode({ pattern, qualifier, bound, locals }: Request): boolean {
  return writesPackage(bound.alternative, pattern.qualifiers) && locals.atThisMatch(qualifier);
}

/** The name that the patch gives an added import. A metavariable that matched an unnamed import gives it none. */
function writtenName(
  { name, nameIsMetavariable }: ImportPattern,
  { imports }: FileAlternative,
  bindings: Bindings,
): string | undefined {
  if (name === undefined || !nameIsMetavariable) return name;
  for (const [pattern, matched] of imports) {
    if (pattern.name === name) return matched.name;
  }
  return textOfBinding(bindings.get(name) ?? EMPTY_SLICE);
}
