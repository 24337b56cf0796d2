// Finds the alternatives of a patch that no match has used.
//
//     (|
//     -wait(0)          in code that has only `wait(0)`,
//     +yield()
//     |
//     -wait(d)          this line is reported
//     +pause(d)
//     |)
//
// A compiled alternative is one choice from each `(| |)`. So the lines are counted, and not the alternatives: an
// alternative is reported by its first line that no match has used. Shields leave no match, and are not reported.
import { type Diagnostic, locate } from "../../diagnostics/diagnostic.js";
import { Lines } from "../../text/lines.js";
import type { Span } from "../../text/span.js";
import { type Alternative, type CompiledPatch, guardsOf, type Rule } from "../compile/model.js";
import type { PatternMatch } from "../match/model.js";
import { matchedLeaves, matchesOfFile } from "../plan/header-matches.js";
import type { FolderBefore } from "./explain.js";

export class UsedAlternatives {
  private readonly used = new Set<Alternative>();

  constructor(private readonly patch: CompiledPatch) {}

  /** Notes the alternatives that match in a folder. */
  search({ run, inheritedIn, typesOf }: FolderBefore): void {
    const { patch } = this;
    if (run.earlier.unmetDependency(patch)) return;
    for (const file of run.files.filter((each) => each.mayMatch(patch))) {
      const typeAnswer = typesOf(file);
      file.search(patch, inheritedIn(file), (search) => {
        for (const { bound } of matchesOfFile(search)) this.used.add(bound.alternative);
        for (const { matches } of matchedLeaves(search, typeAnswer)) this.note(matches);
        for (const tree of search.parse(search.select())) this.note(search.match(tree, typeAnswer).matches);
      });
    }
  }

  /** One for each alternative that is unused so far, in order. */
  warnings(): Diagnostic[] {
    const { file, fileText } = this.patch;
    const lines = new Lines(fileText);
    const message = "no match uses this alternative";
    return this.unusedLines().map((line) => ({
      severity: "warning",
      code: "no-match",
      message,
      file,
      ...locate(lines, line),
    }));
  }

  private unusedLines(): Span[] {
    const usedStarts = new Set([...this.used].flatMap(linesOf).map(({ start }) => start));
    const isUnused = ({ start, end }: Span): boolean =>
      !usedStarts.has(start) && this.patch.fileText.slice(start, end).trim() !== "";
    const alternatives = choicesIn(this.patch.rule).filter(({ isShield }) => !isShield);
    const lines = alternatives.flatMap((alternative) => linesOf(alternative).find(isUnused) ?? []);
    return [...new Map(lines.map((line) => [line.start, line])).values()].sort((a, b) => a.start - b.start);
  }

  private note(matches: readonly PatternMatch[]): void {
    for (const { bound, occurrences } of matches) {
      this.used.add(bound.alternative);
      this.note(occurrences);
    }
  }
}

/** The alternatives of a rule and of its nests, wherever there are several. */
function choicesIn(rule: Rule): Alternative[] {
  const guards = rule.flatMap(({ variants }) => guardsOf(variants[0]?.patterns ?? []));
  const nested = guards.filter(({ presence }) => presence !== "forbidden").flatMap((guard) => choicesIn(guard.rule));
  return rule.length > 1 ? [...rule, ...nested] : nested;
}

/** Those of the minus side. */
function linesOf({ variants: [variant], fileHeader: { packageSpan, imports } }: Alternative): Span[] {
  if (variant) return variant.template.lines.map(({ item }) => item);
  const spans = imports.map(({ span }) => span);
  return packageSpan ? [packageSpan, ...spans] : spans;
}
