import type { Findings, Match, Options, Patch, Source, TypeAnswer, TypeQuestion } from "../engine/api.js";
import type { Span } from "../text/span.js";

export interface GoFile {
  /** As it is printed: clean, and relative if it was given so. */
  readonly path: string;
  /** Absolute, with no link in it. */
  readonly real: string;
  /** It was named itself, and not found in a folder. It then has types whatever its build constraints say. */
  readonly isNamed?: boolean | undefined;
  /** The folder in which it was found, unless that is the working folder. A glob may start there too. */
  readonly walkedFrom?: string | undefined;
  /** For an editor's file: its project's folder. Globs start there alone, and the file counts as one of a walk. @internal */
  readonly project?: string | undefined;
  /** Stands for what is on disk: standard input, say, or an editor's unsaved text. */
  readonly content?: Uint8Array | undefined;
}

export interface WorkspaceOptions extends Omit<Options, "typeChecker" | "neighbours"> {
  /** Leave out the files that say that a tool wrote them. */
  readonly skipGenerated?: boolean | undefined;
  /** Fill `matches` in each result. */
  readonly listMatches?: boolean | undefined;
  /** Take a file without a package clause for a piece of Go, such as an editor's selection. */
  readonly allowFragments?: boolean | undefined;
  /** The `types` of another workspace, say on another thread, so that this one starts no checker for its patches. */
  readonly types?: TypeSource | undefined;
  /** Have Go judge the results of each `apply`, and take back the matches that do not compile. It lists matches too. */
  readonly verify?: boolean | undefined;
  /** Keeps a patch from the file at a path. @internal */
  readonly spares?: ((patch: Patch, path: string | undefined) => boolean) | undefined;
  /** Keeps a patch from a top-level declaration of the file at a path. @internal */
  readonly sparesDeclaration?: ((patch: Patch, path: string | undefined, declaration: Span) => boolean) | undefined;
  /** Only list the matches, and leave every text as it is. That saves formatting, and the check of names. @internal */
  readonly onlyLists?: boolean | undefined;
  /** Called now and then during an `apply` with `verify`. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** The questions about one folder, as plain data. */
export interface FolderQuestions {
  readonly sources: readonly Source[];
  readonly questions: readonly TypeQuestion[];
  /** Files of any folder that Go must see in place of those on disk. */
  readonly changed?: readonly Source[] | undefined;
  /** The paths of the sources that count whatever their build constraints say. */
  readonly named?: readonly string[] | undefined;
}

export type TypeSource = (request: FolderQuestions) => Promise<TypeAnswer[]>;

export type Progress =
  /** In files. */
  | { readonly stage: "patching"; readonly done: number; readonly total: number }
  /** How many checks it will take is not known. */
  | { readonly stage: "verifying"; readonly checks: number; readonly takenBack: number };

export interface FileResult extends Omit<Findings, "text"> {
  readonly file: GoFile;
  /** It was left out for `skipGenerated`. */
  readonly isGenerated: boolean;
  /** The matches that `verify` has taken back. They are not among `matches`, and each has a warning. */
  readonly takenBack: readonly Match[];
  /** It changes, and `verify` could not judge it, because Go does not build it here. */
  readonly isUnverified: boolean;
  /** None if the text stays as it is. */
  readonly change: { readonly before: string; readonly after: string } | undefined;
}
