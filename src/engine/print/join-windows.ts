import { EditHistory, type Replacement } from "../../go/file/edit-history.js";
import { applyEdits } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";

/** One replacement of a whole declaration, from those of the windows in it that have changed. */
export function joinWindows(source: string, declaration: Span, windows: readonly Replacement[]): Replacement {
  const { start } = declaration;
  // The last one may take in the comment beside the declaration.
  const end = Math.max(declaration.end, windows.at(-1)?.end ?? 0);
  const history = new EditHistory();
  history.add(windows);
  const sourceOf = (span: Span): Span => history.originOf({ start: start + span.start, end: start + span.end });
  return { start, end, text: applyEdits(source, windows, { start, end }).text, sourceOf };
}
