// Why a patch does or does not match at one line. Of all that is known of the file, this keeps the most telling:
//
// 1. the matches that start on the line, applied or not;
// 2. else those that cover it, and the nearest misses on it;
// 3. else what keeps the patch from the whole file, or that nothing on the line is like it.
import { quote } from "../../diagnostics/quote.js";
import type { Lines } from "../../text/lines.js";
import type { Span } from "../../text/span.js";
import type { CompiledPatch } from "../compile/model.js";
import type { FileExplanation, NearMiss } from "./near-misses.js";
import type { Verdict } from "./verdicts.js";

export interface LineOfFile {
  /** That of a source. */
  readonly path: string;
  /** From 1. */
  readonly line: number;
}

export interface Finding extends NearMiss {
  readonly isMatch?: boolean;
}

/** A miss that is this much further off than the nearest only distracts. */
const MAX_LAG = 0.2;
/** It agrees more than it differs. */
const MIN_TELLING_NEARNESS = 0.5;

/** One line of a file as it was given. */
export class Focus {
  /** Without its indentation. */
  readonly span: Span;

  constructor(
    private readonly lines: Lines,
    private readonly line: number,
  ) {
    const { start, end } = lines.spanOf(line);
    const text = lines.text.slice(start, end);
    this.span = { start: end - text.trimStart().length, end };
  }

  isCoveredBy(span: Span): boolean {
    return this.firstLineOf(span) <= this.line && this.line <= this.lastLineOf(span);
  }

  /** All spans are those of the file as it was given. `whyNotRun` is what keeps the patch from the file. */
  findings(patch: CompiledPatch, { verdicts, misses }: FileExplanation, whyNotRun: string | undefined): Finding[] {
    const covering = verdicts.filter((verdict) => this.isCoveredBy(verdict));
    const starting = covering.filter((verdict) => this.firstLineOf(verdict) === this.line);
    if (starting.length > 0) return this.findingsOf(starting, patch);

    const general = (message: string): Finding => ({
      message,
      found: this.span,
      wanted: patch.headerSpan,
      nearness: 0,
    });
    if (whyNotRun) return [general(whyNotRun)];
    const here = misses.filter((miss) => this.isCoveredBy(miss.found) || this.isCoveredBy(miss.compared ?? miss.found));
    const findings = [...this.findingsOf(covering, patch), ...this.nearestOf(here, covering.length > 0)];
    if (findings.length > 0) return findings;
    const code = this.lines.text.slice(this.span.start, this.span.end);
    return [general(code === "" ? "this line is blank" : `nothing in ${quote(code)} is like the patch`)];
  }

  private findingsOf(verdicts: readonly Verdict[], { headerSpan }: CompiledPatch): Finding[] {
    return verdicts.map((verdict) => {
      const [first, last] = [this.firstLineOf(verdict), this.lastLineOf(verdict)];
      const subject = first === this.line ? "this matches" : `a match of lines ${first} to ${last} covers this line`;
      const message = verdict.reason ? `${subject}, but ${verdict.reason}` : subject;
      return { message, found: verdict, wanted: headerSpan, nearness: 1, isMatch: !verdict.reason };
    });
  }

  /** A telling miss that starts or differs on the line comes before all others. In a match, only such a one counts. */
  private nearestOf(misses: readonly NearMiss[], isCovered: boolean): NearMiss[] {
    const isOnLine = ({ found, compared = found }: NearMiss): boolean =>
      this.firstLineOf(found) === this.line || this.firstLineOf(compared) === this.line;
    const onLine = misses.filter((miss) => isOnLine(miss) && miss.nearness >= MIN_TELLING_NEARNESS);
    const chosen = onLine.length > 0 || isCovered ? onLine : misses;
    const best = chosen.reduce((most, { nearness }) => Math.max(most, nearness), 0);
    return chosen.filter(({ nearness }) => nearness >= best - MAX_LAG);
  }

  private firstLineOf({ start }: Span): number {
    return this.lines.lineOf(start);
  }

  private lastLineOf({ start, end }: Span): number {
    return this.lines.lineOf(Math.max(start, end - 1));
  }
}
