// Builds the values of the grammar's rules.
import type { Token } from "moo";
import type { Span } from "../text/span.js";
import type { LinePart } from "./nest-tokens.js";
import type { Condition, Diff, Line, Marker, Nest, Word } from "./syntax.js";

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

export function lineOf(token: Token | LinePart, conditions: readonly Condition[]): Line {
  const { text, offset } = token;
  // The token of an elision stops at its `when`, before the line end.
  const end = offset + (text.endsWith("\n") ? text.length - 1 : text.length);
  if ("marker" in token) {
    return { type: "line", marker: token.marker, start: offset, end, conditions, continues: token.continues };
  }
  const [first] = text;
  const marker = first === "-" || first === "+" ? first : " ";
  // The blank before context is optional.
  const start = first === marker ? offset + 1 : offset;
  return { type: "line", marker, start, end, conditions };
}

export function nestOf([open, conditions, items, close]: [
  LinePart,
  Condition[][],
  Linked<Diff[number]>,
  LinePart,
]): Nest {
  const { marker } = open;
  const diff = toArray(items);
  return {
    type: "nest",
    required: open.type === "requiredNestOpen",
    marker,
    conditions: conditions.flat(),
    // If all its lines have the sign of its brackets, that sign is about the nest as a whole.
    diff: marker !== " " && isAllMarked(diff, marker) ? asContext(diff) : diff,
    continues: close.continues,
    ...spanOf(open),
  };
}

function isAllMarked(diff: Diff, marker: Marker): boolean {
  return diff.every((item) => {
    if (item.type === "choice") return item.alternatives.every((each) => isAllMarked(each, marker));
    return item.marker === marker || item.start === item.end;
  });
}

function asContext(diff: Diff): Diff {
  return diff.map((item) =>
    item.type === "choice" ? { ...item, alternatives: item.alternatives.map(asContext) } : { ...item, marker: " " },
  );
}
