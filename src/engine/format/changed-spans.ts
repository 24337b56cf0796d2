// Chooses the spans of a file that go through gofmt.
//
// A span is a changed declaration with the comments beside it. But gofmt aligns the comments and the bodies of
// one-line declarations that stand directly above each other, so such neighbours join the span:
//
//     func a() int   { return 1 }      in the span: its body must move right
//     func longer() int { return 2 }   changed
//     func c() int   { return 3 }      in the span
//
//     func d() int   { return 4 }      left alone: a blank line ends the column
import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { docStart, endOfTrailingComments, lineStart, startsLine } from "../../go/tokens.js";
import { itemAt } from "../../text/required.js";
import type { Span } from "../../text/span.js";
import { lengthOf } from "../../text/span.js";
import { areStacked, isOneLine } from "./neighbours.js";

export type ChangedDeclarations = ReadonlySet<TopLevelDeclaration>;

/** The declarations that patches wrote, except those whose text the original has too: a later patch may undo an edit. */
export function changedDeclarations(file: SourceFile): ChangedDeclarations {
  const { original } = file;
  const written = file.declarations.filter(({ state }) => state === "edited" || state === "placed");

  // Comparing lengths first saves hashing the text of the whole file.
  const lengths = new Set(written.map(lengthOf));
  const equallyLong = original.declarations.filter((each) => lengths.has(lengthOf(each)));
  const originalTexts = new Set(equallyLong.map((each) => original.textOf(each)));

  return new Set(written.filter((each) => each.hasNewDoc || !originalTexts.has(file.textOf(each))));
}

/** In source order; no two overlap. */
export function spansToFormat(file: SourceFile, changed: ChangedDeclarations): Span[] {
  const { text, declarations } = file;
  const spans: Span[] = [];
  /** The index of the first declaration below the spans so far. */
  let firstFree = 0;
  for (let index = 0; index < declarations.length; index++) {
    const declaration = itemAt(declarations, index);
    if (index < firstFree || !needsFormatting(text, declaration, changed)) continue;

    const mayAlign = declaration.keyword === "func" || hasTrailingComment(text, declaration);
    const first = mayAlign ? topOfColumn(file, index, firstFree) : index;
    const last = mayAlign ? bottomOfColumn(file, index, changed) : index;
    spans.push(spanWithComments(text, itemAt(declarations, first), itemAt(declarations, last)));
    firstFree = last + 1;
  }
  return spans;
}

/** A declaration that is not changed itself may still have been aligned with a neighbour that is gone. */
function needsFormatting(text: string, declaration: TopLevelDeclaration, changed: ChangedDeclarations): boolean {
  if (changed.has(declaration)) return true;
  return declaration.state === "disturbed" && hasAlignedPart(text, declaration);
}

/** The index of the first declaration that is aligned with the one at `index`; at least `limit`. */
function topOfColumn({ text, declarations }: SourceFile, index: number, limit: number): number {
  let top = index;
  for (; top > limit; top--) {
    const above = itemAt(declarations, top - 1);
    if (!areStacked(text, above, itemAt(declarations, top))) break;
    if (!hasAlignedPart(text, above)) break;
  }
  return top;
}

/** The index of the last declaration that is aligned with the one at `index`, or may be once it is formatted. */
function bottomOfColumn({ text, declarations }: SourceFile, index: number, changed: ChangedDeclarations): number {
  let bottom = index;
  for (; bottom + 1 < declarations.length; bottom++) {
    const below = itemAt(declarations, bottom + 1);
    if (!areStacked(text, itemAt(declarations, bottom), below)) break;
    if (!hasAlignedPart(text, below) && !changed.has(below)) break;
  }
  return bottom;
}

/** Whether it is one line with a comment or a function's body, which gofmt puts in a column. */
function hasAlignedPart(text: string, declaration: TopLevelDeclaration): boolean {
  if (!isOneLine(text, declaration)) return false;
  const hasBody = declaration.keyword === "func" && text[declaration.end - 1] === "}";
  return hasBody || hasTrailingComment(text, declaration);
}

function hasTrailingComment(text: string, { end }: Span): boolean {
  return endOfTrailingComments(text, end) > end;
}

/** From `first` to `last`, with the indentation, the comments at the end, and the doc comment if a patch wrote it. */
function spanWithComments(text: string, first: TopLevelDeclaration, last: TopLevelDeclaration): Span {
  let start = first.hasNewDoc ? docStart(text, first.start) : first.start;
  if (startsLine(text, start)) start = lineStart(text, start);
  return { start, end: endOfTrailingComments(text, last.end) };
}
