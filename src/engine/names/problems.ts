// Finds what the run has done to the names of one declaration.
import { hiddenResults } from "./bare-returns.js";
import type { Comparison } from "./comparison.js";
import { duplicateMembers } from "./members.js";
import { misresolvedNames } from "./misresolved.js";
import type { Problem } from "./model.js";
import { duplicateDeclarations, emptyShortDeclarations } from "./redeclared.js";
import type { Surroundings } from "./surroundings.js";
import { unusedLocals } from "./unused.js";

export function problemsIn(comparison: Comparison, surroundings: Surroundings): Problem[] {
  const duplicates = duplicateDeclarations(comparison);
  const { problems: misresolved, misread } = misresolvedNames(comparison, surroundings);
  const ofUses = [...misresolved, ...hiddenResults(comparison), ...unusedLocals(comparison, misread)];
  // Once a name is declared twice, what its uses mean is anyone's guess.
  const duplicateNames = new Set(duplicates.map(({ name }) => name));
  return [
    ...duplicates,
    ...duplicateMembers(comparison),
    ...emptyShortDeclarations(comparison),
    ...ofUses.filter(({ name }) => !duplicateNames.has(name)),
  ];
}
