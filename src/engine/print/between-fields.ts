// Writes the keywords, operators and spacing between the fields of a node that is built from the template. If the node
// has an origin in the source, its spacing and comments are kept, and only the tokens that differ are swapped:
//
//   -a == b        ok := x == // same?    =>    ok := x != // same?
//   +a != b          y                            y
//
// That takes a gap of the origin between the same two fields, with as many tokens. Any other gap is written as the
// template has it, and the origin's comments there are left to `rescue-comments.ts`.
import { isCode, type Token, tokenize } from "../../go/tokens.js";
import type { Node } from "../../go/tree.js";
import { itemAt } from "../../text/required.js";
import { contains, type Span } from "../../text/span.js";
import type { Built } from "../rewrite/model.js";
import type { Writer } from "./writer.js";

/** A gap of a node, by the slots of the fields around it. -1 is the node's start, and the number of slots its end. */
export interface FieldGap {
  readonly from: number;
  readonly to: number;
}

interface TemplateGap {
  readonly start: number;
  /** With comments and line breaks. */
  readonly tokens: readonly Token[];
  readonly endsInBlank: boolean;
}

interface OriginGap extends Span {
  readonly source: string;
  /** Without comments and line breaks. */
  readonly code: readonly Token[];
}

/** `indentation` is for the lines that the gap starts. */
export function writeBetweenFields(writer: Writer, built: Built, gap: FieldGap, indentation: string): void {
  if (built.breaksAfterDot && gap.from === 0) {
    writer.write(".");
    writer.newline(indentation);
    return;
  }

  const template = templateGap(built.node, gap);
  const origin = built.origin && originGap(built.origin, gap);
  const code = template.tokens.filter(isCode);
  const addsComment = template.tokens.some(({ type }) => type === "comment");
  if (!origin || origin.code.length !== code.length || addsComment) {
    writeTemplateGap(writer, template, indentation);
    return;
  }

  copyOriginGap(writer, origin, code);
}

/** Copies the gap, with the tokens of `code` for its own. */
function copyOriginGap(writer: Writer, origin: OriginGap, code: readonly Token[]): void {
  let start = origin.start;
  for (const [index, token] of origin.code.entries()) {
    const { text } = itemAt(code, index);
    if (token.text === text) continue;
    writer.copy(origin.source, { start, end: token.start });
    writer.write(text);
    start = token.end;
  }
  writer.copy(origin.source, { start, end: origin.end });
}

/** Writes the template's tokens, with one blank wherever it has any within a line. */
function writeTemplateGap(writer: Writer, { start, tokens, endsInBlank }: TemplateGap, indentation: string): void {
  let previous: Token | undefined;
  for (const token of tokens) {
    if (token.type === "newline") writer.newline(indentation);
    else if (hasBlankBefore(token.start, previous, start)) writer.write(` ${token.text}`);
    else writer.write(token.text);
    previous = token;
  }
  if (endsInBlank) writer.write(" ");
}

/** Whether blanks precede `offset`, after the `previous` token or the start of the gap. Indentation does not count. */
function hasBlankBefore(offset: number, previous: Token | undefined, gapStart: number): boolean {
  if (!previous) return offset > gapStart;
  return previous.type !== "newline" && offset > previous.end;
}

/** None unless the origin has both fields, and none between them. */
function originGap(origin: Node, { from, to }: FieldGap): OriginGap | undefined {
  const { children, source } = origin;
  if (!canBorderGap(origin, from) || !canBorderGap(origin, to)) return undefined;
  if (children.slice(from + 1, to).some((child) => child !== undefined)) return undefined;

  const start = children[from]?.end ?? origin.start;
  const end = children[to]?.start ?? origin.end;
  return { source, start, end, code: tokenize(source, start, end).filter(isCode) };
}

/** A list that is not written at all, like absent results, has no spacing around it that would be worth keeping. */
function canBorderGap({ children }: Node, slot: number): boolean {
  if (slot < 0 || slot === children.length) return true;
  const child = children[slot];
  return child !== undefined && child.start !== child.end;
}

function templateGap(node: Node, { from, to }: FieldGap): TemplateGap {
  const { children, source } = node;
  // The result may have a field that the template has not, such as a tag that is kept. A blank sets off a tag.
  const isKeptField = to < children.length && !children[to];
  if (isKeptField) return { start: 0, tokens: [], endsInBlank: node.kind === "Field" };

  const start = children.slice(0, from + 1).findLast((child) => child !== undefined)?.end ?? node.start;
  const end = children[to]?.start ?? node.end;
  // The template may have fields that the result has not: elisions that matched nothing.
  const omitted = children.slice(from + 1, to).filter((child) => child !== undefined);
  const tokens = tokenize(source, start, end).filter((token) => !omitted.some((child) => contains(child, token)));
  return { start, tokens, endsInBlank: hasBlankBefore(end, tokens.at(-1), start) };
}
