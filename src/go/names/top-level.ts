// The names that a top-level declaration gives to its package. They are read from tokens, as the imports are, so that
// looking through a whole package parses nothing.
import { type Outline, skipBrackets } from "../outline.js";
import { codeAt, endsStatement, opensBracket, type Token, tokenAt } from "../tokens.js";

/** Without `_` and `init`, which no code can refer to. A method declares none. */
export function namesDeclaredBy(text: string, { start, end, keyword }: Outline): Token[] {
  const first = codeAt(text, start + keyword.length);
  if (!first) return [];
  let names: Token[];
  if (keyword === "func") names = first.type === "word" && first.text !== "init" ? [first] : [];
  else if (first.text === "(") names = namesOfGroup(text, first.end, end);
  else names = namesOfEntry(text, first);
  return names.filter((name) => name.text !== "_");
}

/** The `a, b` at the start of an entry. */
function namesOfEntry(text: string, first: Token): Token[] {
  const names: Token[] = [];
  let name: Token | undefined = first;
  while (name?.type === "word") {
    names.push(name);
    const comma = codeAt(text, name.end);
    name = comma?.text === "," ? codeAt(text, comma.end) : undefined;
  }
  return names;
}

function namesOfGroup(text: string, from: number, end: number): Token[] {
  const names: Token[] = [];
  for (let first = codeAt(text, from); first && first.end < end; first = codeAt(text, endOfEntry(text, first, end))) {
    for (const name of namesOfEntry(text, first)) names.push(name);
  }
  return names;
}

/** Past the semicolon or line end that ends an entry. */
function endOfEntry(text: string, first: Token, limit: number): number {
  let mayEnd = false;
  let token: Token | undefined = first;
  while (token && token.start < limit) {
    const breaksLine = token.type === "newline" || (token.type === "comment" && token.text.includes("\n"));
    if (token.text === ";" || (breaksLine && mayEnd)) return token.end;
    if (token.type !== "comment" && token.type !== "newline") mayEnd = opensBracket(token) || endsStatement(token);
    token = tokenAt(text, opensBracket(token) ? skipBrackets(text, token.start, limit) : token.end);
  }
  return limit;
}
