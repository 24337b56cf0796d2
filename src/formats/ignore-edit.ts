// Writes the ignore comment that silences a match. It goes at the end of the match's first line, where it shields least:
//
//     old(1)                            old(1) //gopatch:ignore rename
//     old(2) // slow                    old(2) // slow //gopatch:ignore rename
//     old(3) //gopatch:ignore wrap      old(3) //gopatch:ignore wrap, rename
//     old(`a                            old( /* gopatch:ignore rename */ `a
//     b`)                               b`)
import type { Edit, Match } from "../engine/api.js";
import { contextStartOf } from "../engine/results/context-starts.js";
import { leadingBlanks } from "../go/indentation.js";
import { lineEnd, lineStart, startsLine, stringAndCommentSpans } from "../go/tokens.js";
import { insertion, type TextEdit } from "../text/derived-text.js";
import { withLineEndsOf } from "../text/encoding.js";
import type { Span } from "../text/span.js";

/** A comment that is nothing but a directive with names, up to the last of them. */
const LIST_OF_NAMES = /^\/\/ ?gopatch:ignore (?!because\b)[A-Za-z_][-\w]*(?:, ?[A-Za-z_][-\w]*)*(?=\s*$| --| \/\/)/;

/** `earlier` are the matches in `text` of the patches before. Returns nothing where no comment has a place. */
export function ignoreEdit(text: string, match: Match, earlier: readonly Match[]): TextEdit | undefined {
  const start = contextStartOf(match);
  const names = namesToIgnore(match, start, earlier);
  const directive = `gopatch:ignore ${names}`.trimEnd();
  const end = lineEnd(text, start);
  const spans = stringAndCommentSpans(text);
  // The string or comment in which the line ends.
  const last = spans.findLast((span) => span.start < end && span.end >= end);

  const isComment = text[start] === "/";
  const goesOn = last !== undefined && last.end > end && !text.startsWith("//", last.start);
  if (isComment ? startsLine(text, start) : goesOn && last.start <= start) return above(text, start, directive, spans);
  if (goesOn) return insertion(last.start, `${text[last.start - 1] === " " ? "" : " "}/* ${directive} */ `);

  const list = last && names && LIST_OF_NAMES.exec(text.slice(last.start, end));
  if (list) return insertion(last.start + list[0].length, `, ${names}`);
  const codeEnd = start + text.slice(start, end).trimEnd().length;
  return { start: codeEnd, end, text: ` //${directive}` };
}

function above(text: string, offset: number, directive: string, spans: readonly Span[]): TextEdit | undefined {
  const start = lineStart(text, offset);
  if (spans.some((span) => span.start < start && span.end > start)) return undefined;
  const afterMark = start === 0 && text.startsWith("\ufeff") ? 1 : start;
  return insertion(afterMark, withLineEndsOf(text, `${leadingBlanks(text, start)}//${directive}\n`));
}

/** Empty for all patches, which is the only way to name one that has no name. */
function namesToIgnore(match: Match, start: number, earlier: readonly Match[]): string {
  // The match may stand in code that another has written. If that has several lines, the comment may end on the wrong one.
  const writers = earlier.filter((other) => {
    const holdsMatch = other.range.start.index <= start && match.range.end.index <= other.range.end.index;
    return holdsMatch && other.edits.some((edit) => writesLinesOver(match, edit));
  });
  const names = [...writers, match].map(({ patch }) => patch.name);
  return names.includes(undefined) ? "" : [...new Set(names)].join(", ");
}

function writesLinesOver({ range, text: code }: Match, { range: changed, text }: Edit): boolean {
  const overlaps = changed.start.index < range.end.index && range.start.index < changed.end.index;
  return overlaps && text.includes("\n") && !text.includes(code);
}
