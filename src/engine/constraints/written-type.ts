// Makes Go of a type as a patch writes it, for Go's parser and for ours:
//
//     *"example.com/db".Conn         *quoted_0.Conn
//     func(...) error                func(__elided) error
//     func(ctx Context, ...)         func(ctx Context, _ __elided)
import { SourceError } from "../../diagnostics/diagnostic.js";
import { isQualifier, roleOfName } from "../../go/names/roles.js";
import { checkNesting } from "../../go/nesting.js";
import { parseType } from "../../go/parser/parse.js";
import { closesBracket, isIdentifier, opensBracket, type Token, tokenize, unquote } from "../../go/tokens.js";
import { type Node, walk } from "../../go/tree.js";
import { applyEdits, type TextEdit } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";

/** The checker knows it too. */
const ELIDED = "__elided";

export interface WrittenType {
  /** As the patch has it. */
  readonly spelling: string;
  readonly type: string;
  /** The paths that the patch has in quotes, by the names that stand for them. */
  readonly packages: Readonly<Record<string, string>>;
  /** The names in it that have no package. */
  readonly names: readonly string[];
  /** It has a `_` or a `...` that leaves a part open, or starts with `~`. */
  readonly isShape: boolean;
}

export function isType(text: string, span: Span): boolean {
  return parseAsGo(text, span).root !== undefined;
}

export function readType(text: string, span: Span): WrittenType {
  const { type, packages, root } = parseAsGo(text, span);
  if (!root) {
    const hint = 'write a Go type; its package may be a quoted path, as in *"example.com/db".Conn';
    throw new SourceError("expected a type", span, hint);
  }
  const names: string[] = [];
  walk(root, (node) => {
    if (node.kind === "Name" && !isQualifier(node) && roleOfName(node) === "reads") names.push(node.text);
  });
  const spelling = text.slice(span.start, span.end);
  const isShape = names.includes("_") || names.includes(ELIDED) || type.startsWith("~");
  return { spelling, type, packages, names, isShape };
}

function parseAsGo(text: string, span: Span): Pick<WrittenType, "type" | "packages"> & { root: Node | undefined } {
  checkNesting(text, span);
  const tokens = tokenize(text, span.start, span.end);
  const packages: Record<string, string> = {};
  const edits: TextEdit[] = [];
  for (const [index, token] of tokens.entries()) {
    const next = tokens[index + 1];
    // Any other string is the tag of a field.
    if (/^["`]/.test(token.text) && next?.text === ".") {
      const name = `quoted_${Object.keys(packages).length}`;
      packages[name] = unquote(token.text);
      edits.push({ ...token, text: name });
    }
    // Any other `...` makes a parameter variadic.
    if (token.text === "..." && (!next || closesBracket(next) || next.text === "," || next.text === ";")) {
      edits.push({ ...token, text: isAmongNamedParameters(tokens, index) ? `_ ${ELIDED}` : ` ${ELIDED}` });
    }
  }
  const type = applyEdits(text, edits, span).text;
  return { type, packages, root: parseType(type, { start: 0, end: type.length }) };
}

/** Go wants names for all parameters of a list, or for none. */
function isAmongNamedParameters(tokens: readonly Token[], elision: number): boolean {
  const openers: number[] = [];
  const withNames = new Set<number | undefined>();
  let own: number | undefined;
  for (const [index, token] of tokens.entries()) {
    if (closesBracket(token)) openers.pop();
    if (opensBracket(token)) openers.push(index);
    if (index === elision && startsElement(tokens, index)) own = openers.at(-1);
    if (startsElement(tokens, index) && isParameterName(tokens, index)) withNames.add(openers.at(-1));
  }
  return own !== undefined && tokens[own]?.text === "(" && withNames.has(own);
}

function startsElement(tokens: readonly Token[], index: number): boolean {
  const before = tokens[index - 1]?.text;
  return before === "(" || before === ",";
}

/** `a int` and `a []int`, but not `a.B` or `List[int]`. */
function isParameterName(tokens: readonly Token[], index: number): boolean {
  const [name, next, third] = tokens.slice(index, index + 3);
  if (!name || !next || !isIdentifier(name)) return false;
  if (next.text === "[") return /^[\]\d]/.test(third?.text ?? "");
  return ![".", ",", ")"].includes(next.text);
}
