import type { Match, Source } from "../engine/api.js";
import { Lines } from "../text/lines.js";
import { type DiffStyle, hunks } from "./diff.js";

/** The lines shown around a match. */
const CONTEXT = 3;

/** Shows what single matches would do, as hunks. */
export class Previewer {
  /** Those of the last source, since its matches come one after another. */
  private lines = new Lines("");

  constructor(private readonly style: DiffStyle) {}

  preview({ start, end, range, text: old, replacement = old }: Match, { text }: Source): string {
    if (this.lines.text !== text) this.lines = new Lines(text);
    const firstLine = Math.max(1, start.line - CONTEXT);
    const before = text.slice(this.lines.spanOf(firstLine).start, range.start.index);
    const after = text.slice(range.end.index, this.lines.spanOf(end.line + CONTEXT + 1).start);
    // Deleted code takes its line along.
    const result =
      replacement === "" ? before.replace(/[ \t]*$/, "") + after.replace(/^.*\r?\n/, "") : before + replacement + after;
    return hunks(before + old + after, result, this.style, firstLine);
  }
}
