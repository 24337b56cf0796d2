// The diff of a patch: its alternatives, and the variants of each.
import type { Comment } from "../../../go/trivia.js";
import type { Template } from "../../../patch-parser/templates.js";
import type { Span } from "../../../text/span.js";
import type { Alignment } from "./alignment.js";
import type { Metavariable } from "./metavariables.js";
import { descendants, type MetavariablePattern, type Pattern } from "./patterns.js";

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

/** Whether it matches one node, as opposed to a slice of a list. */
export function matchesNode({ context }: Pick<PatternVariant, "context">): boolean {
  return context === "expression" || context === "header" || context === "else";
}

/** All patterns that a variant writes. */
export function plusPatternsOf({
  leadingStatements,
  plus,
}: Pick<PatternVariant, "leadingStatements" | "plus">): Pattern[] {
  return [...leadingStatements, plus].flatMap(descendants);
}
