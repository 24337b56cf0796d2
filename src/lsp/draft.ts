// A quick first answer to a keystroke in a long file. Only the function that was edited is searched again, and all
// other diagnostics move along with the text.
//
// That is nearly always the final answer too. But a match may decide one elsewhere, by `depends on` or by an import
// that it adds, so an `Analysis` follows when the typing pauses. Actions never rest on a draft.
import type { Diagnostic } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { editedFunction } from "../formats/edited-code.js";
import type { FileResult } from "../node.js";
import { diagnosticOfMatch, movedTo } from "./diagnostics.js";

/** In characters. A shorter file is analysed as a whole in no time. */
const LONG_FILE = 10_000;

/** Diagnostics, with the version that they are of. */
export interface Shown {
  readonly document: TextDocument;
  readonly diagnostics: readonly Diagnostic[];
}

/** Lists the matches in one declaration. */
type Lister = (focus: { readonly start: number; readonly end: number }) => Promise<FileResult | undefined>;

/** None if it takes an analysis of the whole file. */
export async function draftOf(document: TextDocument, shown: Shown, list: Lister): Promise<Shown | undefined> {
  const text = document.getText();
  const focus = text.length < LONG_FILE ? undefined : editedFunction(shown.document.getText(), text);
  if (!focus) return undefined;
  const result = await list(focus);
  if (!result || result.diagnostics.some(({ severity }) => severity === "error")) return undefined;

  const startOf = ({ range }: Diagnostic): number => document.offsetAt(range.start);
  const isInFocus = (diagnostic: Diagnostic): boolean =>
    focus.start <= startOf(diagnostic) && document.offsetAt(diagnostic.range.end) <= focus.end;
  const kept = movedTo(document, shown.document, shown.diagnostics).filter((each) => !isInFocus(each));
  const found = result.matches.map((match) => diagnosticOfMatch(document, match)).filter(isInFocus);
  return { document, diagnostics: [...kept, ...found].sort((a, b) => startOf(a) - startOf(b)) };
}
