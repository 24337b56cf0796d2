// Follows top-level declarations from one text to the next, so that only those that changed are formatted.
//
//   before            after             state
//   func a() {}       func a() {}       untouched
//   func b() {}       func b() { x() }  edited: it stands where another `func` stood
//   func c() {}       var c int         placed: it is new here
//
// A declaration is recognized by its text alone. If their number changes, nothing counts as edited: all new text is
// placed, and an untouched declaration that gets another neighbour is disturbed.
import { itemAt } from "../../text/required.js";
import { type Outline, outline } from "../outline.js";
import { docStart } from "../tokens.js";

type DeclarationState = "untouched" | "disturbed" | "edited" | "placed";

export interface TopLevelDeclaration extends Outline {
  /** "placed" is new where it stands; "disturbed" has only got another neighbour. */
  readonly state: DeclarationState;
  /** Comments have been added above it, so they are formatted with it. */
  readonly hasNewDoc: boolean;
}

export function movedBy(declaration: TopLevelDeclaration, by: number): TopLevelDeclaration {
  if (by === 0) return declaration;
  const { start, end, keyword, state, hasNewDoc } = declaration;
  return { start: start + by, end: end + by, keyword, state, hasNewDoc };
}

/** The declaration that `text` is, if only expressions in it are new. None if comments may have come to stand around it. */
export function withNewExpressions(
  [before, second]: readonly TopLevelDeclaration[],
  text: string,
): TopLevelDeclaration | undefined {
  if (!before || second || !text.startsWith(before.keyword) || !text.endsWith("\n}")) return undefined;
  const { keyword, hasNewDoc } = before;
  return { start: 0, end: text.length, keyword, state: stateOfNewText(keyword, before), hasNewDoc };
}

/** The declarations of `text`, which replaces `before` in `source`; and the text of those of `before` that are gone. */
export function declarationsAfterReplacing(
  source: string,
  before: readonly TopLevelDeclaration[],
  text: string,
): { declarations: TopLevelDeclaration[]; lost: string[] } {
  const after = outline(text);
  const textsBefore = before.map(({ start, end }) => source.slice(start, end));
  const textsAfter = after.map(({ start, end }) => text.slice(start, end));
  const keepsCount = before.length === after.length;

  // Most replacements are of one declaration by another, whose long texts need not be hashed.
  const isOneForOne = keepsCount && before.length === 1;
  const indexByText = new Map(isOneForOne ? [] : textsBefore.map((each, index) => [each, index]));
  const surviving = new Set(isOneForOne ? [] : textsAfter);
  const knownDocs = new Set(before.filter((each) => !each.hasNewDoc).map((each) => docOf(source, each)));

  /** The index in `before` of the declaration with the same text, or -1. */
  function indexBefore(index: number): number {
    const own = itemAt(textsAfter, index);
    return own === textsBefore[index] ? index : (indexByText.get(own) ?? -1);
  }

  function isNewDoc(doc: string): boolean {
    if (doc !== "") return !knownDocs.has(doc);
    // The doc comment of a single declaration lies outside its replacement, so it is as new as it was.
    return before.length === 1 && itemAt(before, 0).hasNewDoc;
  }

  function stateOf(index: number, keyword: string, hasNewDoc: boolean): DeclarationState {
    const earlier = indexBefore(index);
    const same = before[earlier];
    if (!same) return stateOfNewText(keyword, keepsCount ? before[index] : undefined);
    if (hasNewDoc) return "placed";
    if (same.state !== "untouched" || keepsCount) return same.state;
    const keepsUpperNeighbour = textsBefore[earlier - 1] === textsAfter[index - 1];
    const keepsLowerNeighbour = textsBefore[earlier + 1] === textsAfter[index + 1];
    return keepsUpperNeighbour && keepsLowerNeighbour ? "untouched" : "disturbed";
  }

  const declarations = after.map((outlined, index): TopLevelDeclaration => {
    const { start, end, keyword } = outlined;
    const hasNewDoc = isNewDoc(docOf(text, outlined));
    return { start, end, keyword, state: stateOf(index, keyword, hasNewDoc), hasNewDoc };
  });
  return { declarations, lost: textsBefore.filter((each) => !surviving.has(each)) };
}

/** `predecessor` is the declaration that stood in its position. What an earlier patch placed stays placed. */
function stateOfNewText(keyword: string, predecessor: TopLevelDeclaration | undefined): DeclarationState {
  return predecessor?.keyword === keyword && predecessor.state !== "placed" ? "edited" : "placed";
}

function docOf(text: string, { start }: Outline): string {
  return text.slice(docStart(text, start), start);
}
