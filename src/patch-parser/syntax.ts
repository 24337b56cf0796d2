// What the grammar yields. All offsets are those of the patch file.
import type { SourceError } from "../diagnostics/diagnostic.js";
import type { Span } from "../text/span.js";

/** A name, a version or a string with its quotes. */
export interface Word extends Span {
  readonly text: string;
}

export interface PatchSyntax {
  readonly type: "patch";
  /** The header line. */
  readonly header: Span;
  readonly name: Word | undefined;
  readonly clauses: readonly HeaderClause[];
  readonly declarations: readonly MetavariableDeclaration[];
  /** The `@@` that starts the diff. */
  readonly divider: Span;
  readonly diff: Diff;
}

/** A patch that the grammar rejects, or text above the first header. */
export interface BrokenPatch {
  readonly type: "broken";
  /** Up to the next header. */
  readonly span: Span;
  /** As far as the header could be read. */
  readonly name: Word | undefined;
  readonly error: SourceError;
}

/** `depends on a && !b` is two clauses. */
export type HeaderClause =
  | { readonly type: "depends"; readonly patch: Word; readonly negated: boolean }
  | { readonly type: "in"; readonly glob: Word; readonly negated: boolean }
  | { readonly type: "requires"; readonly version: Word };

/** `var x, y expression pure` */
export interface MetavariableDeclaration {
  readonly names: readonly DeclaredName[];
  readonly kind: Word;
  readonly modifiers: readonly Modifier[];
}

/** `name`, or `patch.name` for a metavariable that is inherited. */
export interface DeclaredName {
  readonly patch: Word | undefined;
  readonly name: Word;
}

/** What may follow the kind in a declaration. */
export type Modifier = RegExpSyntax | DiffersSyntax | ComputationSyntax | ConstraintWords;

/** `of int not pure`: one or more constraints, which `constraintsAmong` tells apart. Punctuation counts as a word. */
export interface ConstraintWords {
  readonly type: "words";
  readonly words: readonly Word[];
}

export type ConstraintSyntax =
  | RegExpSyntax
  | DiffersSyntax
  | KeepsSyntax
  /** `of T` or `is T`, where `span` is that of `T`. */
  | { readonly type: "typed"; readonly keyword: Word; readonly exact: boolean; readonly span: Span }
  /** `means a.b.c`, where `a` may be a string. */
  | { readonly type: "means"; readonly keyword: Word; readonly name: readonly Word[] }
  | { readonly type: "not"; readonly keyword: Word; readonly constraint: ConstraintSyntax }
  | { readonly type: "property"; readonly name: Word & { readonly text: Property } };

export type Property = "pure" | "final" | "const" | "frozen" | "untyped" | "standalone" | "generic" | "commented";

/** `=~ "a"` or `!~ "a"` */
export interface RegExpSyntax {
  readonly type: "regexp";
  readonly literal: Word;
  readonly negated: boolean;
}

/** `!= other` or `!= patch.other` */
export interface DiffersSyntax {
  readonly type: "differs";
  readonly keyword: Word;
  readonly patch: Word | undefined;
  readonly other: Word;
}

/** `keeps other` */
export interface KeepsSyntax {
  readonly type: "keeps";
  readonly keyword: Word;
  readonly other: Word;
}

/** `= fresh("v")` */
export interface ComputationSyntax {
  readonly type: "computed";
  readonly callee: Word;
  /** Each is any code with its brackets closed. */
  readonly arguments: readonly Span[];
}

export type Diff = readonly (Line | Nest | Choice)[];

/** A blank marks context, whether the line starts with one or not. */
export type Marker = "-" | "+" | " ";

/** A line of Go, without its marker and its line end. The bracket of a nest cuts a line in two. */
export interface Line extends Span {
  readonly type: "line";
  readonly marker: Marker;
  /** Those that follow an elision. */
  readonly conditions: readonly Condition[];
  /** The bracket of a nest follows on its line. */
  readonly continues?: boolean;
}

export type Condition =
  /** `when != code`. The code is a search: a diff of context. */
  | { readonly type: "forbids"; readonly diff: readonly (Line | Nest)[] }
  /** `when keeps a, b` */
  | { readonly type: "keeps"; readonly names: readonly Word[] }
  /** `when confines break, return` */
  | { readonly type: "confines"; readonly keywords: readonly Word[] };

/** `<... diff ...>`. Its span is that of the opening bracket. */
export interface Nest extends Span {
  readonly type: "nest";
  /** It is written `<+... diff ...+>`, and must match at least once. */
  readonly required: boolean;
  /** That of the lines with its brackets. */
  readonly marker: Marker;
  readonly conditions: readonly Condition[];
  readonly diff: Diff;
  /** More follows on the line of its closing bracket. */
  readonly continues: boolean;
}

/** `(| diff | diff |)`. Its span is that of the opening bracket. */
export interface Choice extends Span {
  readonly type: "choice";
  readonly alternatives: readonly Diff[];
}

/** Whether a diff has a `-` or `+` line, at any depth. */
export function hasChanges(diff: Diff): boolean {
  return diff.some((item) => {
    if (item.type === "nest" && hasChanges(item.diff)) return true;
    if (item.type === "choice") return item.alternatives.some(hasChanges);
    return item.marker !== " ";
  });
}
