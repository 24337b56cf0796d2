import { append } from "../../text/maps.js";
import type { Alternative, CompiledPatch } from "../compile/model.js";
import { requiredTokensOf } from "./required-tokens.js";

/** What the prefilter needs of a file's text or bytes; a Node `Buffer` has it. */
export interface Searchable {
  includes(text: string): boolean;
}

/** Up to this many words are searched for one by one; more are found faster in one pass. */
const FEW = 6;

const prefilters = new WeakMap<readonly CompiledPatch[], FileFilter>();

export function fileFilterFor(patches: readonly CompiledPatch[]): FileFilter {
  const known = prefilters.get(patches);
  const prefilter = known?.isFor(patches) ? known : new FileFilter([...patches]);
  prefilters.set(patches, prefilter);
  return prefilter;
}

/** Tells from the words of a file which patches can't match it. */
export class FileFilter {
  /** For each patch, lists of words: a file must have all of one. The first of a list is its key. */
  private readonly needs: ReadonlyMap<CompiledPatch, readonly (readonly string[])[]>;
  private readonly allNeeds: readonly (readonly string[])[];
  private readonly keys: ReadonlySet<string>;
  private readonly anyKey: RegExp | undefined;

  constructor(private readonly patches: readonly CompiledPatch[]) {
    this.needs = new Map(patches.map((patch) => [patch, patch.rule.flatMap(wordsOf)]));
    this.allNeeds = [...this.needs.values()].flat();
    this.keys = new Set(this.allNeeds.flatMap(([key = ""]) => (/^\w+$/.test(key) ? key : [])));
    this.anyKey = this.keys.size > FEW ? new RegExp(`\\b${alternation([...this.keys])}\\b`, "g") : undefined;
  }

  isFor(patches: readonly CompiledPatch[]): boolean {
    return patches.length === this.patches.length && patches.every((patch, index) => patch === this.patches[index]);
  }

  /** For undecoded bytes. The first patch to match sees the text as it is, so what patches write does not count. */
  admits(bytes: Searchable): boolean {
    return this.anyKey !== undefined || this.allNeeds.some((words) => words.every((word) => bytes.includes(word)));
  }

  /** Adds the keys that occur in a text to `found`. */
  collectKeys(text: string, found: Set<string>): void {
    for (const key of (this.anyKey && text.match(this.anyKey)) ?? []) found.add(key);
  }

  /** A quick test that only rules out: whether the keys that were `found` include one that the patch needs. */
  hasKey(patch: CompiledPatch, found: ReadonlySet<string>): boolean {
    return !this.anyKey || (this.needs.get(patch) ?? []).some(([key = ""]) => found.has(key) || !this.keys.has(key));
  }
}

function wordsOf({ variants, fileHeader }: Alternative): string[][] {
  const header = [
    ...fileHeader.imports.map(({ path }) => path),
    ...(fileHeader.packageName ? [fileHeader.packageName] : []),
  ];
  // Words of the header are never keys: earlier patches change it without changing its text.
  const bodies = variants.map(requiredTokensOf).map((sieves) => sieves.flatMap(({ words }) => words));
  return (variants.length === 0 ? [[]] : bodies).map((words) => [...(words.length > 0 ? words : [""]), ...header]);
}

/** With the words grouped by their first letter, so that the engine tries few at each place. */
function alternation(words: readonly string[]): string {
  const rests = new Map<string, string[]>();
  for (const word of words) append(rests, word.slice(0, 1), word.slice(1));
  return `(?:${[...rests].map(([first, rest]) => `${first}(?:${rest.join("|")})`).join("|")})`;
}
