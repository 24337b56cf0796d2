// A `return` without values uses the named results, so a new variable can hide one from it:
//
//     func f() (err error) {
//         for {
//             err := step()      once this stands outside an `if`,
//             return             `err` now means another variable here
import { hiddenResultsIn } from "../../go/names/results.js";
import type { Comparison } from "./comparison.js";
import type { Problem } from "./model.js";

export function hiddenResults(comparison: Comparison): Problem[] {
  return hiddenResultsIn(comparison.scopes).flatMap(({ statement, hider }): Problem[] => {
    const { name } = hider;
    const place = comparison.originOf(statement);
    const olds = comparison.originalScopes().flatMap(hiddenResultsIn);
    if (olds.some((old) => old.statement.start === place.start && old.hider.name === name)) return [];
    return [{ kind: "changed-meaning", name, place, clues: [comparison.originOf(hider.declaration), place] }];
  });
}
