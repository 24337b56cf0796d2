import { type Diagnostic, locate } from "../../diagnostics/diagnostic.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { Encoding } from "../../text/encoding.js";
import { Lines } from "../../text/lines.js";
import type { Span } from "../../text/span.js";
import type { Source } from "../api.js";

/**
 * A file as it was given. The engine works on a plain text, without a byte-order mark or CRLF, that each patch edits.
 * This leads from there back to what the user has on disk.
 */
export class GivenFile {
  readonly encoding: Encoding;
  private cachedLines: Lines | undefined;

  constructor(readonly source: Source) {
    this.encoding = new Encoding(source.text);
  }

  get lines(): Lines {
    this.cachedLines ??= new Lines(this.source.text);
    return this.cachedLines;
  }

  /** Where a span of `code` comes from. Without `code`, the span is one of the plain text. */
  originOf(span: Span, code: SourceFile | undefined): Span {
    return this.encoding.originOf(code?.originOf(span) ?? span);
  }

  warning(origin: Span, words: Pick<Diagnostic, "code" | "message" | "hint">): Diagnostic {
    return { severity: "warning", ...words, file: this.source.path, ...locate(this.lines, origin) };
  }
}
