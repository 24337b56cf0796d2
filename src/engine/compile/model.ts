// What a patch compiles to:
//
//   @ swap @              CompiledPatch     name "swap", metavariables x and y
//   var x, y expression     Rule            one Alternative, because the diff has no list of them
//   @@                        FileHeaderPattern   the import
//    import "sort"            PatternVariant      one, for the context "expression"
//   -sort.Less(x, y)            minus       the Pattern to match
//   +sort.Less(y, x)            plus        the Pattern to write
//                               Alignment   what of plus keeps the source text that minus matched
//
// A nest or a `when` is a Guard on an elision, and holds a Rule of its own. Nothing here changes once it is compiled.

import type { JumpKeyword } from "../../go/jumps.js";
import type { Node } from "../../go/tree.js";
import type { Comment, Trivia } from "../../go/trivia.js";
import type { Template } from "../../patch-parser/templates.js";
import type { Span } from "../../text/span.js";
import { type Constraint, needsTypes, type Reference } from "../constraints/constraint.js";
import type { GoRegExp } from "../constraints/go-regexp.js";
import type { WrittenType } from "../constraints/written-type.js";
import type { PathLimit } from "./path-limits.js";

// The patch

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

// Its metavariables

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

// Its diff

/** The alternatives of a patch, a nest or a `when`, in order of priority. Most rules have one. */
export type Rule = readonly Alternative[];

export interface Alternative {
  /** Its index in the rule. Where several match, the lowest wins. */
  readonly priority: number;
  readonly fileHeader: FileHeaderPattern;
  /** None if the patch has no body. */
  readonly variants: readonly PatternVariant[];
  /** It changes nothing, and is there to keep later alternatives from the code that it matches. */
  readonly isShield: boolean;
  /** It has a `-` or `+` line below its imports. */
  readonly changesCode: boolean;
  /** All its changes are inside nests, so it does nothing where these find nothing. */
  readonly changesOnlyNests: boolean;
  /** The computed metavariables without whose value it does not match. */
  readonly wantedValues: readonly Metavariable[];
}

/** One way to choose from a diff that is about comments. */
export interface CommentAlternative {
  /** What some earlier comment of the file must fit. */
  readonly after: Metavariable | undefined;
  readonly matched: Metavariable;
  /** What takes its place: a metavariable or a comment. None deletes it. */
  readonly written: Metavariable | string | undefined;
  /** It is context. In a patch that changes comments, it keeps later alternatives from those that it matches. */
  readonly isContext: boolean;
  /** Of `matched`, in the patch file. */
  readonly span: Span;
}

/** The package clauses and imports of the two sides. */
export interface FileHeaderPattern {
  /** The package that the file must be of. */
  readonly packageName: string | undefined;
  /** The metavariable that stands for the package's name instead. */
  readonly packageMetavariable: Metavariable | undefined;
  /** In the patch file. */
  readonly packageSpan: Span | undefined;
  /** Only if it differs. It may name a metavariable. */
  readonly newPackageName: string | undefined;
  /** Those of the minus side, which the file must have. */
  readonly imports: readonly ImportPattern[];
  /** The diff is `-import ()` and nothing else. */
  readonly dropsEmptyImports: boolean;
  /** Those on `+` lines. */
  readonly addedImports: readonly ImportPattern[];
  /** Each `x` of an `x.Y` on the minus side that is no metavariable. Any may be the name of a package. */
  readonly qualifiers: readonly string[];
}

export interface ImportPattern {
  readonly path: string;
  readonly name: string | undefined;
  readonly nameIsMetavariable: boolean;
  /** It stands on a `-` or `+` line. */
  readonly isChanged: boolean;
  /** The comments above it and beside it. */
  readonly above: readonly string[];
  readonly comment: string;
  /** The names that it may go by; first the one that the body of its side uses. */
  readonly qualifiers: readonly string[];
  /** In the patch file. */
  readonly span: Span;
}

/** Where a pattern is tried. The first three match a node, and the others a slice of a list. */
export type MatchContext =
  /** Any expression or type. */
  | "expression"
  /** A simple statement in the header of an `if`, `for`, `switch` or `case`. */
  | "header"
  /** The `if` that follows an `else`. */
  | "else"
  /** In a block or a clause. */
  | "statements"
  /** At the top level of a file. */
  | "declarations"
  /** In a `var`, `const` or `type` group. */
  | "entries"
  /** In a composite literal. */
  | "elements"
  /** In a struct type. */
  | "fields"
  /** In an interface type. */
  | "methods"
  /** In a `switch` or `select`. */
  | "clauses";

/** A body read for one context: `var x = 1` has a variant each for blocks, files and groups. */
export interface PatternVariant {
  readonly context: MatchContext;
  /** For the context `entries`, the keyword of the group. */
  readonly keyword: string | undefined;
  /** That of the minus side. */
  readonly template: Template;
  readonly minus: Pattern;
  readonly plus: Pattern;
  /** Of an eg template: they go above the statement around the match. */
  readonly leadingStatements: readonly Pattern[];
  /** The patterns of the minus side in source order; `id` is the index. */
  readonly patterns: readonly Pattern[];
  readonly alignment: Alignment;
  /** The binding keys of the metavariables and elisions that the plus side writes. */
  readonly reusedKeys: ReadonlySet<string>;
  /** Where a node is matched, the comments of the `+` lines that stand before or after the new one. */
  readonly addedComments: readonly AddedComment[];
  /** The text of the comments that the `-` lines take away, in order. */
  readonly removedComments: readonly string[];
  readonly typeNeeds: TypeNeeds | undefined;
}

/** Of a variant that has to do with type metavariables or with `visible`. */
export interface TypeNeeds {
  /** The type metavariables of the patch, and the metavariables whose constraints name one. */
  readonly related: readonly Metavariable[];
  /** The type metavariables that constraints or a `visible` name, or that have an `of` or `is` themselves. */
  readonly variables: readonly string[];
  /** Where the minus side has one of `related`. */
  readonly patterns: readonly MetavariablePattern[];
  /** The type metavariables and `visible` values that it can't do without, once for each place. */
  readonly wanted: readonly WantedValue[];
}

export interface WantedValue {
  readonly metavariable: Metavariable;
  /** None for the start of the match. */
  readonly place: WritePlace | undefined;
}

/** Where the code that a pattern of the minus side has matched starts; or ends, if that is a list. */
export interface WritePlace {
  readonly minus: Pattern;
  readonly isAtEnd: boolean;
}

export interface AddedComment {
  readonly comment: Comment;
  /** It stands before the node. */
  readonly isAbove: boolean;
}

// Patterns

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

// How the plus side relates to the minus side

export interface Alignment {
  /** For a pattern of the plus side, the one of the minus side whose source text it keeps. */
  readonly origins: ReadonlyMap<Pattern, Pattern>;
  /** For a list of the plus side that has an origin, how to edit the source's list. */
  readonly steps: ReadonlyMap<Pattern, readonly ListStep[]>;
  /** For a block or clause of the plus side, the other one whose statements it has taken over. */
  readonly movedBranches: ReadonlyMap<Pattern, MovedBranch>;
}

export interface MovedBranch {
  /** A list of the minus side. */
  readonly from: Pattern;
  /** That list is still there, and has got another branch. */
  readonly headerStays: boolean;
}

/** What becomes of the comments around an element that is removed from its position. */
export type CommentHandling =
  /** They go with it. print/kept-comments.ts spares those that may be about other code too. */
  | "deleted"
  /** It is written elsewhere, and they follow it. */
  | "moved"
  /** The same, but the comment above it stays, to describe the new statement that it moves into. */
  | "moved-without-doc"
  /** Other code does its job now. They go above the element that it merges into, or are rescued if there is none. */
  | "kept-nearby";

/** Where among the comments of a gap an insertion goes, in source order. */
export type InsertPosition = "beside" | "after" | "before" | "under";

export type ListStep =
  /** `plus` stands where `minus` stood. If it has moved there, `movedFrom` is the element whose comments it brings. */
  | { readonly op: "pair"; readonly minus: Pattern; readonly plus: Pattern; readonly movedFrom: Pattern | undefined }
  /** `mergesInto` is the element of the same list that takes over the comments. */
  | {
      readonly op: "remove";
      readonly minus: Pattern;
      readonly comments: CommentHandling;
      readonly mergesInto?: Pattern | undefined;
    }
  /** `next` is the element of the minus side that follows; none at the end of the list. */
  | {
      readonly op: "insert";
      readonly next: Pattern | undefined;
      readonly position: InsertPosition;
      readonly entries: readonly (Pattern | Trivia)[];
      /** For the entries that have moved within the list, the minus elements that they are made from. */
      readonly movedFrom: ReadonlyMap<Pattern, Pattern>;
    };

// Questions about patterns

/** Whether it matches one node, as opposed to a slice of a list. */
export function matchesNode({ context }: Pick<PatternVariant, "context">): boolean {
  return context === "expression" || context === "header" || context === "else";
}

/** Without the fields that are absent. */
export function childrenOf(pattern: Pattern | undefined): readonly Pattern[] {
  if (pattern?.type !== "syntax") return [];
  const { children } = pattern;
  return children.includes(undefined) ? children.filter((child) => child !== undefined) : (children as Pattern[]);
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

/** All patterns that a variant writes. */
export function plusPatternsOf({
  leadingStatements,
  plus,
}: Pick<PatternVariant, "leadingStatements" | "plus">): Pattern[] {
  return [...leadingStatements, plus].flatMap(descendants);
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
