// A place in code that is being held against gofmt's layout, and all that concerns lines: indentation and comments.
import type { TextEdit } from "../../text/derived-text.js";
import { Char } from "../characters.js";
import { Columns } from "./columns.js";

/** Thrown at whatever gofmt may change or reject. It is made once, since a stack trace costs more than the reading. */
export const DOUBT = new Error("gofmt must decide");

/** gofmt trims the end of a comment. */
const COMMENT = /\/\/(?:[^\n]*[^\s\x85])?(?=\n)/y;
const WIDE_OR_NARROW = /[^\t -~]/;
/** Deeper code may be too much for a stack, ours or that of gofmt. */
const MAX_LEVEL = 200;

export function insist(holds: boolean): void {
  if (!holds) throw DOUBT;
}

export class Reader {
  at = 0;
  /** The number of tabs that a new line must have. */
  indent = 0;
  /** Of the present line. It changes with each line end, which tells whether something was on one line. */
  lineStart = 0;
  /** The number of tabs that the present line starts with, and the character after them. */
  tabs = 0;
  first = 0;
  /** Between `if`, `for` or `switch` and the brace, outside other brackets. */
  isInHeader = false;
  level = 0;
  readonly columns = new Columns();
  /** What gofmt has changed in excerpts, in order. */
  readonly edits: TextEdit[] = [];
  /** gofmt has refused an excerpt, so a larger one is not worth a try. */
  hasGivenUp = false;
  private startsInString = false;

  constructor(readonly text: string) {}

  peek(ahead = 0): number {
    return this.text.charCodeAt(this.at + ahead);
  }

  sees(text: string): boolean {
    return this.text.startsWith(text, this.at);
  }

  takes(text: string): boolean {
    if (!this.text.startsWith(text, this.at)) return false;
    this.at += text.length;
    return true;
  }

  take(text: string): void {
    if (!this.text.startsWith(text, this.at)) throw DOUBT;
    this.at += text.length;
  }

  takesMatch(sticky: RegExp): boolean {
    sticky.lastIndex = this.at;
    if (!sticky.test(this.text)) return false;
    this.at = sticky.lastIndex;
    return true;
  }

  takeRawString(): void {
    const end = this.text.indexOf("`", this.at + 1) + 1;
    insist(end > 0);
    // Searching a slice keeps a huge line of such strings linear.
    const lineStart = this.at + this.text.slice(this.at, end).lastIndexOf("\n") + 1;
    if (lineStart > this.at) {
      insist(this.columns.endLine());
      this.lineStart = lineStart;
      this.startsInString = true;
    }
    this.at = end;
  }

  /** Returns their number. */
  takeBlanks(): number {
    const start = this.at;
    while (this.peek() === Char.SPACE) this.at++;
    return this.at - start;
  }

  /** Takes the blanks that align what follows them. */
  takeCell(): void {
    const padding = this.takeBlanks();
    this.addCell(this.at, padding);
  }

  /** Notes that `padding` blanks, which end at the offset `end` in this line, align what follows them. */
  addCell(end: number, padding: number): void {
    // Such a line aligns with no other, as far as we can tell.
    const isMeasurable = !WIDE_OR_NARROW.test(this.text.slice(this.lineStart, end));
    insist(!this.startsInString && this.columns.addCell(isMeasurable ? end - this.lineStart : Number.NaN, padding));
  }

  /** Whether only a comment is left of the line. */
  seesLineEnd(): boolean {
    let ahead = 0;
    while (this.peek(ahead) === Char.SPACE) ahead++;
    if (ahead === 0) return this.peek() === Char.LF;
    return this.peek(ahead) === Char.SLASH && this.peek(ahead + 1) === Char.SLASH;
  }

  /** Takes the rest of the line, with its comment. */
  takeLineEnd(): void {
    if (this.text.charCodeAt(this.at) !== Char.LF) {
      this.takeCell();
      insist(this.takesMatch(COMMENT));
    }
    this.startLine();
  }

  /** Between two lines: the next is not aligned with those above. */
  endColumns(): void {
    if (!this.columns.endLine()) throw DOUBT;
  }

  /** At the start of a line, takes lines of comments at the present indentation, and single blank lines. */
  takeGap(): void {
    for (;;) {
      if (this.first === Char.LF) {
        insist(this.tabs === 0 && !this.followsBlankLine());
      } else if (this.first === Char.SLASH && this.tabs === this.indent) {
        this.at += this.tabs;
        insist(this.takesMatch(COMMENT));
      } else {
        return;
      }
      this.startLine();
    }
  }

  takeIndentation(): void {
    if (this.tabs !== this.indent) throw DOUBT;
    this.at += this.tabs;
  }

  followsBlankLine(): boolean {
    return this.text.charCodeAt(this.lineStart - 2) === Char.LF;
  }

  /** Counts one more level of the tree, until `level` is set back. */
  descend(): void {
    insist(++this.level <= MAX_LEVEL);
  }

  /** Goes on after an excerpt, with the state that there was at its start. */
  resumeAfter(excerpt: TextEdit, state: Pick<Reader, "indent" | "level" | "isInHeader">): void {
    while ((this.edits.at(-1)?.end ?? 0) > excerpt.start) this.edits.pop();
    if (excerpt.text !== this.text.slice(excerpt.start, excerpt.end)) this.edits.push(excerpt);
    Object.assign(this, state);
    this.at = excerpt.end;
    this.lineStart = this.text.lastIndexOf("\n", excerpt.end - 1) + 1;
    this.startsInString = false;
    this.columns.clear();
  }

  private startLine(): void {
    const { text } = this;
    const start = this.at + 1;
    let end = start;
    while (text.charCodeAt(end) === Char.TAB) end++;
    this.at = start;
    this.lineStart = start;
    this.tabs = end - start;
    this.first = text.charCodeAt(end);
    this.startsInString = false;
    if (!this.columns.endLine()) throw DOUBT;
  }
}
