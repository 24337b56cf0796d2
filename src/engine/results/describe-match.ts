// Puts a match into words for reports and questions.
import { gofmt } from "../../go/gofmt.js";
import { leadingBlanks } from "../../go/indentation.js";
import { lineStart, textSpans } from "../../go/tokens.js";
import { elementsOf, type Node } from "../../go/tree.js";
import { binarySearch } from "../../text/binary-search.js";
import type { Span } from "../../text/span.js";
import type { Planned } from "../apply-patch.js";
import type { Bindings, ListSlice } from "../bindings.js";
import { textOfBinding } from "../bindings.js";
import { matchesNode } from "../compile/model.js";
import { print } from "../print/printer.js";
import { Overlay } from "../rewrite/overlay.js";
import type { FileAlternative } from "../search/bind-alternatives.js";

export function bindingTexts(...all: readonly Bindings[]): Record<string, string> {
  const named = all.flatMap((bindings) => [...bindings]).filter(([name]) => !name.startsWith("..."));
  return Object.fromEntries(named.map(([name, value]) => [name, textOfBinding(value)]));
}

/** The stretch of source that a match changes, and its text with that match alone applied. */
export function replacementOf({ match, rewrites }: Planned): Span & { text: string } {
  const { root, variant } = match;
  const overlay = new Overlay(root);
  for (const rewrite of rewrites) if (overlay.admits(rewrite)) overlay.add(rewrite);
  const part = matchesNode(variant) ? undefined : partOf(root, match, overlay);
  const span = part
    ? { start: part.elements[part.from]?.start ?? match.start, end: part.elements[part.to - 1]?.end ?? match.start }
    : match;
  const { text } = print(overlay, root, part);
  return {
    start: span.start,
    end: Math.max(span.start, span.end),
    text: tidied(text, root, span.start, variant.context),
  };
}

/** For a patch with no body: what stands for the first import that it matched, or else for the package's name. */
export function headerReplacementOf({ alternative, imports }: FileAlternative): string | undefined {
  const { addedImports, newPackageName } = alternative.fileHeader;
  const [[pattern, old] = []] = imports;
  if (!pattern || !old) return newPackageName;
  const [added, other] = addedImports;
  if (!pattern.isChanged || !added || other) return undefined;
  return [added.nameIsMetavariable ? old.name : added.name, JSON.stringify(added.path)].filter(Boolean).join(" ");
}

/** The elements of a list from the first to the last that the match covers or changes. */
function partOf(list: Node, match: Span, overlay: Overlay): ListSlice {
  const elements = elementsOf(list);
  const gaps = [...(overlay.lists.get(list)?.inserted.keys() ?? [])];
  const changed = overlay.changedChildren(list).flatMap(({ slot }) => [slot, slot + 1]);
  const bounds = [
    binarySearch(elements, ({ end }) => end > match.start),
    binarySearch(elements, ({ start }) => start >= match.end),
    ...gaps,
    ...changed,
  ];
  return { list, elements, from: bounds.reduce((a, b) => Math.min(a, b)), to: bounds.reduce((a, b) => Math.max(a, b)) };
}

const WRAPPERS: Readonly<Record<string, readonly [string, string, number]>> = {
  declarations: ["", "", 0],
  entries: ["", "", -1],
  clauses: ["func _() {\n\tswitch {\n\t", "\n\t}\n}", 1],
};

/** Formats code that spans lines on its own, and indents it like the line that it starts on. */
function tidied(code: string, { source }: Node, start: number, context: string): string {
  const [before, after, depth] = WRAPPERS[context] ?? ["func _() {\n\t", "\n}", 1];
  const hasRawLines = textSpans(code).some(
    (span) => code[span.start] === "`" && code.slice(span.start, span.end).includes("\n"),
  );
  const result = code.includes("\n") && depth >= 0 && !hasRawLines ? gofmt(before + code + after) : undefined;
  if (result?.outcome !== "formatted" || !result.text.startsWith(before) || !result.text.endsWith(after)) return code;
  const indentation = leadingBlanks(source, lineStart(source, start));
  return result.text
    .slice(before.length, result.text.length - after.length)
    .replace(new RegExp(`\\n(?!\\n)\\t{0,${depth}}`, "g"), `\n${indentation}`);
}
