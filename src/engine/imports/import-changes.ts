// What one patch does to the package clause and the imports of one file.
import { packageNameOf } from "../../go/imports/paths.js";
import type { Scopes } from "../../go/names/scope.js";
import type { Bindings } from "../bindings.js";
import { EMPTY_SLICE, nodesOf, textOfBinding } from "../bindings.js";
import { descendants, type ImportPattern } from "../compile/model.js";
import type { PatternMatch } from "../match/model.js";
import type { PackageName } from "../rewrite/plan.js";
import type { FileAlternative } from "../search/bind-alternatives.js";
import { type Import, type ImportTable, isInvisible, namesOf } from "./import-table.js";

/** An import that a patch wants, under the name that the file can give it. */
interface Addition {
  readonly pattern: ImportPattern;
  readonly name: string | undefined;
  /** The matched import whose name it takes. */
  readonly displaces: Import | undefined;
}

/** What applying a match needs of the imports. */
export interface ImportNeeds {
  readonly attempt: FileAlternative;
  readonly additions: readonly Addition[];
  readonly packageNames: ReadonlyMap<string, PackageName>;
}

export class ImportChanges {
  private readonly applied = new Set<FileAlternative>();
  private readonly additions = new Map<string, Addition>();
  /** Names that a function declares at some match, which rules them out for a new import in the whole file. */
  readonly hidden = new Set<string>();

  constructor(
    private readonly table: ImportTable,
    private readonly isInPackage: (name: string) => boolean,
  ) {}

  /** `isLocal` tells whether a function declares a name where the new code will stand. */
  needsOf(attempt: FileAlternative, bindings: Bindings, isLocal: (name: string) => boolean): ImportNeeds {
    const packageNames = new Map<string, PackageName>();
    const additions = attempt.alternative.fileHeader.addedImports.map((pattern): Addition => {
      const given = givenName(pattern, attempt, bindings);
      const spelling = given ?? pattern.qualifiers[0] ?? packageNameOf(pattern.path);
      const isTaken = ([matched, old]: [ImportPattern, Import]): boolean =>
        !isInvisible(old) &&
        (old.name === undefined ? [...namesOf(old), ...matched.qualifiers] : [old.name]).includes(spelling);
      const displaces = [...attempt.imports].find(isTaken)?.[1];
      const name = given ?? this.nameForUnnamed(pattern, spelling, attempt, displaces, isLocal);
      if (name !== given) packageNames.set(spelling, { name: name as string, inContext: displaces !== undefined });
      return { pattern, name, displaces: name === given ? displaces : undefined };
    });
    return { attempt, additions, packageNames };
  }

  accept({ attempt, additions }: ImportNeeds): void {
    this.applied.add(attempt);
    for (const addition of additions) this.additions.set(`${addition.name} ${addition.pattern.path}`, addition);
  }

  /** Once the patch's edits are made. `isUsed` looks at the file as it is now, `wasUsed` as it was. */
  commit(isUsed: (each: Import) => boolean, wasUsed: (each: Import) => boolean): void {
    const { table } = this;
    const wanted = new Set([...this.additions.values()].map((addition) => this.add(addition)));
    for (const { alternative, imports } of this.applied) {
      const { newPackageName, addedImports } = alternative.fileHeader;
      table.packageName = newPackageName ?? table.packageName;
      const isSwap = alternative.variants.length === 0 && addedImports.length > 0;
      for (const [pattern, old] of imports) {
        if (wanted.has(old) || !table.imports.includes(old)) continue;
        for (const name of pattern.qualifiers) old.aliases.add(name);
        const isUnused = (): boolean => !isInvisible(old) && !isUsed(old) && (pattern.isChanged || wasUsed(old));
        if (pattern.isChanged && (isSwap || isInvisible(old))) table.remove(old);
        else if (isUnused()) table.retire(old);
        const [heir, other] = wanted;
        if (heir && !other && pattern.isChanged && !table.imports.includes(old)) heir.origin ??= old.origin;
      }
    }
  }

  private add({ pattern, name, displaces }: Addition): Import {
    const isOwnName = !displaces && name === packageNameOf(pattern.path);
    const existing =
      this.table.find(pattern.path, name) ?? (isOwnName ? this.table.find(pattern.path, undefined) : undefined);
    if (existing) return existing;
    if (displaces) this.table.remove(displaces);
    const isForNewCode = [...this.applied].some(({ alternative }) =>
      alternative.variants.some(({ plus }) =>
        descendants(plus).some((part) => part.isPackage && pattern.qualifiers.includes(part.node.text)),
      ),
    );
    const added = {
      name,
      path: pattern.path,
      origin: displaces?.origin,
      comment: pattern.comment,
      aliases: new Set(pattern.qualifiers),
      isForNewCode,
    };
    this.table.imports.push(added);
    return added;
  }

  /** None, if the import can stay unnamed. */
  private nameForUnnamed(
    { path }: ImportPattern,
    spelling: string,
    attempt: FileAlternative,
    displaces: Import | undefined,
    isLocal: (name: string) => boolean,
  ): string | undefined {
    const matched = new Set(attempt.imports.values());
    const pending = [...this.additions.values()].map(({ pattern, name }) => ({
      name,
      path: pattern.path,
      aliases: new Set(pattern.qualifiers),
    }));
    const others = [...this.table.imports.filter((each) => !matched.has(each) || each.name === undefined), ...pending];
    const isUsable = (each: (typeof others)[number]): boolean =>
      each.path === path && !isInvisible(each) && !isLocal(each.name ?? spelling);
    const usable = others
      .filter(isUsable)
      .sort((a, b) => Number(a.name !== undefined) - Number(b.name !== undefined))[0];
    if (usable && attempt.alternative.variants.length > 0) return usable.name;
    if (displaces || attempt.alternative.variants.length === 0 || path === "C") return undefined;

    const isTaken = (name: string): boolean =>
      isLocal(name) ||
      this.hidden.has(name) ||
      [...this.table.imports, ...pending].some((each) => each.path !== path && goesBy(each, name)) ||
      this.isInPackage(name);
    if (!isTaken(spelling)) return undefined;
    let suffix = 2;
    while (isTaken(`${spelling}${suffix}`)) suffix++;
    return `${spelling}${suffix}`;
  }
}

function goesBy({ name, path, aliases }: Pick<Import, "name" | "path" | "aliases">, wanted: string): boolean {
  return name === undefined ? packageNameOf(path) === wanted || aliases.has(wanted) : name === wanted;
}

/** A metavariable that matched an unnamed import leaves the added one unnamed too. */
function givenName(
  { name, nameIsMetavariable }: ImportPattern,
  { imports }: FileAlternative,
  bindings: Bindings,
): string | undefined {
  if (!nameIsMetavariable) return name;
  const matched = [...imports].find(([pattern]) => pattern.name === name)?.[1];
  return matched ? matched.name : textOfBinding(bindings.get(name as string) ?? EMPTY_SLICE);
}

/** Whether a function declares `name` anywhere that a match can put new code. */
export function isLocalAt(match: PatternMatch, name: string, scopes: Scopes): boolean {
  const { variant, matchedCode: places, root, occurrences } = match;
  const nodes = variant.patterns.flatMap((pattern) =>
    pattern.type === "elision" ? [] : nodesOf(places[pattern.id] ?? EMPTY_SLICE),
  );
  return (
    [root, ...nodes].some((node) => scopes.isLocal(name, node)) ||
    occurrences.some((each) => isLocalAt(each, name, scopes))
  );
}
