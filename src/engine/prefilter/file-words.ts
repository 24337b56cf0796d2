// Follows one file through the patches, and tells which of them have their words in it.
import { wordsOfComment } from "../compile/comment-rule.js";
import type { CompiledPatch, PatternVariant } from "../compile/model.js";
import { type FileFilter, soughtIn } from "./file-filter.js";
import { type RequiredTokens, requiredTokensOf } from "./required-tokens.js";
import { hasRarestPhrase } from "./select-declarations.js";
import { variantsSketchedIn } from "./sketch-search.js";
import { sketchTreeOf } from "./sketch-tree.js";

export interface FollowedFile {
  /** `text` is the file as it is now. */
  mayMatch(patch: CompiledPatch, text: string): boolean;
  /** A patch has matched, and has written these texts. */
  noteMatch(newTexts: readonly string[]): void;
}

export class FileWords implements FollowedFile {
  /** The patches whose key the text has or has had, and those without a key. */
  private readonly candidates: Set<CompiledPatch>;
  /** Patches change the package clause and the imports in a table, so after a match their text proves nothing. */
  private isHeaderStale = false;

  constructor(
    private readonly filter: FileFilter,
    text: string,
  ) {
    this.candidates = new Set(filter.alwaysTried);
    filter.collectCandidates(text, this.candidates);
  }

  mayMatch(patch: CompiledPatch, text: string): boolean {
    if (this.isHeaderStale && this.filter.mayMatchInHeader.has(patch)) return true;
    return this.candidates.has(patch) && this.hasWordsOf(patch, text);
  }

  noteMatch(newTexts: readonly string[]): void {
    this.isHeaderStale = true;
    for (const text of newTexts) this.filter.collectCandidates(text, this.candidates);
  }

  private hasWordsOf(patch: CompiledPatch, text: string): boolean {
    if (patch.commentRule.some((each) => wordsOfComment(each).every((word) => text.includes(word)))) return true;
    const tree = sketchTreeOf(patch);
    let hasSketch: boolean | undefined;
    const mayMatch = (variant: PatternVariant): boolean => {
      const parts = requiredTokensOf(variant);
      if (!tree.variants.has(variant)) return parts.every((tokens) => hasRarestPhrase(text, tokens));
      // One search for all sketches tells more than one for a phrase of each.
      if (hasSketch === false || !parts.every((tokens) => hasRareWords(text, tokens))) return false;
      hasSketch ??= variantsSketchedIn(text, tree, 1).size > 0;
      return hasSketch;
    };
    return soughtIn(patch).some(({ variants, fileHeader }) => {
      const mayHaveImports = this.isHeaderStale || fileHeader.imports.every(({ path }) => text.includes(path));
      return mayHaveImports && (variants.length === 0 || variants.some(mayMatch));
    });
  }
}

function hasRareWords(text: string, { words: [rarest = ""], texts }: RequiredTokens): boolean {
  return text.includes(rarest) && texts.every((each) => text.includes(each));
}
