// Valid Go that tree-sitter-go rejects, and the edits that make it acceptable without changing the tree.

import { insertion, type TextEdit } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";
import { closerOf, endsStatement, isCode, KEYWORDS, type Token, tokenize } from "../tokens.js";

const TYPE_LITERAL = /^(?:\[|<-|chan|func|interface|map|struct)$/;

export function masksFor(source: string, span: Span): TextEdit[] {
  const all = tokenize(source, span.start, span.end);
  const tokens = all.filter(isCode);
  const masks = lineBreakingComments(all);
  for (const [index, token] of tokens.entries()) {
    const next = tokens[index + 1];
    // It wants a statement after the last of several labels, and before the semicolon of a header.
    const endsLabels = next?.text === "}" && tokens[index - 2]?.text === ":" && tokens[index - 1]?.text !== "default";
    if (token.text === ":" && (endsLabels || !next)) {
      masks.push(insertion(token.end, ";"));
    } else if (next?.text === ";" && (token.text === "if" || token.text === "switch"))
      masks.push({ ...next, text: " " });
    if (next?.text !== "(") continue;
    if (token.type === "word" && !KEYWORDS.has(token.text) && tokens[index - 1]?.text !== ".") {
      // It wants a type as the first argument of these two, and of no other. Leaves are read from the original text.
      const wantsType = token.text === "new" || token.text === "make";
      const end = skipType(tokens, index + 2);
      const hasType = end > index + 2 && /^[),]$/.test(tokens[end]?.text ?? "");
      if (wantsType && !hasType) masks.push({ ...token, text: "call" });
      else if (!wantsType && hasType && TYPE_LITERAL.test(tokens[index + 2]?.text ?? ""))
        masks.push({ ...token, text: "make" });
    } else if (token.text === "const" || token.text === "var") {
      // It wants a line end after the last entry of a group.
      const closer = tokens[closerOf(tokens, index + 1)];
      if (closer) masks.push(insertion(closer.start, "\n"));
    }
  }
  return masks;
}

function lineBreakingComments(tokens: readonly Token[]): TextEdit[] {
  return tokens.flatMap((token, index) => {
    const previous = tokens[index - 1];
    const separates = token.type === "comment" && token.text.includes("\n") && previous && endsStatement(previous);
    return separates ? [insertion(token.start, "\n")] : [];
  });
}

/** The index after the type that starts at `from`, or `from` if none does. */
function skipType(tokens: readonly Token[], from: number): number {
  const textAt = (index: number): string => tokens[index]?.text ?? "";
  const pastBrackets = (index: number): number => closerOf(tokens, index) + 1;
  let index = from;
  for (;;) {
    const text = textAt(index);
    if (text === "*" || text === "chan" || text === "map") index++;
    else if (text === "<-" && (textAt(index - 1) === "chan" || textAt(index + 1) === "chan")) index++;
    else if (text === "[") index = pastBrackets(index);
    else if (text === "struct" || text === "interface") return pastBrackets(index + 1);
    else if (text === "func") {
      index = pastBrackets(index + 1);
      return textAt(index) === "(" ? pastBrackets(index) : skipType(tokens, index);
    } else if (text === "(") {
      const end = skipType(tokens, index + 1);
      return textAt(end) === ")" ? end + 1 : from;
    } else if (tokens[index]?.type === "word" && !KEYWORDS.has(text)) {
      index += textAt(index + 1) === "." ? 3 : 1;
      const hasTypeArguments = textAt(index) === "[" && /^[\],]$/.test(textAt(skipType(tokens, index + 1)));
      return hasTypeArguments ? pastBrackets(index) : index;
    } else return from;
  }
}

/** The receivers of methods with type parameters (Go 1.27), which neither tree-sitter nor the formatter accepts. */
export function genericReceivers(source: string, span: Span): Span[] {
  const tokens = tokenize(source, span.start, span.end).filter(isCode);
  return tokens.flatMap((token, index) => {
    if (token.text !== "func" || tokens[index + 1]?.text !== "(") return [];
    const closer = closerOf(tokens, index + 1);
    const name = tokens[closer + 1];
    if (name?.type !== "word" || KEYWORDS.has(name.text) || tokens[closer + 2]?.text !== "[") return [];
    const parameters = tokens[closerOf(tokens, closer + 2) + 1];
    const sameLine = parameters && !source.slice((tokens[closer] as Token).end, name.start).includes("\n");
    if (!sameLine || parameters.text !== "(") return [];
    return [{ start: (tokens[index + 1] as Token).start, end: (tokens[closer] as Token).end }];
  });
}
