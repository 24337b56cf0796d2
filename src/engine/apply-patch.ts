import type { TopLevelDeclaration } from "../go/file/declarations.js";
import type { Replacement, SourceFile } from "../go/file/source-file.js";
import { Scopes } from "../go/names/scope.js";
import { declarationsNaming } from "../go/names/usage.js";
import { outline } from "../go/outline.js";
import type { Node } from "../go/tree.js";
import { addIfNew, memoized } from "../text/maps.js";
import type { Span } from "../text/span.js";
import type { Bindings } from "./bindings.js";
import { EMPTY_SLICE } from "./bindings.js";
import type { CompiledPatch } from "./compile/model.js";
import { syntaxErrorIn } from "./format/format-spans.js";
import { ImportChanges, type ImportNeeds, isLocalAt } from "./imports/import-changes.js";
import type { ImportTable } from "./imports/import-table.js";
import type { MatchEnvironment, PatternMatch } from "./match/model.js";
import { search } from "./match/search.js";
import { indexLongList } from "./prefilter/list-index.js";
import { print } from "./print/printer.js";
import { ComputedValues } from "./rewrite/computed-values.js";
import { type Rewrite, SkippedMatch } from "./rewrite/model.js";
import { Overlay } from "./rewrite/overlay.js";
import { planRewrite } from "./rewrite/plan.js";
import type { FileAlternative } from "./search/bind-alternatives.js";
import { IgnoreComments } from "./search/ignore-comments.js";

/** A match, with what rewriting it would take. */
export interface Planned {
  readonly match: PatternMatch;
  readonly computed: ReadonlyMap<string, Node>;
  readonly needs: ImportNeeds;
  /** Its own, and then those of the occurrences in its nests. */
  readonly rewrites: readonly Rewrite[];
}

export interface Listener {
  /** Check each match's result on its own, and skip those that do not parse. Slow. */
  readonly isCareful: boolean;
  readonly typeAnswer: MatchEnvironment["typeAnswer"];
  /** Told of each match that would be applied; false declines it. */
  readonly accept: (planned: Planned) => boolean;
  readonly warn: (message: string, span: Span) => void;
}

/** One patch at work on one file. */
export class Round {
  readonly imports: ImportChanges;
  /** The values that the metavariables have had in the applied matches. */
  readonly captured: Bindings[] = [];
  hasMatched = false;
  private readonly isInPackage: (name: string) => boolean;
  private readonly shields: IgnoreComments;
  private readonly computer: ComputedValues;

  constructor(
    private readonly patch: CompiledPatch,
    private readonly document: SourceFile,
    table: ImportTable,
    private readonly listener: Listener,
    isInPackage: (name: string) => boolean,
  ) {
    this.isInPackage = memoized(isInPackage);
    this.imports = new ImportChanges(table, this.isInPackage);
    this.shields = new IgnoreComments(document, patch.name);
    this.computer = new ComputedValues(patch.metavariables, document);
  }

  /** Finds and applies the matches in one declaration, or in a whole file. */
  rewrite(root: Node, attempts: readonly FileAlternative[]): Replacement | undefined {
    const scopes = new Scopes(root);
    const matches = this.find(root, attempts, scopes);
    if (matches.length === 0) return undefined;
    const usable = this.listener.isCareful ? this.thatParse(root, matches, scopes) : matches;
    const overlay = this.overlayOf(usable, scopes, true);
    return overlay.isTouched(root) ? { start: root.start, end: root.end, ...print(overlay, root) } : undefined;
  }

  /** Looks ahead for matches at which the name of an import that is yet to be added is taken. */
  noteHiddenNames(
    attempts: readonly FileAlternative[],
    selected: readonly TopLevelDeclaration[],
    table: ImportTable,
  ): void {
    const added = attempts.flatMap(({ alternative }) => alternative.fileHeader.addedImports);
    const missing = added.filter(
      ({ name, nameIsMetavariable, path }) => (!name || nameIsMetavariable) && !table.find(path, undefined),
    );
    const isSelected = new Set(selected);
    for (const name of new Set(selected.length > 1 ? missing.flatMap(({ qualifiers }) => qualifiers[0] ?? []) : [])) {
      for (const root of this.document.parse(
        declarationsNaming(this.document, name).filter((each) => isSelected.has(each)),
      )) {
        const scopes = new Scopes(root);
        if (this.find(root, attempts, scopes).some((match) => isLocalAt(match, name, scopes)))
          this.imports.hidden.add(name);
      }
    }
  }

  /** For a name or path of the header, which only another can replace. Returns its new text. */
  rewriteLeaf(leaf: Node, attempts: readonly FileAlternative[]): string {
    const scopes = new Scopes(leaf);
    const becomesLeaf = (match: PatternMatch): boolean => {
      const code = this.plan(match, () => false, new Overlay(), false)?.rewrites[0]?.contents[0]?.[1];
      return !code || (code.node.kind === leaf.kind && (leaf.kind === "Name" || /^["`]/.test(code.node.text)));
    };
    const overlay = this.overlayOf(this.find(leaf, attempts, scopes).filter(becomesLeaf), scopes, true);
    return overlay.contents.get(leaf)?.node.text ?? leaf.text;
  }

  /** An attempt may not remove or replace an import that is shielded. */
  isAllowed({ imports, alternative }: FileAlternative): boolean {
    const { header } = this.document;
    const isShielded = (part: Span | undefined): boolean =>
      part !== undefined && this.shields.coversHeader(part, header);
    const renames = alternative.fileHeader.newPackageName !== undefined && isShielded(header.packageName);
    return !renames && ![...imports].some(([{ isChanged: changed }, { origin }]) => changed && isShielded(origin));
  }

  /** For a patch with no body, which matches the file. */
  applyToHeader(attempt: FileAlternative, accept: () => boolean): void {
    if (!accept()) return;
    this.hasMatched = true;
    this.captured.push(attempt.given);
    if (!this.patch.isSearch) this.imports.accept(this.imports.needsOf(attempt, attempt.given, () => false));
  }

  find(root: Node, attempts: readonly FileAlternative[], scopes: Scopes): PatternMatch[] {
    const found = search(
      attempts,
      { ...EMPTY_SLICE, elements: [root], to: 1 },
      { scopes, typeAnswer: this.listener.typeAnswer, indexList: indexLongList },
    );
    if (found.length === 0) return found;
    const isShielded = this.shields.within(root);
    const unshielded = (matches: readonly PatternMatch[]): PatternMatch[] =>
      matches
        .filter((match) => !isShielded(match))
        .map((match) =>
          match.occurrences.length > 0 ? { ...match, occurrences: unshielded(match.occurrences) } : match,
        );
    const hidesBuiltin = (match: PatternMatch): boolean =>
      this.patch.builtins.some((name) => isLocalAt(match, name, scopes) || this.isInPackage(name));
    const isIdle = ({ bound: attempt, occurrences }: PatternMatch): boolean =>
      attempt.alternative.changesOnlyNests && occurrences.length === 0;
    return unshielded(found).filter((match) => !isIdle(match) && !hidesBuiltin(match));
  }

  /** Unless it is `isFinal`, this is a trial that nobody hears of. */
  private overlayOf(matches: readonly PatternMatch[], scopes: Scopes, isFinal: boolean): Overlay {
    const overlay = new Overlay();
    const seen = new Set<string>();
    const isLocal = memoized((name: string) => matches.some((match) => isLocalAt(match, name, scopes)));
    for (const match of matches) {
      const planned = this.plan(match, isLocal, overlay, isFinal);
      const [own] = planned?.rewrites ?? [];
      if (!planned || !own || !overlay.admits(own)) continue;
      // Matches that share a place and bring nothing new are one match to the user.
      const isRepeat =
        !addIfNew(seen, `${match.start} ${match.end}`) && !planned.rewrites.some((each) => overlay.isNew(each));
      if (isFinal && !isRepeat && !this.listener.accept(planned)) continue;
      for (const rewrite of planned.rewrites) if (rewrite === own || overlay.admits(rewrite)) overlay.add(rewrite);
      if (isFinal) this.note(planned);
    }
    overlay.removeEmptyGroups();
    return overlay;
  }

  private note({ match, computed, needs }: Planned): void {
    this.hasMatched = true;
    if (!this.patch.isSearch) this.imports.accept(needs);
    if (this.patch.name === undefined) return;
    const capture = (each: PatternMatch): void => {
      this.captured.push(new Map([...each.bindings, ...computed]));
      each.occurrences.forEach(capture);
    };
    capture(match);
  }

  private plan(
    match: PatternMatch,
    isLocal: (name: string) => boolean,
    overlay: Overlay,
    isFinal: boolean,
  ): Planned | undefined {
    const attempt = <T>(subject: PatternMatch, work: () => T): T | undefined => {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof SkippedMatch)) throw error;
        if (isFinal && error.message) this.listener.warn(error.message, subject);
        return undefined;
      }
    };
    return attempt(match, (): Planned => {
      const computed = this.computer.valuesFor(match);
      const needs = this.imports.needsOf(
        match.bound as FileAlternative,
        new Map([...match.bindings, ...computed]),
        isLocal,
      );
      const rewritesOf = (each: PatternMatch, values: ReadonlyMap<string, Node>): Rewrite[] => {
        const own = planRewrite(each, { computed: values, packageNames: needs.packageNames, intern: overlay.intern });
        if (isFinal) this.computer.spend(each, values);
        return [
          own,
          ...each.occurrences.flatMap(
            (inner) => attempt(inner, () => rewritesOf(inner, this.computer.valuesFor(inner, values))) ?? [],
          ),
        ];
      };
      return { match, computed, needs, rewrites: rewritesOf(match, computed) };
    });
  }

  /** Halves the matches until those are found whose results are not Go. */
  private thatParse(root: Node, matches: readonly PatternMatch[], scopes: Scopes): readonly PatternMatch[] {
    const faultWith = (some: readonly PatternMatch[]): string | undefined => {
      const overlay = this.overlayOf(some, scopes, false);
      if (!overlay.isTouched(root)) return undefined;
      const { text } = print(overlay, root);
      const changed = outline(text)
        .map(({ start, end }) => text.slice(start, end))
        .filter((each) => !unchanged.has(each));
      return changed.length > 0 ? syntaxErrorIn(changed.join("\n"))?.message : undefined;
    };
    const { document } = this;
    const unchanged = new Set(root.kind === "File" ? document.declarations.map((each) => document.textOf(each)) : []);
    const faultOfOwn = memoized(
      (declaration: TopLevelDeclaration | undefined) => declaration && syntaxErrorIn(document.text, declaration),
    );
    const sift = (some: readonly PatternMatch[]): readonly PatternMatch[] => {
      const fault = faultWith(some);
      const [only, second] = some;
      if (!fault || !only) return some;
      if (second) return [...sift(some.slice(0, some.length >> 1)), ...sift(some.slice(some.length >> 1))];
      const own = faultOfOwn(document.declarationFrom(only.start));
      if (own) throw own;
      this.listener.warn(`the result would not be Go (${fault.replace("syntax error: ", "")})`, only);
      return [];
    };
    return sift(matches);
  }
}
