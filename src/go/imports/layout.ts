// Writes changed import declarations the way goimports would, with their comments.
import { insertion, type TextEdit } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";
import { gofmt } from "../gofmt.js";
import { endOfTrailingComments, lineEnd, lineStart, startsLine } from "../tokens.js";
import { type Block, docAbove, type Group, type ImportLine, readBlock } from "./blocks.js";
import type { FileHeader, ImportSpec } from "./header.js";
import { isStandard, sharedElements } from "./paths.js";

/** An import as the file should have it. */
export interface WantedImport {
  readonly name: string | undefined;
  readonly path: string;
  /** The import of the source that it is, or whose comments it takes over. */
  readonly origin: ImportSpec | undefined;
  /** For a new import, a comment to put beside it. */
  readonly comment?: string;
}

export interface Layout {
  /** Whether to sort the groups and set standard packages apart. */
  readonly tidy: boolean;
  /** Replaces the file's own groups: the rank of the section that an import belongs in. */
  readonly sectionOf?: ((entry: Pick<ImportLine, "name" | "path">) => number) | undefined;
  /** Rewrite the declarations even if they hold the wanted imports. */
  readonly always?: boolean;
}

export function importEdits(
  text: string,
  header: FileHeader,
  wanted: readonly WantedImport[],
  layout: Layout,
): TextEdit[] {
  const specs = header.declarations.flatMap((declaration) => declaration.specs);
  const kept = new Set<ImportSpec>();
  const added = wanted.filter(({ name, path }) => {
    const same = specs.find((spec) => spec.path === path && spec.name?.text === name && !kept.has(spec));
    return !(same && kept.add(same));
  });
  if (added.length === 0 && kept.size === specs.length && !layout.always) return [];

  const blocks = header.declarations.map((declaration) => readBlock(text, declaration));
  const entries = blocks.flatMap((block) => block.groups.flatMap((group) => group.entries));
  const isCgo = (block: Block): boolean => block.declaration.specs.some((spec) => spec.path === "C");
  const open = added.length > 0 || layout.sectionOf ? blocks.filter((block) => !isCgo(block)) : [];
  const [host, ...merged] = layout.tidy ? open : open.slice(0, 1);
  const target = host ? merge(text, host, merged) : undefined;
  const groups = target?.groups ?? [];
  for (const { name, path, origin, comment } of added) {
    const old = entries.find((entry) => entry.spec === origin);
    place(groups, {
      name,
      path,
      literal: JSON.stringify(path),
      above: old?.above ?? [],
      beside: [comment, old?.beside].filter(Boolean).join(" "),
      spec: undefined,
    });
  }

  const isWanted = ({ spec }: ImportLine): boolean => !spec || kept.has(spec);
  const gone: Span[] = [];
  const remove = ({ span }: Block): TextEdit[] => {
    gone.push({ start: docAbove(text, span.start).start, end: span.end });
    return [];
  };
  const edits = blocks.flatMap((block): TextEdit[] => {
    if (merged.includes(block)) return remove(block);
    const isAffected =
      block === host || !block.declaration.specs.every((spec) => kept.has(spec)) || (layout.always && !isCgo(block));
    if (!isAffected) return [];
    const content = block === host ? (target as Block) : block;
    const remaining = arrange(content.groups, isWanted, isCgo(block) ? { tidy: false } : layout);
    if (remaining.length === 0) return remove(block);
    return [{ ...block.span, text: render({ ...content, groups: remaining }, isCgo(block)) }];
  });
  if (!host && added.length > 0) {
    const declaration = render({ opening: "", groups: arrange(groups, isWanted, layout) }, false);
    const end = endOfTrailingComments(text, header.end);
    const endsLine = text.slice(end, lineEnd(text, end)).trim() === "";
    const at = endsLine ? lineEnd(text, end) : end;
    edits.push(insertion(at, `\n\n${declaration}${endsLine ? (isBlankBelow(text, at) ? "" : "\n") : "\n\n"}`));
  }
  return [...edits, ...removals(text, gone)];
}

/** Lone imports on consecutive lines make one group. */
function merge(text: string, host: Block, others: readonly Block[]): Block {
  const groups = [...host.groups];
  let previous = host;
  for (const block of others) {
    const areLone = block.declaration.open === undefined && previous.declaration.open === undefined;
    const isAdjacent = areLone && !/\n\s*\n/.test(text.slice(previous.span.end, block.span.start));
    const comments = [...docAbove(text, block.span.start).lines, block.opening, block.closing].filter(Boolean);
    if (comments.length > 0) groups.push({ comments, entries: [] });
    if (isAdjacent && comments.length === 0)
      groups.at(-1)?.entries.push(...block.groups.flatMap((group) => group.entries));
    else groups.push(...block.groups);
    previous = block;
  }
  return { ...host, groups };
}

/** Into the group that shares most of its path; among those, the first with a package of its class. */
function place(groups: Group[], entry: ImportLine): void {
  const candidates = groups.filter((group) => group.entries.length > 0);
  const shared = (group: Group): number =>
    Math.max(...group.entries.map(({ path }) => sharedElements(path, entry.path)));
  const most = Math.max(...candidates.map(shared));
  const tied = candidates.filter((group) => shared(group) === most);
  const isStd = isStandard(entry.path);
  const group =
    tied.find(({ entries }) => entries.some(({ path }) => isStandard(path) === isStd)) ?? tied.at(isStd ? 0 : -1);
  const index = group?.entries.findIndex((other) => compare(entry, other) < 0) ?? -1;
  if (group) group.entries.splice(index < 0 ? group.entries.length : index, 0, entry);
  else groups.push({ comments: [], entries: [entry] });
}

function compare(a: ImportLine, b: ImportLine): number {
  const [first, second] = [`${a.path}\0${a.name ?? ""}`, `${b.path}\0${b.name ?? ""}`];
  return first < second ? -1 : Number(first > second);
}

function arrange(
  groups: readonly Group[],
  isWanted: (entry: ImportLine) => boolean,
  { tidy, sectionOf }: Layout,
): Group[] {
  const rankOf = sectionOf ?? ((entry: ImportLine): number => Number(!isStandard(entry.path)));
  const pooled = [
    ...groups.filter(({ entries }) => entries.length === 0),
    { comments: [], entries: groups.flatMap(({ entries }) => entries) },
  ];
  return (sectionOf ? pooled : groups).flatMap((group): Group[] => {
    const entries = group.entries.filter(isWanted);
    if (entries.length === 0) return group.comments.length > 0 ? [{ ...group, entries }] : [];
    if (!tidy && !sectionOf) return [{ ...group, entries }];
    const ranks = [...new Set(entries.map(rankOf))].sort((a, b) => a - b);
    return ranks.map((rank) => ({
      comments: [],
      entries: entries.filter((entry) => rankOf(entry) === rank).sort(compare),
    }));
  });
}

function render(
  { opening, groups, closing }: Pick<Block, "opening" | "groups"> & Partial<Block>,
  keepsParentheses: boolean,
): string {
  const lineOf = ({ name, literal, beside }: ImportLine): string => [name, literal, beside].filter(Boolean).join(" ");
  const [only, other] = groups.flatMap((group) => group.entries);
  if (only && !other && groups.length === 1 && !opening && !closing && !keepsParentheses) {
    return [...only.above, `import ${lineOf(only)}`].join("\n");
  }
  const linesOf = (group: Group): string[] => [
    ...group.comments,
    ...group.entries.flatMap((entry) => [...entry.above, lineOf(entry)]),
  ];
  if (!only) return [opening, ...groups.flatMap(linesOf), closing].filter(Boolean).join("\n");
  const body = groups
    .map(
      (group, index) =>
        (index === 0 || group.isAttached ? "" : "\n") +
        linesOf(group)
          .map((line) => `\t${line}\n`)
          .join(""),
    )
    .join("");
  const text = `import (${opening && ` ${opening}`}\n${body})${closing ? ` ${closing}` : ""}`;
  // The formatter aligns the comments beside imports, but would also sort them.
  if (!groups.some((group) => group.entries.some((entry) => entry.beside))) return text;
  const isSorted = ({ entries }: Group): boolean =>
    entries.every((entry, index) => index === 0 || compare(entries[index - 1] as ImportLine, entry) < 0);
  const formatted = groups.every(isSorted) ? gofmt(text) : undefined;
  return formatted?.outcome === "formatted" ? formatted.text : text;
}

/** Whether the line after the one that ends at `offset` is blank, or the last. */
function isBlankBelow(text: string, offset: number): boolean {
  return /^[ \t\r]*(?:\n[ \t\r]*(?:\n|$)|$)/.test(text.slice(offset, offset + 200));
}

/** Deletes declarations with their lines, and the blank line before them if another follows. */
function removals(text: string, spans: readonly Span[]): TextEdit[] {
  const runs: Span[] = [];
  for (const span of spans) {
    const last = runs.at(-1);
    if (last && text.slice(last.end, span.start).trim() === "")
      runs[runs.length - 1] = { start: last.start, end: span.end };
    else runs.push(span);
  }
  return runs.map(({ start, end }): TextEdit => {
    if (!startsLine(text, start) || text.slice(end, lineEnd(text, end)).trim() !== "") {
      return { start, end: end + Number(text[end] === ";"), text: "" };
    }
    if (!isBlankBelow(text, end)) return { start: lineStart(text, start), end: text.indexOf("\n", end) + 1, text: "" };
    return { start: text.slice(0, start).trimEnd().length, end, text: "" };
  });
}
