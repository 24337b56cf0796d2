import { SourceError } from "../../diagnostics/diagnostic.js";
import { parseType } from "../../go/parser/parse.js";
import { tokenize, unquote } from "../../go/tokens.js";
import { applyEdits } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";

/** The type after `of` or `is`. */
export interface TypeConstraint {
  /** Go, with each quoted path replaced by a name from `packages`. */
  readonly type: string;
  /** Import paths by name. A qualifier that is missing here is a standard package's name. */
  readonly packages: Record<string, string>;
  /** `is` asks for this very type, `of` for one that is assignable to it. */
  readonly exact: boolean;
  /** As the patch writes it. */
  readonly spelling: string;
}

export function readTypeConstraint(text: string, span: Span, exact: boolean): TypeConstraint {
  const packages: Record<string, string> = {};
  const paths = tokenize(text, span.start, span.end).filter((token) => /^["`]/.test(token.text));
  const edits = paths.map((path, index) => {
    const name = `quoted_${index}`;
    packages[name] = unquote(path.text);
    return { ...path, text: name };
  });
  if (!parseType(text, span, edits)) {
    const hint = 'write a Go type; its package may be a quoted path, as in *"example.com/db".Conn';
    throw new SourceError("expected a type", span, hint);
  }
  return { type: applyEdits(text, edits, span).text, packages, exact, spelling: text.slice(span.start, span.end) };
}
