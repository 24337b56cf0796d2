// Cuts a run of words into constraints. The grammar can't, since only Go's parser knows where a type ends:
//
//     of int not pure      of int | not pure
//     of chan pure         of chan pure          here the last word is a type
import { SourceError } from "../../diagnostics/diagnostic.js";
import type { ConstraintSyntax, Modifier, Property, Word } from "../../patch-parser/syntax.js";
import { itemAt } from "../../text/required.js";
import type { Span } from "../../text/span.js";
import { isType } from "../constraints/written-type.js";

const PROPERTIES: readonly string[] = [
  "pure",
  "final",
  "const",
  "frozen",
  "untyped",
  "standalone",
  "generic",
  "commented",
] satisfies Property[];
const FIRST_WORDS = new Set([...PROPERTIES, "not", "of", "is", "means", "keeps"]);

/** Each try of an end is a parse. No declaration has more constraints than this. */
const MAX_ENDS = 16;

/** The constraints among the modifiers of one declaration. */
export function constraintsAmong(modifiers: readonly Modifier[], patchText: string): ConstraintSyntax[] {
  const constraints: ConstraintSyntax[] = [];
  /** A `not` that waits for its constraint, which may be the next modifier: `not =~ "a"`. */
  let not: Word | undefined;
  const add = (constraint: ConstraintSyntax): void => {
    constraints.push(not ? { type: "not", keyword: not, constraint } : constraint);
    not = undefined;
  };

  for (const modifier of modifiers) {
    if (modifier.type === "regexp" || modifier.type === "differs") add(modifier);
    if (modifier.type !== "words") continue;
    let rest = modifier.words;
    while (rest[0]) {
      if (rest[0].text === "not" && !not) {
        not = rest[0];
        rest = rest.slice(1);
        continue;
      }
      const { constraint, length } = firstConstraint(rest, patchText);
      add(constraint);
      rest = rest.slice(length);
    }
  }
  if (not) throw new SourceError('"not" needs a constraint after it', not, 'as in "not const" or "not of error"');
  return constraints;
}

/** `length` is the number of its words. */
function firstConstraint(words: readonly Word[], patchText: string): { constraint: ConstraintSyntax; length: number } {
  const keyword = itemAt(words, 0);
  if (isProperty(keyword)) return { constraint: { type: "property", name: keyword }, length: 1 };
  if (keyword.text === "means") {
    const name = dottedNameAt(words);
    return { constraint: { type: "means", keyword, name }, length: 2 * name.length };
  }
  if (keyword.text === "keeps") {
    const other = words[1];
    if (!other) throw new SourceError('"keeps" needs a metavariable after it', keyword, 'as in "keeps limit"');
    return { constraint: { type: "keeps", keyword, other }, length: 2 };
  }
  if (keyword.text !== "of" && keyword.text !== "is") {
    const hint =
      'a constraint is one of "pure", "final", "const", "frozen", "untyped", "standalone", "generic", "commented", "of", "is", "means", "keeps", "=~", "!~" and "!="';
    throw new SourceError(`unexpected "${keyword.text}" in a declaration`, keyword, hint);
  }
  if (words.length === 1) throw new SourceError(`"${keyword.text}" needs a type after it`, keyword, 'as in "of error"');

  const spanUpTo = (end: number): Span => ({ start: itemAt(words, 1).start, end: itemAt(words, end - 1).end });
  const length = possibleEnds(words).find((end) => isType(patchText, spanUpTo(end))) ?? words.length;
  return { constraint: { type: "typed", keyword, exact: keyword.text === "is", span: spanUpTo(length) }, length };
}

function isProperty(word: Word): word is Word & { readonly text: Property } {
  return PROPERTIES.includes(word.text);
}

/** Where the type after the first word may end, the longest first. */
function possibleEnds(words: readonly Word[]): number[] {
  const beforeConstraints = [...words.keys()].filter(
    (index) => index > 1 && FIRST_WORDS.has(itemAt(words, index).text) && itemAt(words, index - 1).text !== "not",
  );
  return [words.length, ...beforeConstraints.slice(0, MAX_ENDS).reverse()];
}

/** The parts of the `a.b.c` that follows the first word. */
function dottedNameAt(words: readonly Word[]): Word[] {
  const parts: Word[] = [];
  do {
    const before = itemAt(words, 2 * parts.length);
    const part = words[2 * parts.length + 1];
    if (!part || !/^["`\p{L}_]/u.test(part.text)) {
      const hint = 'as in "means os.Remove", or "means bytes.Buffer.String" for a method';
      throw new SourceError(`expected a name after "${before.text}"`, part ?? before, hint);
    }
    parts.push(part);
  } while (words[2 * parts.length]?.text === ".");
  return parts;
}
