// What a patch compiles to.
import type { Node } from "../../go/tree.js";
import type { Comment, Trivia } from "../../go/trivia.js";
import type { Template } from "../../patch-parser/templates.js";
import type { Span } from "../../text/span.js";
import type { Constraint } from "../constraints/constraint.js";
import { needsTypes } from "../constraints/constraint.js";
import type { GoRegExp } from "../constraints/go-regexp.js";

export interface CompiledPatch {
  readonly name: string | undefined;
  readonly description: readonly string[];
  readonly file: string | undefined;
  readonly line: number;
  /** The text of the patch file, and the header's place in it. */
  readonly text: string;
  readonly headerSpan: Span;
  readonly metavariables: ReadonlyMap<string, Metavariable>;
  /** Names that must mean what Go predeclares wherever the patch applies. */
  readonly builtins: readonly string[];
  readonly dependencies: readonly { readonly patch: CompiledPatch; readonly negated: boolean }[];
  /** The N of `requires go1.N`; 0 without one. */
  readonly minimumGo: number;
  readonly rule: Rule;
  readonly isSearch: boolean;
  /** A search whose name starts with `_`: it serves later patches, and is not reported. */
  readonly isHelper: boolean;
}

export type MetavariableKind = "identifier" | "expression" | "statement" | "literal" | "list";

export interface Metavariable {
  readonly name: string;
  readonly kind: MetavariableKind;
  /** Its name in the declaration. */
  readonly span: Span;
  readonly constraints: Constraint[];
  computed: Computation | undefined;
  readonly inheritedFrom: CompiledPatch | undefined;
}

export type Computation =
  | { readonly function: "fresh"; readonly base: string }
  | {
      readonly function: "replace";
      readonly input: Metavariable;
      readonly regexp: GoRegExp;
      readonly replacement: string;
    };

export type Metavariables = ReadonlyMap<string, Metavariable>;

/** The alternatives of a patch, a nest or a `when`, in order of priority. Most rules have one. */
export type Rule = readonly Alternative[];

export interface Alternative {
  readonly priority: number;
  readonly fileHeader: FileHeaderPattern;
  /** None if the patch has no body. */
  readonly variants: readonly PatternVariant[];
  /** It changes nothing while another alternative does. */
  readonly isShield: boolean;
  /** All its changes are inside nests, so it does nothing where these find nothing. */
  readonly changesOnlyNests: boolean;
}

/** The package clauses and imports of the two sides. */
export interface FileHeaderPattern {
  readonly packageName: string | undefined;
  /** In the patch file. */
  readonly packageSpan: Span | undefined;
  readonly newPackageName: string | undefined;
  readonly imports: readonly ImportPattern[];
  readonly addedImports: readonly ImportPattern[];
}

export interface ImportPattern {
  readonly path: string;
  readonly name: string | undefined;
  readonly nameIsMetavariable: boolean;
  /** It stands on a `-` or `+` line. */
  readonly isChanged: boolean;
  /** The comment beside it. */
  readonly comment: string;
  /** The names that it may go by; first the one that the body of its side uses. */
  readonly qualifiers: readonly string[];
  /** In the patch file. */
  readonly span: Span;
}

/** Where a pattern is tried. The first two are nodes; the rest are runs in a list. */
export type MatchContext = "expression" | "header" | "statements" | "declarations" | "entries" | "clauses";

/** A body read for one context: `var x = 1` has a variant each for blocks, files and groups. */
export interface PatternVariant {
  readonly context: MatchContext;
  /** For the context `entries`, the keyword of the group. */
  readonly keyword: string | undefined;
  readonly template: Template;
  readonly minus: Pattern;
  readonly plus: Pattern;
  /** The patterns of the minus side in source order; `id` is the index. */
  readonly patterns: readonly Pattern[];
  readonly alignment: Alignment;
  /** The keys and names of the minus side that the plus side writes out again. */
  readonly reusedKeys: ReadonlySet<string>;
  /** Comments of the `+` lines that stand outside an expression. */
  readonly addedComments: readonly AddedComment[];
}

export interface AddedComment {
  readonly comment: Comment;
  readonly above: boolean;
}

export type Pattern = SyntaxPattern | VariablePattern | ElisionPattern;

interface PatternBase {
  /** Its place in the template. */
  readonly node: Node;
  id: number;
  /** It starts or ends on a `-` or `+` line. */
  readonly isChanged: boolean;
  /** The run of changed lines that it starts in. */
  readonly hunk: number | undefined;
  /** Its offset in the patch file, which is the same on both sides for context. */
  readonly offset: number;
  /** No elision stands in it, so it matches in at most one way. */
  readonly isRigid: boolean;
  /** It is a name that means an imported package. */
  readonly isPackage: boolean;
}

export interface SyntaxPattern extends PatternBase {
  readonly type: "syntax";
  readonly children: readonly (Pattern | undefined)[];
  /** What becomes of a tag or type parameters that the source has and this pattern does not write. */
  unwritten?: "keep" | "drop" | undefined;
}

export interface VariablePattern extends PatternBase {
  readonly type: "variable";
  readonly metavariable: Metavariable;
}

export interface ElisionPattern extends PatternBase {
  readonly type: "elision";
  /** What its run is bound to: the name of a `list`, or a key that no name can equal. */
  readonly key: string;
  readonly metavariable: Metavariable | undefined;
  /** The patch does not spell it out. */
  readonly isImplicit: boolean;
  readonly guards: readonly Guard[];
}

/** A condition on what an elision covers: `when !=`, `<+... ...+>` or `<... ...>`. */
export interface Guard {
  readonly demands: "none" | "some" | "any";
  readonly rule: Rule;
  readonly names: ReadonlySet<string>;
}

export interface Alignment {
  /** For a pattern of the plus side, the one of the minus side whose source text it keeps. */
  readonly origins: ReadonlyMap<Pattern, Pattern>;
  /** For a list of the plus side that has an origin, how to edit the source's list. */
  readonly steps: ReadonlyMap<Pattern, readonly ListStep[]>;
}

/** What becomes of the comments around an element that leaves its place. */
export type CommentHandling = "deleted" | "moved" | "moved-without-doc" | "absorbed";

/** Where among the comments of a gap an insertion goes, in source order. */
export type InsertPosition = "beside" | "after" | "before" | "under";

export type ListStep =
  /** `plus` stands where `minus` stood. If it has moved there, `from` is the element whose comments it brings. */
  | { readonly op: "place"; readonly minus: Pattern; readonly plus: Pattern; readonly from: Pattern | undefined }
  /** `heir` is the element of the same list that takes over the comments. */
  | {
      readonly op: "remove";
      readonly minus: Pattern;
      readonly comments: CommentHandling;
      readonly heir?: Pattern | undefined;
    }
  /** `next` is the element of the minus side that follows; none at the end of the list. */
  | {
      readonly op: "insert";
      readonly next: Pattern | undefined;
      readonly side: InsertPosition;
      readonly entries: readonly (Pattern | Trivia)[];
      /** For the entries that have moved within the list, where they come from. */
      readonly sources: ReadonlyMap<Pattern, Pattern>;
    };

export function matchesNode({ context }: PatternVariant): boolean {
  return context === "expression" || context === "header";
}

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

export function isTypedVariable(pattern: Pattern): pattern is VariablePattern {
  return pattern.type === "variable" && needsTypes(pattern.metavariable.constraints);
}

export function guardsOf(patterns: readonly Pattern[]): Guard[] {
  return patterns.flatMap((pattern) => (pattern.type === "elision" ? pattern.guards : []));
}
