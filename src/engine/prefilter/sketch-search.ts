// Follows sketches through the text of a file or a declaration, from each `if`, `for` or `:=`, unparsed.
//
// An expression grows by a word, a character, a string or a pair of brackets at a time, and the rest of the sketch is
// tried after each. For `if <a> < <b> {` and the text `if n[i] < max {`, the `<` is looked for after `n` and after `n[i]`.
// Operators are not told from longer ones, nor code from strings and comments. Both only cost time.
import { Char } from "../../go/characters.js";
import { skipBrackets } from "../../go/outline.js";
import { isWordCharacter, skipStringOrComment } from "../../go/tokens.js";
import type { PatternVariant } from "../compile/model.js";
import { endsAtLineEnd, skipBlanksAndComments } from "./scan-statements.js";
import type { Branch, SketchTree } from "./sketch-tree.js";

/** Where a statement can start: after a line end, a semicolon, a colon, a brace, a comment or an `else`. */
const IF = /if\b(?<=(?:^|[\n;:{]|\*\/|else)[ \t\r]*if)/g;
const FOR = /for\b(?<=(?:^|[\n;:{]|\*\/)[ \t\r]*for)/g;
const KEYWORD_STARTS = new Map(Object.entries({ if: IF, for: FOR }));
/** It looks for the operator, or a comment that may stand before it, and only then back at the name. */
const DEFINITION = /(?::=|\/\*)(?<=(?:^|[\n;:{]|\*\/)[ \t\r]*[\w\u0080-\uffff]+[ \t\r]*..)/g;

/** Nested code is passed once for each level. Beyond so many times the text, parsing is the safer bet. */
const MAX_PASSES = 50;

/** The variants whose sketches the text has. */
export function variantsSketchedIn(text: string, tree: SketchTree): ReadonlySet<PatternVariant> {
  const search = new SketchSearch(text);
  for (const root of tree.roots) {
    const starts = KEYWORD_STARTS.get(root.text) ?? DEFINITION;
    starts.lastIndex = 0;
    while (search.found.size < tree.variants.size && starts.test(text)) {
      if (root.type === "name") search.tryName(root, startOfWordBefore(text, starts.lastIndex - ":=".length));
      else search.goOn(root, starts.lastIndex);
    }
  }
  return search.hasGivenUp ? tree.variants : search.found;
}

class SketchSearch {
  readonly found = new Set<PatternVariant>();
  /** Where the code of each slot starts and ends. */
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private charactersLeft: number;

  constructor(private readonly text: string) {
    this.charactersLeft = MAX_PASSES * text.length;
  }

  get hasGivenUp(): boolean {
    return this.charactersLeft < 0;
  }

  /** The text fits as far as `branch`, which ends at `offset`. */
  goOn(branch: Branch, offset: number): void {
    for (const variant of branch.variants) this.found.add(variant);
    const start = this.skipSeparators(offset);
    for (const next of branch.next) {
      if (next.type === "token") this.tryToken(next, start);
      else if (next.type === "name") this.tryName(next, start);
      else if (next.type === "any") this.tryAnyCode(next, start);
      else this.tryExpressions(next, start);
    }
  }

  private tryToken(branch: Branch, start: number): void {
    const { text } = this;
    if (text.charCodeAt(start) !== branch.text.charCodeAt(0) || !text.startsWith(branch.text, start)) return;
    const end = start + branch.text.length;
    const splitsWord = isWordCharacter(text.charCodeAt(end - 1)) && isWordCharacter(text.charCodeAt(end));
    if (!splitsWord) this.goOn(branch, end);
  }

  tryName(branch: Branch, start: number): void {
    if (isWordCharacter(this.text.charCodeAt(start))) this.tryValue(branch, start, this.endOfPiece(start));
  }

  private tryExpressions(branch: Branch, start: number): void {
    const { text } = this;
    const isList = branch.type === "expressions";
    if (isList) this.goOn(branch, start);
    for (let at = start; this.canGrowAt(at); ) {
      if (text.charCodeAt(at) === Char.OPEN_BRACE && this.opensBlock(branch, start, at)) return;
      const end = this.endOfPiece(at);
      this.tryValue(branch, start, end);
      at = skipBlanksAndComments(text, end, text.length);
      const next = text.charCodeAt(at);
      if (next === Char.SEMICOLON || (next === Char.COMMA && !isList)) return;
      if (hasLineEnd(text, end, at) && endsAtLineEnd(text, end)) return;
    }
  }

  /** In a header, an expression has a brace only after a type such as `[]T` or `struct`, or after `func`. */
  private opensBlock({ isInHeader }: Branch, start: number, brace: number): boolean {
    return isInHeader && !/\[|func|struct|interface/.test(this.code(start, brace));
  }

  private tryAnyCode(branch: Branch, start: number): void {
    let at = start;
    this.goOn(branch, at);
    while (this.canGrowAt(at)) {
      at = this.skipSeparators(this.endOfPiece(at));
      this.goOn(branch, at);
    }
  }

  private tryValue(branch: Branch, start: number, end: number): void {
    const { slot, isRepeat, tests } = branch;
    if (isRepeat) {
      if (this.mayRepeat(slot, start, end)) this.goOn(branch, end);
      return;
    }
    if (tests.length > 0 && !this.passesTests(branch, start, end)) return;
    if (slot >= 0) {
      this.starts[slot] = start;
      this.ends[slot] = end;
    }
    this.goOn(branch, end);
  }

  private passesTests(branch: Branch, start: number, end: number): boolean {
    return this.mayGoOn(branch, end) && branch.tests.every((test) => test(this.code(start, end)));
  }

  /** A look at one character, which spares most tests. */
  private mayGoOn({ next, variants }: Branch, offset: number): boolean {
    const character = this.text.charAt(this.skipSeparators(offset));
    return variants.length > 0 || next.some(({ type, text }) => type !== "token" || text.startsWith(character));
  }

  /** The same syntax may differ in blanks, separators, comments, and the parentheses around a result. */
  private mayRepeat(slot: number, start: number, end: number): boolean {
    const firstStart = this.starts[slot] ?? 0;
    if (this.text.charCodeAt(firstStart) !== this.text.charCodeAt(start)) return false;
    const first = this.code(firstStart, this.ends[slot] ?? 0);
    const second = this.code(start, end);
    if (first === second || /\/[/*]/.test(first + second)) return true;
    return first.replace(/[\s,;()]/g, "") === second.replace(/[\s,;()]/g, "");
  }

  private code(start: number, end: number): string {
    this.charactersLeft -= end - start;
    return this.text.slice(start, end);
  }

  private canGrowAt(offset: number): boolean {
    const code = this.text.charCodeAt(offset);
    const closes = code === Char.CLOSE_PAREN || code === Char.CLOSE_BRACKET || code === Char.CLOSE_BRACE;
    return !closes && offset < this.text.length && !this.hasGivenUp;
  }

  /** Past the word, string, pair of brackets or other character at `start`. */
  private endOfPiece(start: number): number {
    const { text } = this;
    const code = text.charCodeAt(start);
    let end = start + 1;
    if (isWordCharacter(code)) {
      while (isWordCharacter(text.charCodeAt(end))) end++;
    } else if (code === Char.OPEN_PAREN || code === Char.OPEN_BRACKET || code === Char.OPEN_BRACE) {
      end = skipBrackets(text, start);
    } else {
      end = Math.max(end, skipStringOrComment(text, start));
    }
    this.charactersLeft -= end - start;
    return end;
  }

  private skipSeparators(offset: number): number {
    const { text } = this;
    let at = skipBlanksAndComments(text, offset, text.length);
    while (isSeparator(text.charCodeAt(at))) at = skipBlanksAndComments(text, at + 1, text.length);
    return at;
  }
}

function startOfWordBefore(text: string, offset: number): number {
  let at = offset;
  while (!isWordCharacter(text.charCodeAt(at - 1))) at--;
  while (isWordCharacter(text.charCodeAt(at - 1))) at--;
  return at;
}

function isSeparator(code: number): boolean {
  return code === Char.COMMA || code === Char.SEMICOLON;
}

function hasLineEnd(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (text.charCodeAt(at) === Char.LF) return true;
  return false;
}
