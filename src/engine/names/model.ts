import type { Node } from "../../go/tree.js";
import type { TextEdit } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";

export type ProblemKind = "undeclared-name" | "unused-variable" | "redeclared-name" | "changed-meaning";

/** Something that the run has done to a name. All its spans are those of the file as it was read. */
export interface Problem {
  readonly kind: ProblemKind;
  readonly name: string;
  /** Where the name stood. None if a patch wrote it. */
  readonly place: Span | undefined;
  /** Where to look for the match that caused it, the likeliest first. */
  readonly clues: readonly Span[];
  readonly mend?: Mend | undefined;
}

/** The one obvious way to mend a statement of the text as it is now. */
export type Mend =
  | { readonly type: "edit"; readonly statement: Node; readonly edit: TextEdit }
  /** `statement` may also be an entry of a `var` group. */
  | { readonly type: "delete"; readonly statement: Node };
