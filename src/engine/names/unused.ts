// The variables and labels of a declaration that nothing uses now. Those that were unused before are passed over.
import type { Local } from "../../go/names/locals.js";
import type { Scopes } from "../../go/names/scopes.js";
import type { Node } from "../../go/tree.js";
import type { Comparison, OriginalLocal } from "./comparison.js";
import { withoutVariable } from "./mends.js";
import type { Problem } from "./model.js";

/** `misread` are the variables whose uses are still there, but resolve wrongly. */
export function unusedLocals(comparison: Comparison, misread: ReadonlySet<Local>): Problem[] {
  const { scopes } = comparison;
  const problems: Problem[] = [];
  for (const local of scopes.locals.byDeclaration.values()) {
    if (!isUnused(local, scopes)) continue;
    const olds = earlierFormsOf(local, comparison);
    if (olds.some((old) => old.local.kind === local.kind && isUnused(old.local, old.scopes))) continue;

    // To remove a variable whose uses are still there would bury the real problem.
    const isMisread = misread.has(local) || olds.some((old) => misread.has(old.local));
    const hasStrayUses = isMisread || isHiddenFromNewCode(local, comparison);
    const oldUses = olds.flatMap((old) => usesOf(old.local, old.scopes));
    problems.push({
      kind: "unused-variable",
      name: local.name,
      place: comparison.before(local.declaration)?.node,
      clues: [...oldUses.toReversed(), comparison.originOf(local.declaration)],
      mend: hasStrayUses ? undefined : withoutVariable(local, scopes),
    });
  }
  return problems;
}

/** Go lets parameters, constants and types go unused. */
function isUnused(local: Local, scopes: Scopes): boolean {
  return (local.kind === "variable" || local.kind === "label") && usesOf(local, scopes).length === 0;
}

/** What a local was before the run, or may have been if a patch wrote its declaration. */
function earlierFormsOf(local: Local, comparison: Comparison): OriginalLocal[] {
  const predecessor = comparison.predecessorOf(local);
  return predecessor ? [predecessor] : comparison.vanished(local.name);
}

/** Whether a patch has written a local, and also its name where an older local hides it. */
function isHiddenFromNewCode(hidden: Local, comparison: Comparison): boolean {
  if (comparison.predecessorOf(hidden)) return false;
  const { scopes } = comparison;
  return scopes.mentions.some(({ node, local, use }) => {
    if (local?.name !== hidden.name || use !== "reads" || comparison.before(node)) return false;
    return comparison.predecessorOf(local) !== undefined && scopes.hiddenBy(local).includes(hidden);
  });
}

function usesOf(local: Local, scopes: Scopes): Node[] {
  const uses = scopes.mentionsOf(local).filter(({ use }) => use === "reads" || use === "may-read");
  return uses.map(({ node }) => node);
}
