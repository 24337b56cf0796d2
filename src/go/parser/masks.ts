// Valid Go that tree-sitter-go rejects, and the masks that make it acceptable: edits that only tree-sitter sees.
//
//   the source           tree-sitter sees       because it wants
//   new(a + b)           call(a + b)            a type as the first argument of `new` and `make`
//   size([]int)          make([]int)            no type literal as an argument of anything else
//   (make)([]int, 1)     make([]int, 1)         no parentheses around `make` and `new`
//   new: for {}          name: for {}           `new`, `nil` and the like only where they have their usual meaning
//   a(); ; b()           a();⏎ ;⏎ b()           a line end after an empty statement
//   if ; ok {}           if  ⏎ ok {}            a statement before the semicolon of a header
//   { a: b: }            { a: b:; }             a statement after the last of several labels
//   const (a = 1)        const (a = 1⏎)         a line end after the last entry of a group
//   a() /*⏎*/ b()        a() ⏎/*⏎*/ b()         a line end outside the comment
//
// A mask must not change the shape of the tree. It may change a name, since leaves are read from the source.
// The one exception is `(make)`, which comes back as a single name for parse.ts to take apart.
import { type DerivedText, insertion, type TextEdit } from "../../text/derived-text.js";
import { itemAt } from "../../text/required.js";
import type { Span } from "../../text/span.js";
import {
  closerOf,
  closesBracket,
  codeAt,
  endsStatement,
  isCode,
  isIdentifier,
  type Token,
  tokenize,
} from "../tokens.js";
import { skipType } from "./skip-type.js";

/** Returns the mask that the token at `index` calls for, if any. */
type MaskFinder = (tokens: readonly Token[], index: number) => TextEdit | undefined;

const MASK_FINDERS: readonly MaskFinder[] = [
  maskCallee,
  maskCalleeInParentheses,
  maskPredeclaredName,
  maskSemicolon,
  maskEmptyInit,
  maskLastLabel,
  maskGroupEnd,
];

export function masksFor(source: string, span: Span): TextEdit[] {
  const tokens = tokenize(source, span.start, span.end);
  const masks = maskLineBreakingComments(tokens);
  const code = tokens.filter(isCode);
  for (const index of code.keys()) {
    for (const find of MASK_FINDERS) {
      const mask = find(code, index);
      if (mask) masks.push(mask);
    }
  }
  return masks;
}

/**
 * Tree-sitter looks past a line end for the body of a statement. So it takes `a.ok { f() }` below for a composite
 * literal, and reports no error. These edits write out the semicolon that Go sees. In a string or comment they do no harm.
 *
 *     for a.ok { f() }
 *     { g() }
 */
export function semicolonsBeforeBlocks(derived: DerivedText): TextEdit[] {
  const { text, original } = derived;
  const masks: TextEdit[] = [];
  for (const { index } of text.matchAll(/\}(?=\s*[{/])/g)) {
    const next = codeAt(text, index + 1);
    if (next?.text !== "{" || !text.slice(index, next.start).includes("\n")) continue;
    const brace = derived.startOf(index);
    if (original[brace] === "}") masks.push(insertion(brace + 1, ";"));
  }
  return masks;
}

const TYPE_LITERAL_STARTS: ReadonlySet<string> = new Set(["[", "<-", "chan", "func", "interface", "map", "struct"]);

function maskCallee(tokens: readonly Token[], index: number): TextEdit | undefined {
  const callee = itemAt(tokens, index);
  const isCallOfName = tokens[index + 1]?.text === "(" && isIdentifier(callee) && tokens[index - 1]?.text !== ".";
  if (!isCallOfName) return undefined;

  const argument = index + 2;
  const getsType = isTypeArgument(tokens, argument);
  if (takesType(callee)) return getsType ? undefined : { ...callee, text: "call" };
  const getsTypeLiteral = getsType && TYPE_LITERAL_STARTS.has(itemAt(tokens, argument).text);
  return getsTypeLiteral ? { ...callee, text: "make" } : undefined;
}

function takesType({ text }: Token): boolean {
  return text === "new" || text === "make";
}

function maskCalleeInParentheses(tokens: readonly Token[], index: number): TextEdit | undefined {
  const name = itemAt(tokens, index);
  const pairs = pairsAroundCallee(tokens, index);
  if (pairs === 0) return undefined;
  const { start } = itemAt(tokens, index - pairs);
  const { end } = itemAt(tokens, index + pairs);
  // The blank keeps it apart from the keyword of `return(make)`.
  return { start, end, text: ` ${name.text}` };
}

/** The number of parentheses around a `make` or `new` that is called with a type literal; 0 for any other token. */
function pairsAroundCallee(tokens: readonly Token[], index: number): number {
  if (!takesType(itemAt(tokens, index))) return 0;
  let pairs = 0;
  while (tokens[index - pairs - 1]?.text === "(" && tokens[index + pairs + 1]?.text === ")") pairs++;
  // `func f(new) (chan int)` is a signature.
  const before = tokens[index - pairs - 1];
  if (before && (isIdentifier(before) || closesBracket(before) || before.text === "func")) return 0;
  const argument = index + pairs + 2;
  return tokens[argument - 1]?.text === "(" && isTypeArgument(tokens, argument) ? pairs : 0;
}

/** Plain names to Go, and keywords to tree-sitter. */
const PREDECLARED_KEYWORDS: ReadonlySet<string> = new Set(["false", "iota", "make", "new", "nil", "true"]);

function maskPredeclaredName(tokens: readonly Token[], index: number): TextEdit | undefined {
  const name = itemAt(tokens, index);
  if (!PREDECLARED_KEYWORDS.has(name.text)) return undefined;
  const isCallee = tokens[index + 1]?.text === "(" || pairsAroundCallee(tokens, index) > 0;
  return isCallee ? undefined : { ...name, text: "name" };
}

/** A line end does no harm after any semicolon, so there is no need to tell which are empty statements. */
function maskSemicolon(tokens: readonly Token[], index: number): TextEdit | undefined {
  const { text, end } = itemAt(tokens, index);
  return text === ";" ? insertion(end, "\n") : undefined;
}

/** Whether the whole of the argument that starts at `index` can be read as a type. */
function isTypeArgument(tokens: readonly Token[], index: number): boolean {
  const end = skipType(tokens, index);
  const following = tokens[end]?.text;
  return end > index && (following === ")" || following === ",");
}

function maskEmptyInit(tokens: readonly Token[], index: number): TextEdit | undefined {
  const { text } = itemAt(tokens, index);
  if (text !== "if" && text !== "switch") return undefined;
  const next = tokens[index + 1];
  return next?.text === ";" ? { ...next, text: " " } : undefined;
}

function maskLastLabel(tokens: readonly Token[], index: number): TextEdit | undefined {
  const colon = itemAt(tokens, index);
  if (colon.text !== ":") return undefined;
  const next = tokens[index + 1];
  const isSecondLabel = tokens[index - 2]?.text === ":" && tokens[index - 1]?.text !== "default";
  // A pattern can end in a label, with no brace after it.
  const lacksStatement = !next || (next.text === "}" && isSecondLabel);
  return lacksStatement ? insertion(colon.end, ";") : undefined;
}

function maskGroupEnd(tokens: readonly Token[], index: number): TextEdit | undefined {
  const { text } = itemAt(tokens, index);
  const startsGroup = (text === "const" || text === "var") && tokens[index + 1]?.text === "(";
  if (!startsGroup) return undefined;
  const closer = tokens[closerOf(tokens, index + 1)];
  return closer && insertion(closer.start, "\n");
}

/** To Go, a comment with a line break in it ends a statement as a line break would. */
function maskLineBreakingComments(tokens: readonly Token[]): TextEdit[] {
  const masks: TextEdit[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token.type !== "comment" || !token.text.includes("\n")) continue;
    const previous = tokens[index - 1];
    if (previous && endsStatement(previous)) masks.push(insertion(token.start, "\n"));
  }
  return masks;
}
