// The archive format of Go's own tests: a comment, then files, each below a line `-- name --`.
//
//     Renames a call.       comment: "Renames a call.\n"
//     -- a.go --
//     package a             files:   "a.go" => "package a\n"
//     -- empty --                    "empty" => ""
//
// Nothing is escaped, so no file can hold a line that looks like a marker.
import { itemAt } from "../text/required.js";

export interface Archive {
  readonly comment: string;
  readonly files: Map<string, string>;
}

const MARKER_LINE = /^-- +(.+?) +--[ \t]*\n/m;

/** In the result all lines end in LF, even the last. Of two files with one name it has the later; `hidden` names them. */
export function parseArchive(archiveText: string): Archive & { readonly hidden: readonly string[] } {
  let text = archiveText.replaceAll("\r\n", "\n");
  if (text !== "" && !text.endsWith("\n")) text += "\n";

  // Splitting keeps what the marker captures, so names and contents alternate.
  const [comment = "", ...parts] = text.split(MARKER_LINE);
  const files = new Map<string, string>();
  const hidden: string[] = [];
  for (let index = 0; index < parts.length; index += 2) {
    const name = itemAt(parts, index);
    const content = itemAt(parts, index + 1);
    if ((files.get(name) ?? content) !== content) hidden.push(name);
    files.set(name, content);
  }
  return { comment, files, hidden };
}

export function formatArchive({ comment, files }: Archive): string {
  const sections = [...files].map(([name, text]) => `-- ${name} --\n${text}`);
  return comment + sections.join("");
}

/** The number of the line `-- name --`. Added to a line number of that file, it gives the line in the archive. */
export function markerLineOf({ comment, files }: Archive, name: string): number {
  const index = [...files.keys()].indexOf(name);
  const filesAbove = new Map([...files].slice(0, index));
  const textAbove = formatArchive({ comment, files: filesAbove });
  return textAbove.split("\n").length;
}
