// Compiles the package clause and the imports at the top of a diff.

import { importsOf as linesOf, readBlock } from "../../go/imports/blocks.js";
import type { ImportSpec } from "../../go/imports/header.js";
import { hintsAtName, possibleNamesOf } from "../../go/imports/paths.js";
import { isQualifier } from "../../go/names/roles.js";
import { endOfTrailingComments, type Token } from "../../go/tokens.js";
import { walk } from "../../go/tree.js";
import type { Bodies, Body } from "./body.js";
import type { FileHeaderPattern, ImportPattern, Metavariable, Metavariables } from "./model.js";

export function fileHeaderPatternOf({ minus, plus }: Bodies, metavariables: Metavariables): FileHeaderPattern {
  const minusName = minus.header.packageName;
  const plusName = plus.header.packageName;
  const packageMetavariable = metavariableNaming("a package", minusName, minus, metavariables);
  if (packageMetavariable?.computation && minusName) {
    const hint = 'use it on "+" lines only, and match the metavariable that it is computed from';
    throw minus.template.error(`"${minusName.text}" is computed, so it can't be matched`, minusName, hint);
  }
  const imports = importsOf(minus, metavariables);
  const added = importsOf(plus, metavariables).filter((pattern) => pattern.isChanged);
  return {
    packageName: packageMetavariable ? undefined : minusName?.text,
    packageMetavariable,
    packageSpan: minusName && minus.template.derived.spanOf(minusName),
    newPackageName: plusName?.text === minusName?.text ? undefined : plusName?.text,
    imports,
    dropsEmptyImports: dropsEmptyImports({ minus, plus }),
    addedImports: added.map((pattern) => underNameInCode(pattern, imports, plus)),
    qualifiers: qualifiersIn(minus).filter((name) => !metavariables.has(name)),
  };
}

/**
 * New code that says `rand.IntN` writes whatever the file has called the old package, so the new one must take that name:
 *
 *     -import rand "math/rand"       with `rand` a metavariable
 *     +import "math/rand/v2"         is read as    +import rand "math/rand/v2"
 */
function underNameInCode(added: ImportPattern, matched: readonly ImportPattern[], plus: Body): ImportPattern {
  const [name] = added.qualifiers;
  const isGivenUp = (old: ImportPattern): boolean =>
    old.isChanged && old.nameIsMetavariable && old.name === name && old.path !== added.path;
  const takesName = added.name === undefined && name && matched.some(isGivenUp) && qualifiersIn(plus).includes(name);
  return takesName ? { ...added, name, nameIsMetavariable: true, qualifiers: [name] } : added;
}

/** Whether the diff is `-import ()` and nothing else. */
export function dropsEmptyImports({ minus, plus }: Bodies): boolean {
  const hasOnlyImports = ({ header, nodes }: Body): boolean => !header.packageName && nodes.length === 0;
  const [dropped, ...others] = minus.header.declarations;
  if (dropped?.specs.length !== 0 || others.length > 0 || plus.header.declarations.length > 0) return false;
  return hasOnlyImports(minus) && hasOnlyImports(plus);
}

export function importsOf(body: Body, metavariables: Metavariables): ImportPattern[] {
  const { template, source } = body;
  const specs = body.header.declarations.flatMap((declaration) => declaration.specs);
  if (specs.length === 0) return [];

  const used = qualifiersIn(body);
  const lines = body.header.declarations.flatMap((declaration) => linesOf(readBlock(source, declaration).groups));
  return specs.map((spec) => {
    const name = spec.name?.text;
    const metavariable = metavariableNaming("an import", spec.name, body, metavariables);
    return {
      path: spec.path,
      name,
      nameIsMetavariable: metavariable !== undefined,
      isChanged: template.isChanged(spec.literal.start),
      above: lines.find((line) => line.spec === spec)?.above ?? [],
      comment: source.slice(spec.end, endOfTrailingComments(source, spec.end)).trim(),
      qualifiers: name === undefined ? guessNames(spec, used, specs) : [name],
      span: template.derived.spanOf(spec),
    };
  });
}

/** The metavariable that a name in the file header is, if any. `what` is what it names, for an error. */
function metavariableNaming(
  what: string,
  name: Token | undefined,
  { template }: Body,
  metavariables: Metavariables,
): Metavariable | undefined {
  const metavariable = name && metavariables.get(name.text);
  if (!metavariable || metavariable.kind === "identifier" || metavariable.kind === "expression") return metavariable;
  throw template.error(
    `a ${metavariable.kind} can't name ${what}`,
    name,
    `declare it as in "var ${name.text} identifier"`,
  );
}

function qualifiersIn({ nodes }: Body): string[] {
  const names = new Set<string>();
  for (const root of nodes) {
    walk(root, (node) => {
      if (isQualifier(node)) names.add(node.text);
    });
  }
  return [...names];
}

/** The names that an import without one may go by. Those that the body has `used` come first. */
function guessNames(spec: ImportSpec, used: readonly string[], allSpecs: readonly ImportSpec[]): string[] {
  const fromPath = possibleNamesOf(spec.path);
  const confirmed = fromPath.filter((name) => used.includes(name));
  if (confirmed.length > 0) return [...confirmed, ...fromPath.filter((name) => !used.includes(name))];

  // A path with punctuation does not give the name away, but the body may.
  const taken = allSpecs.flatMap((other) => other.name?.text ?? possibleNamesOf(other.path));
  const fromBody = used.filter((name) => hintsAtName(spec.path, name) && !taken.includes(name));
  return [...fromBody, ...fromPath];
}
