import type { Match } from "../engine/api.js";
import { Lines } from "../text/lines.js";
import { type DiffStyle, hunks } from "./diff.js";

/** The lines shown around a match. */
const CONTEXT = 3;

/** Shows what single matches would do, as hunks. */
export class Previewer {
  /** The last file, since its matches come one after another. */
  private last: { readonly path: string | undefined; readonly lines: Lines } | undefined;

  /** `read` gives the text of a match's file. */
  constructor(
    private readonly style: DiffStyle,
    private readonly read: (path: string) => string,
  ) {}

  preview({ path, start, end, range, text: old, replacement = old }: Match): string {
    if (!this.last || this.last.path !== path) this.last = { path, lines: new Lines(this.read(path ?? "")) };
    const { lines } = this.last;
    const { text } = lines;
    const firstLine = Math.max(1, start.line - CONTEXT);
    const before = text.slice(lines.spanOf(firstLine).start, range.start.index);
    const after = text.slice(range.end.index, lines.spanOf(end.line + CONTEXT + 1).start);
    const result = replacement === "" ? withoutMatch(before, old, after) : before + replacement + after;
    return hunks(before + old + after, result, this.style, firstLine);
  }
}

/** What is deleted takes its line along, unless other code stands there. */
function withoutMatch(before: string, old: string, after: string): string {
  const trimmed = before.replace(/[ \t]*$/, "");
  if (!/(?:^|\n)$/.test(trimmed)) return trimmed + after;
  const leavesCode = old.startsWith("/*") && /^[ \t]*\S/.test(after);
  return leavesCode ? before + after.trimStart() : trimmed + after.replace(/^.*\r?\n/, "");
}
