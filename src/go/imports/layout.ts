// Turns the imports that a file should have into edits of its import declarations, laid out as goimports would.
//
// Wanted, with `tidy`: os, example.com/log and, new, errors.
//
//   import (                          import (
//       "example.com/log"                 "errors"
//       "fmt"                   =>        "os" // for Exit
//       "os" // for Exit
//   )                                     "example.com/log"
//                                     )
//
// The declarations are taken apart (blocks.ts), regrouped (groups.ts) and written again (render.ts).
// - A declaration that neither gains nor loses an import keeps its text, unless it is merged into another.
// - A declaration with `import "C"` is never merged, sorted or added to. A new one stands alone (cgo.ts).
import type { TextEdit } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";
import { isCommented } from "../commented.js";
import { docAbove, type ImportBlock, type ImportGroup, type ImportLine, importsOf, readBlock } from "./blocks.js";
import { isCgo, renderCgoBlock, renderCgoImport } from "./cgo.js";
import { filterImports, type ImportRanker, insertImport, mergeGroups, regroupBySection, tidyGroups } from "./groups.js";
import type { FileHeader, ImportDeclaration, ImportSpec } from "./header.js";
import { joinWords, renderBlock } from "./render.js";
import { appendDeclaration, deleteDeclarations } from "./spacing.js";

/** An import as the file should have it. */
export interface WantedImport {
  readonly name: string | undefined;
  readonly path: string;
  /** The import of the source that it is, or whose comments it takes over. */
  readonly origin: ImportSpec | undefined;
  /** For a new import, the comments to put above it and beside it. */
  readonly above?: readonly string[];
  readonly comment?: string;
}

export interface ImportLayout {
  /** Whether to merge the declarations, sort the groups and set standard packages apart. */
  readonly tidy: boolean;
  /** Replaces the file's own groups: the rank of the section that an import belongs in. */
  readonly sectionOf?: ImportRanker | undefined;
  /** The file's own module, whose packages may have a group to themselves. */
  readonly modulePath?: string | undefined;
  /** Rewrite the declarations even if they hold the wanted imports. */
  readonly rewritesUnchanged?: boolean;
  /** Delete the `bareEmptyDeclarations`. */
  readonly dropsEmpty?: boolean;
}

/** Each `import ()` that has no comment. */
export function bareEmptyDeclarations(text: string, header: FileHeader): ImportDeclaration[] {
  return header.declarations.filter((each) => each.specs.length === 0 && !isCommented(text, each));
}

export function importEdits(
  text: string,
  header: FileHeader,
  wanted: readonly WantedImport[],
  layout: ImportLayout,
): TextEdit[] {
  const { added, dropped } = compareWithHeader(wanted, header);
  const empty = layout.dropsEmpty ? bareEmptyDeclarations(text, header) : [];
  if (added.length === 0 && dropped.size === 0 && empty.length === 0 && !layout.rewritesUnchanged) return [];

  const blocks = header.declarations.map((declaration) => readBlock(text, declaration));
  const newLines = added.filter(({ path }) => path !== "C").map((each) => newImportLine(each, blocks));

  // The main declaration takes the new imports, and those of the declarations that are merged into it.
  const needsMain = newLines.length > 0 || layout.sectionOf !== undefined;
  const [main, ...others] = needsMain ? blocks.filter((block) => !isCgo(block)) : [];
  const merged = layout.tidy ? others : [];
  const mainGroups = main ? mergeGroups(text, main, merged) : [];
  for (const line of newLines) insertImport(mainGroups, line, layout.modulePath);

  const edits: TextEdit[] = [];
  const deleted: Span[] = [];
  const rewrite = (block: ImportBlock, groups: readonly ImportGroup[]): void => {
    const remaining = filterImports(groups, ({ spec }) => !spec || !dropped.has(spec));
    if (remaining.length === 0) deleted.push(spanWithDoc(text, block));
    else edits.push({ ...block.span, text: renderWithGroups(text, block, remaining, layout) });
  };
  for (const block of blocks) {
    const losesImport = block.declaration.specs.some((spec) => dropped.has(spec));
    if (block === main) rewrite(block, mainGroups);
    else if (merged.includes(block) || empty.includes(block.declaration)) deleted.push(spanWithDoc(text, block));
    else if (losesImport || (layout.rewritesUnchanged && !isCgo(block))) rewrite(block, block.groups);
  }

  const appended = added
    .filter(({ path }) => path === "C")
    .map((each) => renderCgoImport(each.above ?? [], each.comment));
  if (!main && newLines.length > 0) {
    appended.push(renderBlock({ opening: "", groups: arrange(mainGroups, layout), closing: "" }));
  }
  if (appended.length > 0) edits.push(appendDeclaration(text, header, appended.join("\n\n")));
  return [...edits, ...deleteDeclarations(text, deleted)];
}

/** The wanted imports that the file lacks, and the file's imports that are not wanted. */
function compareWithHeader(
  wanted: readonly WantedImport[],
  header: FileHeader,
): { added: WantedImport[]; dropped: ReadonlySet<ImportSpec> } {
  const unclaimed = header.declarations.flatMap((declaration) => declaration.specs);
  const added: WantedImport[] = [];
  for (const each of wanted) {
    const isSame = (spec: ImportSpec): boolean => spec.path === each.path && spec.name?.text === each.name;
    // Of two that are alike, each keeps its own comments.
    const own = unclaimed.findIndex((spec) => spec === each.origin && isSame(spec));
    const index = own >= 0 ? own : unclaimed.findIndex(isSame);
    if (index < 0) added.push(each);
    else unclaimed.splice(index, 1);
  }
  return { added, dropped: new Set(unclaimed) };
}

/** A new import takes over the comments of the one that it replaces, unless those are C. */
function newImportLine(wanted: WantedImport, blocks: readonly ImportBlock[]): ImportLine {
  const { name, path, origin, above = [], comment } = wanted;
  const lines = origin ? blocks.flatMap((block) => importsOf(block.groups)) : [];
  const replaced = lines.find((line) => line.spec === origin && line.path !== "C");
  return {
    name,
    path,
    literal: JSON.stringify(path),
    above: [...(replaced?.above ?? []), ...above],
    beside: joinWords(comment, replaced?.beside),
    spec: undefined,
  };
}

function renderWithGroups(text: string, block: ImportBlock, groups: ImportGroup[], layout: ImportLayout): string {
  if (isCgo(block)) return renderCgoBlock(text, block, groups);
  return renderBlock({ ...block, groups: arrange(groups, layout) });
}

function arrange(groups: ImportGroup[], { tidy, sectionOf }: ImportLayout): ImportGroup[] {
  if (sectionOf) return regroupBySection(groups, sectionOf);
  return tidy ? tidyGroups(groups) : groups;
}

function spanWithDoc(text: string, { span }: ImportBlock): Span {
  return { start: docAbove(text, span.start).start, end: span.end };
}
