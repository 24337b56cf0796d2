// Where a name is spelt in a text. This tells where the resolver need not look; it never tells what a name means.
import type { Span } from "../../text/span.js";
import { codeAt, isWordCharacter, stringAndCommentSpans, tokenAt } from "../tokens.js";

/** A word of the code that does not directly follow a dot. */
export interface Spelling extends Span {
  /** A dot follows, as in `name.X`. Such a word declares nothing. */
  readonly isQualifier: boolean;
  /** Neither a dot nor a call's bracket follows, so a function may declare the name here. */
  readonly mayDeclare: boolean;
  /** A dot precedes it with blanks or comments between them, or may do so. */
  readonly mayFollowDot: boolean;
}

/** `span` must start outside strings and comments. */
export function spellingsOf(name: string, text: string, span: Span): Generator<Spelling> {
  return spellingsWhere(name, text, span, () => true);
}

/** The spellings that `mayDeclare`. It is quick for a name that is only used, as that of a package is. */
export function* declaringSpellingsOf(name: string, text: string, span: Span): Generator<Spelling> {
  const mayDeclare = (end: number): boolean => text[end] !== "(" && (text[end] !== "." || text[end + 1] === ".");
  for (const spelling of spellingsWhere(name, text, span, mayDeclare)) {
    if (spelling.mayDeclare) yield spelling;
  }
}

/** `mayEndAt` comes before the slow search for the strings and comments around a word. */
function* spellingsWhere(
  name: string,
  text: string,
  span: Span,
  mayEndAt: (end: number) => boolean,
): Generator<Spelling> {
  // All before this offset is known to be code, or lies in the string or comment that ends there.
  let scannedTo = span.start;

  for (let at = nextWord(text, name, span.start, span.end); at >= 0; at = nextWord(text, name, at + 1, span.end)) {
    if (at < scannedTo || (text[at - 1] === "." && text[at - 2] !== ".")) continue;
    const end = at + name.length;
    if (!mayEndAt(end)) continue;
    const lastComment = stringAndCommentSpans(text, scannedTo, at).at(-1);
    scannedTo = Math.max(at, lastComment?.end ?? 0);
    if (scannedTo > at) continue;

    const isQualifier = text[end] === "." ? text[end + 1] !== "." : codeAt(text, end)?.text === ".";
    const mayDeclare = !isQualifier && text[end] !== "(";
    yield { start: at, end, isQualifier, mayDeclare, mayFollowDot: mayFollowDot(text, at, lastComment) };
  }
}

function mayFollowDot(text: string, offset: number, comment: Span | undefined): boolean {
  let at = offset;
  while (text.charCodeAt(at - 1) <= 32) at--;
  if (!comment || text[comment.start] !== "/" || at > comment.end) return text[at - 1] === ".";
  // Behind one comment there may be more, which only the parser sorts out.
  const before = text.slice(Math.max(0, comment.start - 200), comment.start).trimEnd();
  return before.endsWith(".") || before.endsWith("*/") || before.slice(before.lastIndexOf("\n") + 1).includes("//");
}

/** The next offset at which `word` stands as a whole word, also in a string or comment; -1 if there is none. */
export function nextWord(text: string, word: string, from: number, to = text.length): number {
  if (word === "") return -1;
  // Searching a slice keeps a short span of a long text cheap.
  const searched = to < text.length ? text.slice(0, to) : text;
  let at = searched.indexOf(word, from);
  while (at >= 0 && (isWordCharacter(text.charCodeAt(at - 1)) || isWordCharacter(text.charCodeAt(at + word.length)))) {
    at = searched.indexOf(word, at + 1);
  }
  return at;
}

/** What can follow a variable's name in its declaration, apart from a word. */
const AFTER_DECLARED_NAME = new Set([":=", ",", "=", "*", "[", "(", "<-"]);

/** False only where it is certain that no `var` or `:=` declares the name here. */
export function mayDeclareVariable(text: string, spelling: Spelling): boolean {
  // As in `([]byte, error)`.
  if (text[spelling.start - 1] === "]") return false;
  const next = spelling.mayDeclare ? tokenAt(text, spelling.end) : undefined;
  return next !== undefined && (next.type === "word" || next.type === "comment" || AFTER_DECLARED_NAME.has(next.text));
}

/** True only where a name stands as gofmt writes a declaration: `a, b :=`, `a int`, `a *T`, `a []T` or `a ...T`. */
export function looksDeclared(text: string, spelling: Spelling): boolean {
  let end = spelling.end;
  let next = spelling.mayDeclare ? tokenAt(text, end) : undefined;
  while (next?.text === ",") {
    const name = tokenAt(text, next.end);
    if (name?.type !== "word") return false;
    end = name.end;
    next = tokenAt(text, end);
  }
  if (!next || next.start === end) return false;
  if (next.type === "word" || next.text === ":=") return true;
  return ["*", "[", "..."].includes(next.text) && text[next.end] !== " ";
}
