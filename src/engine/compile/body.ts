import { SourceError } from "../../diagnostics/diagnostic.js";
import { gofmt } from "../../go/gofmt.js";
import { type FileHeader, readFileHeader } from "../../go/imports/header.js";
import { parse, parseType } from "../../go/parser/parse.js";
import {
  closerOf,
  closesBracket,
  endOfTrailingComments,
  isCode,
  opensBracket,
  type Token,
  tokenize,
} from "../../go/tokens.js";
import { elementsOf, field, type Node } from "../../go/tree.js";
import type { Template } from "../../patch-parser/templates.js";
import { applyEdits, insertion, type TextEdit } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";
import { placeholdersFor } from "./placeholders.js";

/** One side of a patch, parsed. */
export interface Body extends Span {
  readonly template: Template;
  /** The template's text, less the comments and blank lines that must not show in new code. */
  readonly source: string;
  readonly header: FileHeader;
  readonly elisions: readonly Span[];
  /** It is wrapped in `{ }`, which are not part of it. */
  readonly braced: boolean;
  /** One type; or clauses; or any number of statements and declarations. */
  readonly nodes: readonly Node[];
}

export function parseBody(template: Template, source: string, lists: ReadonlySet<string>): Body {
  const header = headerOf(template, source);
  const all = tokenize(source, header.end);
  const code = all.filter(isCode);
  checkBrackets(template, code);
  const [first, last] = [code[0], code.at(-1)];
  const braced = first?.text === "{" && closerOf(code, 0) === code.length - 1;
  const span =
    braced && last
      ? { start: first.end, end: last.start }
      : { start: header.end && endOfTrailingComments(source, header.end), end: source.length };
  const tokens = all.filter((token) => token.start >= span.start && token.end <= span.end);
  const elisions = placeholdersFor(tokens, lists, false);
  const body = { template, source, header, elisions, braced, ...span };
  if (!tokens.some(isCode)) return { ...body, nodes: [] };

  const isClause = first?.text === "case" || first?.text === "default";
  const openers = isClause ? ["switch {", "select {", "switch x.(type) {"] : [""];
  let error: Span | undefined;
  for (const edits of [elisions, placeholdersFor(tokens, lists, true)]) {
    for (const opener of openers) {
      const wrapper = opener ? [insertion(span.start, opener), insertion(span.end, "\n}")] : [];
      const parsed = parse(source, span, [...wrapper, ...edits]);
      if ("nodes" in parsed)
        return { ...body, nodes: opener ? clausesIn(template, parsed.nodes) : checked(template, parsed.nodes) };
      error ??= parsed.error;
    }
  }
  const type = parseType(source, { start: first?.start ?? 0, end: span.end }, elisions);
  if (type && !braced) return { ...body, nodes: [type] };
  throw syntaxError(body, code, elisions, error as Span);
}

function headerOf(template: Template, source: string): FileHeader {
  try {
    return readFileHeader(source);
  } catch (error) {
    throw error instanceof SourceError && error.span ? template.fault(error.message, error.span) : error;
  }
}

function clausesIn(template: Template, [wrapper, extra]: readonly Node[]): readonly Node[] {
  if (extra) throw template.fault("a clause can't be followed by other code", extra);
  return elementsOf(field(wrapper, "clauses"));
}

function checked(template: Template, nodes: readonly Node[]): readonly Node[] {
  const misplaced = nodes.find((node) => node.kind === "Opaque");
  if (!misplaced) return nodes;
  const hint = "start the diff with the package clause, then the imports, then the code";
  throw template.fault("a package clause or import can't stand here", misplaced, hint);
}

const BOTH_SIDES = 'each side must be whole Go: the "-" lines with the context, and the "+" lines with the context';

/** A forgotten bracket is the commonest slip, and parsers report it far from its cause. */
function checkBrackets(template: Template, tokens: readonly Token[]): void {
  const open: Token[] = [];
  for (const token of tokens) {
    if (opensBracket(token)) open.push(token);
    if (!closesBracket(token)) continue;
    const opener = open.pop();
    if (!opener) throw template.fault(`syntax error: "${token.text}" closes nothing`, token, BOTH_SIDES);
    if ("([{".indexOf(opener.text) !== ")]}".indexOf(token.text)) open.push(opener, token);
    if (open.at(-1) === token) throw template.fault(`syntax error: "${opener.text}" is not closed`, opener, BOTH_SIDES);
  }
  const unclosed = open.at(-1);
  if (unclosed) throw template.fault(`syntax error: "${unclosed.text}" is not closed`, unclosed, BOTH_SIDES);
}

/** Takes the words of Go's own parser, unless that stumbles over a placeholder before the real error. */
function syntaxError(
  body: Omit<Body, "nodes">,
  code: readonly Token[],
  edits: readonly TextEdit[],
  near: Span,
): SourceError {
  const { template, source } = body;
  const isClause = /^(?:case|default)$/.test(code[0]?.text ?? "");
  const hasFunction = /^func\s*(?:\(.*\)\s*)?[\p{L}_][\p{L}\d_]*[([]/mu.test(source.replace(/^[ \t]+/gm, ""));
  const [opener, closer] = isClause ? ["func _() { switch {", "}}"] : hasFunction ? ["", ""] : ["func _() {", "}"];
  const wrapped = applyEdits(source, [insertion(body.start, opener), ...edits, insertion(body.end, closer)], body);
  const result = gofmt(wrapped.text);
  const hint =
    code.at(-1)?.text === "," ? "an element of a list needs the list around it, as in f(..., x, ...)" : BOTH_SIDES;
  if (result.outcome !== "invalid" || /parameter (?:name|type)/.test(result.message)) {
    return template.fault("syntax error", near, hint);
  }
  const offset = wrapped.startOf(result.offset);
  const token = code.find((each) => each.end > offset && !source.slice(offset, each.start).includes("\n"));
  const end = Math.min(offset, code.at(-1)?.end ?? offset);
  const message = result.message.replace("found elided", 'found "..."');
  return template.fault(`syntax error: ${message}`, token ?? { start: end, end }, hint);
}

/** The plus template, with what is not new blanked out: the comments and empty lines of context, and comments of both sides. */
export function newCodeOf(plus: Template, minus: Template): string {
  const old = new Set(tokenize(minus.text).flatMap((token) => (token.type === "comment" ? [token.text] : [])));
  const blanks: TextEdit[] = [];
  let lineIsEmpty = true;
  let lineWasBlanked = false;
  for (const token of tokenize(plus.text)) {
    const isStale: boolean =
      !plus.isChanged(token.start) || (token.type === "comment" ? old.has(token.text) : lineWasBlanked);
    const isBlanked: boolean = isStale && (token.type === "comment" || (token.type === "newline" && lineIsEmpty));
    if (isBlanked) blanks.push({ ...token, text: " ".repeat(token.text.length) });
    lineIsEmpty = token.type === "newline" || (lineIsEmpty && isBlanked);
    lineWasBlanked = token.type !== "newline" && isBlanked;
  }
  return applyEdits(plus.text, blanks).text;
}
