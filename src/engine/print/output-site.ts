// What the printer must know of the code around a node, which need not be the code that was around it in the source.
import type { Shift } from "../../go/indentation.js";
import { isEnclosed, isStatementHeader } from "../../go/parentheses.js";
import type { Node, Slot } from "../../go/tree.js";

/** Where code is written. */
export interface OutputSite {
  /** None where the parent can't call for parentheses. */
  readonly slot?: Slot | undefined;
  /** In an `if`, `for` or `switch` header and outside all brackets, where a `{` would start the block. */
  readonly isInHeader?: boolean | undefined;
  /** The code has moved into such a header, so even its unchanged literals may need parentheses now. */
  readonly isNewToHeader?: boolean | undefined;
  /** How the indentation of the source around it has changed. None if it has left that source. */
  readonly shift?: Shift | undefined;
}

/** The site of the child at `index` of `parent`, from the site of `parent`. */
export function siteOfChild(parent: Node, index: number, site: OutputSite): OutputSite {
  const slot = { parent, slot: index };
  const isInBrackets = isEnclosed(slot);
  return {
    slot,
    isInHeader: isStatementHeader(parent) || (site.isInHeader && !isInBrackets),
    isNewToHeader: site.isNewToHeader && !isInBrackets,
    shift: site.shift,
  };
}
