// Follows one file through the patches, and tells which of them have their words in it.
import { wordsOfComment } from "../compile/comment-rule.js";
import type { CompiledPatch, PatternVariant } from "../compile/model.js";
import { type FileFilter, soughtIn } from "./file-filter.js";
import { hasPhrase, type Phrase } from "./phrase.js";
import { requiredTokensOf } from "./required-tokens.js";
import { variantsSketchedIn } from "./sketch-search.js";
import type { SketchTree } from "./sketch-tree.js";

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
  /** The variants, of all patches, whose sketch the text has or has had. One search finds them, when first needed. */
  private sketched: Set<PatternVariant> | undefined;
  /** Whether the present text has a word, and a phrase by its source. Alternatives and patches share many. */
  private readonly words = new Map<string, boolean>();
  private readonly phrases = new Map<string, boolean>();

  constructor(
    private readonly filter: FileFilter,
    private readonly sketches: SketchTree,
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
    this.words.clear();
    this.phrases.clear();
    for (const text of newTexts) {
      this.filter.collectCandidates(text, this.candidates);
      if (this.sketched) for (const variant of variantsSketchedIn(text, this.sketches)) this.sketched.add(variant);
    }
  }

  private hasWordsOf(patch: CompiledPatch, text: string): boolean {
    const has = (word: string): boolean => answerFrom(this.words, word, () => text.includes(word));
    if (patch.commentRule.some((each) => wordsOfComment(each).every(has))) return true;
    return soughtIn(patch).some(({ variants, fileHeader }) => {
      const mayHaveImports = this.isHeaderStale || fileHeader.imports.every(({ path }) => has(path));
      return mayHaveImports && (variants.length === 0 || variants.some((each) => this.hasTokensOf(each, text, has)));
    });
  }

  private hasTokensOf(variant: PatternVariant, text: string, has: (word: string) => boolean): boolean {
    const parts = requiredTokensOf(variant);
    if (!this.sketches.variants.has(variant)) {
      const isThere = (phrase: Phrase): boolean =>
        answerFrom(this.phrases, phrase.regexp.source, () => hasPhrase(text, phrase));
      return parts.every(({ texts, phrases: [rarest] }) => texts.every(has) && (!rarest || isThere(rarest)));
    }
    if (this.sketched && !this.sketched.has(variant)) return false;
    if (!parts.every(({ words: [rarest = ""], texts }) => has(rarest) && texts.every(has))) return false;
    this.sketched ??= new Set(variantsSketchedIn(text, this.sketches));
    return this.sketched.has(variant);
  }
}

function answerFrom(known: Map<string, boolean>, question: string, search: () => boolean): boolean {
  const answer = known.get(question) ?? search();
  known.set(question, answer);
  return answer;
}
