// Follows top-level declarations from one text to the next, so that only those that changed are formatted.
import { type Outline, outline } from "../outline.js";
import { docStart } from "../tokens.js";

export interface TopLevelDeclaration extends Outline {
  /** "placed" is new where it stands; "disturbed" has only got another neighbour. */
  readonly state: "untouched" | "disturbed" | "edited" | "placed";
  /** Comments have been added above it, so they are formatted with it. */
  readonly hasNewDoc: boolean;
}

export function moved(
  { start, end, keyword, depth, state, hasNewDoc }: TopLevelDeclaration,
  by: number,
): TopLevelDeclaration {
  return { start: start + by, end: end + by, keyword, depth, state, hasNewDoc };
}

/** The declarations of `text`, which replaces `old` in `source`; and the text of those of `old` that are gone. */
export function successors(
  source: string,
  old: readonly TopLevelDeclaration[],
  text: string,
): { declarations: TopLevelDeclaration[]; lost: string[] } {
  const fresh = outline(text);
  const oldTexts = old.map(({ start, end }) => source.slice(start, end));
  const texts = fresh.map(({ start, end }) => text.slice(start, end));
  // Most replacements are of one declaration, whose long text need not be hashed.
  const isSingle = old.length === 1 && fresh.length === 1;
  const indices = new Map(isSingle ? [] : oldTexts.map((each, index) => [each, index]));
  const surviving = new Set(isSingle ? [] : texts);
  const docOf = (within: string, { start }: Outline): string => within.slice(docStart(within, start), start);
  const oldDocs = new Set(old.filter(({ hasNewDoc }) => !hasNewDoc).map((each) => docOf(source, each)));

  const stateOf = ({ keyword }: Outline, position: number, hasNewDoc: boolean): TopLevelDeclaration["state"] => {
    const index = texts[position] === oldTexts[position] ? position : (indices.get(texts[position] as string) ?? -1);
    const survivor = old[index];
    if (!survivor) {
      const predecessor = fresh.length === old.length ? old[position] : undefined;
      return predecessor?.keyword === keyword && predecessor.state !== "placed" ? "edited" : "placed";
    }
    if (hasNewDoc) return "placed";
    const hasSameNeighbours =
      fresh.length === old.length || [-1, 1].every((side) => oldTexts[index + side] === texts[position + side]);
    return survivor.state === "untouched" && !hasSameNeighbours ? "disturbed" : survivor.state;
  };
  const declarations = fresh.map((outlined, position): TopLevelDeclaration => {
    const doc = docOf(text, outlined);
    // The doc comment of a single declaration lies outside its replacement.
    const hasNewDoc = doc === "" ? old.length === 1 && old[0]?.hasNewDoc === true : !oldDocs.has(doc);
    const { start, end, keyword, depth } = outlined;
    return { start, end, keyword, depth, state: stateOf(outlined, position, hasNewDoc), hasNewDoc };
  });
  return { declarations, lost: oldTexts.filter((each) => !surviving.has(each)) };
}
