// Finds the end of a type among tokens, for code that the parser has rejected. What is in brackets is not checked.
import { closerOf, isIdentifier, type Token } from "../tokens.js";

/** The index after the type that starts at `from`, or `from` if none does. The tokens must all be code. */
export function skipType(tokens: readonly Token[], from: number): number {
  const index = skipPrefixes(tokens, from);
  const token = tokens[index];
  if (!token) return from;
  switch (token.text) {
    case "struct":
    case "interface":
      return pastBrackets(tokens, index + 1);
    case "func": {
      const results = pastBrackets(tokens, index + 1);
      return tokens[results]?.text === "(" ? pastBrackets(tokens, results) : skipType(tokens, results);
    }
    case "(": {
      const end = skipType(tokens, index + 1);
      return tokens[end]?.text === ")" ? end + 1 : from;
    }
    default:
      return isIdentifier(token) ? skipTypeName(tokens, index) : from;
  }
}

/** Past all that makes a type of the type after it: `*`, `[n]`, `map[K]`, `chan`, `<-chan` and `chan<-`. */
function skipPrefixes(tokens: readonly Token[], from: number): number {
  let index = from;
  for (;;) {
    const text = tokens[index]?.text;
    const isChannelArrow = text === "<-" && (tokens[index - 1]?.text === "chan" || tokens[index + 1]?.text === "chan");
    if (text === "*" || text === "map" || text === "chan" || isChannelArrow) index++;
    else if (text === "[") index = pastBrackets(tokens, index);
    else return index;
  }
}

/** Past `T` or `pkg.T`, and past its type arguments if the first thing in the brackets is a type. */
function skipTypeName(tokens: readonly Token[], from: number): number {
  const isQualified = tokens[from + 1]?.text === ".";
  const end = isQualified ? from + 3 : from + 1;
  if (tokens[end]?.text !== "[") return end;
  const afterFirst = tokens[skipType(tokens, end + 1)]?.text;
  return afterFirst === "]" || afterFirst === "," ? pastBrackets(tokens, end) : end;
}

function pastBrackets(tokens: readonly Token[], open: number): number {
  return closerOf(tokens, open) + 1;
}
