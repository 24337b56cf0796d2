// The first and cheapest test: which patches can't match a file, judging by its words.
//
//     pattern                 the file must have    key
//     ioutil.ReadAll(r)       ReadAll, ioutil       ReadAll
//     time.Now().Sub(t)       Now, Sub, time        Now
//
// With few keys, `admits` searches the file's bytes for each word, and most files are never decoded.
// With many, that would read each file too often. Then `collectKeys` finds all keys in one pass over the text,
// and `mayMatchKeys` looks each patch's up. Whichever test is not in use lets everything pass.
import { append } from "../../text/maps.js";
import { wordsOfComment } from "../compile/comment-rule.js";
import type { Alternative, CompiledPatch } from "../compile/model.js";
import { requiredTokensOf } from "./required-tokens.js";

/** What the filter needs of a file's text or bytes; a Node `Buffer` has it. */
export interface Searchable {
  includes(text: string): boolean;
}

/** What a file must have for a patch to match it in one of its ways. */
interface RequiredWords {
  readonly words: readonly string[];
  /** The rarest word of the pattern's body, if `\b` can find it: not a string, and all ASCII. */
  readonly key: string | undefined;
}

/** Up to this many keys are searched for one by one; more are found faster in one pass. */
const MAX_SEPARATE_SEARCHES = 6;

export class FileFilter {
  /** A patch can match only a file that satisfies one item of its list. */
  private readonly requiredByPatch = new Map<CompiledPatch, readonly RequiredWords[]>();
  private readonly requiredByAny: readonly RequiredWords[];
  /** Finds every key. Undefined if there are few. */
  private readonly keySearch: RegExp | undefined;

  constructor(private readonly patches: readonly CompiledPatch[]) {
    for (const patch of patches) {
      const inComments = patch.commentRule.map((each) => ({ words: wordsOfComment(each), key: undefined }));
      this.requiredByPatch.set(patch, [...soughtIn(patch).flatMap(requiredWordsOf), ...inComments]);
    }
    this.requiredByAny = [...this.requiredByPatch.values()].flat();
    const keys = new Set(this.requiredByAny.flatMap(({ key }) => key ?? []));
    this.keySearch = keys.size > MAX_SEPARATE_SEARCHES ? searchForAny(keys) : undefined;
  }

  isFor(patches: readonly CompiledPatch[]): boolean {
    if (patches.length !== this.patches.length) return false;
    return patches.every((patch, index) => patch === this.patches[index]);
  }

  /** Whether any patch may match a file. What patches write does not count: the first to match sees the file as it is. */
  admits(bytes: Searchable): boolean {
    if (this.keySearch) return true;
    return this.requiredByAny.some(({ words }) => words.every((word) => bytes.includes(word)));
  }

  /** Adds the keys that occur in a text to `found`. */
  collectKeys(text: string, found: Set<string>): void {
    if (!this.keySearch) return;
    for (const key of text.match(this.keySearch) ?? []) found.add(key);
  }

  /** Whether a patch may match a file in which these keys were `found`. */
  mayMatchKeys(patch: CompiledPatch, found: ReadonlySet<string>): boolean {
    if (!this.keySearch) return true;
    const choices = this.requiredByPatch.get(patch) ?? [];
    return choices.some(({ key }) => key === undefined || found.has(key));
  }
}

/** A shield matters only where another alternative matches, so no file is read for its sake. */
export function soughtIn({ rule }: CompiledPatch): Alternative[] {
  return rule.filter(({ isShield }) => !isShield);
}

/** One item for each variant. */
function requiredWordsOf({ variants, fileHeader }: Alternative): RequiredWords[] {
  // These are never keys: earlier patches change the header without changing its text.
  const headerWords = fileHeader.imports.map(({ path }) => path);
  if (fileHeader.packageName) headerWords.push(fileHeader.packageName);
  if (variants.length === 0) return [{ words: headerWords, key: undefined }];

  return variants.map((variant) => {
    const bodyWords = requiredTokensOf(variant).flatMap(({ words }) => words);
    const rarest = bodyWords[0] ?? "";
    const key = /^\w+$/.test(rarest) ? rarest : undefined;
    return { words: [...bodyWords, ...headerWords], key };
  });
}

/** Groups the words by their first letter, so that few are tried at each offset: `\b(?:R(?:ead|un)|N(?:ow))\b`. */
function searchForAny(words: Iterable<string>): RegExp {
  const restsByInitial = new Map<string, string[]>();
  for (const word of words) append(restsByInitial, word.slice(0, 1), word.slice(1));
  const groups = [...restsByInitial].map(([initial, rests]) => `${initial}(?:${rests.join("|")})`);
  return new RegExp(`\\b(?:${groups.join("|")})\\b`, "g");
}
