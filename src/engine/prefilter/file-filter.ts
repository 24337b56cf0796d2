// The first and cheapest test: which patches can't match a file, judging by its words.
//
//     pattern                 the file must have    key
//     ioutil.ReadAll(r)       ReadAll, ioutil       ReadAll
//     time.Now().Sub(t)       Now, Sub, time        Now
//
// `admits` searches a file's bytes, so that most files are never decoded. With few keys it looks for each word by
// itself, and only then for the keys. With many, that would read each file too often, so it looks for the keys alone.
// Then `collectCandidates` also leads from the keys that a file has to their patches.
import { append } from "../../text/maps.js";
import { wordsOfComment } from "../compile/comment-rule.js";
import type { Alternative, CompiledPatch } from "../compile/model.js";
import { type Key, keyOf, searchForKeys } from "./keys.js";
import { requiredTokensOf } from "./required-tokens.js";

/** What the filter needs of a file's bytes. */
export interface Searchable {
  includes(text: string): boolean;
  /** For a search that finds only ASCII, and within one line. */
  has(search: RegExp): boolean;
}

/** What a file must have for a patch to match it in one of its ways. */
interface RequiredWords {
  readonly patch: CompiledPatch;
  readonly words: readonly string[];
  readonly key: Key | undefined;
}

/** Up to this many keys are searched for one by one; more are found faster in one pass. */
const MAX_SEPARATE_SEARCHES = 6;

export class FileFilter {
  /** The patches that no search for keys rules out. */
  readonly alwaysTried: readonly CompiledPatch[];
  /** A bare name or string also matches the package's name, and the name or path of an import. */
  readonly mayMatchInHeader: ReadonlySet<CompiledPatch>;
  private readonly patchesByKey = new Map<string, CompiledPatch[]>();
  private readonly withKey: readonly RequiredWords[];
  private readonly withoutKey: readonly RequiredWords[];
  private readonly keySearch: RegExp;
  private readonly hasManyKeys: boolean;

  constructor(private readonly patches: readonly CompiledPatch[]) {
    const required = patches.flatMap(requiredWordsOf);
    this.withKey = required.filter(({ key }) => key);
    this.withoutKey = required.filter(({ key }) => !key);
    for (const { key, patch } of required) {
      if (key) append(this.patchesByKey, key.word, patch);
    }
    this.keySearch = searchForKeys(required.flatMap(({ key }) => key ?? []));
    this.hasManyKeys = this.patchesByKey.size > MAX_SEPARATE_SEARCHES;
    this.alwaysTried = this.hasManyKeys ? [...new Set(this.withoutKey.map(({ patch }) => patch))] : patches;
    this.mayMatchInHeader = new Set(patches.filter((patch) => soughtIn(patch).some(isOneLeaf)));
  }

  isFor(patches: readonly CompiledPatch[]): boolean {
    if (patches.length !== this.patches.length) return false;
    return patches.every((patch, index) => patch === this.patches[index]);
  }

  /** Whether any patch may match a file. What patches write does not count: the first to match sees the file as it is. */
  admits(bytes: Searchable): boolean {
    const hasWords = ({ words }: RequiredWords): boolean => words.every((word) => bytes.includes(word));
    if (this.withoutKey.some(hasWords)) return true;
    return (this.hasManyKeys || this.withKey.some(hasWords)) && bytes.has(this.keySearch);
  }

  /** Adds to `found` the patches that have a key in a text. */
  collectCandidates(text: string, found: Set<CompiledPatch>): void {
    if (!this.hasManyKeys) return;
    for (const key of new Set(text.match(this.keySearch))) {
      for (const patch of this.patchesByKey.get(key) ?? []) found.add(patch);
    }
  }
}

/** A shield matters only where another alternative matches, so no file is read for its sake. */
export function soughtIn({ rule }: CompiledPatch): Alternative[] {
  return rule.filter(({ isShield }) => !isShield);
}

function isOneLeaf({ variants }: Alternative): boolean {
  return variants.some(({ patterns }) => patterns.length === 1);
}

/** A patch can match only a file that satisfies one of these. */
function requiredWordsOf(patch: CompiledPatch): RequiredWords[] {
  const inComments = patch.commentRule.map((each) => ({ words: wordsOfComment(each), key: undefined }));
  return [...soughtIn(patch).flatMap(wordsOfVariants), ...inComments].map((each) => ({ ...each, patch }));
}

function wordsOfVariants({ variants, fileHeader }: Alternative): Omit<RequiredWords, "patch">[] {
  // These are never keys: earlier patches change the header without changing its text.
  const headerWords = fileHeader.imports.map(({ path }) => path);
  if (fileHeader.packageName) headerWords.push(fileHeader.packageName);
  if (variants.length === 0) return [{ words: headerWords, key: undefined }];

  return variants.map((variant) => {
    const bodyWords = requiredTokensOf(variant).flatMap(({ words }) => words);
    return { words: [...bodyWords, ...headerWords], key: keyOf(variant) };
  });
}
