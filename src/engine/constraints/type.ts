import { SourceError } from "../../diagnostics/diagnostic.js";
import { quote } from "../../diagnostics/quote.js";
import { checkNesting } from "../../go/nesting.js";
import { parseType } from "../../go/parser/parse.js";
import { tokenize, unquote } from "../../go/tokens.js";
import { applyEdits, type TextEdit } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";
import type { TypeAnswer } from "../api.js";
import { nodesOf, textOfBinding } from "../bindings.js";
import type { Constraint, Inquiry } from "./constraint.js";

/** `of TYPE` and `is TYPE`. The type stands at `span` in the text of the patch file. */
export function typeConstraint(
  metavariable: string,
  text: string,
  { span, exact }: { span: Span; exact: boolean },
): Constraint {
  const inquiry: Inquiry = { key: `${metavariable} ${span.start}`, exact, ...readType(text, span) };
  const typeSpelling = text.slice(span.start, span.end);
  return {
    spelling: `${exact ? "is" : "of"} ${typeSpelling}`,
    needs: "types",
    holds: (value, facts) => nodesOf(value).every((node) => facts.typeAnswer(inquiry, node)?.verdict === "yes"),
    whyNot(value, facts): string | undefined {
      const [node] = nodesOf(value);
      const answer = node && facts.typeAnswer(inquiry, node);
      if (!answer || answer.verdict === "yes") return undefined;
      const code = textOfBinding(value);
      if (answer.verdict === "unknown") return whyUnknown(code, answer);
      return `${quote(code)} is of type ${answer.detail}, and the patch wants ${typeSpelling}`;
    },
  };
}

export function whyUnknown(code: string, { detail }: TypeAnswer): string {
  return `the type of ${quote(code)} is unknown: ${detail}`;
}

export function isType(text: string, span: Span): boolean {
  return parseType(text, span, quotedPathsIn(text, span).edits) !== undefined;
}

/** Makes Go of a type that may name packages by path: `*"example.com/db".Conn` becomes `*quoted_0.Conn`. */
function readType(text: string, span: Span): Pick<Inquiry, "type" | "packages"> {
  const { packages, edits } = quotedPathsIn(text, span);
  if (!parseType(text, span, edits)) {
    const hint = 'write a Go type; its package may be a quoted path, as in *"example.com/db".Conn';
    throw new SourceError("expected a type", span, hint);
  }
  return { type: applyEdits(text, edits, span).text, packages };
}

/** A name for each quoted path, and the edits that put it in. */
function quotedPathsIn(text: string, span: Span): { packages: Record<string, string>; edits: TextEdit[] } {
  checkNesting(text, span);
  const packages: Record<string, string> = {};
  const tokens = tokenize(text, span.start, span.end);
  // Any other string is the tag of a field.
  const paths = tokens.filter((token, index) => /^["`]/.test(token.text) && tokens[index + 1]?.text === ".");
  const edits = paths.map((path, index) => {
    const name = `quoted_${index}`;
    packages[name] = unquote(path.text);
    return { ...path, text: name };
  });
  return { packages, edits };
}
