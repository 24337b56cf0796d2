// Matches and errors in the words of the protocol.
import { type Diagnostic, DiagnosticSeverity, type Position, type Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { editedSpan } from "../formats/edited-code.js";
import { diagnosticOf, messageOfMatch } from "../formats/messages.js";
import { DiagnosticError, type Match, parsePatch, type Range as TextRange } from "../index.js";

export const SOURCE = "gopatch";

/** By offsets, since the editor counts all that it has sent, and the library does not count a byte-order mark. */
export function rangeIn(document: TextDocument, { start, end }: TextRange): Range {
  return { start: document.positionAt(start.index), end: document.positionAt(end.index) };
}

export function diagnosticOfMatch(document: TextDocument, match: Match): Diagnostic {
  const { name } = match.patch;
  return {
    range: rangeIn(document, match.range),
    severity: DiagnosticSeverity.Warning,
    source: SOURCE,
    ...(name !== undefined && { code: name }),
    message: messageOfMatch(match, "\n"),
  };
}

export async function diagnosticsOfPatchFile(document: TextDocument, file: string): Promise<Diagnostic[]> {
  const text = document.getText();
  const errors = await parsePatch(text, { file }).then(
    () => [],
    (error: unknown) => (error instanceof DiagnosticError ? error.diagnostics : [diagnosticOf(error)]),
  );
  // These count in the text as it is parsed: without a byte-order mark, and with a final line end.
  const inDocument = ({ line, character }: Position = { line: 0, character: 0 }): Position => {
    const mark = line === 0 && text.startsWith("\ufeff") ? 1 : 0;
    return document.positionAt(document.offsetAt({ line, character: character + mark }));
  };
  return errors.map(({ range, code, message, hint }) => ({
    range: { start: inDocument(range?.start), end: inDocument(range?.end) },
    severity: DiagnosticSeverity.Error,
    source: SOURCE,
    ...(code && { code }),
    message: hint ? `${message}\nhint: ${hint}` : message,
  }));
}

/** Moves diagnostics along with an edit, and drops those that it touches. */
export function movedTo(after: TextDocument, before: TextDocument, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  if (diagnostics.length === 0) return [];
  const [old, now] = [before.getText(), after.getText()];
  if (old === now) return [...diagnostics];
  const edited = editedSpan(old, now);

  return diagnostics.flatMap((diagnostic) => {
    const [start, end] = [before.offsetAt(diagnostic.range.start), before.offsetAt(diagnostic.range.end)];
    if (end < edited.start) return diagnostic;
    if (start <= edited.end) return [];
    const shift = now.length - old.length;
    return { ...diagnostic, range: { start: after.positionAt(start + shift), end: after.positionAt(end + shift) } };
  });
}
