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
import { applyEdits, type DerivedText, insertion } from "../text/derived-text.js";
import { pointAt } from "../text/span.js";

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
    await compilePatchFile(patch.text, undefined);
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    const { message, range, place } = error.diagnostic;
    const start = range?.start.index ?? 0;
    throw errorIn(rule, new SourceError(message, patch.spanOf({ start, end: start + (place?.marked.length ?? 0) })));
  }
  return { file: `<rule ${rule.trim()}>`, text: patch.text };
}

function asPatch(rule: string, tokens: readonly Token[], arrowAt: number): DerivedText {
  const letters = tokens.filter(({ text, start }) => start < arrowAt && /^\p{Ll}$/u.test(text));
  const wildcards = [...new Set(letters.map(({ text }) => text))];
  const declaration = wildcards.length > 0 ? `var ${wildcards.join(", ")} expression\n` : "";
  const markers = [...rule.matchAll(/\n/g)].map(({ index }) => insertion(index + 1, index < arrowAt ? "-" : "+"));
  return applyEdits(rule, [
    insertion(0, `@@\n${declaration}@@\n-`),
    ...markers,
    { start: arrowAt, end: arrowAt + ARROW.length, text: "\n+" },
  ]);
}

function errorIn(rule: string, error: SourceError): DiagnosticError {
  return new DiagnosticError(diagnose("invalid-patch", error, "<rule>", rule));
}
