import type { Alternative } from "../compile/model.js";
import { requiredTokensOf } from "../prefilter/required-tokens.js";

/** The names and literals that the minus side spells. Code that has some of them is worth comparing. */
export function wordsOf({ variants, fileHeader }: Alternative): string[] {
  if (variants.length === 0) return fileHeader.imports.map(({ path }) => path.slice(path.lastIndexOf("/") + 1));
  return variants.flatMap(requiredTokensOf).flatMap((tokens) => (tokens.implied?.written ?? tokens).words);
}
