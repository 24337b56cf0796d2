import type { Span } from "../../text/span.js";
import { commentSpans, endOfTrailingComments, startsLine } from "../tokens.js";
import { createNode } from "../tree.js";
import { commentText, gapBefore, isComment, type Trivia } from "../trivia.js";
import type { ImportDeclaration, ImportSpec } from "./header.js";

/** An import declaration, taken apart so that it can be put together in another order. */
export interface Block {
  readonly declaration: ImportDeclaration;
  /** The text that it was read from. */
  readonly span: Span;
  /** The comments beside its parentheses. */
  readonly opening: string;
  readonly closing: string;
  readonly groups: Group[];
}

/** Lines between blank lines: imports, or comments that belong to none. */
export interface Group {
  readonly comments: string[];
  readonly entries: ImportLine[];
  /** Comments directly below imports, with no blank line between. */
  readonly isAttached?: boolean;
}

export interface ImportLine {
  readonly name: string | undefined;
  readonly path: string;
  readonly literal: string;
  readonly above: readonly string[];
  readonly beside: string;
  /** None if it is new. */
  readonly spec: ImportSpec | undefined;
}

export function readBlock(text: string, declaration: ImportDeclaration): Block {
  const { open, specs, start } = declaration;
  const end = endOfTrailingComments(text, declaration.end);
  const trailing = text.slice(declaration.end, end).trim();
  const entryOf = (spec: ImportSpec, above: readonly string[], beside: string): ImportLine => {
    const inner = commentsIn(text, open === undefined ? declaration : spec);
    return {
      name: spec.name?.text,
      path: spec.path,
      literal: spec.literal.text,
      above: [...above, ...inner],
      beside,
      spec,
    };
  };
  if (open === undefined) {
    const doc = docAbove(text, start);
    const groups = [{ comments: [], entries: specs.map((spec) => entryOf(spec, doc.lines, trailing)) }];
    return { declaration, span: { start: doc.start, end }, opening: "", closing: "", groups };
  }

  const list = createNode("Entries", text, { start: open, end: declaration.end }, "(");
  const texts = (trivia: readonly Trivia[]): string[] => trivia.filter(isComment).map(commentText);
  const groups: Group[] = [{ comments: [], entries: [] }];

  for (let index = 0; index <= specs.length; index++) {
    const { floating, leading } = gapBefore(list, specs, index);
    for (const trivia of floating) {
      if (trivia.type === "break" && !trivia.blank) continue;
      if (trivia.type === "break" || groups.at(-1)?.entries.length)
        groups.push({ comments: [], entries: [], isAttached: trivia.type !== "break" });
      if (trivia.type === "comment") groups.at(-1)?.comments.push(commentText(trivia));
    }
    const spec = specs[index];
    if (spec)
      groups
        .at(-1)
        ?.entries.push(entryOf(spec, texts(leading), texts(gapBefore(list, specs, index + 1).trailing).join(" ")));
  }
  const opening = [...commentsIn(text, { start, end: open }), ...texts(gapBefore(list, specs, 0).trailing)].join(" ");
  const filled = groups.filter(({ comments, entries }) => comments.length + entries.length > 0);
  return { declaration, span: { start, end }, opening, closing: trailing, groups: filled };
}

function commentsIn(text: string, { start, end }: Span): string[] {
  return commentSpans(text, start, end).map((span) => text.slice(span.start, span.end));
}

/** The comments directly above `offset`, up to a directive such as `//go:generate`, which describes no import. */
export function docAbove(text: string, offset: number): { start: number; lines: string[] } {
  const lines: string[] = [];
  let start = offset;
  for (const span of commentSpans(text, 0, offset).reverse()) {
    const line = text.slice(span.start, span.end);
    if (
      !/^[ \t\r]*\n[ \t]*$/.test(text.slice(span.end, start)) ||
      !startsLine(text, span.start) ||
      /^\/\/(?:go:|line )/.test(line)
    )
      break;
    lines.unshift(line);
    start = span.start;
  }
  return { start, lines };
}
