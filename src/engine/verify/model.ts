import type { Span } from "../../text/span.js";
import type { Match } from "../api.js";

/** Go's checker, as verifying needs it. Paths are absolute. */
export interface Compiler {
  /**
   * All errors that these files can have caused, if they stood in place of those on disk: in their own modules, and in
   * those of the `watched` paths.
   */
  check(
    changed: readonly ChangedText[],
    watched: readonly string[],
  ): Promise<{ errors: readonly CompileError[]; unbuilt: readonly string[] }>;
  errorsOnDisk(paths: readonly string[]): Promise<readonly CompileError[]>;
  /** The text of a file on disk. */
  read(path: string): string;
}

export interface ChangedText {
  readonly path: string;
  readonly text: string;
}

export interface CompileError {
  /** Empty if it has no file. */
  readonly path: string;
  /** In bytes. */
  readonly offset: number;
  readonly message: string;
}

/** Where something stands in the files as they were given. */
export interface Site {
  readonly path: string;
  /** Equal for all sites in one top-level declaration, or in the header of one file. */
  readonly area: string;
  readonly span: Span;
}

/** A match that can be taken back, and what tells which errors it may have caused. */
export interface Change extends Site {
  readonly match: Match;
  /** It lies in the body of a function, so no other function can notice it. */
  readonly isLocal: boolean;
  /** Its old and its new code, each with the qualifier that stands before it. */
  readonly code: string;
  /** The words of its old and its new code. */
  readonly words: ReadonlySet<string>;
  /** Those of its words that other code may have to declare. */
  readonly uses: readonly string[];
  /** The names whose declaration it changes, or lies in. */
  readonly declares: ReadonlySet<string>;
  /** The type whose method or field it changes. */
  readonly owner: string | undefined;
  /** Its patch adds, removes or swaps imports. */
  readonly changesImports: boolean;
  /** The paths that it has added to the imports. */
  readonly imports: readonly string[];
}

/** An error that was not there before the run. Its span is that of its token, or of the match that wrote that. */
export interface NewError extends Site {
  readonly message: string;
  /** From 1, in the file as it was given; 0 if that is not known. */
  readonly line: number;
  /** Its line and its top-level declaration, as Go saw them. */
  readonly lineText: string;
  readonly declarationText: string;
}
