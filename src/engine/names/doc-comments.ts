// With `--tidy`, comments follow a rename. From `Fetch` to `Load`:
//
//     // Fetch returns one entry.                // Load returns one entry.           its own doc comment
//     func Fetch() Entry                 =>      func Load() Entry
//     // All calls [Fetch] to Fetch all.         // All calls [Load] to Fetch all.    elsewhere, only links
import { declarationsWithWord } from "../../go/file/file-names.js";
import { SourceFile } from "../../go/file/source-file.js";
import { docCommentOf, documentedNamesIn } from "../../go/names/documented.js";
import { nextWord } from "../../go/names/spellings.js";
import { commentSpans } from "../../go/tokens.js";
import { applyEdits, type TextEdit } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";
import type { Comparison } from "./comparison.js";
import { unlessUnparsable } from "./unparsable.js";

/** A top-level name, or a member of the type `owner`. */
interface QualifiedName {
  readonly owner: string | undefined;
  readonly name: string;
}

export interface Rename {
  readonly from: QualifiedName;
  readonly to: QualifiedName;
}

export function renamesIn(comparison: Comparison): Rename[] {
  return documentedNamesIn(comparison.scopes.root).flatMap(({ node, owner }) => {
    const old = comparison.counterpartOf(node);
    if (!old || old.node.text === node.text || node.text === "_") return [];
    const documented = documentedNamesIn(old.scopes.root).find((each) => each.node === old.node);
    if (!documented) return [];
    return { from: { owner: documented.owner, name: old.node.text }, to: { owner, name: node.text } };
  });
}

/** `text` is a whole file, after the renames. */
export function withRenamesInComments(text: string, renames: readonly Rename[]): string {
  if (renames.length === 0) return text;
  const file = new SourceFile(text);
  const edits = [...renames.flatMap((rename) => editsOfOwnComment(file, rename)), ...editsOfLinks(text, renames)];
  const onePerWord = new Map(edits.map((edit) => [edit.start, edit]));
  return applyEdits(text, [...onePerWord.values()]).text;
}

function editsOfOwnComment(file: SourceFile, { from, to }: Rename): TextEdit[] {
  const { text } = file;
  const declarations = [...declarationsWithWord(file, to.name)];
  const roots = declarations.flatMap((each) => unlessUnparsable(() => [...file.parse([each])]) ?? []);
  const renamed = roots.flatMap(documentedNamesIn).filter(({ node, owner }) => {
    return node.text === to.name && owner === to.owner;
  });
  // In `other.Fetch`, the word is the name of something else.
  const ownQualifier = from.owner ?? file.header.packageName?.text;
  const isOurs = ({ start }: Span): boolean => {
    const qualifier = /(\w+)\.$/.exec(text.slice(Math.max(0, start - 100), start))?.[1];
    return qualifier === undefined || qualifier === ownQualifier;
  };
  return renamed
    .flatMap(({ documented }) => wordsIn(text, from.name, docCommentOf(documented)))
    .filter(isOurs)
    .map((word) => ({ ...word, text: to.name }));
}

function wordsIn(text: string, word: string, { start, end }: Span): Span[] {
  const spans: Span[] = [];
  for (let at = nextWord(text, word, start, end); at >= 0; at = nextWord(text, word, at + 1, end)) {
    spans.push({ start: at, end: at + word.length });
  }
  return spans;
}

/** `[Name]`, `[*Name]` or `[Name.Member]`. With a word right beside it, as in `map[Key]int`, it is no link. */
const LINK = /(?<![\p{L}\p{N}_])\[\*?([\p{L}\p{N}_]+)(?:\.([\p{L}\p{N}_]+))?\](?![\p{L}\p{N}_])/dgu;

function editsOfLinks(text: string, renames: readonly Rename[]): TextEdit[] {
  const newNames = new Map(renames.map(({ from, to }) => [`${from.owner ?? ""}.${from.name}`, to.name]));
  const edits: TextEdit[] = [];
  for (const comment of commentSpans(text)) {
    for (const link of text.slice(comment.start, comment.end).matchAll(LINK)) {
      const [, name, member] = link;
      const newParts = [newNames.get(`.${name}`), newNames.get(`${name}.${member}`)];
      for (const [index, newName] of newParts.entries()) {
        const [start, end] = link.indices?.[index + 1] ?? [];
        if (newName === undefined || start === undefined || end === undefined) continue;
        edits.push({ start: comment.start + start, end: comment.start + end, text: newName });
      }
    }
  }
  return edits;
}
