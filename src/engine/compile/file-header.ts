import type { ImportSpec } from "../../go/imports/header.js";
import { possibleNamesOf } from "../../go/imports/paths.js";
import { endOfTrailingComments } from "../../go/tokens.js";
import { roleOf, walk } from "../../go/tree.js";
import type { Body } from "./body.js";
import type { FileHeaderPattern, ImportPattern, Metavariables } from "./model.js";

export function fileHeaderPatternOf(minus: Body, plus: Body, metavariables: Metavariables): FileHeaderPattern {
  const [packageName, newName] = [minus.header.packageName?.text, plus.header.packageName?.text];
  return {
    packageName,
    packageSpan: minus.header.packageName && minus.template.derived.spanOf(minus.header.packageName),
    newPackageName: newName === packageName ? undefined : newName,
    imports: importsOf(minus, metavariables),
    addedImports: importsOf(plus, metavariables).filter((pattern) => pattern.isChanged),
  };
}

export function importsOf(body: Body, metavariables: Metavariables): ImportPattern[] {
  const { template, source } = body;
  const specs = body.header.declarations.flatMap((declaration) => declaration.specs);
  const used = specs.length > 0 ? qualifiersIn(body) : [];
  return specs.map((spec) => {
    const name = spec.name?.text;
    const metavariable = metavariables.get(name ?? "");
    if (metavariable && metavariable.kind !== "identifier" && metavariable.kind !== "expression") {
      const hint = `declare it as in "var ${name} identifier"`;
      throw template.fault(`a ${metavariable.kind} can't name an import`, spec.name ?? spec, hint);
    }
    return {
      path: spec.path,
      name,
      nameIsMetavariable: metavariable !== undefined,
      isChanged: template.isChanged(spec.literal.start),
      comment: source.slice(spec.end, endOfTrailingComments(source, spec.end)).trim(),
      qualifiers: name === undefined ? namesFor(spec, used, specs) : [name],
      span: template.derived.spanOf(spec),
    };
  });
}

/** Where the path does not give the package's name away (`go-foo-bar` is `foobar`), the body may. */
function namesFor(spec: ImportSpec, used: readonly string[], all: readonly ImportSpec[]): string[] {
  const guessed = possibleNamesOf(spec.path);
  if (guessed.some((name) => used.includes(name)))
    return guessed.toSorted((a, b) => Number(used.includes(b)) - Number(used.includes(a)));
  const taken = all.flatMap((other) => other.name?.text ?? possibleNamesOf(other.path));
  const letters = (guessed[0] as string).replace(/[^\p{L}\d]/gu, "");
  const isOdd = letters !== guessed[0];
  return [
    ...used.filter((name) => isOdd && letters.includes(name) && name.length > 1 && !taken.includes(name)),
    ...guessed,
  ];
}

function qualifiersIn({ nodes }: Body): string[] {
  const names = new Set<string>();
  for (const root of nodes) {
    walk(root, (node) => {
      if (node.kind === "Name" && node.parent?.kind === "Selector" && roleOf(node) === "operand") names.add(node.text);
    });
  }
  return [...names];
}
