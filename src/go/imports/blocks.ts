// Takes an import declaration apart, so that each import can move and take its comments along.
//
//   import ( // tools          opening: "// tools"
//       // for Println
//       "fmt"                  group 1: fmt, with "// for Println" above it,
//       "os" // for Exit                and os, with "// for Exit" beside it
//
//       // none of ours        group 2: a comment that belongs to no import
//
//       "example.com/log"      group 3: example.com/log
//   )
//
// A comment inside an import, as in `log /* c */ "x"`, counts as above it.
import type { Span } from "../../text/span.js";
import { commentSpans, endOfTrailingComments, startsLine } from "../tokens.js";
import { createNode } from "../tree.js";
import { commentText, type Gap, gapBefore, gapSpan, isComment, type Trivia } from "../trivia.js";
import type { ImportDeclaration, ImportSpec } from "./header.js";

/** All that it takes to write an import declaration. */
export interface BlockContent {
  /** The comments beside the opening parenthesis. */
  readonly opening: string;
  readonly groups: ImportGroup[];
  /** The comments beside the closing parenthesis. */
  readonly closing: string;
}

/** An import declaration of the source, taken apart. */
export interface ImportBlock extends BlockContent {
  readonly declaration: ImportDeclaration;
  /** The text that it was read from, with the comments that it holds. */
  readonly span: Span;
}

/** Lines between blank lines: imports, or comments that belong to none. */
export interface ImportGroup {
  readonly comments: string[];
  readonly imports: ImportLine[];
  /** Whether these are comments directly below imports, with no blank line between. */
  readonly isAttached?: boolean;
}

export interface ImportLine {
  readonly name: string | undefined;
  readonly path: string;
  readonly literal: string;
  /** The comments above it. */
  readonly above: readonly string[];
  /** The comments after it on its line. */
  readonly beside: string;
  /** The import of the source; none if it is new. */
  readonly spec: ImportSpec | undefined;
}

export function readBlock(text: string, declaration: ImportDeclaration): ImportBlock {
  const { open } = declaration;
  return open === undefined ? readLoneImport(text, declaration) : readParenthesized(text, declaration, open);
}

export function importsOf(groups: readonly ImportGroup[]): ImportLine[] {
  return groups.flatMap((group) => group.imports);
}

/** In `import "fmt"`, all comments of the declaration belong to its one import. */
function readLoneImport(text: string, declaration: ImportDeclaration): ImportBlock {
  const doc = docAbove(text, declaration.start);
  const end = endOfTrailingComments(text, declaration.end);
  const above = [...doc.lines, ...commentsIn(text, declaration)];
  const beside = text.slice(declaration.end, end).trim();
  const imports = declaration.specs.map((spec) => importLine(spec, above, beside));
  const groups = [{ comments: [], imports }];
  return { declaration, span: { start: doc.start, end }, opening: "", groups, closing: "" };
}

const NO_TRIVIA: Gap = { trailing: [], floating: [], leading: [] };

function readParenthesized(text: string, declaration: ImportDeclaration, open: number): ImportBlock {
  const { start, specs } = declaration;
  const list = createNode("Entries", text, { start: open, end: declaration.end }, "(");
  const groups: ImportGroup[] = [{ comments: [], imports: [] }];

  // Most imports only have a line each, and then their gaps need not be taken apart.
  const gapAt = (index: number): Gap => {
    const { start, end } = gapSpan(list, specs, index);
    return text.slice(start, end) === "\n\t" ? NO_TRIVIA : gapBefore(list, specs, index);
  };
  let gap = gapAt(0);
  const opening = [...commentsIn(text, { start, end: open }), ...commentsAmong(gap.trailing)].join(" ");
  for (const [index, spec] of specs.entries()) {
    addFloating(groups, gap.floating);
    const above = [...commentsAmong(gap.leading), ...(spec.name ? commentsIn(text, spec) : [])];
    gap = gapAt(index + 1);
    const beside = commentsAmong(gap.trailing).join(" ");
    groups.at(-1)?.imports.push(importLine(spec, above, beside));
  }
  addFloating(groups, gap.floating);

  const end = endOfTrailingComments(text, declaration.end);
  const closing = text.slice(declaration.end, end).trim();
  const filled = groups.filter(({ comments, imports }) => comments.length > 0 || imports.length > 0);
  return { declaration, span: { start, end }, opening, groups: filled, closing };
}

/** A blank line starts a group. So does a comment below imports, because a group holds only one or the other. */
function addFloating(groups: ImportGroup[], floating: readonly Trivia[]): void {
  for (const trivia of floating) {
    if (isComment(trivia)) {
      if (groups.at(-1)?.imports.length) groups.push({ comments: [], imports: [], isAttached: true });
      groups.at(-1)?.comments.push(commentText(trivia));
    } else if (trivia.blank) {
      groups.push({ comments: [], imports: [] });
    }
  }
}

function importLine(spec: ImportSpec, above: readonly string[], beside: string): ImportLine {
  return { name: spec.name?.text, path: spec.path, literal: spec.literal.text, above, beside, spec };
}

function commentsAmong(trivia: readonly Trivia[]): string[] {
  return trivia.filter(isComment).map(commentText);
}

function commentsIn(text: string, { start, end }: Span): string[] {
  return commentSpans(text, start, end).map((span) => text.slice(span.start, span.end));
}

const ONE_LINE_BREAK = /^[ \t\r]*\n[ \t]*$/;
const DIRECTIVE = /^\/\/(?:go:|line )/;

/** The comments directly above `offset`, up to a directive such as `//go:generate`, which describes no import. */
export function docAbove(text: string, offset: number): { start: number; lines: string[] } {
  const lines: string[] = [];
  let start = offset;
  for (const span of commentSpans(text, 0, offset).reverse()) {
    const comment = text.slice(span.start, span.end);
    const isDirectlyAbove = ONE_LINE_BREAK.test(text.slice(span.end, start)) && startsLine(text, span.start);
    if (!isDirectlyAbove || DIRECTIVE.test(comment)) break;
    lines.unshift(comment);
    start = span.start;
  }
  return { start, lines };
}
