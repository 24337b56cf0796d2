import { Fragment, isFragment } from "../../src/formats/fragment.js";
import {
  explainPatch,
  type Findings,
  findMatches,
  type Miss,
  type Options,
  type Patch,
  type Source,
} from "../../src/index.js";

/** The Go of an editor: a file, or a piece of one such as a few statements, as the command takes on standard input. */
export class GoText {
  private readonly options: Options;
  private readonly fragment: Fragment | undefined;

  constructor(
    private readonly source: Source,
    options: Options = {},
  ) {
    // So that a syntax error is found wherever it is.
    this.options = { ...options, parseAll: true };
    this.fragment = isFragment(source.text) ? new Fragment(source) : undefined;
  }

  /** The text as a whole file. */
  get file(): string {
    return (this.fragment?.file ?? this.source).text;
  }

  /** A line of `file` as one of the editor. */
  lineOf(line: number): number {
    return this.fragment?.movedLine(line) ?? line;
  }

  find(patches: readonly Patch[]): Findings {
    const { fragment, source, options } = this;
    if (!fragment) return findMatches(patches, source, options);
    const ofFile = findMatches(patches, fragment.file, { ...options, accept: (match) => fragment.holds(match) });
    return fragment.resultFrom(ofFile);
  }

  async explain(patches: readonly Patch[], patch: Patch): Promise<Miss[]> {
    const { fragment, source, options } = this;
    const misses = await explainPatch(patches, patch, fragment?.file ?? source, options);
    return misses.map((miss) => fragment?.movedMiss(miss) ?? miss);
  }
}
