// Writes an import declaration from its parts: the way back from blocks.ts.
import { gofmt } from "../gofmt.js";
import { type BlockContent, type ImportGroup, type ImportLine, importsOf } from "./blocks.js";
import { isSorted } from "./groups.js";

/** In parentheses, unless there is one import and no comment but its own. */
export function renderBlock(content: BlockContent): string {
  const { opening, groups, closing } = content;
  const [first, second] = importsOf(groups);
  const isLone = first && !second && groups.length === 1 && !opening && !closing;
  if (!isLone) return renderParenthesized(content);
  return [...first.above, `import ${renderImport(first)}`].join("\n");
}

/** In parentheses. If no import is left, only the comments are written. */
export function renderParenthesized({ opening, groups, closing }: BlockContent): string {
  const imports = importsOf(groups);
  if (imports.length === 0) return [opening, ...groups.flatMap(linesOf), closing].filter(Boolean).join("\n");

  const lines = [joinWords("import (", opening)];
  for (const [index, group] of groups.entries()) {
    if (index > 0 && !group.isAttached) lines.push("");
    for (const line of linesOf(group)) lines.push(`\t${line}`);
  }
  lines.push(joinWords(")", closing));
  const text = lines.join("\n");

  // The formatter aligns the comments beside imports. It also sorts imports, so it only gets those that are sorted.
  const canAlign = imports.some((line) => line.beside) && groups.every(isSorted);
  if (!canAlign) return text;
  const formatted = gofmt(text);
  return formatted.outcome === "formatted" ? formatted.text : text;
}

function linesOf({ comments, imports }: ImportGroup): string[] {
  return [...comments, ...imports.flatMap((line) => [...line.above, renderImport(line)])];
}

function renderImport({ name, literal, beside }: ImportLine): string {
  return joinWords(name, literal, beside);
}

/** Joins those that are there with spaces. */
export function joinWords(...words: (string | undefined)[]): string {
  return words.filter(Boolean).join(" ");
}
