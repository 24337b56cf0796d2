import type { Change } from "../compare/change.js";
import type { Code } from "../terms/code.js";

/** From this widening on, the context of a site may be there by chance. */
export const FAR_FETCHED = 2;

/** Old code and the new code for it, of which a rule can be made. */
export interface Site {
  /** One expression on each side, or any number of statements, clauses, members or declarations. */
  readonly form: "expression" | "run";
  readonly before: readonly Code[];
  readonly after: readonly Code[];
  /** The statements of `before` that are there only to say where the edit belongs. */
  readonly context: readonly Code[];
  /** What the site is about. Other changes in it may be edits of their own. */
  readonly changes: readonly Change[];
  /** By how many steps it is wider than its edit. Other edits that a wider site spells out are not to its credit. */
  readonly widening?: number;
}
