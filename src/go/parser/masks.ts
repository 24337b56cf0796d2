// Valid Go that tree-sitter-go rejects, and the masks that make it acceptable: edits that only tree-sitter sees.
//
//   the source           tree-sitter sees       because it wants
//   new(a + b)           call(a + b)            a type as the first argument of `new` and `make`
//   size([]int)          make([]int)            no type literal as an argument of anything else
//   if ; ok {}           if   ok {}             a statement before the semicolon of a header
//   { a: b: }            { a: b:; }             a statement after the last of several labels
//   const (a = 1)        const (a = 1⏎)         a line end after the last entry of a group
//   a() /*⏎*/ b()        a() ⏎/*⏎*/ b()         a line end outside the comment
//
// A mask must not change the shape of the tree. It may change a name, since leaves are read from the source.
import { insertion, type TextEdit } from "../../text/derived-text.js";
import { itemAt } from "../../text/required.js";
import type { Span } from "../../text/span.js";
import { closerOf, endsStatement, isCode, isIdentifier, type Token, tokenize } from "../tokens.js";
import { skipType } from "./skip-type.js";

/** Returns the mask that the token at `index` calls for, if any. */
type MaskFinder = (tokens: readonly Token[], index: number) => TextEdit | undefined;

const MASK_FINDERS: readonly MaskFinder[] = [maskCallee, maskEmptyInit, maskLastLabel, maskGroupEnd];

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

const TYPE_LITERAL_STARTS: ReadonlySet<string> = new Set(["[", "<-", "chan", "func", "interface", "map", "struct"]);

function maskCallee(tokens: readonly Token[], index: number): TextEdit | undefined {
  const callee = itemAt(tokens, index);
  const isCallOfName = tokens[index + 1]?.text === "(" && isIdentifier(callee) && tokens[index - 1]?.text !== ".";
  if (!isCallOfName) return undefined;

  const argument = index + 2;
  const getsType = isTypeArgument(tokens, argument);
  const wantsType = callee.text === "new" || callee.text === "make";
  if (wantsType) return getsType ? undefined : { ...callee, text: "call" };
  const getsTypeLiteral = getsType && TYPE_LITERAL_STARTS.has(itemAt(tokens, argument).text);
  return getsTypeLiteral ? { ...callee, text: "make" } : undefined;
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
