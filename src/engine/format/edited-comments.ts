// Outside declarations, gofmt also has a say in doc comments and in the comments beside imports:
//
//     // Get gets.         once a patch has deleted the directive,
//     //                   this line must go too
//     //nolint:revive
//
// Such a part is formatted if it has changed, and was as gofmt wants it before.
import type { SourceFile } from "../../go/file/source-file.js";
import { gofmt } from "../../go/gofmt.js";
import { type FileHeader, readFileHeader } from "../../go/imports/header.js";
import { codeAt, docStart, endOfTrailingComments } from "../../go/tokens.js";
import { applyEdits, type TextEdit } from "../../text/derived-text.js";
import { required } from "../../text/required.js";
import { type Span, touches } from "../../text/span.js";

/** What makes a comment a doc comment. */
const DOCUMENTED = "var _ int";

/**
 * For the doc comments of the package and the declarations, but for those that `formatted` edits already.
 * `file` may be a copy of `edited` with other qualifiers, which has no history of its own.
 */
export function docCommentEdits(file: SourceFile, edited: SourceFile, formatted: readonly TextEdit[]): TextEdit[] {
  const { original } = edited;
  const documentedNow = documentedIn(edited);
  return documentedIn(file).flatMap((documented, index) => {
    const doc = docAbove(file.text, documented);
    const oldDoc = docAbove(original.text, edited.originOf(documentedNow[index] ?? documented));
    const result = doc.start < doc.end ? reformatted(file.textOf(doc), original.textOf(oldDoc), DOCUMENTED) : undefined;
    const inside = { start: doc.start + 1, end: doc.end - 1 };
    return result === undefined || formatted.some((edit) => touches(edit, inside)) ? [] : { ...doc, text: result };
  });
}

/** `text` is the final one, whose imports have been written. */
export function withFormattedImports(text: string, original: SourceFile): string {
  const now = importsIn(text, readFileHeader(text));
  const before = importsIn(original.text, original.header);
  const result = now && before && reformatted(text.slice(now.start, now.end), original.textOf(before), "");
  return result ? applyEdits(text, [{ ...now, text: result }]).text : text;
}

function documentedIn({ text, declarations }: SourceFile): Span[] {
  return [required(codeAt(text, 0), "the package clause"), ...declarations];
}

function docAbove(text: string, { start }: Span): Span {
  return { start: docStart(text, start), end: start };
}

function importsIn(text: string, { declarations: [first], end }: FileHeader): Span | undefined {
  return first && { start: first.start, end: endOfTrailingComments(text, end) };
}

/** None if the part is to stay as it is. */
function reformatted(part: string, oldPart: string, suffix: string): string | undefined {
  const format = (code: string): string | undefined => {
    const result = gofmt(code + suffix);
    if (result.outcome !== "formatted" || !result.text.endsWith(suffix)) return undefined;
    return result.text.slice(0, result.text.length - suffix.length);
  };
  return part !== oldPart && format(oldPart) === oldPart ? format(part) : undefined;
}
