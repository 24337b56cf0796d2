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
import { codeAt, commentSpans, lineStart, startsLine } from "../../go/tokens.js";
import { isList, type Node, walk } from "../../go/tree.js";
import { binarySearch } from "../../text/binary-search.js";
import { itemAt } from "../../text/required.js";
import { contains, type Span } from "../../text/span.js";
import { spanOfBinding } from "../bindings.js";
import { bindingKeyOf } from "../compile/model.js";
import type { PatternMatch } from "../match/model.js";

/** The directive, then maybe names of patches, then maybe `// a reason`. */
const DIRECTIVE = /\/\/gopatch:ignore(?:\s+(?<names>.*?))?\s*(?:\/\/.*)?$/;
const NO_OFFSET = -1;

/** The `//gopatch:ignore` comments of a file that apply to one patch. */
export class IgnoreComments {
  /** The lines that end in a directive, in order. */
  private readonly lines: Span[] = [];
  /** Where the code below each other directive starts. Its end is known only once it is parsed. */
  private readonly startsBelow = new Set<number>();

  constructor({ text, hasDirectives }: SourceFile, patchName: string | undefined) {
    if (!hasDirectives) return;
    for (const { start, end } of commentSpans(text)) {
      const directive = DIRECTIVE.exec(text.slice(start, end));
      if (!directive || !appliesTo(patchName, directive.groups?.names ?? "")) continue;

      if (!startsLine(text, start)) {
        this.lines.push({ start: lineStart(text, start), end });
      } else if (directive.index === 0) {
        // On a line of its own it must start the comment, so that prose can mention it.
        this.startsBelow.add(codeAt(text, end)?.start ?? NO_OFFSET);
      }
    }
  }

  /** Whether the package clause or an import is shielded, by itself or with its declaration. */
  shieldsHeader(part: Span, { declarations }: FileHeader): boolean {
    if (overlapsAny(this.lines, part) || this.startsBelow.has(part.start)) return true;
    const declaration = declarations.find((each) => contains(each, part));
    return this.startsBelow.has(declaration?.start ?? NO_OFFSET);
  }

  /** A test of whether a match below `root` is shielded: by where it starts, or by what it changes. */
  matchTestFor(root: Node): (match: PatternMatch) => boolean {
    if (this.lines.length === 0 && this.startsBelow.size === 0) return () => false;
    const isCovered = this.covers(root);
    return (match) => isCovered(firstCharacter(match)) || spansChangedBy(match).some(isCovered);
  }

  /** A test of whether a span in `root` overlaps shielded code. */
  covers(root: Node): (span: Span) => boolean {
    const elements = this.shieldedElements(root);
    return (span) => overlapsAny(this.lines, span) || overlapsAny(elements, span);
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

/** A directive without names applies to every patch. */
function appliesTo(patchName: string | undefined, namesText: string): boolean {
  const isOnlyAReason = namesText.startsWith("//");
  if (isOnlyAReason) return true;
  const names = namesText.split(/[\s,]+/).filter((name) => name !== "");
  return names.length === 0 || names.some((name) => name === patchName);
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
