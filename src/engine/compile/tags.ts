// A `literal` metavariable may stand for the tag of a field, as in `Name string tag`. Go's parser wants a string there.
import { closesBracket, isIdentifier, type Token } from "../../go/tokens.js";
import type { TextEdit } from "../../text/derived-text.js";
import type { Metavariables } from "./model.js";

/** An edit for each such metavariable. Nowhere else in Go can a literal follow a type and end its line. */
export function tagPlaceholdersFor(tokensWithComments: readonly Token[], metavariables: Metavariables): TextEdit[] {
  const tokens = tokensWithComments.filter(({ type }) => type !== "comment");
  const isTag = ({ text }: Token, index: number): boolean => {
    if (metavariables.get(text)?.kind !== "literal") return false;
    const previous = tokens[index - 1];
    const followsType = previous !== undefined && (isIdentifier(previous) || closesBracket(previous));
    return followsType && ["\n", ";", "}"].includes(tokens[index + 1]?.text ?? "\n");
  };
  return tokens.filter(isTag).map(({ start, end }) => ({ start, end, text: '""' }));
}
