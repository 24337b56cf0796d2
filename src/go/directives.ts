// Comments that tools read. Unlike prose, a directive acts on one piece of code and is wrong next to any other.
import type { Span } from "../text/span.js";

/** Go's own rule, `//tool:name`, and the directives that are older than it or do not follow it. */
const DIRECTIVE = /^\/\/(?:[a-z0-9]+:[a-z0-9]|(?:line|export|extern) | ?(?:nolint|#nosec)\b)/;

/** The compiler's directives that name no declaration, and apply to the next. `//go:generate` and its like do not. */
const PRAGMA =
  /^\/\/go:(?:embed|fix|no[a-z]+|[a-z]+writebarrierrec|uintptr[a-z]+|wasm[a-z]+|systemstack|registerparams|cgo_unsafe_args)\b/;

interface CommentInSource extends Span {
  readonly source: string;
}

export function isDirective({ source, start, end }: CommentInSource): boolean {
  return DIRECTIVE.test(source.slice(start, end));
}

/** Whether the compiler applies a comment to the next declaration, even across blank lines. */
export function isPragma({ source, start, end }: CommentInSource): boolean {
  return PRAGMA.test(source.slice(start, end));
}

/** `//line file.y:10` numbers all the lines after it. It counts only in the first column. */
export function isLineDirective({ source, start }: CommentInSource): boolean {
  return source.startsWith("//line ", start) && (start === 0 || source[start - 1] === "\n");
}
