// Where the reader is in doubt, gofmt gets an excerpt whose layout does not depend on the code around it: some whole
// statements, or the braces of a literal that has several lines. It stands in as many blocks as give it its indentation:
//
//     func f() {               gofmt sees      func _() {
//         for ok {                                 {
//             a()                                      b( 1 )
//             b( 1 )                               }
//         }                                    }
//     }
//
// The end of an excerpt is a guess. If that is wrong, the excerpt does not parse, and gofmt gets the whole declaration.
import { Char } from "../characters.js";
import { gofmt } from "../gofmt.js";
import { skipBrackets } from "../outline.js";
import { codeAt, commentSpans, isWordCharacter, skipStringOrComment } from "../tokens.js";
import { readLine } from "./lists.js";
import { DOUBT, insist, type Reader } from "./reader.js";
import { LABEL } from "./words.js";

/** Each excerpt of a block is to be twice as long as the last, up to this. It bounds the memory of gofmt. */
const MAX_EXCERPT = 50_000;
const CLAUSE_START = /[ \t]*(?:case|default)\b/y;
/** gofmt may indent a comment like the line above it. */
const COMMENT_START = /\s*\/[/*]/y;
const LITERAL_START = "_ = T";

/** Reads the statements below the present line. `readStatement` is called at the start of a line. */
export function readStatementLines(reader: Reader, readStatement: () => void): void {
  reader.takeLineEnd();
  reader.endColumns();
  const state = { indent: ++reader.indent, level: reader.level, isInHeader: false };
  let leastLength = 0;
  for (;;) {
    /** The last start of a line whose layout depends on nothing above it. */
    let start = reader.at;
    try {
      while (readStatementLine(reader, readStatement)) {
        const mayBeAboveComment = reader.first === Char.SLASH || reader.first <= Char.SPACE;
        if (!reader.columns.areOpen && !mayBeAboveComment) start = reader.at;
      }
      reader.indent--;
      return;
    } catch (error) {
      if (error !== DOUBT || reader.hasGivenUp) throw error;
    }
    const end = endOfStatements(reader.text, start, leastLength);
    const text = formatAt(state.indent, reader.text.slice(start, end), reader);
    // gofmt may have moved a comment to the end, which the next line would be aligned with.
    insist(commentSpans(text).at(-1)?.end !== text.length);
    reader.resumeAfter({ start, end, text }, state);
    reader.takeLineEnd();
    leastLength = Math.min(2 * (end - start), MAX_EXCERPT);
  }
}

/** Returns false at the end of the block or clause. */
function readStatementLine(reader: Reader, readStatement: () => void): boolean {
  const { text, at } = reader;
  if (readLine(reader, readStatement)) return true;
  if (reader.first === Char.CLOSE_BRACE || reader.first === Char.SLASH || matchesAt(CLAUSE_START, text, reader.at))
    return false;

  // A label has a tab less than its statement. gofmt may move a comment along with it.
  insist(reader.tabs === reader.indent - 1 && reader.at - at <= "\n".length);
  reader.at += reader.tabs;
  insist(reader.takesMatch(LABEL));
  reader.takeLineEnd();
  insist(reader.first !== Char.SLASH && reader.first !== Char.LF && readLine(reader, readStatement));
  return true;
}

/** `readElements` reads from the opening brace to the closing one. */
export function readLiteralBraces(reader: Reader, readElements: () => void): void {
  const { text, at: start, indent, level, isInHeader } = reader;
  if (indent === 0 || reader.peek(1) !== Char.LF) {
    readElements();
    return;
  }
  // No more cells follow in this line.
  reader.endColumns();
  reader.endColumns();
  try {
    readElements();
  } catch (error) {
    if (error !== DOUBT || reader.hasGivenUp) throw error;
    // With only comments in it, a literal is aligned as if it had one line.
    insist(codeAt(text, start + 1)?.text !== "}");
    const end = skipBrackets(text, start);
    const formatted = formatAt(indent, LITERAL_START + text.slice(start, end), reader);
    const braces = formatted.slice(indent + LITERAL_START.length);
    // The lines of the two braces go on outside the excerpt, so they must stay as they are.
    const lastLine = `\n${"\t".repeat(indent)}}`;
    insist(braces.startsWith("{\n") && braces.endsWith(lastLine) && text.endsWith(lastLine, end));
    reader.resumeAfter({ start, end, text: braces }, { indent, level, isInHeader });
  }
}

/** Formats statements as if they stood in so many blocks. */
function formatAt(indent: number, statements: string, reader: Reader): string {
  const inner = Array.from({ length: indent - 1 }, (_, index) => "\t".repeat(index + 1));
  const head = `func _() {\n${inner.map((tabs) => `${tabs}{\n`).join("")}`;
  const tail = `${inner.reduce((closers, tabs) => `\n${tabs}}${closers}`, "")}\n}`;
  const result = gofmt(head + statements + tail);
  const text = result.outcome === "formatted" ? result.text : "";
  const formatted = text.slice(head.length, -tail.length);
  reader.hasGivenUp = !text.startsWith(head) || !text.endsWith(tail) || formatted.trim() === "";
  insist(!reader.hasGivenUp);
  return formatted;
}

/** The end of a line that ends a statement, with no comment beside or below it: the first after `length`, or else the last. */
function endOfStatements(text: string, start: number, length: number): number {
  let end = start;
  let mayEnd = false;
  for (let at = start; at < text.length && end <= start + length; ) {
    const code = text.charCodeAt(at);
    if (code === Char.CLOSE_BRACE || (text.charCodeAt(at - 1) === Char.LF && matchesAt(CLAUSE_START, text, at))) break;
    if (code === Char.LF && mayEnd && !matchesAt(COMMENT_START, text, at)) end = at;
    const opens = code === Char.OPEN_PAREN || code === Char.OPEN_BRACKET || code === Char.OPEN_BRACE;
    const next = opens ? skipBrackets(text, at) : Math.max(at + 1, skipStringOrComment(text, at));
    const isStep = text.startsWith("++", at - 1) || text.startsWith("--", at - 1);
    mayEnd = code !== Char.SLASH && (next > at + 1 || isWordCharacter(code) || isStep);
    at = next;
  }
  insist(end > start);
  return end;
}

function matchesAt(sticky: RegExp, text: string, offset: number): boolean {
  sticky.lastIndex = offset;
  return sticky.test(text);
}
