import type { TextEdit } from "../../text/derived-text.js";
import { type LineChange, lineChanges } from "../../text/line-changes.js";
import type { Lines } from "../../text/lines.js";
import type { Edit } from "../api.js";

/** The edits that turn one text into another: one for each group of changed lines, less what its two ends share. */
export function editsBetween(before: Lines, after: string): Edit[] {
  return lineChanges(before.text, after).map((change) => {
    const edit = narrowed(change, before.text, after);
    return { range: before.rangeOf(edit), text: edit.text };
  });
}

function narrowed({ oldStart, oldEnd, newStart, newEnd }: LineChange, before: string, after: string): TextEdit {
  const shorter = Math.min(oldEnd - oldStart, newEnd - newStart);
  let prefix = 0;
  while (prefix < shorter && before[oldStart + prefix] === after[newStart + prefix]) prefix++;
  if (prefix > 0 && (splitsPair(before, oldStart + prefix) || splitsPair(after, newStart + prefix))) prefix--;

  let suffix = 0;
  while (prefix + suffix < shorter && before[oldEnd - suffix - 1] === after[newEnd - suffix - 1]) suffix++;
  if (suffix > 0 && (splitsPair(before, oldEnd - suffix) || splitsPair(after, newEnd - suffix))) suffix--;

  return { start: oldStart + prefix, end: oldEnd - suffix, text: after.slice(newStart + prefix, newEnd - suffix) };
}

/** An editor has no position inside a CRLF or a surrogate pair. */
function splitsPair(text: string, offset: number): boolean {
  return /^(?:\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(text.slice(offset - 1, offset + 1));
}

const LAZY_EDITS = Symbol("edits");

/** V8 keeps getters among its long-lived objects. One for each result would hold that result's texts for as long. */
const EDITS_PROPERTY = {
  enumerable: true,
  get(this: { readonly [LAZY_EDITS]: () => readonly Edit[] }): readonly Edit[] {
    return this[LAZY_EDITS]();
  },
};

/** Adds `edits` as a property that is worked out when it is first read. Most callers never read it. */
export function withEdits<T extends object>(data: T, compute: () => readonly Edit[]): T & { edits: readonly Edit[] } {
  let edits: readonly Edit[] | undefined;
  const value = (): readonly Edit[] => {
    edits ??= compute();
    return edits;
  };
  Object.defineProperty(data, LAZY_EDITS, { value });
  return Object.defineProperty(data, "edits", EDITS_PROPERTY) as T & { edits: readonly Edit[] };
}
