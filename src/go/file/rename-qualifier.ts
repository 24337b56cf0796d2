// Gives an import another name in all the code of a file, or takes its name away:
//
//   errors2.Is(a, b)   to "errors"    errors.Is(a, b)
//   ids.Next()         to nothing     Next()
import { applyEdits, type TextEdit } from "../../text/derived-text.js";
import { required } from "../../text/required.js";
import { Scopes } from "../names/scopes.js";
import { field, type Node } from "../tree.js";
import type { Replacement } from "./edit-history.js";
import { declarationsWithWord, packageUsesIn } from "./file-names.js";
import type { SourceFile } from "./source-file.js";

/** Changes nothing, and returns false, if a local would hide the new spelling of some use. */
export function renameQualifier(file: SourceFile, from: string, to: string | undefined): boolean {
  const replacements: Replacement[] = [];
  for (const root of file.parse([...declarationsWithWord(file, from)])) {
    const scopes = new Scopes(root);
    const edits: TextEdit[] = [];
    for (const qualifier of packageUsesIn(scopes, from)) {
      const member = required(field(qualifier.parent, "name"), "the name of a selector");
      if (scopes.isLocal(to ?? member.text, qualifier)) return false;
      const end = to === undefined ? member.start : qualifier.end;
      edits.push({ start: qualifier.start - root.start, end: end - root.start, text: to ?? "" });
    }
    replacements.push(replacementOf(file, root, edits));
  }
  file.replace(replacements);
  return true;
}

/** The offsets of the edits count from the start of the declaration. */
function replacementOf(file: SourceFile, root: Node, edits: readonly TextEdit[]): Replacement {
  const edited = applyEdits(file.textOf(root), edits);
  return {
    start: root.start,
    end: root.end,
    text: edited.text,
    sourceOf: (span) => {
      const { start, end } = edited.spanOf(span);
      return { start: root.start + start, end: root.start + end };
    },
  };
}
