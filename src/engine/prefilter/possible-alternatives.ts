// A patch may have dozens of alternatives, each of which is tried at every node. Most lack a token in any one declaration.
import type { CompiledPatch, PatternVariant } from "../compile/model.js";
import type { BoundAlternative } from "../match/model.js";
import { hasPhrase, type Phrase } from "./phrase.js";
import { type RequiredTokens, requiredTokensOf } from "./required-tokens.js";
import { variantsSketchedIn } from "./sketch-search.js";
import { sketchTreeOf } from "./sketch-tree.js";

/** Up to this many, trying all costs less than searching the text for each. */
const FEW = 3;

export function withTokensIn<T extends BoundAlternative>(
  patch: CompiledPatch,
  alternatives: readonly T[],
  text: string,
): readonly T[] {
  if (alternatives.length <= FEW) return alternatives;
  // Alternatives share most of their phrases.
  const found = new Map<string, boolean>();
  const has = (phrase: Phrase): boolean => {
    const isThere = found.get(phrase.regexp.source) ?? hasPhrase(text, phrase);
    found.set(phrase.regexp.source, isThere);
    return isThere;
  };
  const fits = ({ texts, phrases }: RequiredTokens): boolean =>
    texts.every((each) => text.includes(each)) && phrases.every(has);
  const tree = sketchTreeOf(patch);
  const sketched = variantsSketchedIn(text, tree);
  const mayMatch = (variant: PatternVariant): boolean =>
    tree.variants.has(variant) ? sketched.has(variant) : requiredTokensOf(variant).every(fits);
  return alternatives.filter(({ alternative: { variants } }) => variants.length === 0 || variants.some(mayMatch));
}
