// Says why one side of a patch is not Go.
import type { SourceError } from "../../diagnostics/diagnostic.js";
import { gofmt } from "../../go/gofmt.js";
import { closesBracket, isIdentifier, opensBracket, type Token } from "../../go/tokens.js";
import type { Template } from "../../patch-parser/templates.js";
import { applyEdits, insertion, type TextEdit } from "../../text/derived-text.js";
import { pointAt, type Span } from "../../text/span.js";
import { PLACEHOLDER } from "./placeholders.js";

/** A body before it is parsed. */
export interface BodyText {
  readonly template: Template;
  readonly source: string;
  readonly span: Span;
  /** The tokens below the imports, without comments and line ends. */
  readonly code: readonly Token[];
}

const WHOLE_GO_HINT = 'each side must be whole Go: the "-" lines with the context, and the "+" lines with the context';
const LONE_ELEMENT_HINT = "an element of a list needs the list around it, as in f(..., x, ...)";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** `func name(`, `func name[` or the same with a receiver, at the start of a line. */
const FUNCTION_DECLARATION = /^[ \t]*func\s*(?:\(.*\)\s*)?[\p{L}_][\p{L}\d_]*[([]/mu;

/** What Go's parser says of a placeholder among named parameters, which hides the real error. */
const ABOUT_A_PLACEHOLDER = /parameter (?:name|type)/;

export function startsWithClause([first]: readonly Token[]): boolean {
  return first?.text === "case" || first?.text === "default";
}

/** A forgotten bracket is the commonest slip, and parsers report it far from its cause. */
export function checkBrackets(template: Template, code: readonly Token[]): void {
  const notClosed = (opener: Token): SourceError =>
    template.error(`syntax error: "${opener.text}" is not closed`, opener, WHOLE_GO_HINT);

  const open: Token[] = [];
  for (const token of code) {
    if (opensBracket(token)) open.push(token);
    if (!closesBracket(token)) continue;
    const opener = open.pop();
    if (!opener) throw template.error(`syntax error: "${token.text}" closes nothing`, token, WHOLE_GO_HINT);
    if (token.text !== CLOSERS[opener.text]) throw notClosed(opener);
  }
  const unclosed = open.at(-1);
  if (unclosed) throw notClosed(unclosed);
}

/** Takes the words of gofmt's parser. Where that does not help, points at `near`, where tree-sitter stopped. */
export function explainSyntaxError(body: BodyText, placeholders: readonly TextEdit[], near: Span): SourceError {
  const { template, source, span, code } = body;
  const dollar = code.find(({ text }) => text === "$");
  if (dollar) return template.error('syntax error: Go has no "$"', dollar, dollarHint(dollar, code));
  const hint = code.at(-1)?.text === "," ? LONE_ELEMENT_HINT : WHOLE_GO_HINT;

  const { before, after } = declarationAround(body);
  const edits = [insertion(span.start, before), ...placeholders, insertion(span.end, after)];
  const wrapped = applyEdits(source, edits, span);
  const result = gofmt(wrapped.text);
  if (result.outcome !== "invalid" || ABOUT_A_PLACEHOLDER.test(result.message)) {
    return template.error("syntax error", near, hint);
  }

  const message = result.message.replace(`found ${PLACEHOLDER}`, 'found "..."');
  return template.error(`syntax error: ${message}`, spanToMark(body, wrapped.startOf(result.offset)), hint);
}

/** Other tools write a metavariable as `$x`. */
function dollarHint(dollar: Token, code: readonly Token[]): string {
  const next = code[code.indexOf(dollar) + 1];
  const name = next && isIdentifier(next) ? next.text : "x";
  return `a metavariable is a plain name: write ${name}, and declare it with "var ${name} expression" between the two "@@"`;
}

/** What makes a top-level declaration of the body, for gofmt. */
function declarationAround({ source, code }: BodyText): { before: string; after: string } {
  if (startsWithClause(code)) return { before: "func _() { switch {", after: "}}" };
  if (FUNCTION_DECLARATION.test(source)) return { before: "", after: "" };
  return { before: "func _() {", after: "}" };
}

/** The token at or after `offset` on its line. Without one, the offset itself, but no later than the code ends. */
function spanToMark({ source, code }: BodyText, offset: number): Span {
  const token = code.find(({ end }) => end > offset);
  if (token && !source.slice(offset, token.start).includes("\n")) return token;
  const endOfCode = code.at(-1)?.end ?? offset;
  return pointAt(Math.min(offset, endOfCode));
}
