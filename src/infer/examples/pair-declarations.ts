// Pairs the top-level declarations of two texts: those with the same text, then those of the same name, then like ones.
import { append } from "../../text/maps.js";
import { itemAt } from "../../text/required.js";
import type { Declaration } from "./go-text.js";

export interface PairedDeclarations {
  /** They differ, if only in comments or layout. In the order of the old text. */
  readonly changed: readonly (readonly [Declaration, Declaration])[];
  /** Of the new text. */
  readonly same: readonly Declaration[];
  readonly added: readonly Declaration[];
  /** Of the old text, each with the offset in the new one at which it is missing. */
  readonly deleted: readonly { readonly declaration: Declaration; readonly offset: number }[];
}

const ALIKE = 0.5;
/** How many of the new declarations that are left an old one is compared with. */
const MAX_COMPARISONS = 50;

export function pairDeclarations(before: readonly Declaration[], after: readonly Declaration[]): PairedDeclarations {
  const partners = new Map<Declaration, Declaration>();
  const added = new Set(after);
  const unpaired = (): Declaration[] => before.filter((old) => !partners.has(old));
  const pair = (old: Declaration, fresh: Declaration | undefined): void => {
    if (!fresh) return;
    partners.set(old, fresh);
    added.delete(fresh);
  };

  for (const keyOf of [({ text }: Declaration): string => text, titleOf, titleWithoutReceiver]) {
    const byKey = new Map<string, Declaration[]>();
    for (const fresh of added) append(byKey, keyOf(fresh), fresh);
    for (const old of unpaired()) pair(old, byKey.get(keyOf(old))?.shift());
  }
  for (const old of unpaired()) pair(old, mostAlike(old, [...added].slice(0, MAX_COMPARISONS)));

  const changed: [Declaration, Declaration][] = [];
  const same: Declaration[] = [];
  const deleted: { declaration: Declaration; offset: number }[] = [];
  let offset = after[0]?.start ?? 0;
  for (const old of before) {
    const fresh = partners.get(old);
    if (!fresh) deleted.push({ declaration: old, offset });
    else if (fresh.text === old.text) same.push(fresh);
    else changed.push([old, fresh]);
    offset = fresh?.end ?? offset;
  }
  return { changed, same, added: [...added], deleted };
}

/** As in `func (f *File) Close` or `var ( limit`. */
function titleOf({ text }: Declaration): string {
  const title = /^\w+\s*(?:\([^()\n]*\)|\()?(?:\s|\/\/.*)*[\p{L}\d_]*/u.exec(text)?.[0] ?? "";
  return title.replace(/\/\/.*|\s+/g, "");
}

function titleWithoutReceiver(declaration: Declaration): string {
  return titleOf(declaration).replace(/^func\(.*\)/, "func");
}

function mostAlike(old: Declaration, candidates: readonly Declaration[]): Declaration | undefined {
  const words = wordsOf(old);
  const scores = candidates.map((fresh) => {
    const others = fresh.keyword === old.keyword ? wordsOf(fresh) : new Set<string>();
    const common = [...others].filter((word) => words.has(word)).length;
    return (2 * common) / (words.size + others.size);
  });
  const best = Math.max(...scores);
  return best >= ALIKE ? itemAt(candidates, scores.indexOf(best)) : undefined;
}

function wordsOf({ text }: Declaration): Set<string> {
  return new Set(text.match(/[\p{L}\d_]+/gu));
}
