// cgo compiles the comment directly above `import "C"`, its preamble, as C. So no other comment may end up there.
import { docAbove, type ImportBlock, type ImportGroup, importsOf } from "./blocks.js";
import { joinWords, renderParenthesized } from "./render.js";

export function isCgo(block: ImportBlock): boolean {
  return block.declaration.specs.some((spec) => spec.path === "C");
}

/** A new `import "C"`, which is always a declaration of its own. */
export function renderCgoImport(preamble: readonly string[], comment: string | undefined): string {
  return [...preamble, joinWords('import "C"', comment)].join("\n");
}

/** What is left of a declaration with `"C"` once it has lost imports. */
export function renderCgoBlock(text: string, block: ImportBlock, groups: ImportGroup[]): string {
  const declaration = renderParenthesized({ ...block, groups });
  // The comment above a group is a preamble too, if `"C"` is alone in it and has none of its own.
  const [first, second] = importsOf(groups);
  const takesCommentAbove = first?.path === "C" && !second && first.above.length === 0;
  const hasCommentAbove = docAbove(text, block.span.start).lines.length > 0;
  return takesCommentAbove && hasCommentAbove ? `\n${declaration}` : declaration;
}
