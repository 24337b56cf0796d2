// Builds the values of the grammar's rules.
import type { Token } from "moo";
import type { Span } from "../text/span.js";
import type { Line, Word } from "./syntax.js";

/** The parser shares a list among the rules that may continue it, so it can't push. A link spares it a copy. */
type Linked<T> = { readonly before: Linked<T>; readonly last: T } | null;

export function append<T>([before, last]: [Linked<T>, T]): Linked<T> {
  return { before, last };
}

export function toArray<T>(list: Linked<T>): T[] {
  const items: T[] = [];
  for (let link = list; link; link = link.before) items.push(link.last);
  return items.reverse();
}

/** From one token to another, without the blanks that tokens of a whole line include. */
export function spanOf(first: Token, last = first): Span {
  const indentation = Math.max(0, first.text.search(/\S/));
  const start = first.offset + indentation;
  const end = last.offset + last.text.trimEnd().length;
  return { start, end: Math.max(start, end) };
}

export function wordOf(token: Token): Word {
  return { text: token.text, ...spanOf(token) };
}

export function lineOf({ text, offset }: Token, forbidden: readonly Span[]): Line {
  const [first] = text;
  const marker = first === "-" || first === "+" ? first : " ";
  // The blank before context is optional.
  const start = first === marker ? offset + 1 : offset;
  // The token of an elision stops at its `when`, before the line end.
  const length = text.endsWith("\n") ? text.length - 1 : text.length;
  return { type: "line", marker, start, end: offset + length, forbidden };
}
