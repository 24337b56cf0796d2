// The patterns of one side, and their guards.
import type { JumpKeyword } from "../../../go/jumps.js";
import type { Node } from "../../../go/tree.js";
import type { Span } from "../../../text/span.js";
import { needsTypes } from "../../constraints/constraint.js";
import type { Metavariable } from "./metavariables.js";
import type { Rule } from "./rule.js";

export type Pattern = SyntaxPattern | MetavariablePattern | ElisionPattern;

export interface PatternBase {
  /** What it was parsed as, with the offsets of the template. */
  readonly node: Node;
  /** On the minus side, its index in the variant's `patterns`. */
  id: number;
  /** It starts or ends on a `-` or `+` line. */
  readonly isChanged: boolean;
  /** The group of changed lines that it starts in; none for context. */
  readonly hunk: number | undefined;
  /** Its offset in the patch file, which is the same on both sides for context. An implicit elision has -1. */
  readonly patchOffset: number;
  /** No elision stands in it, so it matches in at most one way. */
  readonly isRigid: boolean;
  /** It is a name that means an imported package. */
  readonly isPackage: boolean;
  /** Of an eg template: it also matches in parentheses, and in other spellings. */
  readonly ignoresSpelling: boolean;
}

/** Plain Go: it matches a node of its kind and spelling whose children match its own. */
export interface SyntaxPattern extends PatternBase {
  readonly type: "syntax";
  readonly children: readonly (Pattern | undefined)[];
  /** What becomes of a tag or type parameters that the source has and this pattern does not write. */
  unwritten?: "keep" | "drop" | undefined;
  /** For the entries of `var x = 1`: it does not match `var (x = 1)`, which is left to the context `entries`. */
  leavesGroups?: boolean;
  /** For `T{...}` and `&T{...}`: they also match a literal whose type is implied, and this is what becomes of that. */
  impliedType?: "stays" | "written-out" | undefined;
}

/** A metavariable of any kind but `list`. */
export interface MetavariablePattern extends PatternBase {
  readonly type: "variable";
  readonly metavariable: Metavariable;
  /** Only for a nest that stands for an expression: see expression-nests.ts. */
  readonly guards?: readonly Guard[] | undefined;
}

/** A `...`, a `list` or a nest: it matches a slice of a list. */
export interface ElisionPattern extends PatternBase {
  readonly type: "elision";
  /** What its slice is bound to: the name of a `list`, or a key that no name can equal. */
  readonly key: string;
  readonly metavariable: Metavariable | undefined;
  /** The patch does not spell it out. */
  readonly isImplicit: boolean;
  readonly guards: readonly Guard[];
}

/** A condition on what an elision covers: `when`, `<+... ...+>` or `<... ...>`. */
export interface Guard {
  /** Of a match of the rule in the covered code, in the order of the three forms above. */
  readonly presence: "forbidden" | "required" | "optional";
  readonly rule: Rule;
  /** The binding keys that the rule uses, at any depth. */
  readonly usedKeys: ReadonlySet<string>;
  /** For `when keeps`, which forbids a change of this, and whose rule is empty. */
  readonly kept?: Kept;
  /** For `when confines`, which forbids such a jump out of the code, and whose rule is empty too. */
  readonly confined?: Confined;
  /** For a nest, the `when` after its opening bracket. */
  readonly conditions: readonly Guard[];
}

export interface Confined {
  readonly keyword: JumpKeyword;
  /** Of the keyword in the condition. */
  readonly span: Span;
}

export interface Kept {
  readonly metavariable: Metavariable;
  /** Its name in the condition. */
  readonly span: Span;
}

/** Without the fields that are absent. */
export function childrenOf(pattern: Pattern | undefined): readonly Pattern[] {
  return pattern?.type === "syntax" ? pattern.children.filter((child) => child !== undefined) : [];
}

/** A pattern and all below it, in source order. */
export function descendants(root: Pattern): Pattern[] {
  const all: Pattern[] = [];
  const pending = [root];
  for (let pattern = pending.pop(); pattern; pattern = pending.pop()) {
    all.push(pattern);
    for (const child of childrenOf(pattern).toReversed()) pending.push(child);
  }
  return all;
}

/** The name or key that a metavariable or elision binds. */
export function bindingKeyOf(pattern: Pattern): string | undefined {
  if (pattern.type === "syntax") return undefined;
  return pattern.type === "elision" ? pattern.key : pattern.metavariable.name;
}

/** A metavariable with `of` or `is`. */
export function isTypedMetavariable(pattern: Pattern): pattern is MetavariablePattern {
  return pattern.type === "variable" && needsTypes(pattern.metavariable.constraints);
}

export function guardsOf(patterns: readonly Pattern[]): Guard[] {
  return patterns.flatMap((pattern) => (pattern.type === "syntax" ? [] : (pattern.guards ?? [])));
}
