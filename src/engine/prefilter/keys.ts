// A key is the one word of a pattern that files are searched for first. One pass finds the keys of all patches.
//
//     pattern               key      found in                         not in
//     Index(s)              Index    Index(a), x.Index                LastIndex(a)
//     strings.Index(s, t)   Index    strings.Index, a line's start    x.Index, f(Index)
//
// A key is found within its line, so a text may be searched in pieces of whole lines.
import { append } from "../../text/maps.js";
import type { PatternVariant } from "../compile/model.js";
import { requiredTokensOf, termsOfWhole } from "./required-tokens.js";

export interface Key {
  readonly word: string;
  /** The name that stands before it, and a dot, in every match. */
  readonly qualifier: string | undefined;
}

const ASCII_WORD = /^\w+$/;

/** Where a line end, a blank or a comment stands beside the dot, the qualifier is taken on trust. */
const UNSEEN_QUALIFIER = String.raw`(?:^|[\s/])\.|(?:^|\n|\*\/|\.[ \t\r])[ \t\r]*`;

/** The rarest word of a pattern, if `\b` can find it: not a string, and all ASCII. */
export function keyOf(variant: PatternVariant): Key | undefined {
  const [word = ""] = requiredTokensOf(variant).flatMap(({ words }) => words);
  if (!ASCII_WORD.test(word)) return undefined;
  const terms = variant.context === "declarations" ? [] : termsOfWhole(variant.minus);
  const tokens = terms.map((term) => (term.type === "token" ? term.text : ""));
  const qualifier = tokens.find(
    (token, index) => tokens[index + 2] === word && tokens[index + 1] === "." && ASCII_WORD.test(token),
  );
  return { word, qualifier };
}

/**
 * Has the `g` flag. The words are grouped by their first letter, so that few are tried at each offset:
 * `\b(?:R(?:ead|un)|N(?:ow))\b`.
 */
export function searchForKeys(keys: readonly Key[]): RegExp {
  const keysByWord = new Map<string, Key[]>();
  for (const key of keys) append(keysByWord, key.word, key);
  const restsByInitial = new Map<string, string[]>();
  for (const [word, same] of keysByWord) {
    append(restsByInitial, word.slice(0, 1), word.slice(1) + testOfQualifiers(word, same));
  }
  const groups = [...restsByInitial].map(([initial, rests]) => `${initial}(?:${rests.join("|")})`);
  return new RegExp(`\\b(?:${groups.join("|")})\\b`, "g");
}

/** Digits may follow a qualifier: an import that had to take a number can lose it before a later patch. */
function testOfQualifiers(word: string, keys: readonly Key[]): string {
  const qualifiers = new Set(keys.map(({ qualifier }) => qualifier));
  if (qualifiers.has(undefined)) return "";
  return `(?<=(?:(?:${[...qualifiers].join("|")})\\d*\\.|${UNSEEN_QUALIFIER})${word})`;
}
