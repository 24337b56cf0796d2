import { Fault } from "../diagnostics/diagnostic.js";
import { firstIndex } from "../text/binary-search.js";
import { Excerpt } from "../text/derived-text.js";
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
  readonly excerpt: Excerpt;
  readonly lines: TemplateLine[] = [];

  constructor(file: string) {
    this.excerpt = new Excerpt(file);
  }

  get text(): string {
    return this.excerpt.text;
  }

  add(item: Line | Nest, hunk: number | undefined): void {
    this.lines.push({ item, at: this.text.length, hunk });
    // A nest is an elision to the code around it.
    if (item.type === "nest") this.excerpt.substitute(item, "...");
    else this.excerpt.copy(item);
    this.excerpt.substitute({ start: item.end, end: item.end }, "\n");
  }

  lineAt(offset: number): TemplateLine | undefined {
    return this.lines[firstIndex(this.lines, (line) => line.at > offset) - 1];
  }

  isChanged(offset: number): boolean {
    return this.lineAt(offset)?.hunk !== undefined;
  }

  /** A fault at a span of the template, pointing into the patch file. */
  fault(message: string, span: Span, hint?: string): Fault {
    return new Fault(message, this.excerpt.spanOf(span), hint);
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
      throw new Fault(
        `more than ${MAX_COMBINATIONS} combinations of alternatives`,
        item,
        "split the patch into several",
      );
    }
    all = all.flatMap((before) => options.map((option) => [...before, ...option]));
  }
  return all;
}
