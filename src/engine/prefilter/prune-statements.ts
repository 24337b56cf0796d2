// A match of an expression lies within one statement, so the parser need not see the statements around it.
import { Char } from "../../go/characters.js";
import { skipBrackets } from "../../go/outline.js";
import { isWordCharacter, skipText } from "../../go/tokens.js";
import { binarySearch } from "../../text/binary-search.js";
import type { TextEdit } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";

/** A statement, field or clause label, as far as brackets and line ends tell; all elements of a literal are one. */
interface Statement extends Span {
  /** Its outermost braces, also those within other brackets. */
  readonly braces: Span[];
  /** Semicolons join several statements in it, so its braces and labels can't be told. */
  readonly isJoined: boolean;
}

const IS_FUNCTION = /func\b/y;
const HAS_HEADER = /(?:if|for|switch)\b/y;
const IS_LABEL = /(?:case|default)\b/y;
/** Keywords after which a line end ends nothing. */
const ENDS_OPEN =
  /(?<=\b(?:case|chan|const|defer|else|for|func|go|goto|if|interface|map|range|select|struct|switch|type|var))/y;

/** The stretches of a declaration that can be left out, if only the statements at the sorted offsets `keep` matter. */
export function omissions(text: string, declaration: Span, keep: readonly number[]): TextEdit[] {
  const edits: TextEdit[] = [];
  const countIn = ({ start, end }: Span): number =>
    binarySearch(keep, (at) => at >= end) - binarySearch(keep, (at) => at >= start);
  const omit = (start: number, end: number): void => {
    if (start < end) edits.push({ start, end, text: "\n" });
  };

  const pruneStatement = (statement: Statement, hasBody: boolean): void => {
    const { braces, end, isJoined } = statement;
    if (isJoined) return;
    const isHeldDirectly = countIn(statement) > braces.reduce((sum, span) => sum + countIn(span), 0);
    // Any braces beside a match may be part of it, except the body of a statement or function.
    const body = hasBody ? braces.filter((span) => span.end === end) : [];
    for (const span of isHeldDirectly ? body : braces) pruneBraces(span);
  };
  const pruneBraces = ({ start, end }: Span): void => {
    let keptTo = start + 1;
    let label: Span | undefined;
    const stop = keep[binarySearch(keep, (at) => at >= end) - 1] ?? -1;
    for (
      let next = nextStatement(text, keptTo, end - 1);
      next && next.start <= stop;
      next = nextStatement(text, next.end, end - 1)
    ) {
      if (startsWith(IS_LABEL, text, next.start)) label = next;
      if (countIn(next) === 0 && !next.isJoined) continue;
      for (const kept of label && label !== next ? [label, next] : [next]) {
        omit(keptTo, kept.start);
        keptTo = kept.end;
      }
      label = undefined;
      pruneStatement(next, startsWith(HAS_HEADER, text, next.start));
    }
    omit(keptTo, end - 1);
  };

  const whole = nextStatement(text, declaration.start, declaration.end);
  if (whole) pruneStatement(whole, startsWith(IS_FUNCTION, text, whole.start));
  return edits;
}

function startsWith(sticky: RegExp, text: string, offset: number): boolean {
  sticky.lastIndex = offset;
  return sticky.test(text);
}

function nextStatement(text: string, from: number, limit: number): Statement | undefined {
  const braces: Span[] = [];
  let start = -1;
  let end = -1;
  let depth = 0;
  let isJoined = false;
  for (let at = from; at < limit; at++) {
    const code = text.charCodeAt(at);
    if (code === Char.LF && depth === 0 && start >= 0 && isComplete(text, start, end)) break;
    if (code <= Char.SPACE) continue;
    const past = code === Char.OPEN_BRACE ? skipBrackets(text, at, limit).end : skipText(text, at);
    if (code === Char.OPEN_BRACE) braces.push({ start: at, end: past });
    else if (code === Char.OPEN_PAREN || code === Char.OPEN_BRACKET) depth++;
    else if (code === Char.CLOSE_PAREN || code === Char.CLOSE_BRACKET) depth--;
    if (code === Char.SEMICOLON && depth === 0)
      isJoined ||= text[end - 1] === "}" || !startsWith(HAS_HEADER, text, Math.max(start, 0));
    const isComment = code === Char.SLASH && past > at;
    if (start < 0 && !isComment) start = at;
    if (past > at) at = past - 1;
    if (!isComment) end = at + 1;
  }
  return start < 0 ? undefined : { start, end, braces, isJoined };
}

/** Whether a line end after this text ends the statement. */
function isComplete(text: string, start: number, end: number): boolean {
  const last = text[end - 1] as string;
  if (last === "}") return true;
  if (last === ":") return startsWith(IS_LABEL, text, start);
  if (startsWith(HAS_HEADER, text, start)) return false;
  if (last === "+" || last === "-") return text[end - 2] === last;
  return isWordCharacter(last.charCodeAt(0)) ? !startsWith(ENDS_OPEN, text, end) : ")]\"'`".includes(last);
}
