// Builds the values of the grammar's rules.
import type { Token } from "moo";
import type { Span } from "../text/span.js";
import type { Line, Word } from "./syntax.js";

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
  const start = first.offset + Math.max(0, first.text.search(/\S/));
  return { start, end: Math.max(start, last.offset + last.text.trimEnd().length) };
}

export function wordOf(token: Token): Word {
  return { text: token.text, ...spanOf(token) };
}

export function lineOf({ text, offset }: Token, forbidden: readonly Span[]): Line {
  const [first] = text;
  const marker = first === "-" || first === "+" ? first : " ";
  const end = offset + text.length - Number(text.endsWith("\n"));
  return { type: "line", marker, start: offset + Number(first === marker), end, forbidden };
}
