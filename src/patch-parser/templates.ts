import { SourceError } from "../diagnostics/diagnostic.js";
import { binarySearch } from "../text/binary-search.js";
import { DerivedText } from "../text/derived-text.js";
import type { Span } from "../text/span.js";
import type { Diff, Line, Nest } from "./syntax.js";

/** A line of a template. Its span is in the patch file, and `at` is where it starts in the template. */
export interface TemplateLine {
  readonly item: Line | Nest;
  readonly at: number;
  /** Which run of `-` and `+` lines it belongs to; none for context. */
  readonly hunk: number | undefined;
}

/** One side of a diff as Go text, with the way back to the patch file. */
export class Template {
  readonly derived: DerivedText;
  readonly lines: TemplateLine[] = [];

  constructor(file: string) {
    this.derived = new DerivedText(file);
  }

  get text(): string {
    return this.derived.text;
  }

  add(item: Line | Nest, hunk: number | undefined): void {
    this.lines.push({ item, at: this.text.length, hunk });
    // A nest is an elision to the code around it.
    if (item.type === "nest") this.derived.substitute(item, "...");
    else this.derived.copy(item);
    this.derived.substitute({ start: item.end, end: item.end }, "\n");
  }

  lineAt(offset: number): TemplateLine | undefined {
    return this.lines[binarySearch(this.lines, (line) => line.at > offset) - 1];
  }

  isChanged(offset: number): boolean {
    return this.lineAt(offset)?.hunk !== undefined;
  }

  /** A fault at a span of the template, pointing into the patch file. */
  fault(message: string, span: Span, hint?: string): SourceError {
    return new SourceError(message, this.derived.spanOf(span), hint);
  }
}

/** A diff with one alternative chosen from each list. */
export interface Sides {
  readonly minus: Template;
  readonly plus: Template;
}

type Selection = (Line | Nest)[];

const MAX_COMBINATIONS = 1024;

/** The sides for each combination of alternatives, in order of priority. */
export function sidesOf(file: string, diff: Diff): Sides[] {
  return selections(diff).map((items) => {
    const sides = { minus: new Template(file), plus: new Template(file) };
    let hunk = 0;
    for (const item of items) {
      const marker = item.type === "line" ? item.marker : " ";
      if (marker === " " && file.slice(item.start, item.end).trim() !== "") hunk++;
      if (marker !== "+") sides.minus.add(item, marker === " " ? undefined : hunk);
      if (marker !== "-") sides.plus.add(item, marker === " " ? undefined : hunk);
    }
    return sides;
  });
}

function selections(diff: Diff): Selection[] {
  let all: Selection[] = [[]];
  for (const item of diff) {
    if (item.type !== "choice") {
      for (const selection of all) selection.push(item);
      continue;
    }
    const options = item.alternatives.flatMap(selections);
    if (all.length * options.length > MAX_COMBINATIONS) {
      throw new SourceError(
        `more than ${MAX_COMBINATIONS} combinations of alternatives`,
        item,
        "split the patch into several",
      );
    }
    all = all.flatMap((before) => options.map((option) => [...before, ...option]));
  }
  return all;
}
