// The few kinds of token that get a colour. Go, patches and diffs share them; styles/code.css has the colours.
import { syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { type Tag, tagHighlighter, tags } from "@lezer/highlight";

export const TOKENS = {
  keyword: tags.keyword,
  string: tags.string,
  number: tags.number,
  comment: tags.comment,
  header: tags.heading,
  metavariable: tags.special(tags.variableName),
  /** `...`, nests and alternatives. */
  wildcard: tags.special(tags.punctuation),
  plus: tags.inserted,
  minus: tags.deleted,
} satisfies Record<string, Tag>;

export type Token = keyof typeof TOKENS;

export const colours: Extension = syntaxHighlighting(
  tagHighlighter([
    ...Object.entries(TOKENS).map(([name, tag]) => ({ tag, class: `token-${name}` })),
    { tag: tags.bool, class: "token-keyword" },
    // The `*` of a pointer, which would count as a keyword.
    { tag: tags.modifier, class: "token-plain" },
  ]),
);
