// Makes a patch of a rule as `gofmt -r` takes it:
//
//   a[b:len(a)] -> a[b:]      @@
//                             var a, b expression
//                             @@
//                             -a[b:len(a)]
//                             +a[b:]
import { DiagnosticError, diagnose, SourceError } from "../diagnostics/diagnostic.js";
import { compilePatchFile } from "../engine/compile/compile.js";
import { isCode, type Token, tokenize } from "../go/tokens.js";
import { printPatch, signed } from "../patch-parser/print.js";
import { pointAt, type Span } from "../text/span.js";

const ARROW = "->";

/** Errors point into the rule. */
export async function patchOfRule(rule: string): Promise<{ file: string; text: string }> {
  const tokens = tokenize(rule).filter(isCode);
  const [arrow, secondArrow] = tokens.filter(({ text, start }) => text === "-" && rule.startsWith(ARROW, start));
  if (!arrow || secondArrow) {
    const hint = "write it as in -r 'a[b:len(a)] -> a[b:]'; single lower-case letters are wildcards";
    const message = 'a rule has one "->" between its pattern and its replacement';
    throw errorIn(rule, new SourceError(message, secondArrow ?? pointAt(rule.length), hint));
  }
  const patch = asPatch(rule, tokens, arrow.start);
  try {
    await compilePatchFile(patch, undefined);
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    const { message, range, place } = error.diagnostic;
    const start = offsetInRule(range?.start.index ?? 0, patch, rule, arrow.start);
    const span: Span = { start, end: Math.min(start + (place?.marked.length ?? 0), rule.length) };
    throw errorIn(rule, new SourceError(message, span));
  }
  return { file: `<rule ${rule.trim()}>`, text: patch };
}

function asPatch(rule: string, tokens: readonly Token[], arrowAt: number): string {
  const letters = tokens.filter(({ text, start }) => start < arrowAt && /^\p{Ll}$/u.test(text));
  const wildcards = [...new Set(letters.map(({ text }) => text))];
  return printPatch({
    metavariables: wildcards.map((name) => ({ name, kind: "expression" })),
    alternatives: [[...signed("-", rule.slice(0, arrowAt)), ...signed("+", rule.slice(arrowAt + ARROW.length))]],
  });
}

/** The patch ends with the text of the rule, in which each line has gained a sign, and the arrow has become one. */
function offsetInRule(offset: number, patch: string, rule: string, arrowAt: number): number {
  const signsAfter = (at: number): number => patch.slice(at, -1).split("\n").length - 1;
  const charactersAfter = patch.length - 1 - offset - signsAfter(offset);
  const ifAfterArrow = rule.length - charactersAfter;
  // The arrow is as long as the line break and the sign that stand for it.
  return Math.max(0, ifAfterArrow >= arrowAt + ARROW.length ? ifAfterArrow : ifAfterArrow - 1);
}

function errorIn(rule: string, error: SourceError): DiagnosticError {
  return new DiagnosticError(diagnose("invalid-patch", error, "<rule>", rule));
}
