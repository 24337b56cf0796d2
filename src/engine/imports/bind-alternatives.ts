// Holds the package clause and the imports of a patch against those of a file, before any code is parsed.
//
//   patch:  import log "old.test/log"      with `log` a metavariable
//   file:   import l "old.test/log"
//   gives:  one alternative, in which `log` is `l` from the start
//
// A file that imports the path under two names gives two, and one that does not import it gives none.
// An import that an earlier patch swapped out still counts for a patch that rewrites code, which may be left over.

import { Scopes } from "../../go/names/scopes.js";
import { isName } from "../../go/tokens.js";
import { nameNode } from "../../go/tree.js";
import { type Bindings, textOfBinding } from "../bindings.js";
import { deriveIn } from "../compile/derived-values.js";
import type { Alternative, ImportPattern, Metavariable, Metavariables } from "../compile/model.js";
import { brokenConstraint } from "../constraints/constraint.js";
import type { BoundAlternative } from "../match/model.js";
import type { Import, ImportTable } from "./import-table.js";

/** An alternative whose package clause and imports have matched in one way. */
export interface FileAlternative extends BoundAlternative {
  readonly imports: ReadonlyMap<ImportPattern, Import>;
  /** What the patch renames the package to, if it does. */
  readonly newPackageName?: string;
}

export function bindAlternative(
  alternative: Alternative,
  inherited: Bindings,
  table: ImportTable,
  metavariables: Metavariables,
): FileAlternative[] {
  const { packageName, packageMetavariable, imports } = alternative.fileHeader;
  if (packageName !== undefined && packageName !== table.packageName) return [];
  const values = packageMetavariable ? bindName(inherited, packageMetavariable, table.packageName) : inherited;
  if (!values) return [];

  let ways: FileAlternative[] = [{ alternative, given: values, imports: new Map() }];
  for (const pattern of imports) {
    const before = ways;
    ways = [];
    for (const imported of importsOfPath(pattern.path, alternative, table)) {
      for (const way of before) {
        const given = bindImportName(way.given, pattern, imported, metavariables);
        if (given) ways.push({ alternative, given, imports: new Map(way.imports).set(pattern, imported) });
      }
    }
  }
  return ways
    .filter(({ given }) => whyValueLacks(alternative, given) === undefined)
    .flatMap((way) => withNewPackageName(withDerivedNames(way, metavariables), metavariables) ?? []);
}

/** Why a computed value that the alternative wants does not follow from the values that it starts with. */
export function whyValueLacks({ wantedValues }: Alternative, given: Bindings): string | undefined {
  return wantedValues.map((each) => deriveIn(given, each)).find((derived) => typeof derived === "object")?.whyNone;
}

/** With no body there is no match in the code, for which the computed names would be worked out. */
function withDerivedNames(way: FileAlternative, metavariables: Metavariables): FileAlternative {
  if (way.alternative.variants.length > 0) return way;
  const given = new Map(way.given);
  for (const metavariable of metavariables.values()) {
    const text = metavariable.computation && deriveIn(way.given, metavariable);
    if (typeof text === "string" && isName(text)) given.set(metavariable.name, nameNode(text));
  }
  return { ...way, given };
}

/** None if the new name is computed, and is no name. */
function withNewPackageName(way: FileAlternative, metavariables: Metavariables): FileAlternative | undefined {
  const written = way.alternative.fileHeader.newPackageName;
  if (written === undefined) return way;
  const metavariable = metavariables.get(written);
  const newPackageName = metavariable ? deriveIn(way.given, metavariable) : written;
  return typeof newPackageName === "string" && isName(newPackageName) ? { ...way, newPackageName } : undefined;
}

function importsOfPath(path: string, { changesCode, isShield }: Alternative, table: ImportTable): Import[] {
  const present = table.imports.filter((each) => each.path === path);
  if (!changesCode && !isShield) return present;
  const isBack = (gone: Import): boolean => present.some(({ name }) => name === gone.name);
  return [...present, ...table.swappedOut.filter((each) => each.path === path && !isBack(each))];
}

/** The bindings once the import's name has matched; none if it does not. */
function bindImportName(
  given: Bindings,
  pattern: ImportPattern,
  imported: Import,
  metavariables: Metavariables,
): Bindings | undefined {
  const metavariable = metavariables.get(pattern.name ?? "");
  if (!metavariable) return imported.name === pattern.name ? given : undefined;

  // Where the import has no name, the metavariable stands for its own spelling.
  return bindName(given, metavariable, imported.name ?? metavariable.name);
}

/** None if the metavariable has another value already, or if the name breaks one of its constraints. */
export function bindName(given: Bindings, metavariable: Metavariable, name: string): Bindings | undefined {
  const value = nameNode(name);
  const earlier = given.get(metavariable.name);
  if (earlier && textOfBinding(earlier) !== value.text) return undefined;
  const facts = { scopes: new Scopes(value), originOf: () => value, typeAnswer: () => undefined };
  if (brokenConstraint(metavariable.constraints, value, facts, given)) return undefined;
  return new Map(given).set(metavariable.name, value);
}
