// Chooses what the patch calls the parameters, variables and packages of a template. A metavariable stands for every
// name of its spelling, so each needs one that nothing else has: beside the field of `x.Len`, a parameter `Len` is `Len_`.
import { packageNameOf, possibleNamesOf } from "../../go/imports/paths.js";
import { field, type Node, walk } from "../../go/tree.js";
import { required } from "../../text/required.js";
import { contains } from "../../text/span.js";
import type { EgFunction, EgParameter, EgTemplate } from "./read-template.js";
import { importNamedBy } from "./signatures.js";

export interface PatchNames {
  /** For the names in both bodies that mean one of the following. */
  readonly byNode: ReadonlyMap<Node, string>;
  readonly parameters: ReadonlyMap<EgParameter, string>;
  /** Those that the leading statements declare, by their spelling. */
  readonly variables: ReadonlyMap<string, string>;
  /** By path. */
  readonly packages: ReadonlyMap<string, string>;
}

export function patchNamesOf(template: EgTemplate): PatchNames {
  const { before, after, wildcards } = template;
  const packageUses = new Map([...packageUsesIn(before, template), ...packageUsesIn(after, template)]);
  const variableUses = new Map(variableUsesIn(after).map((name) => [name, name.text]));

  const taken = new Set<string>();
  for (const { declaration } of [before, after]) {
    walk(required(field(declaration, "body"), "the body of a function"), (node) => {
      const isChosenHere = packageUses.has(node) || variableUses.has(node) || wildcards.has(node);
      if (node.kind === "Name" && !isChosenHere) taken.add(node.text);
    });
  }

  const byNode = new Map<Node, string>();
  function choose<T>(uses: ReadonlyMap<Node, T>, preferred: (meaning: T, use: Node) => string): Map<T, string> {
    const chosen = new Map<T, string>();
    for (const [use, meaning] of uses) {
      const name = chosen.get(meaning) ?? untaken(preferred(meaning, use), taken);
      taken.add(name);
      chosen.set(meaning, name);
      byNode.set(use, name);
    }
    return chosen;
  }
  // Packages choose first, since only their names may be written to a file.
  const packages = choose(packageUses, (path, use) => qualifierFor(path, use.text, taken));
  const parameters = choose(wildcards, ({ name }) => name);
  const variables = choose(variableUses, (name) => name);
  return { byNode, parameters, variables, packages };
}

/** The names in a body that mean a package, each with its path. */
export function packageUsesIn({ mentions }: EgFunction, { imports }: EgTemplate): Map<Node, string> {
  const uses = new Map<Node, string>();
  for (const { node, local } of mentions) {
    const spec = importNamedBy(node, imports);
    if (spec && !local) uses.set(node, spec.path);
  }
  return uses;
}

function variableUsesIn({ mentions, leadingStatements }: EgFunction): Node[] {
  const isLeading = (name: Node): boolean => leadingStatements.some((statement) => contains(statement, name));
  const uses = mentions.filter(({ local, use }) => local && isLeading(local.declaration) && use !== "may-read");
  return uses.map(({ node }) => node);
}

function untaken(name: string, taken: ReadonlySet<string>): string {
  return taken.has(name) ? untaken(`${name}_`, taken) : name;
}

/** The package's own name if it is free, so that an alias in the template does not spread to the patched files. */
function qualifierFor(path: string, nameInTemplate: string, taken: ReadonlySet<string>): string {
  if (possibleNamesOf(path).includes(nameInTemplate)) return nameInTemplate;
  const ownName = packageNameOf(path).replace(/\W/g, "_");
  return ownName === "" || taken.has(ownName) ? nameInTemplate : ownName;
}
