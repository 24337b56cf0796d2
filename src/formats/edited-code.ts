// Where two versions of a text differ, for a front end that follows a typist.
import { outline } from "../go/outline.js";
import { contains, type Span } from "../text/span.js";

/** The part of `before` that was replaced. */
export function editedSpan(before: string, after: string): Span {
  const shorter = Math.min(before.length, after.length);
  let prefix = 0;
  while (prefix < shorter && before.charCodeAt(prefix) === after.charCodeAt(prefix)) prefix++;
  const shift = after.length - before.length;
  let end = before.length;
  while (Math.min(end, end + shift) > prefix && before.charCodeAt(end - 1) === after.charCodeAt(end + shift - 1)) end--;
  return { start: prefix, end };
}

/** The function of `after` that holds the whole edit below its first line, if it starts and ends where it did. */
export function editedFunction(before: string, after: string): Span | undefined {
  const edited = editedSpan(before, after);
  const old = outline(before).find((declaration) => contains(declaration, edited));
  if (old?.keyword !== "func" || !before.slice(old.start, edited.start).includes("\n")) return undefined;
  const now = outline(after, old.start)[0];
  return now?.end === old.end + after.length - before.length ? now : undefined;
}
