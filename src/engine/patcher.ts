import type { TopLevelDeclaration } from "../go/file/declarations.js";
import { type Replacement, SourceFile } from "../go/file/source-file.js";
import { importEdits, type Layout } from "../go/imports/layout.js";
import { declaresAtTopLevel, packagesDeclaring, usesPackage } from "../go/names/usage.js";
import { unquote } from "../go/tokens.js";
import { createNode, type Node } from "../go/tree.js";
import type { TextEdit } from "../text/derived-text.js";
import { withLineEndsOf } from "../text/encoding.js";
import { pointAt, type Span } from "../text/span.js";
import { type Listener, Round } from "./apply-patch.js";
import type { Bindings } from "./bindings.js";
import type { CompiledPatch } from "./compile/model.js";
import { formatChanges } from "./format/format-changes.js";
import { type Import, ImportTable, isInvisible, namesOf } from "./imports/import-table.js";
import type { Pruner } from "./prefilter/pruner.js";
import { prunerFor } from "./prefilter/pruner.js";
import { requiredTokensOf } from "./prefilter/required-tokens.js";
import { mayPass, selectDeclarations } from "./prefilter/select-declarations.js";
import { attemptsByName, bindAlternative, type FileAlternative } from "./search/bind-alternatives.js";

/** More than this come only from inherited values, and are worth an index. */
const FEW_ATTEMPTS = 8;

export interface PatcherOptions {
  readonly parseAll: boolean;
  readonly tidyImports: boolean;
  readonly format: boolean;
  readonly neighbours: () => readonly string[];
  readonly wrap: number | undefined;
  readonly sectionOf: Layout["sectionOf"];
}

export interface PatcherListener extends Listener {
  /** As `accept`, for a patch that matches the file by its header alone. */
  readonly acceptHeader: (attempt: FileAlternative, span: Span) => boolean;
}

/** Applies patches to one file in turn. Formatting and writing the imports wait until the last. */
export class Patcher {
  readonly document: SourceFile;
  readonly table: ImportTable;

  /** Throws a `SourceError`, as do the methods, where the file is not Go. */
  constructor(
    text: string,
    private readonly options: PatcherOptions,
  ) {
    this.document = new SourceFile(text);
    this.table = new ImportTable(this.document.header, text);
  }

  /** Returns the values of the metavariables in each match if the patch is named; none if it did not match. */
  apply(patch: CompiledPatch, inherited: readonly Bindings[], listener: PatcherListener): Bindings[] | undefined {
    const { document, table } = this;
    const possible = this.attempts(patch, inherited);
    if (possible.length === 0) return undefined;
    const round = new Round(patch, document, table, listener, (name) => this.isInPackage(name));
    const attempts = possible.filter((attempt) => round.isAllowed(attempt));
    const [bodiless] = attempts.filter(({ alternative }) => alternative.variants.length === 0);
    for (const attempt of attempts.filter(
      ({ alternative }) => alternative === bodiless?.alternative && !alternative.isShield,
    )) {
      const span = [...attempt.imports.values()][0]?.origin ?? document.header.packageName ?? pointAt(0);
      round.applyToHeader(attempt, () => listener.acceptHeader(attempt, span));
    }
    this.rewriteHeaderLeaves(round, attempts);
    const replacements: Replacement[] = [];
    const attemptsIn = this.narrowing(attempts);
    const selected = this.select(attempts);
    round.noteHiddenNames(attempts, selected, table);
    for (const root of this.rootsFor(attempts, selected, this.pruner(patch, attempts))) {
      const replacement = round.rewrite(root, attemptsIn(root));
      if (replacement) replacements.push(replacement);
    }
    document.replace(replacements);
    round.imports.commit(
      (each) => this.isUsed(each),
      (each) => this.wasUsed(each),
    );
    return round.hasMatched ? round.captured : undefined;
  }

  attempts({ rule, metavariables }: CompiledPatch, inherited: readonly Bindings[]): FileAlternative[] {
    const attempts = rule.flatMap((alternative) =>
      inherited.flatMap((given) => bindAlternative(alternative, given, this.table, metavariables)),
    );
    return this.narrowing(attempts)({ start: 0, end: this.document.text.length });
  }

  /** The declarations that can hold a match, or a part of one. */
  select(attempts: readonly FileAlternative[]): readonly TopLevelDeclaration[] {
    const { document } = this;
    const variants = [...new Set(attempts.flatMap(({ alternative }) => alternative.variants))];
    if (this.options.parseAll) return variants.length > 0 ? document.declarations : [];
    // The declarations of a pattern must all be in the file.
    const possible = variants
      .map(requiredTokensOf)
      .filter((sieves) => sieves.length === 1 || sieves.every((sieve) => mayPass(document.text, sieve)));
    return selectDeclarations(document, possible.flat());
  }

  /** The trees to search: each selected declaration, or the whole file if a match can span declarations. */
  *rootsFor(
    attempts: readonly FileAlternative[],
    selected: readonly TopLevelDeclaration[],
    omit?: Pruner,
  ): Generator<Node> {
    const { document } = this;
    const spansDeclarations = attempts.some(({ alternative }) =>
      alternative.variants.some(({ context }) => context === "declarations"),
    );
    if (!spansDeclarations) yield* document.parse(selected, omit);
    else if (selected.length > 0) {
      const parsed = new Map([...document.parse(selected)].map((node) => [node.start, node]));
      const nodes = document.declarations.map(
        (each) => parsed.get(each.start) ?? createNode("Opaque", document.text, each),
      );
      yield createNode("File", document.text, { start: document.header.end, end: document.text.length }, "", nodes);
    }
  }

  /** The edits that write the package's name and the imports as they are now. */
  headerEdits(always = false): TextEdit[] {
    const { text, header } = this.document;
    const { tidyImports, sectionOf } = this.options;
    const { packageName, imports } = this.table;
    const renames =
      header.packageName && header.packageName.text !== packageName
        ? [{ ...header.packageName, text: packageName }]
        : [];
    const edits = [...renames, ...importEdits(text, header, imports, { tidy: tidyImports, sectionOf, always })];
    return edits.map((edit) => ({ ...edit, text: withLineEndsOf(text.slice(0, header.end + 2), edit.text) }));
  }

  /** The edits that turn the document's text into the result. */
  finish(regroupsImports: boolean): TextEdit[] {
    const { document, table, options } = this;
    for (const each of options.tidyImports && document.isChanged ? table.imports : []) {
      const hasLostUses = namesOf(each).some((name) => document.replaced.some((text) => text.includes(name)));
      if (hasLostUses && !isInvisible(each) && !this.isUsed(each) && this.wasUsed(each)) table.retire(each);
    }
    // Formatting is also the proof that the result parses, so it happens even where its result is not wanted.
    const formatted = document.isChanged ? formatChanges(document, options.wrap) : [];
    const header = this.headerEdits(regroupsImports && (formatted.length > 0 || this.headerEdits().length > 0));
    return [...header, ...(options.format ? formatted : [])];
  }

  private pruner({ builtins }: CompiledPatch, attempts: readonly FileAlternative[]): Pruner | undefined {
    const patterns = attempts.flatMap(({ alternative: { fileHeader } }) => [
      ...fileHeader.imports,
      ...fileHeader.addedImports,
    ]);
    const imported = this.table.imports.filter(({ path }) => patterns.some((pattern) => pattern.path === path));
    const scoped = [...builtins, ...patterns.flatMap(({ qualifiers }) => qualifiers), ...imported.flatMap(namesOf)];
    const variants = attempts.flatMap(({ alternative }) => alternative.variants);
    return this.options.parseAll ? undefined : prunerFor(this.document, variants, scoped);
  }

  /** The attempts that can match in a span. */
  private narrowing(attempts: readonly FileAlternative[]): (span: Span) => FileAlternative[] {
    const { document, options } = this;
    const within = attempts.length > FEW_ATTEMPTS && !options.parseAll ? attemptsByName(attempts) : undefined;
    return (span) => within?.(document.textOf(span)) ?? [...attempts];
  }

  /** A bare name also matches the package's name and an import's, and a bare string an import's path. */
  private rewriteHeaderLeaves(round: Round, all: readonly FileAlternative[]): void {
    const { table } = this;
    const { text, header } = this.document;
    const isLeaf = ({ alternative }: FileAlternative): boolean =>
      alternative.variants.some(
        ({ context, patterns, minus }) => context === "expression" && patterns.length === 1 && !minus.isPackage,
      );
    const attempts = all.filter(isLeaf);
    if (attempts.length === 0) return;
    const rewritten = (kind: "Name" | "Literal", spelling: string, span: Span | undefined): string =>
      round.rewriteLeaf(createNode(kind, text, span ?? pointAt(header.end), spelling), attempts);
    table.packageName = rewritten("Name", table.packageName, header.packageName);
    for (const each of table.imports) {
      if (each.name !== undefined && each.name !== ".") each.name = rewritten("Name", each.name, each.origin?.name);
      const literal = each.origin?.path === each.path ? each.origin.literal.text : JSON.stringify(each.path);
      each.path = unquote(rewritten("Literal", literal, each.origin?.literal));
    }
  }

  /** Whether this file or another of its package declares a name at top level. */
  isInPackage(name: string): boolean {
    const { document, options } = this;
    return (
      declaresAtTopLevel(document, name) ||
      packagesDeclaring(options.neighbours(), name).has(document.header.packageName?.text)
    );
  }

  private isUsed(each: Import): boolean {
    return namesOf(each).some((name) => usesPackage(this.document, name));
  }

  private wasUsed(each: Import): boolean {
    return each.isForNewCode || namesOf(each).some((name) => usesPackage(this.document.original, name));
  }
}
