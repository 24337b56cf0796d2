// Deletes comments, with the blanks and lines that only they needed.
//
// A run of comments has white space before, between and after them. Of these gaps the widest stays:
//
//     a() // gone          a()            a()           a()          f(a, /* gone */ b)
//     b()                  b()            // gone                    f(a, b)
//                                                       b()
//                                         b()
import { commentSpans, lineStart } from "../../go/tokens.js";
import type { TextEdit } from "../../text/derived-text.js";
import { itemAt } from "../../text/required.js";
import type { Span } from "../../text/span.js";

/** The comments must be in order. */
export function commentDeletions(text: string, comments: readonly Span[]): TextEdit[] {
  const runs: Span[][] = [];
  for (const comment of comments) {
    const run = runs.at(-1);
    if (run && blanksAfter(text, itemAt(run, run.length - 1).end) === comment.start) run.push(comment);
    else runs.push([comment]);
  }
  return runs.map((run) => deletionOf(text, run));
}

function deletionOf(text: string, run: readonly Span[]): TextEdit {
  const first = itemAt(run, 0);
  const start = blanksBefore(text, first.start);
  const end = blanksAfter(text, itemAt(run, run.length - 1).end);
  if (start === 0) return { start, end, text: "" };

  const gaps = [
    text.slice(start, first.start),
    ...run.map((each) => text.slice(each.end, blanksAfter(text, each.end))),
  ];
  const lineEnds = gaps.map((gap): string[] => gap.match(/\r?\n/g) ?? []);
  let kept = lineEnds.reduce((most, each) => (each.length > most.length ? each : most));
  const isAfterOpener = /[([{]/.test(text.charAt(start - 1)) && !endsInComment(text, start);
  const isBeforeCloser = /[)\]}]/.test(text.charAt(end));
  // A blank line that only set the comments apart does not stay at the edge of a block, or of the file.
  const isAtTop = isAfterOpener && itemAt(lineEnds, 0).length === 1;
  const isAtBottom = isBeforeCloser && itemAt(lineEnds, run.length).length === 1;
  if (isAtTop || isAtBottom || end === text.length) kept = kept.slice(0, 1);

  if (kept.length > 0) {
    const indentation = gaps.findLast((gap) => gap.includes("\n"))?.replace(/^\s*\n/, "");
    return { start, end, text: kept.join("") + (end < text.length ? indentation : "") };
  }
  // To Go, a comment of several lines is a line end.
  if (text.slice(start, end).includes("\n") && !isBeforeCloser) return { start, end, text: "\n" };
  const needsBlank = !isAfterOpener && !isBeforeCloser && !/^[,;]?$/.test(text.charAt(end));
  return { start, end, text: needsBlank ? " " : "" };
}

/** The last character of a comment is no bracket. */
function endsInComment(text: string, offset: number): boolean {
  return commentSpans(text, lineStart(text, offset), offset).at(-1)?.end === offset;
}

function blanksBefore(text: string, offset: number): number {
  let start = offset;
  while (/[ \t\r\n]/.test(text.charAt(start - 1))) start--;
  return start;
}

function blanksAfter(text: string, offset: number): number {
  let end = offset;
  while (/[ \t\r\n]/.test(text.charAt(end))) end++;
  return end;
}
