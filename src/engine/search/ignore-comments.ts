// `//gopatch:ignore` shields code from patches. For a patch named `rename` that changes `old`:
//
//     old(1) //gopatch:ignore            shielded: the comment ends this line
//     //gopatch:ignore rename, other
//     if ok {
//         old(2)                         shielded: the comment stands above this statement
//     }
//     old(3) //gopatch:ignore other      not shielded: the comment names only another patch
//
// A match may pass over shielded code, say with `...`, so long as it neither starts there nor changes it.
import type { SourceFile } from "../../go/file/source-file.js";
import type { FileHeader } from "../../go/imports/header.js";
import { codeAt, commentSpans, docStart, lineEnd, lineStart, startsLine, type Token } from "../../go/tokens.js";
import { isList, type Node, walk } from "../../go/tree.js";
import { binarySearch } from "../../text/binary-search.js";
import { itemAt } from "../../text/required.js";
import type { Span } from "../../text/span.js";
import { spanOfBinding } from "../bindings.js";
import { bindingKeyOf } from "../compile/model.js";
import type { PatternMatch } from "../match/model.js";
import { type IgnoreDirective, ignoreDirectivesIn } from "./ignore-syntax.js";

export interface IgnoreCommentsOfFile {
  /** Those that apply to the patch. */
  readonly applying: IgnoreComments;
  /** Those that do not, but may be meant to, each with what it would shield. */
  readonly unclear: ReadonlyMap<Span, IgnoreComments>;
}

export function ignoreCommentsFor(file: SourceFile, patchName: string | undefined): IgnoreCommentsOfFile {
  const applying: Span[] = [];
  const unclear = new Map<Span, IgnoreComments>();
  if (file.hasDirectives) {
    for (const comment of commentSpans(file.text)) {
      const directives = ignoreDirectivesIn(file.textOf(comment));
      // On a line of its own a directive must start the comment, so that prose can mention it.
      const meant = directives.filter(({ index }) => index === 0 || !startsLine(file.text, comment.start));
      if (meant.some((directive) => appliesTo(patchName, directive))) applying.push(comment);
      else if (meant.some(({ isUnclear }) => isUnclear)) unclear.set(comment, new IgnoreComments(file, [comment]));
    }
  }
  return { applying: new IgnoreComments(file, applying), unclear };
}

/** The code that some ignore comments of a file shield. */
class IgnoreComments {
  /** The lines that end in a directive, in order. */
  private readonly lines: Span[] = [];
  /** Where the code below each other directive starts. Its end is known only once it is parsed. */
  private readonly startsBelow = new Set<number>();
  /** The package clause and the import declarations that stand below a directive, in order. They are never parsed. */
  private readonly headerParts: Span[] = [];
  /** From each such directive to the end of the first line of its code, in order. */
  private readonly leadIns: Span[] = [];

  constructor({ text, header }: SourceFile, comments: readonly Span[]) {
    for (const { start, end } of comments) {
      if (!startsLine(text, start)) {
        this.lines.push({ start: lineStart(text, start), end });
        continue;
      }
      const below = codeAt(text, end);
      // gofmt moves a directive to the end of a doc comment, which is shielded with its declaration all the same.
      const leadIn = { start: docStart(text, start), end: below ? lineEnd(text, below.start) : text.length };
      this.leadIns.push(leadIn);
      if (!below) continue;
      this.startsBelow.add(below.start);
      const headerPart = headerPartAt(below, header);
      if (headerPart) this.headerParts.push(headerPart);
    }
  }

  /** Whether the package's name or an import is shielded, by itself or with its declaration. */
  shieldsHeader(part: Span): boolean {
    return overlapsAny(this.lines, part) || overlapsAny(this.headerParts, part) || this.startsBelow.has(part.start);
  }

  /** A test of whether a match below `root` is shielded: by where it starts, or by what it changes. */
  matchTestFor(root: Node): (match: PatternMatch) => boolean {
    if (this.lines.length === 0 && this.startsBelow.size === 0) return () => false;
    const isCovered = this.covers(root);
    return (match) => isCovered(firstCharacter(match)) || spansChangedBy(match).some(isCovered);
  }

  /** A test of whether a comment of the file is shielded: it stands above shielded code, in it or beside it. */
  commentTestFor(file: SourceFile): (comment: Span) => boolean {
    const holders = new Set([...this.startsBelow].flatMap((start) => file.declarationsIn({ start, end: start + 1 })));
    const elements = [...file.parse([...holders])].flatMap((root) => this.shieldedElements(root));
    const code = [...this.headerParts, ...elements].map(({ start, end }) => ({ start, end: lineEnd(file.text, end) }));
    return (comment) => [this.lines, this.leadIns, code].some((spans) => overlapsAny(spans, comment));
  }

  /** A test of whether a span in `root` overlaps shielded code. */
  covers(root: Node): (span: Span) => boolean {
    const elements = this.shieldedElements(root);
    return (span) =>
      overlapsAny(this.lines, span) || overlapsAny(elements, span) || overlapsAny(this.headerParts, span);
  }

  /** The outermost statements, declarations and other elements that stand below a directive, in order. */
  private shieldedElements(root: Node): Span[] {
    const spans: Span[] = [];
    let shieldedUpTo = 0;
    walk(root, (node) => {
      if (!this.startsBelow.has(node.start) || !isElement(node)) return;
      if (node.start < shieldedUpTo) return;
      shieldedUpTo = endOfElement(node);
      spans.push({ start: node.start, end: shieldedUpTo });
    });
    return spans;
  }
}

function appliesTo(patchName: string | undefined, { patches }: IgnoreDirective): boolean {
  return patches === "all" || patches.some((name) => name === patchName);
}

function headerPartAt(first: Token, { packageName, declarations }: FileHeader): Span | undefined {
  return first.text === "package" ? packageName : declarations.find(({ start }) => start === first.start);
}

/** Whether a node is an element of a list. A declaration that was parsed alone has no parent, and counts too. */
function isElement(node: Node): boolean {
  if (node.kind === "File") return false;
  return !node.parent || isList(node.parent);
}

/** In the tree a label is a statement of its own, but its shield extends over the statement that it labels. */
function endOfElement(node: Node): number {
  if (node.kind !== "Label") return node.end;
  const labelled = node.parent?.children[node.slot + 1];
  return (labelled ?? node).end;
}

/** The code that the `-` lines of a patch change or delete. */
function spansChangedBy({ variant, matchedCode }: PatternMatch): Span[] {
  const spans: Span[] = [];
  for (const pattern of variant.patterns) {
    if (!pattern.isChanged || isList(pattern.node)) continue;
    const span = spanOfBinding(itemAt(matchedCode, pattern.id));
    if (!span) continue;

    const key = bindingKeyOf(pattern);
    if (key === undefined) {
      // Of plain syntax only the two ends count: what lies between has patterns of its own.
      spans.push(firstCharacter(span), lastCharacter(span));
    } else if (!variant.reusedKeys.has(key)) {
      // The `+` lines do not write this metavariable or elision again, so its code is deleted.
      spans.push(span);
    }
  }
  return spans;
}

function firstCharacter({ start }: Span): Span {
  return { start, end: start + 1 };
}

function lastCharacter({ end }: Span): Span {
  return { start: end - 1, end };
}

function overlapsAny(sorted: readonly Span[], span: Span): boolean {
  const candidate = sorted[binarySearch(sorted, ({ end }) => end > span.start)];
  return candidate !== undefined && candidate.start < span.end;
}
