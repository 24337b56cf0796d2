// Blame is first guessed from spelling. A wrong guess costs a check, and never a wrong result: Go has the last word.
import { KEYWORDS } from "../../go/tokens.js";
import type { Change, Site } from "./model.js";

/** Of code or of a message. */
export function wordsOf(text: string): Set<string> {
  const words = text.match(/[\p{L}_][\p{L}\p{Nd}_]*/gu) ?? [];
  return new Set(words.filter((word) => word !== "_" && !KEYWORDS.has(word)));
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

function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}
