import { isWordCharacter, stringAndCommentSpans } from "../../go/tokens.js";
import { binarySearch } from "../../text/binary-search.js";
import type { Span } from "../../text/span.js";

/** Returns a function that finds these names in a text from an offset on, but not in strings and comments. */
export function searchForNames(names: ReadonlySet<string>): (text: string, from: number) => Span[] {
  if (names.size === 0) return () => [];
  const search = new RegExp(`(?:${[...names].join("|")})(?![\\w\\u0080-\\uffff])`, "g");
  return (text, from) => {
    search.lastIndex = from;
    const words = [...text.matchAll(search)]
      .filter(({ index }) => !isWordCharacter(text.charCodeAt(index - 1)))
      .map((hit) => ({ start: hit.index, end: hit.index + hit[0].length }));
    if (words.length === 0) return words;
    const skipped = stringAndCommentSpans(text, from);
    return words.filter((word) => {
      const next = skipped[binarySearch(skipped, ({ end }) => end > word.start)];
      return !next || next.start > word.start;
    });
  };
}
