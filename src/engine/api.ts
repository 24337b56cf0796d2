// The types of the library. All results are plain data: they survive `JSON.stringify` and `structuredClone`.
import type { Diagnostic, Place } from "../diagnostics/diagnostic.js";
import type { Position, Range } from "../text/lines.js";

/** One patch of a patch file. Only `parsePatch` makes them. */
export interface Patch {
  /** From the header `@ name @`. */
  readonly name: string | undefined;
  /** The `#` lines directly above the header. */
  readonly description: readonly string[];
  readonly file: string | undefined;
  /** The line of the header. */
  readonly line: number;
  /** The header, as a diagnostic points at it. */
  readonly place: Place;
  readonly range: Range;
  /** It has no `-` or `+` line. */
  readonly isSearch: boolean;
  /** A search whose name starts with `_`: it serves later patches, and its matches are not reported. */
  readonly isHelper: boolean;
  /** It matches by type, so it needs a type checker. */
  readonly needsTypes: boolean;
}

export interface Source {
  readonly text: string;
  /** Names the file in diagnostics, and is what the `in "GLOB"` of a patch must fit. */
  readonly path?: string | undefined;
  /** Take the place of `path` for globs, such as its path from a project's root. They have forward slashes. */
  readonly pathsForGlobs?: readonly string[] | undefined;
  /** The version that the file's module promises, such as "1.21", for patches with `requires`. */
  readonly goVersion?: string | undefined;
  /** The path of the file's module, whose imports are grouped apart. */
  readonly modulePath?: string | undefined;
  /** The paths of the modules that its `go.work` uses. They belong in the import section "localmodule" too. */
  readonly workspaceModules?: readonly string[] | undefined;
  /** The path under which the file's folder is imported, so that its package never imports itself. */
  readonly importPath?: string | undefined;
}

export interface Options {
  /** Format the changed declarations (the default), the whole of each changed file, or nothing. */
  readonly gofmt?: "changed" | "file" | "off" | undefined;
  /** Change only the imports that a patch names. */
  readonly skipImportProcessing?: boolean | undefined;
  /** Order the imports of changed files in these sections, as `gci` does: "standard", "default", "prefix(P)" and so on. */
  readonly importSections?: readonly string[] | undefined;
  /** Split changed lines that are longer than this many columns. */
  readonly wrap?: number | undefined;
  /** Also mend what the patches leave undeclared, unused or declared twice, and rename in doc comments. */
  readonly tidy?: boolean | undefined;
  /** Parse every declaration, also those that lack a patch's tokens. Only slower, but finds all syntax errors. */
  readonly parseAll?: boolean | undefined;
  /** The texts of the files in a source's folder, to tell which names its package declares. By default, the other sources. */
  readonly neighbours?: ((source: Source) => readonly string[]) | undefined;
  /** Answers for typed metavariables. Without it their types are unknown, and they do not match. */
  readonly typeChecker?: TypeChecker | undefined;
  /** Asked about each match before it is applied; false leaves it as it is. */
  readonly accept?: ((match: Match) => boolean) | undefined;
}

export interface AsyncOptions extends Omit<Options, "typeChecker"> {
  readonly typeChecker?: TypeChecker | AsyncTypeChecker | undefined;
}

/** Gets the sources of a folder as earlier patches have left them, and returns an answer for each question. */
export type TypeChecker = (
  sources: readonly Source[],
  questions: readonly TypeQuestion[],
  patch: Patch,
) => readonly TypeAnswer[];

export type AsyncTypeChecker = (...request: Parameters<TypeChecker>) => Promise<readonly TypeAnswer[]>;

/** Is the expression at these byte offsets of `sources[source]` assignable to `type`; or, if `exact`, of that type? */
export interface TypeQuestion {
  /** None for `of T` and `is T` with a plain type. A checker answers "unknown" to a kind that it does not know. */
  readonly kind?: string | undefined;
  readonly source: number;
  readonly start: number;
  readonly end: number;
  readonly type: string;
  /** The import paths of the qualifiers in `type`. Any other is a standard package's name. */
  readonly packages: Readonly<Record<string, string>>;
  readonly exact: boolean;
  /** For the kind "relation", which is about a whole match. @internal */
  readonly relation?: TypeRelation | undefined;
}

/** What a match asks about its type metavariables and `visible` values. All offsets are in bytes. @internal */
export interface TypeRelation {
  /** The names in the types below that are metavariables. The first test that has one binds it. */
  readonly variables: readonly string[];
  readonly tests: readonly RelationTest[];
  /** What will be written at `places`: one of the `variables`; or, with a `type`, a visible variable of that type. */
  readonly wanted: readonly (Pick<TypeQuestion, "type" | "packages"> & { name: string; places: readonly number[] })[];
}

/** @internal */
export interface RelationTest extends Pick<TypeQuestion, "start" | "end" | "type" | "packages" | "exact"> {
  /** The code at the offsets, as a value or as a type; or `variable`. "spelling" only binds that to `type`. */
  readonly of: "value" | "type" | "variable" | "spelling";
  readonly variable: string;
  readonly negated: boolean;
}

/** @internal */
export interface RelationValue {
  readonly text: string;
  /** The import paths of the qualifiers in `text`. */
  readonly packages?: Readonly<Record<string, string>> | undefined;
  /** Why it can't be written at its places. */
  readonly problem?: string | undefined;
}

export interface TypeAnswer {
  readonly verdict: "yes" | "no" | "unknown";
  /** The expression's type, or why it is unknown. */
  readonly detail: string;
  /** For a relation: the variables that are bound, and the wanted values. @internal */
  readonly values?: Readonly<Record<string, RelationValue>> | undefined;
  /** For a relation: the first test that does not hold, from 1. @internal */
  readonly failedTest?: number | undefined;
  /** For `means`: how the name is used, if not plainly. @internal */
  readonly role?: "generic" | "method-expression" | "embedded" | undefined;
}

/** New text for a range of the text as it was given. The edits of a list are in order, and do not overlap. */
export interface Edit {
  readonly range: Range;
  readonly text: string;
}

export interface Result {
  /** The patched text. After an error, the text as it was given. */
  readonly text: string;
  /** What turns the text as it was given into `text`. Worked out when it is first read. */
  readonly edits: readonly Edit[];
  /** The patches that matched, in order. */
  readonly matched: readonly Patch[];
  readonly matchCount: number;
  /** A warning for each candidate that did not match because its type is unknown. */
  readonly unknownTypes: readonly Diagnostic[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface Findings extends Result {
  /** In the order of the file. */
  readonly matches: readonly Match[];
}

/** Positions refer to the text as it was given, also where an earlier patch has changed the place. */
export interface Match {
  readonly patch: Patch;
  /** That of the patch, with the text of the metavariable `x` for each `${x}`. Such a text may have several lines. */
  readonly description: readonly string[];
  readonly path: string | undefined;
  readonly start: Position;
  readonly end: Position;
  /** `start` and `end` in UTF-16 units. */
  readonly range: Range;
  readonly text: string;
  /** What this match alone makes of `text`; none for a search. */
  readonly replacement: string | undefined;
  /** What applies this match alone to the file, with its imports and formatting. Worked out when it is first read. */
  readonly edits: readonly Edit[];
  /** The text of each metavariable. */
  readonly bindings: Readonly<Record<string, string>>;
}

/** A place where a patch almost matches. */
export interface Miss {
  /** It is no miss, but a match. Only the explanation of one line has these. */
  readonly isMatch?: boolean;
  /** From 0 to 1, which is code that matches but for a condition. */
  readonly nearness: number;
  /** What stands in the way. */
  readonly message: string;
  readonly path: string | undefined;
  /** In the source. */
  readonly place: Place;
  readonly range: Range;
  /** In the patch file. */
  readonly patchPlace: Place;
  readonly patchRange: Range;
}
