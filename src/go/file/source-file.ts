import { LimitError, SourceError } from "../../diagnostics/diagnostic.js";
import { binarySearch } from "../../text/binary-search.js";
import type { TextEdit } from "../../text/derived-text.js";
import { itemAt, required } from "../../text/required.js";
import { pointAt, type Span } from "../../text/span.js";
import { type FileHeader, readFileHeader } from "../imports/header.js";
import { LIMITS } from "../limits.js";
import { checkNesting } from "../nesting.js";
import { outline } from "../outline.js";
import { parse, syntaxError } from "../parser/parse.js";
import { codeAt } from "../tokens.js";
import type { Node } from "../tree.js";
import { declarationsAfterReplacing, movedBy, type TopLevelDeclaration, withNewExpressions } from "./declarations.js";
import { EditHistory, type Replacement } from "./edit-history.js";
import { declarationsAfterRecommenting } from "./recommented.js";

/** A declaration that a patch wrote does not parse. */
export class UnparsableResult extends SourceError {}

/** Names the parts of a declaration that the parser need not see. */
type Omitter = (declaration: TopLevelDeclaration) => TextEdit[];

const OMIT_NOTHING: Omitter = () => [];

/** Declarations are parsed together up to this many characters, which bounds the size of a tree. */
const BATCH_SIZE = 64_000;
const IGNORE_DIRECTIVE = "gopatch:ignore";

/** A Go file as a list of top-level declarations, which can be parsed and replaced one by one. Of its header only the comments change. */
export class SourceFile {
  /** The file as it was read. */
  original: SourceFile = this;
  /** The text of the declarations that have been replaced; or of the expressions, where nothing else has changed. */
  readonly replaced: string[] = [];
  /** Comments may have changed outside its declarations. */
  isRecommented = false;
  readonly history = new EditHistory();
  private knownDeclarations: readonly TopLevelDeclaration[] | undefined;
  private sawDirective: boolean | undefined;
  private readonly keptTrees = new Map<TopLevelDeclaration, Node>();

  constructor(
    public text: string,
    public header: FileHeader = readFileHeader(text),
  ) {
    if (!header.packageName) {
      throw new SourceError("syntax error: expected a package clause", codeAt(text, 0) ?? pointAt(0));
    }
  }

  get declarations(): readonly TopLevelDeclaration[] {
    this.knownDeclarations ??= outline(this.text, this.header.end).map(({ start, end, keyword }) => ({
      start,
      end,
      keyword,
      state: "untouched",
      hasNewDoc: false,
    }));
    return this.knownDeclarations;
  }

  /** Whether `gopatch:ignore` occurs. Only new text is searched again. */
  get hasDirectives(): boolean {
    this.sawDirective ??= this.text.includes(IGNORE_DIRECTIVE);
    return this.sawDirective;
  }

  get isChanged(): boolean {
    return this.original !== this;
  }

  /** A file with the same text and declarations, which can be changed on its own. It has no history. */
  copy(): SourceFile {
    const copy = new SourceFile(this.text, this.header);
    copy.knownDeclarations = this.declarations;
    if (this.isChanged) copy.original = this.original;
    return copy;
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** The declaration that holds `offset`, or else the next. */
  declarationFrom(offset: number): TopLevelDeclaration | undefined {
    return this.declarations[binarySearch(this.declarations, ({ end }) => end > offset)];
  }

  /** The declarations that overlap a span. */
  declarationsIn(span: Span): TopLevelDeclaration[] {
    const found: TopLevelDeclaration[] = [];
    let declaration = this.declarationFrom(span.start);
    while (declaration && declaration.start < span.end) {
      found.push(declaration);
      declaration = this.declarationFrom(declaration.end);
    }
    return found;
  }

  /** Where a span of the present text comes from in the text as it was read. */
  originOf(span: Span): Span {
    return this.history.originOf(span);
  }

  /** Keeps the whole tree of a declaration that is about to change, if it is one of the file as it was read. */
  keepOriginalTree(root: Node): void {
    const declaration = this.declarationFrom(root.start);
    if (declaration && !this.isChanged) this.keptTrees.set(declaration, root);
  }

  /** The whole tree of a declaration of the file as it was read. */
  originalTreeOf(declaration: TopLevelDeclaration): Node {
    const kept = this.keptTrees.get(declaration);
    if (kept) return kept;
    const [root] = this.original.parse([declaration]);
    return required(root, "the tree of a declaration");
  }

  /** Yields a tree for each of the declarations, which must be in order. */
  *parse(declarations: readonly TopLevelDeclaration[], omit: Omitter = OMIT_NOTHING): Generator<Node> {
    let batch: TopLevelDeclaration[] = [];
    let size = 0;
    for (const declaration of declarations) {
      checkLimits(this.text, declaration);
      batch.push(declaration);
      size += declaration.end - declaration.start;
      if (size < BATCH_SIZE) continue;
      yield* this.parseBatch(batch, omit);
      batch = [];
      size = 0;
    }
    if (batch.length > 0) yield* this.parseBatch(batch, omit);
  }

  /** The replacements must be in order. If they change only expressions, and no scope, `expressions` may name those. */
  replace(replacements: readonly Replacement[], expressions?: readonly Span[]): void {
    const changes = replacements.filter((each) => each.text !== this.textOf(each));
    if (changes.length === 0) return;
    this.keepOriginal();
    const first = itemAt(changes, 0);
    if (first.isOfComments) {
      this.replaceComments(first);
      return;
    }
    this.knownDeclarations = this.declarationsAfter(changes, expressions !== undefined);
    for (const span of expressions ?? []) this.replaced.push(this.textOf(span));

    const chunks: string[] = [];
    let copiedTo = 0;
    for (const { start, end, text } of changes) {
      chunks.push(this.text.slice(copiedTo, start), text);
      copiedTo = end;
      if (text.includes(IGNORE_DIRECTIVE)) this.sawDirective = true;
    }
    chunks.push(this.text.slice(copiedTo));
    this.text = chunks.join("");
    this.history.add(changes);
  }

  private replaceComments(replacement: Replacement): void {
    const { text } = replacement;
    const header = readFileHeader(text);
    this.knownDeclarations = declarationsAfterRecommenting(this.text, this.declarations, text, header.end);
    this.header = header;
    this.text = text;
    this.sawDirective = undefined;
    this.isRecommented = true;
    this.history.add([replacement]);
  }

  private keepOriginal(): void {
    if (this.isChanged) return;
    this.original = new SourceFile(this.text, this.header);
    this.original.knownDeclarations = this.declarations;
  }

  /** Outlines only the new texts, and moves the other declarations. */
  private declarationsAfter(replacements: readonly Replacement[], areOfExpressions: boolean): TopLevelDeclaration[] {
    const before = this.declarations;
    const after: TopLevelDeclaration[] = [];
    let next = 0;
    let shift = 0;
    const takeUpTo = (offset: number): TopLevelDeclaration[] => {
      const first = next;
      while (next < before.length && itemAt(before, next).start < offset) next++;
      return before.slice(first, next);
    };

    for (const { start, end, text } of replacements) {
      for (const kept of takeUpTo(start)) after.push(movedBy(kept, shift));
      const old = takeUpTo(end);
      const edited = areOfExpressions ? withNewExpressions(old, text) : undefined;
      const { declarations, lost } = edited
        ? { declarations: [edited], lost: [] }
        : declarationsAfterReplacing(this.text, old, text);
      for (const written of declarations) after.push(movedBy(written, start + shift));
      for (const lostText of lost) this.replaced.push(lostText);
      shift += text.length - (end - start);
    }
    for (const kept of takeUpTo(this.text.length)) after.push(movedBy(kept, shift));
    return after;
  }

  /** After an error it tries again with less at once, to find the declaration to blame. */
  private parseBatch(batch: readonly TopLevelDeclaration[], omit: Omitter): Node[] {
    const first = itemAt(batch, 0);
    const span = { start: first.start, end: itemAt(batch, batch.length - 1).end };
    const gaps = batch
      .slice(1)
      .map(({ start }, index) => ({ start: itemAt(batch, index).end, end: start, text: "\n" }));
    const omissions = batch.flatMap(omit);
    const parsed = parse(this.text, span, [...gaps, ...omissions]);
    if ("nodes" in parsed && areTreesOf(parsed.nodes, batch)) return parsed.nodes;

    if (batch.length > 1) return batch.flatMap((declaration) => this.parseBatch([declaration], omit));
    if (omissions.length > 0) return this.parseBatch(batch, OMIT_NOTHING);
    const error = syntaxError(this.text, span, "error" in parsed ? parsed.error : undefined);
    const isWrittenByPatch = first.state === "edited" || first.state === "placed";
    throw isWrittenByPatch ? new UnparsableResult(error.message, error.span) : error;
  }
}

/** The parser also takes statements at top level, so a tree without errors may still be no declaration. */
function areTreesOf(nodes: readonly Node[], declarations: readonly TopLevelDeclaration[]): boolean {
  if (nodes.length !== declarations.length) return false;
  return nodes.every(({ kind, end }, index) => {
    return (kind === "Declaration" || kind === "Function") && end === declarations[index]?.end;
  });
}

/** Throws a `LimitError` if the declaration is too large, or nests too deep. */
export function checkLimits(text: string, declaration: Span): void {
  const { start, end } = declaration;
  if (end - start > LIMITS.declarationSize) {
    const megabytes = LIMITS.declarationSize >> 20;
    throw new LimitError(`this declaration is larger than the limit of ${megabytes} MB`, pointAt(start));
  }
  checkNesting(text, declaration);
}
