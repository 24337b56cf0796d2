// Follows one file through the patches, and tells which of them have their words in it.
import { wordsOfComment } from "../compile/comment-rule.js";
import type { Alternative, CompiledPatch } from "../compile/model.js";
import { type FileFilter, soughtIn } from "./file-filter.js";
import { requiredTokensOf } from "./required-tokens.js";
import { hasRarestPhrase } from "./select-declarations.js";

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
    return soughtIn(patch).some((each) => this.hasTokensOf(each, text));
  }

  private hasTokensOf({ variants, fileHeader }: Alternative, text: string): boolean {
    const mayHaveImports = this.isHeaderStale || fileHeader.imports.every(({ path }) => text.includes(path));
    if (!mayHaveImports) return false;
    if (variants.length === 0) return true;
    return variants.some((variant) => requiredTokensOf(variant).every((tokens) => hasRarestPhrase(text, tokens)));
  }
}
