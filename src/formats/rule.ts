import type { PatchFile } from "../cli/input/patch-files.js";
import { diagnose, SourceError } from "../diagnostics/diagnostic.js";
import { isCode, tokenize } from "../go/tokens.js";
import { DiagnosticError, parsePatch } from "../index.js";
import { applyEdits, insertion } from "../text/derived-text.js";
import { Lines } from "../text/lines.js";
import { pointAt } from "../text/span.js";

const FILE = "<rule>";

/** The patch for a `gofmt -r` rule. Errors point into the rule. */
export async function patchOfRule(rule: string): Promise<PatchFile> {
  const reject = (fault: SourceError): DiagnosticError =>
    new DiagnosticError(diagnose("invalid-patch", fault, FILE, rule));
  const tokens = tokenize(rule).filter(isCode);
  const [arrow, another] = tokens.filter(({ text, start }) => text === "-" && rule[start + 1] === ">");
  if (!arrow || another) {
    const hint = "write it as in -r 'a[b:len(a)] -> a[b:]'; single lower-case letters are wildcards";
    throw reject(
      new SourceError(
        'a rule has one "->" between its pattern and its replacement',
        another ?? pointAt(rule.length),
        hint,
      ),
    );
  }
  const wildcards = new Set(
    tokens.filter(({ text, start }) => start < arrow.start && /^\p{Ll}$/u.test(text)).map(({ text }) => text),
  );
  const patch = applyEdits(rule, [
    insertion(0, `@@\n${wildcards.size > 0 ? `var ${[...wildcards].join(", ")} expression\n` : ""}@@\n-`),
    ...[...rule.matchAll(/\n/g)].map(({ index }) => insertion(index + 1, index < arrow.start ? "-" : "+")),
    { start: arrow.start, end: arrow.start + "->".length, text: "\n+" },
  ]);
  try {
    await parsePatch(patch.text);
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    const { message, place } = error.diagnostic;
    const start = place ? new Lines(patch.text).offsetOf(place.line, place.column) : 0;
    throw reject(new SourceError(message, patch.spanOf({ start, end: start + (place?.marked.length ?? 0) })));
  }
  return { file: `<rule ${rule.trim()}>`, text: patch.text };
}
