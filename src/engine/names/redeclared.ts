// The locals of a declaration that are now declared twice. Those that were before are passed over.
import type { Local } from "../../go/names/locals.js";
import type { Scopes } from "../../go/names/scopes.js";
import { elementsOf, field, type Node, walk } from "../../go/tree.js";
import type { Span } from "../../text/span.js";
import type { Comparison } from "./comparison.js";
import { asAssignment } from "./mends.js";
import type { Problem } from "./model.js";

export function duplicateDeclarations(comparison: Comparison): Problem[] {
  const { locals } = comparison.scopes;
  const wasDuplicate = ({ declaration }: Local): boolean => {
    const old = comparison.before(declaration);
    return old?.local !== undefined && old.scopes.locals.duplicates.includes(old.local);
  };
  return locals.duplicates
    .filter((local) => !wasDuplicate(local))
    .map((local) => redeclaration(local.declaration, locals.inBlock(local.block, local.name), comparison));
}

/** Each `:=` that now declares nothing new. */
export function emptyShortDeclarations(comparison: Comparison): Problem[] {
  const { scopes } = comparison;
  const problems: Problem[] = [];
  walk(scopes.root, (statement) => {
    const names = namesOfEmptyDeclaration(statement, scopes);
    const name = names.find(({ text }) => text !== "_") ?? names[0];
    if (!name || names.some((each) => wasInEmptyDeclaration(each, comparison))) return;
    const problem = redeclaration(name, scopes.locals.reused.get(name), comparison);
    problems.push({ ...problem, mend: asAssignment(statement, scopes) });
  });
  return problems;
}

function wasInEmptyDeclaration(name: Node, comparison: Comparison): boolean {
  const old = comparison.counterpartOf(name);
  const list = old?.node.parent;
  const statement = list?.kind === "RangeVariables" ? list : list?.parent;
  if (!old || !statement) return false;
  return namesOfEmptyDeclaration(statement, old.scopes).includes(old.node);
}

/** The left side of a `:=` that declares nothing new; for any other node, nothing. */
function namesOfEmptyDeclaration(node: Node, { locals }: Scopes): readonly Node[] {
  if (node.text !== ":=") return [];
  const names = elementsOf(node.kind === "RangeVariables" ? node : field(node, "left"));
  return names.some((name) => locals.byDeclaration.has(name)) ? [] : names;
}

function redeclaration(name: Node, first: Local | undefined, comparison: Comparison): Problem {
  const old = comparison.before(name);
  const clues: Span[] = [comparison.originOf(name)];
  if (first) clues.push(comparison.originOf(first.declaration));
  // A name that was captured from a use says little about where the declaration is.
  const place = old && old.use !== "reads" ? old.node : undefined;
  return { kind: "redeclared-name", name: name.text, place, clues };
}
