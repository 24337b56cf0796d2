// A patch as a whole: its header, and what it holds.
import type { Span } from "../../../text/span.js";
import type { PathLimit } from "../path-limits.js";
import type { Metavariables } from "./metavariables.js";
import type { CommentAlternative, Rule } from "./rule.js";

/** "eg" is for the patches that are written for eg templates: see eg-variant.ts. */
export type Dialect = "patch" | "eg";

export interface CompiledPatch {
  readonly name: string | undefined;
  /** The `#` lines above the header. */
  readonly description: readonly string[];
  readonly file: string | undefined;
  /** Of the header, from 1. */
  readonly line: number;
  /** The text of the patch file, and the header's span in it. */
  readonly fileText: string;
  readonly headerSpan: Span;
  readonly metavariables: Metavariables;
  /** Names that must mean what Go predeclares wherever the patch applies. */
  readonly builtins: readonly string[];
  readonly dependencies: readonly Dependency[];
  /** The N of `requires go1.N`; 0 without one. */
  readonly minimumGo: number;
  /** Its `in` and `not in`, which must all hold. */
  readonly pathLimits: readonly PathLimit[];
  readonly rule: Rule;
  /** A patch about comments has this instead, and its `rule` is empty. */
  readonly commentRule: readonly CommentAlternative[];
  /** It may add, remove or rename a top-level declaration, which concerns the other files of the package. */
  readonly mayChangeTopLevelNames: boolean;
  /** It has no `-` or `+` line. */
  readonly isSearch: boolean;
  /** A search whose name starts with `_`: it serves later patches, and is not reported. */
  readonly isHelper: boolean;
}

/** `depends on patch` or, if `negated`, `depends on !patch`. */
export interface Dependency {
  readonly patch: CompiledPatch;
  readonly negated: boolean;
}
