import { SourceError } from "../../diagnostics/diagnostic.js";
import { quote } from "../../diagnostics/quote.js";
import { checkNesting } from "../../go/nesting.js";
import { parseType } from "../../go/parser/parse.js";
import { tokenize, unquote } from "../../go/tokens.js";
import { applyEdits, type TextEdit } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";
import type { TypeAnswer } from "../api.js";
import { type Binding, firstNodeOf, textOfBinding } from "../bindings.js";
import type { Constraint, Facts, Inquiry } from "./constraint.js";

/** `of TYPE` and `is TYPE`. The type stands at `span` in the text of the patch file. */
export function typeConstraint(
  metavariable: string,
  text: string,
  { span, exact }: { span: Span; exact: boolean },
): Constraint {
  const inquiry: Inquiry = { key: `${metavariable} ${span.start}`, exact, ...readType(text, span) };
  const typeSpelling = text.slice(span.start, span.end);
  return askedConstraint(
    `${exact ? "is" : "of"} ${typeSpelling}`,
    inquiry,
    (code, { detail }) => `${quote(code)} is of type ${detail}, and the patch wants ${typeSpelling}`,
  );
}

/** `const`: the code is a constant expression. */
export const CONST: Constraint = askedConstraint(
  "const",
  { key: "const", kind: "constant", type: "", packages: {}, exact: false },
  (code) => `${quote(code)} is not constant, and the patch wants const`,
);

/** A constraint that one question to Go's checker decides. `whyNo` words the answer "no". */
function askedConstraint(
  spelling: string,
  inquiry: Inquiry,
  whyNo: (code: string, answer: TypeAnswer) => string,
): Constraint {
  const answerFor = (value: Binding, facts: Facts): TypeAnswer | undefined => {
    const node = firstNodeOf(value);
    return node && facts.typeAnswer(inquiry, node);
  };
  return {
    spelling,
    needs: "types",
    holds(value, facts): boolean | undefined {
      const verdict = answerFor(value, facts)?.verdict ?? "unknown";
      return verdict === "unknown" ? undefined : verdict === "yes";
    },
    whyNot(value, facts): string | undefined {
      const answer = answerFor(value, facts);
      if (!answer || answer.verdict === "yes") return undefined;
      const why = answer.verdict === "unknown" ? whyUnknown : whyNo;
      return why(textOfBinding(value), answer);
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
