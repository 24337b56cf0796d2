// Formats the declarations that patches have changed, and leaves the rest of the file byte for byte.
//
// After a patch has turned `old(x)` into `x+1`:
//
//     var a   =   1        var a   =   1        untouched, so it stays as ugly as it was
//
//     var b   =   x+1      var b = x + 1
//
// changed-spans.ts chooses what to format, format-spans.ts formats it, wrap.ts splits its long lines,
// and blank-lines.ts sets new declarations apart.
import type { SourceFile } from "../../go/file/source-file.js";
import { lineEnd } from "../../go/tokens.js";
import { binarySearch } from "../../text/binary-search.js";
import type { TextEdit } from "../../text/derived-text.js";
import { withLineEndsOf } from "../../text/encoding.js";
import type { Span } from "../../text/span.js";
import type { Options } from "../api.js";
import { missingBlankLines } from "./blank-lines.js";
import { changedDeclarations, spansToFormat } from "./changed-spans.js";
import { type FormatOptions, formatSpans } from "./format-spans.js";
import { LineWrapper } from "./wrap.js";

/** Throws an `UnparsableResult` if changed code does not parse. Without `wrap`, no line is split. */
export function formatChanges(file: SourceFile, options: FormatOptions & Pick<Options, "wrap">): TextEdit[] {
  const { text } = file;
  const changed = changedDeclarations(file);
  const wrapper = options.wrap === undefined ? undefined : new LineWrapper(options.wrap, file.original.text);

  const edits = formatSpans(text, spansToFormat(file, changed), options).map((edit) => {
    const code = wrapper ? wrapper.wrap(edit.text) : edit.text;
    return { ...edit, text: withLineEndsOf(throughLineEnd(text, edit), code) };
  });
  // Within a span, the blank lines are gofmt's business.
  const blankLines = missingBlankLines(file, changed).filter(({ start }) => !isInsideAny(edits, start));
  return [...edits, ...blankLines];
}

/** The text of a span up to and with the end of its last line, so that even a single line shows LF or CRLF. */
function throughLineEnd(text: string, { start, end }: Span): string {
  return text.slice(start, lineEnd(text, end) + "\r\n".length);
}

function isInsideAny(sorted: readonly Span[], offset: number): boolean {
  const span = sorted[binarySearch(sorted, ({ end }) => end > offset)];
  return span !== undefined && span.start < offset;
}
