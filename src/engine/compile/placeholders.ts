// Finds the elisions of a template, and for each some Go that is valid where it stands.
import { closerOf, closesBracket, endsStatement, KEYWORDS, opensBracket, type Token } from "../../go/tokens.js";
import type { TextEdit } from "../../text/derived-text.js";

/** What the innermost bracket around a token holds, as far as tokens tell. */
type Context = "top" | "commas" | "braces" | "entries" | "constants" | "typeParameters" | "beforeClauses";

interface Frame {
  context: Context;
  /** A `switch` or `select` is waiting for its brace. */
  inSwitchHeader: boolean;
}

const NAME = "elided";

/**
 * `typeSwitches` makes `switch ... {` a type switch, which the parser needs if its cases are types.
 * The edits' spans are those of the elisions.
 */
export function placeholdersFor(all: readonly Token[], lists: ReadonlySet<string>, typeSwitches: boolean): TextEdit[] {
  const tokens = all.filter((token) => token.type !== "comment");
  const isHole = (token: Token | undefined): boolean => token?.text === "..." || lists.has(token?.text ?? "");
  const frames: Frame[] = [{ context: "top", inSwitchHeader: false }];
  const edits: TextEdit[] = [];
  for (const [index, token] of tokens.entries()) {
    const frame = frames.at(-1) as Frame;
    if (opensBracket(token)) {
      const context = contextOpenedAt(tokens, index, frame, isHole);
      if (context === "beforeClauses") frame.inSwitchHeader = false;
      frames.push({ context, inSwitchHeader: false });
    } else if (closesBracket(token)) frames.length = Math.max(1, frames.length - 1);
    else if (token.text === "switch" || token.text === "select") frame.inSwitchHeader = true;
    else if (token.text === "case" || token.text === "default") frame.context = "braces";
    else if (isHole(token) && !(token.text === "..." && isGosOwn(tokens, index, frame.context))) {
      const isSwitchHeader = frame.inSwitchHeader && tokens[index + 1]?.text === "{";
      const text = isSwitchHeader && typeSwitches ? `${NAME}.(type)` : placeholder(tokens, index, frame.context);
      edits.push({ start: token.start, end: token.end, text });
    }
  }
  return edits;
}

function contextOpenedAt(
  tokens: readonly Token[],
  index: number,
  outer: Frame,
  isHole: (token?: Token) => boolean,
): Context {
  const [token, previous] = [tokens[index] as Token, tokens[index - 1]];
  if (token.text === "(") {
    if (previous?.text === "const") return "constants";
    return previous?.text === "var" || previous?.text === "type" ? "entries" : "commas";
  }
  if (token.text === "[") {
    const keyword = tokens[index - 2]?.text;
    const isDeclared = keyword === "func" || (keyword === "type" && previous?.end === token.start);
    return isDeclared && previous?.type === "word" ? "typeParameters" : "commas";
  }
  const closer = closerOf(tokens, index);
  if (outer.inSwitchHeader && /^[\n;}]?$/.test(tokens[closer + 1]?.text ?? "")) return "beforeClauses";
  // Of all braces, only those of a composite literal have a comma before their last line end.
  let last = closer - 1;
  while (tokens[last]?.type === "newline" || (isHole(tokens[last]) && tokens[last - 1]?.type === "newline")) last--;
  return tokens[last]?.text === "," ? "commas" : "braces";
}

/** `...T`, `xs...` and `[...]T`. */
function isGosOwn(tokens: readonly Token[], index: number, context: Context): boolean {
  const [previous, next] = [tokens[index - 1], tokens[index + 1]];
  if (context !== "commas" || !previous || !next) return false;
  if (previous.text === "[" && next.text === "]") {
    const isIndex = tokens[index - 2]?.end === previous.start && endsStatement(tokens[index - 2] as Token);
    const type = tokens[index + 2];
    return type !== undefined && (isIndex ? type.type === "word" : true) && startsType(type, tokens[index + 3]);
  }
  if (next.text === ")" || next.text === "," || next.type === "newline") return endsStatement(previous);
  return startsType(next, tokens[index + 2]);
}

function startsType(token: Token, next: Token | undefined): boolean {
  if (token.type === "word")
    return !KEYWORDS.has(token.text) || /^(?:chan|func|interface|map|struct)$/.test(token.text);
  if (token.text === "*") return next?.start === token.end;
  return token.text === "[" || (token.text === "<-" && next?.text === "chan");
}

function placeholder(tokens: readonly Token[], index: number, context: Context): string {
  const [previous, next] = [tokens[index - 1]?.text ?? "\n", tokens[index + 1]?.text ?? "\n"];
  const isWholeEntry = /^(?:[\n;(]|var|type)$/.test(previous) && /^[\n;)]$/.test(next);
  if (context === "beforeClauses") return `case ${NAME}:`;
  if (context === "typeParameters" && next !== "," && /^[\n,[]$/.test(previous)) return `${NAME} any`;
  if (isWholeEntry && (context === "entries" || /^\w/.test(previous))) return `${NAME} any`;
  return context === "commas" && next === "\n" ? `${NAME},` : NAME;
}
