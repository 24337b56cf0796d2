// A file with some of its matches applied, and the way back from Go's errors in it to the file as it was given.
//
// The history of edits leads back from the text before it was formatted. Formatting keeps the tokens, so the nth token
// of a formatted declaration is the nth of the unformatted one.
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { SourceFile } from "../../go/file/source-file.js";
import { isCode, type Token, tokenize } from "../../go/tokens.js";
import { binarySearch } from "../../text/binary-search.js";
import { memoized } from "../../text/maps.js";
import type { Span } from "../../text/span.js";
import type { Match } from "../api.js";
import type { GivenFile } from "../file/given-file.js";

export interface Origin {
  readonly span: Span;
  /** The token is a copy of what stands there. Otherwise a match there wrote it. */
  readonly isKept: boolean;
}

/** The formatter adds and drops separators, and at times parentheses too. */
const UNSTABLE_TOKENS = [new Set([";", ","]), new Set([";", ",", "(", ")"])];

export class Version {
  private formatted: SourceFile | undefined;

  constructor(
    readonly text: string,
    /** Those asked for, less any that stood in the code of one that was not. */
    readonly applied: ReadonlySet<Match>,
    readonly warnings: () => readonly Diagnostic[],
    private readonly given: GivenFile,
    /** The text before it was formatted and got its imports. */
    private readonly code: SourceFile,
  ) {}

  /** For an offset in `text`. None in the package clause and the imports. */
  originOf(offset: number): Origin | undefined {
    // A blank in place of the byte-order mark keeps the offsets.
    this.formatted ??= new SourceFile(this.text.replace(/^\ufeff/, " "));
    const index = binarySearch(this.formatted.declarations, ({ start }) => start > offset) - 1;
    const tokens = this.tokensOf(index);
    const token = tokens?.unformatted[binarySearch(tokens.formatted, ({ start }) => start > offset) - 1];
    if (!token) return undefined;
    const span = this.given.originOf(token, this.code);
    return { span, isKept: this.given.source.text.slice(span.start, span.end).replaceAll("\r", "") === token.text };
  }

  private readonly tokensOf = memoized((index: number): { formatted: Token[]; unformatted: Token[] } | undefined => {
    const [after, before] = [this.formatted?.declarations[index], this.code.declarations[index]];
    if (!after || !before) return undefined;
    let formatted = tokenize(this.text, after.start, after.end).filter(isCode);
    let unformatted = tokenize(this.code.text, before.start, before.end).filter(isCode);
    for (const unstable of UNSTABLE_TOKENS) {
      formatted = formatted.filter(({ text }) => !unstable.has(text));
      unformatted = unformatted.filter(({ text }) => !unstable.has(text));
      if (formatted.length === unformatted.length) break;
    }
    return { formatted, unformatted };
  });
}
