// Blame is first guessed from spelling. A wrong guess costs a check, and never a wrong result: Go has the last word.
import { KEYWORDS } from "../../go/tokens.js";
import type { Change, Site } from "./model.js";

/** A word, after what stands before its dot if it has one. That is empty in `f().Name`. */
const QUALIFIED_WORD = /(?:([\p{L}\p{Nd}_]*)\.)?([\p{L}_][\p{L}\p{Nd}_]*)(?![\p{L}\p{Nd}_])/gu;

/** Of code or of a message. */
export function wordsOf(text: string): Set<string> {
  const words = text.match(/[\p{L}_][\p{L}\p{Nd}_]*/gu) ?? [];
  return new Set(words.filter((word) => word !== "_" && !KEYWORDS.has(word)));
}

/** The words of its new code that its old code lacks. */
export function wordsBroughtBy({ match, words }: Change): Set<string> {
  const old = wordsOf(match.text);
  return new Set([...words].filter((word) => !old.has(word)));
}

export function shareAWord(first: ReadonlySet<string>, second: ReadonlySet<string>): boolean {
  if (first.size > second.size) return shareAWord(second, first);
  for (const word of first) {
    if (second.has(word)) return true;
  }
  return false;
}

/** Whether code at `site` can refer to a name that a change declares. */
export function canSee(site: Site, change: Change, name: string): boolean {
  if (change.isLocal) return site.area === change.area;
  return /^\p{Lu}/u.test(name) || folderOf(site.path) === folderOf(change.path);
}

/**
 * Of the changes that declare a name, those in the packages that `text` means: `New` is that of the package at `site`,
 * and `store.New` that of a folder `store`. All of them, if a spelling fits none, as `value.New` does.
 */
export function inPackagesMeant(changes: readonly Change[], name: string, text: string, site: Site): readonly Change[] {
  if (changes.length < 2) return changes;
  const meant = new Set<Change>();
  for (const [, qualifier, word] of text.matchAll(QUALIFIED_WORD)) {
    if (word !== name) continue;
    const fitting = changes.filter(({ path }) => {
      return qualifier === undefined ? folderOf(path) === folderOf(site.path) : folderNameOf(path) === qualifier;
    });
    if (!fitting.some((change) => isOfPackage(change, name))) return changes;
    for (const change of fitting) meant.add(change);
  }
  return meant.size > 0 ? [...meant] : changes;
}

/** Those of the changes that lie closest to a site: in its declaration, or else its file, or else its folder. */
export function closestTo(site: Site, changes: readonly Change[]): readonly Change[] {
  const circles = [
    changes.filter(({ area }) => area === site.area),
    changes.filter(({ path }) => path === site.path),
    changes.filter(({ path }) => folderOf(path) === folderOf(site.path)),
  ];
  return circles.find((circle) => circle.length > 0) ?? changes;
}

/** Not a field or a method, which any package may reach through a value. */
function isOfPackage({ owner, match }: Change, name: string): boolean {
  return owner === undefined || owner === name || owner === match.text;
}

function folderNameOf(path: string): string | undefined {
  return path.split(/[/\\]/).at(-2);
}

function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}
