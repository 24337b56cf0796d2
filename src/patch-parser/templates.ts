// Splits a diff into its two sides, each a template: Go text that may hold metavariables and elisions.
//
//   diff        minus       plus
//    lock()     lock()      lock()
//   -old()      old()       new()
//   +new()      ...         ...
//    <...
//    use()
//    ...>
//
// A nest is an elision to the code around it; its own diff is split when it is compiled. A diff with lists of
// alternatives has a pair of templates for each way to choose from them.
import { SourceError } from "../diagnostics/diagnostic.js";
import { binarySearch } from "../text/binary-search.js";
import { DerivedText } from "../text/derived-text.js";
import { pointAt, type Span } from "../text/span.js";
import type { Diff, Line, Nest } from "./syntax.js";

export interface TemplateLine {
  /** Its span is in the patch file. */
  readonly item: Line | Nest;
  /** Where it starts in the template. */
  readonly at: number;
  /** A number shared by the `-` and `+` lines that no context but blank lines separates. None for context. */
  readonly hunk: number | undefined;
}

/** One side of a diff as Go text, with the way back to the patch file. */
export class Template {
  readonly derived: DerivedText;
  readonly lines: TemplateLine[] = [];

  constructor(patchText: string) {
    this.derived = new DerivedText(patchText);
  }

  get text(): string {
    return this.derived.text;
  }

  add(item: Line | Nest, hunk: number | undefined): void {
    this.lines.push({ item, at: this.text.length, hunk });
    if (item.type === "nest") this.derived.substitute(item, "...");
    else this.derived.copy(item);
    if (!item.continues) this.derived.substitute(pointAt(item.end), "\n");
  }

  lineAt(offset: number): TemplateLine | undefined {
    const next = binarySearch(this.lines, (line) => line.at > offset);
    return this.lines[next - 1];
  }

  /** Whether this offset of the template is on a `-` or `+` line. */
  isChanged(offset: number): boolean {
    return this.lineAt(offset)?.hunk !== undefined;
  }

  /** An error about a span of the template, which points into the patch file. */
  error(message: string, span: Span, hint?: string): SourceError {
    return new SourceError(message, this.derived.spanOf(span), hint);
  }
}

export interface Sides {
  readonly minus: Template;
  readonly plus: Template;
}

/** A diff with one alternative chosen from each list. */
type Combination = (Line | Nest)[];

/** Their number doubles with each list of two, and each is compiled and tried on its own. */
const MAX_COMBINATIONS = 1024;

/** The sides for each combination of alternatives, in order of priority. */
export function sidesOf(patchText: string, diff: Diff): Sides[] {
  return combinationsOf(diff).map((combination) => split(patchText, combination));
}

function split(patchText: string, combination: Combination): Sides {
  const minus = new Template(patchText);
  const plus = new Template(patchText);
  let hunk = 0;
  for (const item of combination) {
    const { marker } = item;
    if (marker === "-") {
      minus.add(item, hunk);
    } else if (marker === "+") {
      plus.add(item, hunk);
    } else {
      minus.add(item, undefined);
      plus.add(item, undefined);
      const isBlank = patchText.slice(item.start, item.end).trim() === "";
      if (!isBlank) hunk++;
    }
  }
  return { minus, plus };
}

/** `(| a | b |) (| c | d |)` gives `a c`, `a d`, `b c` and `b d`. */
function combinationsOf(diff: Diff): Combination[] {
  let combinations: Combination[] = [[]];
  for (const item of diff) {
    if (item.type !== "choice") {
      for (const combination of combinations) combination.push(item);
      continue;
    }
    const options = item.alternatives.flatMap(combinationsOf);
    if (combinations.length * options.length > MAX_COMBINATIONS) {
      const message = `more than ${MAX_COMBINATIONS} combinations of alternatives`;
      throw new SourceError(message, item, "split the patch into several");
    }
    combinations = combinations.flatMap((before) => options.map((option) => [...before, ...option]));
  }
  return combinations;
}
