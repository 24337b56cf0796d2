import type { Alternative, CompiledPatch } from "./compile/model.js";

/** What the prefilter needs of a file's bytes; a Node `Buffer` has it. */
export interface Bytes {
  includes(text: string): boolean;
}

/** Tells from a file's undecoded bytes that no patch can match it. */
export class Prefilter {
  /** A file must have all the words of one of these. */
  private readonly needs: readonly (readonly string[])[];

  constructor(patches: readonly CompiledPatch[]) {
    // The first patch to match sees the text as it is, so what patches write does not count.
    this.needs = patches.flatMap(({ rule }) => rule.flatMap(wordsOf));
  }

  admits(bytes: Bytes): boolean {
    return this.needs.some((words) => words.every((word) => bytes.includes(word)));
  }
}

function wordsOf({ forms, preamble }: Alternative): string[][] {
  const header = [...preamble.imports.map(({ path }) => path), ...(preamble.packageName ? [preamble.packageName] : [])];
  return forms.length === 0
    ? [header]
    : forms.map(({ sieves }) => [...sieves.flatMap(({ words }) => words), ...header]);
}
