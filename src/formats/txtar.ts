/** The archive format of Go's own tests: a comment, then files, each below a line `-- name --`. */
export interface Archive {
  readonly comment: string;
  readonly files: Map<string, string>;
}

export function parseArchive(text: string): Archive {
  const [comment = "", ...parts] = text
    .replace(/\r\n/g, "\n")
    .replace(/(?<=[^\n])$/, "\n")
    .split(/^-- +(.+?) +--[ \t]*\n/m);
  const files = new Map<string, string>();
  for (let index = 0; index < parts.length; index += 2) files.set(parts[index] as string, parts[index + 1] as string);
  return { comment, files };
}

export function formatArchive({ comment, files }: Archive): string {
  return comment + [...files].map(([name, text]) => `-- ${name} --\n${text}`).join("");
}

/** The number of the line above the first of a file. */
export function lineOfFile({ comment, files }: Archive, wanted: string): number {
  const before = [...files].slice(0, [...files.keys()].indexOf(wanted));
  return formatArchive({ comment, files: new Map(before) }).split("\n").length;
}
