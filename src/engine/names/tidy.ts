import type { Replacement } from "../../go/file/edit-history.js";
import { elementsOf, type Node } from "../../go/tree.js";
import { applyEdits } from "../../text/derived-text.js";
import { print } from "../print/printer.js";
import { Overlay } from "../rewrite/overlay.js";
import type { Mend } from "./model.js";
import type { Reviewer } from "./reviewer.js";

/** Makes mends in the file until none is left: to remove one variable may take the last use of another. */
export function mendAll(reviewer: Reviewer): void {
  let reviews = reviewer.changedDeclarations().map((index) => ({ index, ...reviewer.review(index) }));
  while (reviews.length > 0) {
    const mended = reviews.flatMap(({ index, problems, comparison }) => {
      const mends = problems.flatMap(({ mend }) => mend ?? []);
      return comparison && mends.length > 0 ? { index, replacement: withMends(comparison.scopes.root, mends) } : [];
    });
    reviewer.file.code.replace(mended.map(({ replacement }) => replacement));
    reviews = mended.map(({ index }) => ({ index, ...reviewer.reviewAgain(index) }));
  }
}

/**
 * The declaration `root` with some of the mends made, and at least one; the others must be found again in the result.
 * Statements are deleted as a patch would delete them, so their comments fare the same.
 */
function withMends(root: Node, mends: readonly Mend[]): Replacement {
  const { start, end, source } = root;
  const onePerStatement = new Map(mends.toReversed().map((mend) => [mend.statement, mend]));
  const edits = [...onePerStatement.values()].flatMap((mend) => (mend.type === "edit" ? [mend.edit] : []));
  if (edits.length > 0) {
    const edited = applyEdits(source, edits, root);
    return { start, end, text: edited.text, sourceOf: (span) => edited.spanOf(span) };
  }

  const overlay = new Overlay();
  for (const { parent: list, slot: index } of onePerStatement.keys()) {
    if (!list) continue;
    const removal = { op: "remove", index, comments: "deleted", mergesInto: undefined } as const;
    overlay.changeList({ list, elements: elementsOf(list), locatingIndices: [index], changes: [removal] });
  }
  overlay.removeEmptyGroups();
  return print(overlay, root);
}
