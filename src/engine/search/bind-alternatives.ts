import { Scopes } from "../../go/names/scope.js";
import { nameNode } from "../../go/tree.js";
import { append } from "../../text/maps.js";
import type { Bindings } from "../bindings.js";
import { isListSlice, textOfBinding } from "../bindings.js";
import type { Metavariables } from "../compile/model.js";
import { type Alternative, bindingKeyOf, type ImportPattern } from "../compile/model.js";
import { brokenConstraint } from "../constraints/constraint.js";
import type { Import, ImportTable } from "../imports/import-table.js";
import type { BoundAlternative } from "../match/model.js";

/** An alternative whose package clause and imports have matched in one way. */
export interface FileAlternative extends BoundAlternative {
  readonly imports: ReadonlyMap<ImportPattern, Import>;
}

/** One attempt for each name under which the file has the imports. */
export function bindAlternative(
  alternative: Alternative,
  inherited: Bindings,
  table: ImportTable,
  metavariables: Metavariables,
): FileAlternative[] {
  const { packageName, imports } = alternative.fileHeader;
  if (packageName !== undefined && packageName !== table.packageName) return [];
  const extend = (attempt: FileAlternative, pattern: ImportPattern, candidate: Import): FileAlternative[] => {
    const matched = { ...attempt, imports: new Map(attempt.imports).set(pattern, candidate) };
    const metavariable = metavariables.get(pattern.name ?? "");
    if (!metavariable) return candidate.name === pattern.name ? [matched] : [];
    const value = nameNode(candidate.name ?? metavariable.name);
    const bound = attempt.given.get(metavariable.name);
    if (
      (bound && textOfBinding(bound) !== value.text) ||
      brokenConstraint(metavariable.constraints, value, { scopes: new Scopes(value), typeAnswer: () => undefined })
    )
      return [];
    return [{ ...matched, given: new Map(attempt.given).set(metavariable.name, value) }];
  };
  return imports.reduce(
    (attempts: FileAlternative[], pattern) =>
      table.imports
        .filter((candidate) => candidate.path === pattern.path)
        .flatMap((candidate) => attempts.flatMap((attempt) => extend(attempt, pattern, candidate))),
    [{ alternative, given: inherited, imports: new Map() }],
  );
}

/** Finds the attempts that can match in a text: one whose pattern spells a given name needs that name there. */
export function attemptsByName(attempts: readonly FileAlternative[]): (text: string) => FileAlternative[] {
  const byName = new Map<string, number[]>();
  for (const [index, { alternative, given }] of attempts.entries()) {
    const isSpelt = (name: string): boolean =>
      alternative.variants.every(({ patterns }) => patterns.some((each) => bindingKeyOf(each) === name));
    const [, value] =
      [...given].find(([name, each]) => !isListSlice(each) && each.kind === "Name" && isSpelt(name)) ?? [];
    append(byName, value && alternative.variants.length > 0 ? textOfBinding(value) : "", index);
  }
  return (text) =>
    [...new Set(["", ...(text.match(/[\w\u0080-\uffff]+/g) ?? [])])]
      .flatMap((word) => byName.get(word) ?? [])
      .sort((a, b) => a - b)
      .map((index) => attempts[index] as FileAlternative);
}
