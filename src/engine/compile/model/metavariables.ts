// The metavariables of a patch, and how the computed ones get their values.
import type { Node } from "../../../go/tree.js";
import type { Span } from "../../../text/span.js";
import type { Constraint, Reference } from "../../constraints/constraint.js";
import type { GoRegExp } from "../../constraints/go-regexp.js";
import type { WrittenType } from "../../constraints/written-type.js";
import type { CompiledPatch } from "./patch.js";

export type MetavariableKind =
  "identifier" | "variable" | "expression" | "statement" | "literal" | "list" | "type" | "comment";

export interface Metavariable {
  readonly name: string;
  readonly kind: MetavariableKind;
  /** Its name in the declaration. */
  readonly span: Span;
  readonly constraints: readonly Constraint[];
  /** How it gets its value, if not by matching. */
  readonly computation: Computation | undefined;
  /** The `other` of `var other.x`. */
  readonly inheritedFrom: CompiledPatch | undefined;
  /** What its constraints name after `means`, with or without `not`. */
  readonly references: readonly OwnedReference[];
  readonly earlierValues?: readonly EarlierValues[];
}

/** The values that a constraint names in `!= owner.name`. */
export interface EarlierValues {
  /** That of their list among the bindings. No metavariable can have this name. */
  readonly key: string;
  readonly owner: CompiledPatch;
  readonly name: string;
}

export interface OwnedReference extends Reference {
  /** The `decl` of `means decl.name`. */
  readonly owner: CompiledPatch | undefined;
}

/** The call after `=` in a declaration. computations.ts says how to add a function. */
export type Computation = Fresh | Used | Visible | Derivation;

interface Fresh {
  readonly function: "fresh";
  /** A name, or the metavariable that holds it. */
  readonly base: string | Metavariable;
}

/** The name that `base` holds if a nest writes it, and else `_`. */
interface Used {
  readonly function: "used";
  readonly base: Metavariable;
}

export interface Visible {
  readonly function: "visible";
  readonly type: WrittenType;
  readonly fallback: Fallback | undefined;
}

export interface Fallback {
  readonly node: Node;
  /** The metavariables in it. */
  readonly holes: readonly Metavariable[];
}

/** A computation that takes the text of another metavariable, and nothing else. */
export type Derivation =
  | { readonly function: "table"; readonly input: Metavariable; readonly entries: ReadonlyMap<string, string> }
  | { readonly function: "exported" | "unexported"; readonly input: Metavariable }
  | {
      readonly function: "replace";
      readonly input: Metavariable;
      readonly regexp: GoRegExp;
      readonly replacement: string;
    };

/** By name, in the order of their declarations. */
export type Metavariables = ReadonlyMap<string, Metavariable>;
