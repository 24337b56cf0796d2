import { codeAt, commentSpans, lineStart, startsLine } from "../../go/tokens.js";
import { isList, type Node, walk } from "../../go/tree.js";
import { firstIndex } from "../../text/sorted.js";
import type { Span } from "../../text/span.js";
import type { Match } from "../match/model.js";
import type { Document } from "./document.js";

/** The `//gopatch:ignore` comments of a file that speak to one patch. */
export class Shields {
  private readonly lines: Span[] = [];
  /** Where the code below a directive starts. Its end is known once it is parsed. */
  private readonly starts = new Set<number>();

  constructor({ text, hasDirectives }: Document, patchName: string | undefined) {
    if (!hasDirectives) return;
    for (const { start, end } of commentSpans(text)) {
      const list = /\/\/gopatch:ignore(?:\s+(.*?))?\s*(?:\/\/.*)?$/.exec(text.slice(start, end));
      const names = list?.[1]?.startsWith("//") ? [] : (list?.[1]?.split(/[\s,]+/).filter(Boolean) ?? []);
      if (!list || (names.length > 0 && !names.includes(patchName ?? ""))) continue;
      if (!startsLine(text, start)) this.lines.push({ start: lineStart(text, start), end });
      else if (list.index === 0) this.starts.add(codeAt(text, end)?.start ?? -1);
    }
  }

  /** A test for the matches below `root`. A match is shielded by where it starts, and by what it changes. */
  within(root: Node): (match: Match) => boolean {
    if (this.lines.length + this.starts.size === 0) return () => false;
    const isCovered = this.covers(root);
    return ({ form, places, start }) => {
      const changed = form.patterns.filter(
        (pattern) => pattern.changed && pattern.form === "syntax" && !isList(pattern.node),
      );
      const nodes = changed.map((pattern) => places[pattern.id] as Node);
      return [start, ...nodes.flatMap((node) => [node.start, node.end - 1])].some(isCovered);
    };
  }

  /** A test for the offsets in `root`. */
  covers(root: Node): (offset: number) => boolean {
    const below: Span[] = [];
    walk(root, (node) => {
      const isElement = (!node.parent || isList(node.parent)) && node.kind !== "File";
      if (!isElement || !this.starts.has(node.start) || node.start < (below.at(-1)?.end ?? 0)) return;
      const labelled = node.kind === "Label" ? node.parent?.children[node.slot + 1] : undefined;
      below.push({ start: node.start, end: (labelled ?? node).end });
    });
    const holds = (spans: readonly Span[], offset: number): boolean =>
      (spans[firstIndex(spans, ({ end }) => end > offset)]?.start ?? offset + 1) <= offset;
    return (offset) => holds(this.lines, offset) || holds(below, offset);
  }
}
