// What the grammar yields. All offsets are those of the patch file.
import type { Span } from "../text/span.js";

export interface Word extends Span {
  readonly text: string;
}

export interface PatchSyntax {
  /** The header line. */
  readonly header: Span;
  readonly name: Word | undefined;
  readonly clauses: readonly HeaderClause[];
  readonly declarations: readonly MetavariableDeclaration[];
  /** The `@@` that starts the diff. */
  readonly divider: Span;
  readonly diff: Diff;
}

export type HeaderClause =
  | { readonly type: "depends"; readonly patch: Word; readonly negated: boolean }
  | { readonly type: "requires"; readonly version: Word };

export interface MetavariableDeclaration {
  /** `patch` is set where the metavariable is inherited. */
  readonly names: readonly { readonly patch: Word | undefined; readonly name: Word }[];
  readonly kind: Word;
  readonly modifiers: readonly Modifier[];
}

export type Modifier =
  | { readonly type: "regexp"; readonly literal: Word; readonly negated: boolean }
  | { readonly type: "computed"; readonly callee: Word; readonly arguments: readonly Word[] }
  | { readonly type: "typed"; readonly keyword: Word; readonly exact: boolean; readonly span: Span }
  | { readonly type: "property"; readonly name: Word };

export type Diff = readonly (Line | Nest | Choice)[];

export type Marker = "-" | "+" | " ";

/** A line of Go, without its marker and its line end. */
export interface Line extends Span {
  readonly type: "line";
  readonly marker: Marker;
  /** The code after each `when !=` that follows an elision. */
  readonly forbidden: readonly Span[];
}

/** Spans the opening `<...`. */
export interface Nest extends Span {
  readonly type: "nest";
  readonly required: boolean;
  readonly diff: Diff;
}

/** Spans the opening `(|`. */
export interface Choice extends Span {
  readonly type: "choice";
  readonly alternatives: readonly Diff[];
}
