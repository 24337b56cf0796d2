import type { Replacement } from "../../go/file/edit-history.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { applyEdits, type TextEdit } from "../../text/derived-text.js";
import type { AppliedMatches } from "../results/applied-matches.js";
import { type MatchDescription, textsOf } from "../results/describe-match.js";
import type { Search } from "../search/search.js";
import { commentDeletions } from "./delete-comments.js";
import { findComments } from "./find-comments.js";

/** Adds the matches to `applied`. Comments stand anywhere, so one replacement, if any, is of the whole file. */
export function applyToComments(
  search: Search,
  applied: AppliedMatches,
  accept: ((match: MatchDescription) => boolean) | undefined,
): Replacement[] {
  const { code } = search.file;
  const edits: TextEdit[] = [];
  for (const { start, end, replacement, bindings, whyShielded, whySkipped } of findComments(search)) {
    if (whyShielded) continue;
    if (whySkipped) {
      applied.addSkipped([{ start, end, reason: whySkipped }]);
      continue;
    }
    const description = { start, end, replacement, bindings: textsOf(bindings) };
    if (accept && !accept(description)) continue;
    applied.addComment(bindings, description);
    if (replacement !== undefined) edits.push({ start, end, text: replacement });
  }
  if (edits.length === 0) return [];
  checkSyntaxAround(edits, code);

  const deleted = edits.filter(({ text }) => text === "");
  const replaced = edits.filter(({ text }) => text !== "");
  const edited = applyEdits(code.text, [...replaced, ...commentDeletions(code.text, deleted)]);
  return [
    { start: 0, end: code.text.length, text: edited.text, isOfComments: true, sourceOf: (span) => edited.spanOf(span) },
  ];
}

/** A declaration whose comments change is formatted. If it does not parse, the patch must not get the blame. */
function checkSyntaxAround(edits: readonly TextEdit[], code: SourceFile): void {
  const holders = new Set(edits.flatMap((edit) => code.declarationsIn(edit)));
  for (const _tree of code.parse([...holders]));
}
