import type { Diagnostic } from "../diagnostics/diagnostic.js";

/** One Go file, before and after it was edited by hand. */
export interface Example {
  readonly path?: string | undefined;
  readonly before: string;
  readonly after: string;
}

export interface Inference {
  /** A patch file, with a patch for each kind of edit. It is empty if no edit is explained. */
  readonly patch: string;
  /** How many edits the examples have, explained or not. */
  readonly editCount: number;
  /** The edits that the patch does not make, each with its line in `after`. */
  readonly unexplained: readonly { readonly path: string | undefined; readonly line: number }[];
  /** A warning for each example that was passed over because it does not parse. */
  readonly diagnostics: readonly Diagnostic[];
}
