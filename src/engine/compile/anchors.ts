// Checks that a diff says where it applies.
import { SourceError } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../text/span.js";
import type { Bodies, Body } from "./body.js";
import { dropsEmptyImports } from "./file-header.js";

/** The minus side must have code to match or, if it has no body and the plus side adds none, a file header. */
export function checkAnchored({ minus, plus }: Bodies, opener: Span): void {
  if (minus.nodes.some((node) => !isBareElision(node, minus)) || dropsEmptyImports({ minus, plus })) return;

  const hasFileHeader = firstOfFileHeader(minus) !== undefined;
  let added: Span | undefined = plus.nodes.find(({ start }) => plus.template.isChanged(start));
  if (!hasFileHeader) added ??= firstOfFileHeader(plus);
  if (added) {
    const hint = 'add a context line or a "-" line that says where it goes';
    throw plus.template.error('nothing anchors this: the "-" side is empty', added, hint);
  }

  if (hasFileHeader && minus.nodes.length === 0) return;
  const hint = 'write the old code on "-" lines and the new code on "+" lines';
  throw new SourceError("there is no code to match here", opener, hint);
}

/** For a nest or a `when`, which applies to code and never to a file. */
export function checkNoFileHeader({ minus, plus }: Bodies): void {
  for (const body of [minus, plus]) {
    const misplaced = firstOfFileHeader(body);
    if (!misplaced) continue;
    const hint = "move it to the top of the diff";
    throw body.template.error("a package clause or import can't stand here", misplaced, hint);
  }
}

/** The package's name, or else the first import. */
function firstOfFileHeader({ header }: Body): Span | undefined {
  return header.packageName ?? header.declarations.flatMap(({ specs }) => specs)[0];
}

/** A `...` that is no nest and has no `when`, and so would match anywhere. */
function isBareElision({ start, end }: Span, { source, template }: Body): boolean {
  const item = template.lineAt(start)?.item;
  return source.slice(start, end) === "..." && item?.type === "line" && item.conditions.length === 0;
}
