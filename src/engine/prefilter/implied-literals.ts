// `Job{Secs: x}` may match `{Secs: 1}`, with no `Job` before it. That takes a brace where an element starts, and some
// way from the declaration to the word `Job`:
//
//     []Job{{Secs: 1}}         selected: it has the word
//     Jobs{{Secs: 1}}          selected: the package's declaration of `Jobs` has the word, or names a type that has
//     []Task{{Secs: 1}}        left out
import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import type { SourceFile } from "../../go/file/source-file.js";
import type { OuterScope } from "../../go/names/scopes.js";
import { closesBracket, isCode, isIdentifier, opensBracket, type Token, tokenize } from "../../go/tokens.js";
import { field, textOf } from "../../go/tree.js";
import { namesIn } from "../match/same-variables.js";
import { hasPhrase } from "./phrase.js";
import type { RequiredTokens } from "./required-tokens.js";

/** A comment before the brace may hide what precedes it. */
const BRACE_STARTS_ELEMENT = /\{(?<=(?:[{,:]\s*|\*\/\s*|\n[ \t]*)\{)/;

/** The declarations in which a pattern may match a literal whose type is implied. */
export function selectByImpliedTypes(
  code: SourceFile,
  { phrases, implied }: RequiredTokens,
  outer: OuterScope,
): readonly TopLevelDeclaration[] {
  const hasTokens = (text: string): boolean =>
    phrases.every((phrase) => hasPhrase(text, phrase)) && BRACE_STARTS_ELEMENT.test(text);
  if (!implied || !hasTokens(code.text)) return [];
  return code.declarations.filter((declaration) => {
    const text = code.textOf(declaration);
    if (!hasTokens(text)) return false;
    const lacking = implied.words.filter((word) => !text.includes(word));
    if (lacking.length === 0) return true;

    const tokens = tokenize(text).filter(isCode);
    // A local type may lead to any other.
    if (tokens.some((token, index) => token.text === "type" && tokens[index - 1]?.text !== "(")) return true;
    const declared = declarationsBehind(namesOfOuterTypes(tokens), outer);
    return lacking.every((word) => declared.includes(word));
  });
}

/** The names in the types of the literals that imply another's. */
function namesOfOuterTypes(tokens: readonly Token[]): Set<string> {
  const openBraces: number[] = [];
  const outerBraces = new Set<number>();
  for (const [index, { text }] of tokens.entries()) {
    if (text === "}") openBraces.pop();
    if (text !== "{") continue;
    const outer = openBraces.at(-1);
    if (outer !== undefined && ["{", ",", ":"].includes(tokens[index - 1]?.text ?? "")) outerBraces.add(outer);
    openBraces.push(index);
  }
  return new Set([...outerBraces].flatMap((brace) => namesBefore(tokens, brace)));
}

/** Those of the type that ends at a brace. Qualified names and the fields of a struct imply nothing. */
function namesBefore(tokens: readonly Token[], brace: number): string[] {
  const names: string[] = [];
  const closers: string[] = [];
  for (let index = brace - 1, token = tokens[index]; token; token = tokens[--index]) {
    if (closesBracket(token)) closers.push(token.text);
    else if (closers.length === 0 && token.type !== "word" && token.text !== "." && token.text !== "*") break;
    else if (opensBracket(token)) closers.pop();
    const isQualified = tokens[index - 1]?.text === "." || tokens[index + 1]?.text === ".";
    if (isIdentifier(token) && !isQualified && !closers.includes("}")) names.push(token.text);
  }
  return names;
}

/** The text of the package's declarations of these types, and of the types that those name. */
function declarationsBehind(names: Set<string>, outer: OuterScope): string {
  let text = "";
  // The set grows as it is gone through.
  for (const name of names) {
    const type = field(outer.typeEntry(name), "type");
    if (!type || type.kind === "StructType") continue;
    text += `${textOf(type)}\n`;
    for (const inner of namesIn(type)) names.add(inner.text);
  }
  return text;
}
