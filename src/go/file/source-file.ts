import { SourceError } from "../../diagnostics/diagnostic.js";
import { binarySearch } from "../../text/binary-search.js";
import type { TextEdit } from "../../text/derived-text.js";
import { pointAt, type Span } from "../../text/span.js";
import { type FileHeader, readFileHeader } from "../imports/header.js";
import { LIMITS } from "../limits.js";
import { outline } from "../outline.js";
import { parse, syntaxError } from "../parser/parse.js";
import { codeAt } from "../tokens.js";
import type { Node } from "../tree.js";
import { moved, successors, type TopLevelDeclaration } from "./declarations.js";

/** New text for one or more whole declarations. */
export interface Replacement extends TextEdit {
  /** Where a span of the new text comes from in the text that it replaces. */
  readonly sourceOf: (span: Span) => Span;
}

/** A declaration that a patch wrote does not parse. */
export class UnparsableResult extends SourceError {}

/** Declarations are parsed together up to this many characters, which bounds the size of a tree. */
const BATCH_SIZE = 64_000;
const DIRECTIVE = "//gopatch:ignore";

/** A Go file below its imports, as the patches so far have left it. The header's text stays as it was read. */
export class SourceFile {
  /** The file as it was read. */
  original: SourceFile = this;
  /** The text of the declarations that have been replaced. */
  readonly replaced: string[] = [];
  private sawDirective: boolean | undefined;
  private outlined: readonly TopLevelDeclaration[] | undefined;
  /** For each round of replacements, where they now start. */
  private readonly history: { at: number; replacement: Replacement }[][] = [];

  constructor(
    public text: string,
    readonly header: FileHeader = readFileHeader(text),
  ) {
    if (!this.header.packageName)
      throw new SourceError("syntax error: expected a package clause", codeAt(text, 0) ?? pointAt(0));
  }

  get declarations(): readonly TopLevelDeclaration[] {
    this.outlined ??= outline(this.text, this.header.end).map(({ start, end, keyword, depth }) => ({
      start,
      end,
      keyword,
      depth,
      state: "untouched",
      hasNewDoc: false,
    }));
    return this.outlined;
  }

  /** Whether `//gopatch:ignore` occurs. Only new text is searched again. */
  get hasDirectives(): boolean {
    this.sawDirective ??= this.text.includes(DIRECTIVE);
    return this.sawDirective;
  }

  get isChanged(): boolean {
    return this.history.length > 0;
  }

  /** What the last replacements wrote. */
  get latestTexts(): string[] {
    return this.history.at(-1)?.map(({ replacement }) => replacement.text) ?? [];
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** The declaration that holds `offset`, or else the next. */
  declarationFrom(offset: number): TopLevelDeclaration | undefined {
    return this.declarations[binarySearch(this.declarations, ({ end }) => end > offset)];
  }

  /** Parses declarations, given in order. `omit` names stretches of one that can be left out. */
  *parse(
    declarations: readonly TopLevelDeclaration[],
    omit: (declaration: TopLevelDeclaration) => TextEdit[] = () => [],
  ): Generator<Node> {
    let batch: TopLevelDeclaration[] = [];
    let size = 0;
    for (const declaration of declarations) {
      checkLimits(declaration);
      batch.push(declaration);
      size += declaration.end - declaration.start;
      if (size < BATCH_SIZE) continue;
      yield* this.parseBatch(batch, omit);
      [batch, size] = [[], 0];
    }
    if (batch.length > 0) yield* this.parseBatch(batch, omit);
  }

  /** Makes replacements, given in order, each of whole declarations. */
  replace(replacements: readonly Replacement[]): void {
    const real = replacements.filter((each) => each.text !== this.textOf(each));
    if (real.length === 0) return;
    const before = this.declarations;
    if (!this.isChanged) {
      this.original = new SourceFile(this.text, this.header);
      this.original.outlined = before;
    }
    const after: TopLevelDeclaration[] = [];
    const round: (typeof this.history)[number] = [];
    const chunks: string[] = [];
    let [index, copiedTo, shift] = [0, 0, 0];
    const keepUntil = (offset: number): void => {
      for (let next = before[index]; next && next.start < offset; next = before[++index])
        after.push(moved(next, shift));
    };
    for (const replacement of real) {
      keepUntil(replacement.start);
      const first = index;
      while ((before[index]?.start ?? replacement.end) < replacement.end) index++;
      const at = replacement.start + shift;
      const { declarations, lost } = successors(this.text, before.slice(first, index), replacement.text);
      for (const declaration of declarations) after.push(moved(declaration, at));
      for (const text of lost) this.replaced.push(text);
      chunks.push(this.text.slice(copiedTo, replacement.start), replacement.text);
      round.push({ at, replacement });
      shift += replacement.text.length - (replacement.end - replacement.start);
      copiedTo = replacement.end;
    }
    keepUntil(this.text.length);
    this.text = [...chunks, this.text.slice(copiedTo)].join("");
    this.outlined = after;
    if (real.some(({ text }) => text.includes(DIRECTIVE))) this.sawDirective = true;
    this.history.push(round);
  }

  /** Where a span of the present text comes from in the text as it was read. */
  originOf(span: Span): Span {
    return this.history.reduceRight((later, round): Span => {
      const earlier = (edge: keyof Span): number => {
        const offset = later[edge];
        const entry = round[binarySearch(round, ({ at }) => (edge === "start" ? at > offset : at >= offset)) - 1];
        if (!entry) return offset;
        const { at, replacement } = entry;
        const beyond = offset - at - replacement.text.length;
        return beyond > 0
          ? replacement.end + beyond
          : replacement.sourceOf({ start: later.start - at, end: later.end - at })[edge];
      };
      const start = earlier("start");
      return { start, end: Math.max(start, earlier("end")) };
    }, span);
  }

  private parseBatch(
    batch: readonly TopLevelDeclaration[],
    omit: (declaration: TopLevelDeclaration) => TextEdit[],
  ): Node[] {
    const span = { start: (batch[0] as TopLevelDeclaration).start, end: (batch.at(-1) as TopLevelDeclaration).end };
    const between = batch
      .slice(1)
      .map((next, index) => ({ start: (batch[index] as TopLevelDeclaration).end, end: next.start, text: "\n" }));
    const omissions = batch.flatMap(omit);
    const parsed = parse(this.text, span, [...between, ...omissions]);
    const isWhole = (node: Node, index: number): boolean =>
      (node.kind === "Declaration" || node.kind === "Function") && node.end === batch[index]?.end;
    if ("nodes" in parsed && parsed.nodes.length === batch.length && parsed.nodes.every(isWhole)) return parsed.nodes;
    if (batch.length > 1) return batch.flatMap((declaration) => this.parseBatch([declaration], omit));
    if (omissions.length > 0) return this.parseBatch(batch, () => []);
    const fault = syntaxError(this.text, span, "error" in parsed ? parsed.error : undefined);
    throw batch[0]?.state === "edited" || batch[0]?.state === "placed"
      ? new UnparsableResult(fault.message, fault.span)
      : fault;
  }
}

function checkLimits({ start, end, depth }: TopLevelDeclaration): void {
  if (depth > LIMITS.nesting) {
    throw new SourceError(
      `this declaration nests ${depth} levels deep; the limit is ${LIMITS.nesting}`,
      pointAt(start),
    );
  }
  if (end - start > LIMITS.declarationSize) {
    throw new SourceError(
      `this declaration is larger than the limit of ${LIMITS.declarationSize >> 20} MB`,
      pointAt(start),
    );
  }
}
