// The search for one patch in one file. Rewriting, the questions about types and `--explain` all go through it, so
// they agree on what a match is.
import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import type { SourceFile } from "../../go/file/source-file.js";
import type { OuterScope } from "../../go/names/scopes.js";
import { Scopes } from "../../go/names/scopes.js";
import { createNode, type Node, textOf } from "../../go/tree.js";
import type { TextEdit } from "../../text/derived-text.js";
import { memoized } from "../../text/maps.js";
import type { Span } from "../../text/span.js";
import type { TypeAnswer } from "../api.js";
import { asSlice, type Bindings } from "../bindings.js";
import type { Alternative, CompiledPatch, PatternVariant } from "../compile/model.js";
import { guardsOf } from "../compile/model.js";
import type { Facts, Inquiry } from "../constraints/constraint.js";
import type { WorkingFile } from "../file/working-file.js";
import type { FileAlternative } from "../imports/bind-alternatives.js";
import { bindAlternative } from "../imports/bind-alternatives.js";
import { namesOf } from "../imports/import-table.js";
import { allMatches } from "../match/all-matches.js";
import { SearchBudget } from "../match/budget.js";
import type { MatchEnvironment, PatternMatch } from "../match/model.js";
import type { Prefilter } from "../prefilter/prefilter.js";
import type { Pruner } from "../prefilter/pruner.js";
import { type IgnoreCommentsOfFile, ignoreCommentsFor } from "./ignore-comments.js";
import { isLocalAt, mayMovePackage } from "./local-names.js";

/** A parsed declaration; or the whole file, for a pattern that can span declarations. */
export interface Tree {
  readonly root: Node;
  readonly scopes: Scopes;
  /** It is one declaration, and no statement of it was left out. */
  readonly isWhole: boolean;
  /** If an earlier search has found that out: the only alternatives that can match in it. */
  readonly possible?: ReadonlySet<Alternative>;
  /** If the declaration is too large for one tree, the part of it in which the matches of this one start. */
  readonly window?: Span;
}

/** The declarations that may hold a match, and their trees if those are at hand. */
export interface Selection {
  readonly declarations: readonly TopLevelDeclaration[];
  readonly trees?: readonly Tree[] | undefined;
}

/** Trees that only `applyPatch` can take. */
interface Shortcuts {
  /** A huge declaration may get several. */
  readonly inWindows?: boolean;
  /** One may hold only the matches, without the code around them. */
  readonly asSites?: boolean;
}

export interface Found {
  /** Outer ones before inner, and earlier ones before later. */
  readonly matches: readonly PatternMatch[];
  /** Code that fits the pattern and is no match all the same. */
  readonly rejected: readonly Rejection[];
}

export interface Rejection extends Span {
  readonly reason: string;
}

export class Search {
  /** Each way in which the patch's package clause and imports match the file. */
  readonly alternatives: readonly FileAlternative[];
  private readonly variants: readonly PatternVariant[];
  private readonly alternativesIn: (text: string) => readonly FileAlternative[];
  private readonly ignoreComments: IgnoreCommentsOfFile;
  /** The ignore comments that have not shielded a match so far found, though they may be meant to. */
  readonly unclearComments = new Set<Span>();
  private readonly outerScope: OuterScope;
  readonly packageDeclares: (name: string) => boolean;

  constructor(
    readonly patch: CompiledPatch,
    readonly file: WorkingFile,
    /** The patch is tried with each of these values of its inherited metavariables. */
    readonly inherited: readonly Bindings[],
    private readonly prefilter: Prefilter,
    /** Keeps the search out of a declaration. */
    private readonly passesOver?: (declaration: Span) => boolean,
  ) {
    this.ignoreComments = ignoreCommentsFor(file.code, patch.name);
    this.outerScope = file.outerScope();
    this.packageDeclares = memoized((name) => file.packageDeclares(name));
    const all = patch.rule.flatMap((alternative) =>
      inherited.flatMap((values, round) => {
        const ways = bindAlternative(alternative, values, file.imports, patch.metavariables);
        // Code can be changed only once, but a search may find it for each inherited value.
        return patch.isSearch ? ways.map((way) => ({ ...way, round })) : ways;
      }),
    );
    const possible = prefilter.narrower(all)(file.code.text);
    this.alternatives = possible.filter((bound) => !this.changesIgnoredHeader(bound));
    this.variants = [...new Set(this.alternatives.flatMap(({ alternative }) => alternative.variants))];
    this.alternativesIn = prefilter.narrower(this.alternatives);
  }

  /** The declarations that may hold a match, or a part of one. */
  select(): readonly TopLevelDeclaration[] {
    const { prefilter, file, patch, passesOver } = this;
    // A shield matters only where another alternative matches, unless it spans several declarations.
    const sought = this.alternatives.flatMap(({ alternative: { variants, isShield } }) =>
      variants.filter(({ context }) => !isShield || context === "declarations"),
    );
    const withTokens = prefilter.select(file.code, patch, [...new Set(sought)], this.outerScope);
    const selected = passesOver ? withTokens.filter((declaration) => !passesOver(declaration)) : withTokens;
    // A match of several declarations has a name or a use in only one of them.
    if (this.spansDeclarations()) return selected;
    const spellsName = (declaration: TopLevelDeclaration): boolean =>
      this.alternativesIn(file.code.textOf(declaration)).some(({ alternative }) => !alternative.isShield);
    return prefilter.withUses(selected.filter(spellsName), file.code, patch, this.alternatives);
  }

  private spansDeclarations(): boolean {
    return this.variants.some(({ context }) => context === "declarations");
  }

  /** Parses as little of the selected declarations as the patch needs, one tree at a time. */
  *parse(selected: readonly TopLevelDeclaration[], { inWindows, asSites }: Shortcuts = {}): Generator<Tree> {
    const { code } = this.file;
    if (selected.length === 0) return;
    if (this.spansDeclarations()) {
      yield this.treeOf(fileNodeOf(code, selected));
      return;
    }
    // Code that names the file's own package loses its qualifier, and then any local may hide it.
    // An eg template looks at more than its own words: at the synonyms of types, and at labels.
    const needsAllStatements = this.addsOwnPackage() || this.variants.some(({ minus }) => minus.ignoresSpelling);
    const pruner = needsAllStatements ? undefined : this.prefilter.pruner(code, this.alternatives, this.scopedNames());
    const sitesIn = asSites ? pruner?.sitesIn : undefined;
    let next = 0;
    for (const [index, declaration] of selected.entries()) {
      const windows = inWindows ? pruner?.windowsOf(declaration) : undefined;
      const sites = windows ? undefined : sitesIn?.(declaration);
      if (!pruner || (!windows && !sites)) continue;
      if (next < index) yield* this.parseEach(selected.slice(next, index), pruner);
      next = index + 1;
      if (sites) yield this.treeOf(sites);
      for (const window of windows ?? []) {
        const ofWindow = sitesIn?.(declaration, window);
        const roots = ofWindow ? [ofWindow] : code.parse([declaration], () => pruner.omissionsIn(declaration, window));
        for (const root of roots) yield { ...this.treeOf(root), window };
      }
    }
    yield* this.parseEach(selected.slice(next), pruner);
  }

  private *parseEach(declarations: readonly TopLevelDeclaration[], pruner: Pruner | undefined): Generator<Tree> {
    const omit = pruner && ((declaration: Span): TextEdit[] => pruner.omissionsIn(declaration));
    for (const root of this.file.code.parse(declarations, omit)) yield this.treeOf(root, !pruner);
  }

  treeOf(root: Node, isWhole = false): Tree {
    return { root, scopes: new Scopes(root, this.outerScope), isWhole };
  }

  match(tree: Tree, typeAnswer: Facts["typeAnswer"]): Found {
    return this.matchAlternatives(tree, typeAnswer, this.alternativesFor(tree));
  }

  alternativesFor({ root, possible }: Tree): readonly FileAlternative[] {
    const text = textOf(root);
    const named = this.alternativesIn(text);
    if (possible) return named.filter(({ alternative }) => possible.has(alternative));
    return this.prefilter.withTokensIn(this.patch, named, text);
  }

  /** Asks the questions behind guards that only the true types can decide. */
  explore(tree: Tree, bound: FileAlternative, ask: Facts["typeAnswer"]): void {
    let count = 0;
    const typeAnswer = (inquiry: Inquiry, node: Node): TypeAnswer | undefined => {
      count++;
      return ask(inquiry, node);
    };
    const environment = { ...this.environmentFor(tree, typeAnswer), countQuestions: () => count };
    allMatches([bound], asSlice(tree.root), environment);
  }

  matchAlternatives(
    tree: Tree,
    typeAnswer: Facts["typeAnswer"],
    alternatives: readonly FileAlternative[],
    beforeLastStep?: MatchEnvironment["beforeLastStep"],
  ): Found {
    const environment = this.environmentFor(tree, typeAnswer, beforeLastStep);
    const candidates = allMatches(alternatives, asSlice(tree.root), environment);
    const matches: PatternMatch[] = [];
    const rejected: Rejection[] = [];
    if (candidates.length === 0) return { matches, rejected };

    const isIgnored = this.ignoreComments.applying.matchTestFor(tree.root);
    const { window } = tree;
    for (const candidate of candidates) {
      if (window && (candidate.start < window.start || candidate.start >= window.end)) continue;
      const match = withoutOccurrences(candidate, isIgnored);
      const reason =
        isIgnored(candidate) || needsOneOf(candidate, isIgnored)
          ? "//gopatch:ignore shields it"
          : this.whyNotAMatch(match, tree);
      if (reason) rejected.push({ start: match.start, end: match.end, reason });
      else matches.push(match);
    }
    for (const [comment, shield] of this.ignoreComments.unclear) {
      const wouldShield = shield.matchTestFor(tree.root);
      if (matches.some((match) => wouldShield(match) || match.occurrences.some(wouldShield)))
        this.unclearComments.add(comment);
    }
    return { matches, rejected };
  }

  environmentFor(
    { root, scopes }: Tree,
    typeAnswer: Facts["typeAnswer"],
    beforeLastStep?: MatchEnvironment["beforeLastStep"],
  ): MatchEnvironment {
    const originOf = (span: Span): Span => this.file.code.originOf(span);
    const { indexList, mayMatchIn } = this.prefilter;
    return { scopes, typeAnswer, beforeLastStep, originOf, indexList, mayMatchIn, budget: new SearchBudget(root) };
  }

  private whyNotAMatch(match: PatternMatch, { scopes }: Tree): string | undefined {
    if (match.bound.alternative.changesOnlyNests && match.occurrences.length === 0) {
      return "its nests find nothing to change";
    }
    if (!requiredNestsHold(match)) return "//gopatch:ignore shields all that its nest finds";
    const hidden = this.patch.builtins.find((name) => isLocalAt(match, name, scopes) || this.outerScope.declares(name));
    return hidden && `${hidden} is not Go's own here`;
  }

  /** Whether it would rename the package, or remove an import, that a `//gopatch:ignore` shields. */
  changesIgnoredHeader({ imports, alternative }: FileAlternative): boolean {
    const { header } = this.file.code;
    const isIgnored = (part: Span | undefined): boolean =>
      part !== undefined && this.ignoreComments.applying.shieldsHeader(part);
    if (alternative.fileHeader.newPackageName !== undefined && isIgnored(header.packageName)) return true;
    return [...imports].some(([pattern, { origin }]) => pattern.isChanged && isIgnored(origin));
  }

  private addsOwnPackage(): boolean {
    const { ownPath } = this.file;
    return this.alternatives.some(({ alternative }) =>
      alternative.fileHeader.addedImports.some(({ path }) => path === ownPath),
    );
  }

  /** The names for which it matters whether a function declares them: builtins, and the names of packages. */
  private scopedNames(): string[] {
    const patterns = this.alternatives.flatMap(({ alternative: { fileHeader } }) => [
      ...fileHeader.imports,
      ...fileHeader.addedImports,
    ]);
    const { imports, swappedOut } = this.file.imports;
    const allMatter = this.variants.some(mayMovePackage);
    const imported = [...imports, ...swappedOut].filter(
      ({ path }) => allMatter || patterns.some((each) => each.path === path),
    );
    const constraints = [...this.patch.metavariables.values()].flatMap((each) => each.constraints);
    return [
      // The keyword: a local type decides whether the keys of its literals are fields.
      "type",
      ...this.patch.builtins,
      ...constraints.flatMap(({ scopedNames = [] }) => scopedNames),
      ...patterns.flatMap(({ qualifiers }) => qualifiers),
      ...imported.flatMap(namesOf),
    ];
  }
}

/** The alternative of a match that a `Search` has found. The matcher knows nothing of imports, and only hands it on. */
export function fileAlternativeOf({ bound }: PatternMatch): FileAlternative {
  return bound as FileAlternative;
}

/** The whole file as one list, in which only the selected declarations are parsed. */
export function fileNodeOf(code: SourceFile, selected: readonly TopLevelDeclaration[]): Node {
  const parsed = new Map([...code.parse(selected)].map((node) => [node.start, node]));
  const nodes = code.declarations.map((each) => parsed.get(each.start) ?? createNode("Opaque", code.text, each));
  return createNode("File", code.text, { start: code.header.end, end: code.text.length }, "", nodes);
}

/** Whether each `<+... ...+>` still has an occurrence. */
function requiredNestsHold({ variant, occurrences }: PatternMatch): boolean {
  const required = guardsOf(variant.patterns).filter(({ presence }) => presence === "required");
  return required.every(({ rule }) => occurrences.some(({ bound }) => rule.includes(bound.alternative)));
}

/** A nest with a `when` has accounted for all of its code, so it can't do without any of its occurrences. */
function needsOneOf({ variant, occurrences }: PatternMatch, isDropped: (occurrence: PatternMatch) => boolean): boolean {
  if (occurrences.length === 0) return false;
  const rules = guardsOf(variant.patterns).flatMap(({ rule, conditions }) => (conditions.length > 0 ? rule : []));
  return occurrences.some((each) => rules.includes(each.bound.alternative) && isDropped(each));
}

/** A match without those occurrences of its nests, at any depth, that `isDropped` names. */
function withoutOccurrences(match: PatternMatch, isDropped: (occurrence: PatternMatch) => boolean): PatternMatch {
  if (match.occurrences.length === 0) return match;
  const kept = match.occurrences.filter((occurrence) => !isDropped(occurrence));
  const occurrences = kept.map((occurrence) => withoutOccurrences(occurrence, isDropped));
  return { ...match, occurrences: occurrences.filter(requiredNestsHold) };
}
