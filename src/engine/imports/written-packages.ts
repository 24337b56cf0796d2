// Where the plus side of a patch names a package that it imports.
import { roleOfName } from "../../go/names/roles.js";
import type { Node } from "../../go/tree.js";
import { codeOf, qualifiersInCode } from "../compile/computations.js";
import {
  type Alternative,
  guardsOf,
  type ImportPattern,
  type Pattern,
  plusPatternsOf,
  type Rule,
} from "../compile/model.js";

/** A name that may mean a package, and where the plus side writes it. */
interface Qualifier {
  readonly node: Pick<Node, "text" | "start">;
  readonly isChanged: boolean;
}

const byAlternative = new WeakMap<Alternative, readonly Qualifier[]>();

/** The qualifiers on `+` lines and on context lines, also in nests and in the values that the patch computes. */
function qualifiersOf(alternative: Alternative): readonly Qualifier[] {
  const known = byAlternative.get(alternative);
  if (known) return known;

  const { variants } = alternative;
  const own = variants.flatMap(plusPatternsOf).flatMap(qualifiersAt);
  const nests = variants.flatMap(({ patterns }) => guardsOf(patterns)).filter((each) => each.presence !== "forbidden");
  const all = [...own, ...nests.flatMap(({ rule }) => rule.flatMap(qualifiersOf))];
  byAlternative.set(alternative, all);
  return all;
}

function qualifiersAt(pattern: Pattern): Qualifier[] {
  if (pattern.isPackage) return [pattern];
  if (pattern.type !== "variable") return [];
  const found = codeOf(pattern.metavariable).flatMap(qualifiersInCode);
  const names = new Set(found.map(({ qualifier }) => qualifier.text));
  return [...names].map((text) => ({ node: { text, start: pattern.node.start }, isChanged: true }));
}

/** What the code of any alternative calls a package that the rule adds; none if no code names it. */
export function qualifierInRule(rule: Rule, { path, name }: ImportPattern): string | undefined {
  for (const alternative of rule) {
    const added = alternative.fileHeader.addedImports.find((each) => each.path === path && each.name === name);
    const named = added?.qualifiers.find((each) => qualifiersOf(alternative).some(({ node }) => node.text === each));
    if (named !== undefined) return named;
  }
  return undefined;
}

/** The first of these names that a `+` line has as a qualifier. */
export function writtenQualifier(alternative: Alternative, names: readonly string[]): string | undefined {
  return qualifiersOf(alternative).find(({ isChanged, node }) => isChanged && names.includes(node.text))?.node.text;
}

export function writesPackage(alternative: Alternative, names: readonly string[]): boolean {
  return writtenQualifier(alternative, names) !== undefined;
}

/** Whether new code declares this metavariable and then names a package, which its value could hide. */
export function declaresBeforeQualifier(alternative: Alternative, metavariable: string): boolean {
  const patterns = alternative.variants.flatMap(plusPatternsOf);
  return patterns.some(({ node }) => {
    if (node.kind !== "Name" || node.text !== metavariable || roleOfName(node) !== "declares") return false;
    // The scope starts after the statement that holds the list of names.
    const { end } = node.parent?.parent ?? node;
    return qualifiersOf(alternative).some((qualifier) => qualifier.node.start >= end);
  });
}
