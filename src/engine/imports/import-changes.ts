// What one patch does to the package clause and the imports of one file.
//
//   patch:  -import "old/errors"       file:  import "old/errors"       result:  import "errors"
//           +import "errors"
//
// Here the added import takes the name of the matched one, and so displaces it. Where an unrelated import or
// declaration has that name, the added one gives way, as `errors2`. A matched import that is not displaced goes once
// nothing uses it.
import type { SourceFile } from "../../go/file/source-file.js";
import { packageNameOf } from "../../go/imports/paths.js";
import { type Bindings, EMPTY_SLICE, textOfBinding } from "../bindings.js";
import { descendants, type ImportPattern } from "../compile/model.js";
import type { PackageName } from "../rewrite/plan.js";
import type { FileAlternative } from "./bind-alternatives.js";
import { type Import, type ImportTable, isCalled, isInvisible, namesOf } from "./import-table.js";
import { isUsed, wasUsed } from "./unused-imports.js";

/** An import that a patch wants, under the name that the file can give it. */
interface Addition {
  readonly pattern: ImportPattern;
  readonly name: string | undefined;
  /** The matched import whose name it takes. */
  readonly displaces: Import | undefined;
}

/** What applying a match needs of the imports. */
export interface ImportNeeds {
  readonly bound: FileAlternative;
  readonly additions: readonly Addition[];
  /** What the new code must write for a package, where that differs from what the patch writes. */
  readonly packageNames: ReadonlyMap<string, PackageName>;
}

/** A name or a path of the header, which a patch can replace as it would in code. */
export type HeaderPart = { readonly type: "package" } | { readonly type: "name" | "path"; readonly of: Import };

type ImportName = Pick<Import, "name" | "path" | "aliases">;

export class ImportChanges {
  private readonly applied = new Set<FileAlternative>();
  private readonly additions = new Map<string, Addition>();
  private readonly rewrittenParts = new Map<HeaderPart, string>();
  private readonly avoided = new Set<string>();

  constructor(
    private readonly table: ImportTable,
    private readonly packageDeclares: (name: string) => boolean,
  ) {}

  /** Rules these names out for a new import. */
  avoid(names: readonly string[]): void {
    for (const name of names) this.avoided.add(name);
  }

  /** `isLocal` tells whether a function declares a name where the new code will stand. */
  needsOf(bound: FileAlternative, bindings: Bindings, isLocal: (name: string) => boolean): ImportNeeds {
    const packageNames = new Map<string, PackageName>();
    const additions: Addition[] = [];
    for (const pattern of bound.alternative.fileHeader.addedImports) {
      const written = writtenName(pattern, bound, bindings);
      const spelling = written ?? pattern.qualifiers[0] ?? packageNameOf(pattern.path);
      const displaces = matchedImportCalled(spelling, bound);
      const otherName =
        written === undefined ? this.otherName(pattern, spelling, bound, displaces, isLocal) : undefined;
      if (otherName === undefined) {
        additions.push({ pattern, name: written, displaces });
      } else {
        additions.push({ pattern, name: otherName, displaces: undefined });
        packageNames.set(spelling, { name: otherName, inContext: displaces !== undefined });
      }
    }
    return { bound, additions, packageNames };
  }

  /** The match is applied. */
  accept({ bound, additions }: ImportNeeds): void {
    this.applied.add(bound);
    for (const addition of additions) this.additions.set(`${addition.name} ${addition.pattern.path}`, addition);
  }

  rewrite(part: HeaderPart, text: string): void {
    this.rewrittenParts.set(part, text);
  }

  /** Changes the table. `code` must have the patch's edits by now, since they decide which imports are in use. */
  commit(code: SourceFile): void {
    const { table } = this;
    for (const [part, text] of this.rewrittenParts) {
      if (part.type === "package") table.packageName = text;
      else part.of[part.type] = text;
    }
    const added = new Set([...this.additions.values()].map((addition) => this.add(addition)));
    for (const bound of this.applied) {
      table.packageName = bound.newPackageName ?? table.packageName;
      for (const [pattern, matched] of bound.imports) {
        if (added.has(matched) || !table.imports.includes(matched)) continue;
        this.removeIfDone(bound, pattern, matched, code);
        // One import that replaces another keeps its comments.
        const [onlyAdded, secondAdded] = added;
        const isReplaced = pattern.isChanged && !table.imports.includes(matched);
        if (isReplaced && onlyAdded && !secondAdded) onlyAdded.origin ??= matched.origin;
      }
    }
  }

  private removeIfDone(
    { alternative }: FileAlternative,
    pattern: ImportPattern,
    matched: Import,
    code: SourceFile,
  ): void {
    for (const name of pattern.qualifiers) matched.aliases.add(name);
    const isSwap = alternative.variants.length === 0 && alternative.fileHeader.addedImports.length > 0;
    if (pattern.isChanged && (isSwap || isInvisible(matched))) {
      this.table.remove(matched);
      return;
    }
    if (isInvisible(matched) || isUsed(matched, code)) return;
    if (pattern.isChanged || wasUsed(matched, code)) this.table.retire(matched);
  }

  /** Returns the import, which the file may have had already. */
  private add({ pattern, name, displaces }: Addition): Import {
    const { table } = this;
    const { path, comment, qualifiers } = pattern;
    const nameIsNeedless = !displaces && name === packageNameOf(path);
    const existing = table.find(path, name) ?? (nameIsNeedless ? table.find(path, undefined) : undefined);
    if (existing) return existing;

    if (displaces) table.remove(displaces);
    const isForNewCode = this.isNamedByNewCode(pattern);
    const added = { name, path, comment, origin: displaces?.origin, aliases: new Set(qualifiers), isForNewCode };
    table.imports.push(added);
    return added;
  }

  private isNamedByNewCode({ qualifiers }: ImportPattern): boolean {
    const variants = [...this.applied].flatMap(({ alternative }) => alternative.variants);
    const patterns = variants.flatMap(({ plus }) => descendants(plus));
    return patterns.some(({ isPackage, node }) => isPackage && qualifiers.includes(node.text));
  }

  /** The name that an import must have although the patch gives it none; nothing if it can stay without. */
  private otherName(
    { path }: ImportPattern,
    spelling: string,
    bound: FileAlternative,
    displaces: Import | undefined,
    isLocal: (name: string) => boolean,
  ): string | undefined {
    const hasBody = bound.alternative.variants.length > 0;
    if (!hasBody) return undefined;

    // The file may have the import already. A matched one with a name does not count: the patch may be dropping that.
    const matched = new Set(bound.imports.values());
    const kept = this.table.imports.filter((each) => !matched.has(each) || each.name === undefined);
    const usable = [...kept, ...this.pendingImports()].filter(
      (each) => each.path === path && !isInvisible(each) && !isLocal(each.name ?? spelling),
    );
    if (usable.some(({ name }) => name === undefined)) return undefined;
    if (usable[0]) return usable[0].name;
    if (displaces || path === "C") return undefined;

    const others = [...this.table.imports, ...this.pendingImports()].filter((each) => each.path !== path);
    const isTaken = (name: string): boolean =>
      isLocal(name) ||
      this.avoided.has(name) ||
      others.some((each) => isCalled(each, name)) ||
      this.packageDeclares(name);
    if (!isTaken(spelling)) return undefined;
    let number = 2;
    while (isTaken(`${spelling}${number}`)) number++;
    return `${spelling}${number}`;
  }

  /** The imports that earlier matches of this patch add. */
  private pendingImports(): ImportName[] {
    return [...this.additions.values()].map(({ name, pattern }) => ({
      name,
      path: pattern.path,
      aliases: new Set(pattern.qualifiers),
    }));
  }
}

function matchedImportCalled(name: string, { imports }: FileAlternative): Import | undefined {
  for (const [pattern, matched] of imports) {
    if (isInvisible(matched)) continue;
    const names = matched.name === undefined ? [...namesOf(matched), ...pattern.qualifiers] : [matched.name];
    if (names.includes(name)) return matched;
  }
  return undefined;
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
