// Sets the declarations that patches have added apart from their neighbours.
//
//     var a = 1                 var a = 1
//     var b = 2      added      var b = 2        one-line declarations with the same keyword stay together
//     func f() {}    added
//                               func f() {}
//
// gofmt can't do this, since it sees only the changed declarations and not what stands around them.
import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { endOfTrailingComments } from "../../go/tokens.js";
import { insertion, type TextEdit } from "../../text/derived-text.js";
import type { ChangedDeclarations } from "./changed-spans.js";
import { areStacked, isOneLine } from "./neighbours.js";

const LINE_END_WITHOUT_BLANK_LINE = /^[ \t\r]*\n(?![ \t\r]*\n)/;

export function missingBlankLines(file: SourceFile, changed: ChangedDeclarations): TextEdit[] {
  const { text, declarations, header } = file;
  const isAdded = (each: TopLevelDeclaration): boolean => each.state === "placed" && changed.has(each);
  const hasAddedDoc = (each: TopLevelDeclaration): boolean => each.hasNewDoc && changed.has(each);

  const edits: TextEdit[] = [];
  for (const [index, below] of declarations.entries()) {
    const above = declarations[index - 1];
    const isNewBoundary = isAdded(below) || hasAddedDoc(below) || (above !== undefined && isAdded(above));
    if (!isNewBoundary) continue;
    if (above && stayTogether(text, above, below)) continue;

    const endOfAbove = endOfTrailingComments(text, above?.end ?? header.end);
    const between = text.slice(endOfAbove, below.start);
    if (LINE_END_WITHOUT_BLANK_LINE.test(between)) edits.push(insertion(endOfAbove, "\n"));
  }
  return edits;
}

function stayTogether(text: string, above: TopLevelDeclaration, below: TopLevelDeclaration): boolean {
  return areStacked(text, above, below) && isOneLine(text, above) && isOneLine(text, below);
}
