// Compiles the package clause and the imports at the top of a diff.
import type { ImportSpec } from "../../go/imports/header.js";
import { possibleNamesOf } from "../../go/imports/paths.js";
import { endOfTrailingComments, type Token } from "../../go/tokens.js";
import { fieldNameOf, type Node, walk } from "../../go/tree.js";
import { itemAt } from "../../text/required.js";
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
  return {
    packageName: packageMetavariable ? undefined : minusName?.text,
    packageMetavariable,
    packageSpan: minusName && minus.template.derived.spanOf(minusName),
    newPackageName: plusName?.text === minusName?.text ? undefined : plusName?.text,
    imports: importsOf(minus, metavariables),
    addedImports: importsOf(plus, metavariables).filter((pattern) => pattern.isChanged),
  };
}

export function importsOf(body: Body, metavariables: Metavariables): ImportPattern[] {
  const { template, source } = body;
  const specs = body.header.declarations.flatMap((declaration) => declaration.specs);
  if (specs.length === 0) return [];

  const used = qualifiersIn(body);
  return specs.map((spec) => {
    const name = spec.name?.text;
    const metavariable = metavariableNaming("an import", spec.name, body, metavariables);
    return {
      path: spec.path,
      name,
      nameIsMetavariable: metavariable !== undefined,
      isChanged: template.isChanged(spec.literal.start),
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

/** Whether a name stands where a package's would: the `fmt` of `fmt.Println`. */
export function isQualifier(node: Node): boolean {
  return node.kind === "Name" && node.parent?.kind === "Selector" && fieldNameOf(node) === "operand";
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

  const likeliest = itemAt(fromPath, 0);
  const letters = likeliest.replace(/[^\p{L}\d]/gu, "");
  if (letters === likeliest) return fromPath;

  // A path with punctuation does not give the name away, but the body may: `go-foo-bar` can be `foobar` or `bar`.
  // A single letter is more likely a variable.
  const taken = allSpecs.flatMap((other) => other.name?.text ?? possibleNamesOf(other.path));
  const fromBody = used.filter((name) => letters.includes(name) && name.length > 1 && !taken.includes(name));
  return [...fromBody, ...fromPath];
}
