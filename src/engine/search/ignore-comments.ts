import type { SourceFile } from "../../go/file/source-file.js";
import type { FileHeader } from "../../go/imports/header.js";
import { codeAt, commentSpans, lineStart, startsLine } from "../../go/tokens.js";
import { isList, type Node, walk } from "../../go/tree.js";
import { binarySearch } from "../../text/binary-search.js";
import type { Span } from "../../text/span.js";
import type { Binding } from "../bindings.js";
import { spanOfBinding } from "../bindings.js";
import { bindingKeyOf } from "../compile/model.js";
import type { PatternMatch } from "../match/model.js";

/** The `//gopatch:ignore` comments of a file that speak to one patch. */
export class IgnoreComments {
  private readonly lines: Span[] = [];
  /** Where the code below a directive starts. Its end is known once it is parsed. */
  private readonly starts = new Set<number>();

  constructor({ text, hasDirectives }: SourceFile, patchName: string | undefined) {
    if (!hasDirectives) return;
    for (const { start, end } of commentSpans(text)) {
      const list = /\/\/gopatch:ignore(?:\s+(.*?))?\s*(?:\/\/.*)?$/.exec(text.slice(start, end));
      const names = list?.[1]?.startsWith("//") ? [] : (list?.[1]?.split(/[\s,]+/).filter(Boolean) ?? []);
      if (!list || (names.length > 0 && !names.includes(patchName ?? ""))) continue;
      if (!startsLine(text, start)) this.lines.push({ start: lineStart(text, start), end });
      else if (list.index === 0) this.starts.add(codeAt(text, end)?.start ?? -1);
    }
  }

  /** Whether the package clause or an import is shielded, by itself or with its declaration. */
  coversHeader(part: Span, { declarations }: FileHeader): boolean {
    const declaration = declarations.find(({ start, end }) => start <= part.start && part.end <= end);
    return overlaps(this.lines, part) || this.starts.has(part.start) || this.starts.has(declaration?.start ?? -1);
  }

  /** A test for the matches below `root`. A match is shielded by where it starts, and by what it changes or drops. */
  within(root: Node): (match: PatternMatch) => boolean {
    if (this.lines.length + this.starts.size === 0) return () => false;
    const isCovered = this.covers(root);
    const first = ({ start }: Span): Span => ({ start, end: start + 1 });
    return (match) => {
      const { variant, matchedCode: places } = match;
      const touched = variant.patterns.flatMap((pattern): Span[] => {
        const span = pattern.isChanged && !isList(pattern.node) && spanOfBinding(places[pattern.id] as Binding);
        if (!span) return [];
        if (pattern.type === "syntax") return [first(span), { start: span.end - 1, end: span.end }];
        return variant.reusedKeys.has(bindingKeyOf(pattern) as string) ? [] : [span];
      });
      return [first(match), ...touched].some(isCovered);
    };
  }

  /** A test for the spans in `root`. */
  covers(root: Node): (span: Span) => boolean {
    const below: Span[] = [];
    walk(root, (node) => {
      const isElement = (!node.parent || isList(node.parent)) && node.kind !== "File";
      if (!isElement || !this.starts.has(node.start) || node.start < (below.at(-1)?.end ?? 0)) return;
      const labelled = node.kind === "Label" ? node.parent?.children[node.slot + 1] : undefined;
      below.push({ start: node.start, end: (labelled ?? node).end });
    });
    return (span) => overlaps(this.lines, span) || overlaps(below, span);
  }
}

function overlaps(sorted: readonly Span[], span: Span): boolean {
  return (sorted[binarySearch(sorted, ({ end }) => end > span.start)]?.start ?? span.end) < span.end;
}
