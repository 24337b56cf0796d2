// Once `f` is `file`, the guard `when != f.Close()` can find nothing in a statement whose text lacks that name.
import { type Node, textOf } from "../../go/tree.js";
import { weaklyMemoized } from "../../text/maps.js";
import { nameOf } from "../bindings.js";
import type { PatternVariant } from "../compile/model.js";
import { metavariableNamesIn } from "../match/indexing.js";
import type { BoundAlternative } from "../match/model.js";

const metavariablesOf = weaklyMemoized(({ patterns }: PatternVariant) => metavariableNamesIn(patterns));

/** Whether the text of a node has all the names that some alternative is given and spells. */
export function hasBoundNames(alternatives: readonly BoundAlternative[], node: Node): boolean {
  // The span of a field in a group, or of a name in the header, does not hold all of its code.
  if (node.children.length === 0 || node.kind === "Field") return true;
  const text = textOf(node);
  return alternatives.some(({ alternative, given }) =>
    alternative.variants.some((variant) =>
      metavariablesOf(variant).every((key) => text.includes(nameOf(given.get(key)) ?? "")),
    ),
  );
}
