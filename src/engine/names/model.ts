import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Node } from "../../go/tree.js";
import type { TextEdit } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";

export type ProblemKind = "undeclared-name" | "unused-variable" | "redeclared-name" | "changed-meaning";

const KINDS = new Set<Diagnostic["code"]>(["undeclared-name", "unused-variable", "redeclared-name", "changed-meaning"]);

export function isAboutNames({ code }: Diagnostic): boolean {
  return KINDS.has(code);
}

/** Something that the run has done to a name. All its spans are those of the file as it was read. */
export interface Problem {
  readonly kind: ProblemKind;
  readonly name: string;
  /** Where the name stood. None if a patch wrote it. */
  readonly place: Span | undefined;
  /** Where to look for the match that caused it, the likeliest first. */
  readonly clues: readonly Span[];
  /** The package may declare the name out of sight. It can be mended, but gets no warning. */
  readonly isInDoubt?: boolean;
  /** It stands before a dot, and was not a variable. */
  readonly mayBePackage?: boolean;
  readonly mend?: Mend | undefined;
}

/** The one obvious way to mend a statement of the text as it is now. */
export type Mend =
  | { readonly type: "edit"; readonly statement: Node; readonly edit: TextEdit }
  /** `statement` may also be an entry of a `var` group. */
  | { readonly type: "delete"; readonly statement: Node };
