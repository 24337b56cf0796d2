import { commentSpans, lineEnd, lineStart, textSpans } from "../../go/tokens.js";
import { commentText } from "../../go/trivia.js";
import { Excerpt, insertion, type TextEdit } from "../../text/excerpt.js";
import { firstIndex } from "../../text/sorted.js";
import { contains, type Span } from "../../text/span.js";
import type { Note } from "../compile/model.js";
import { leadingBlanks } from "./indentation.js";
import type { Writer } from "./writer.js";

/** A place in the source that was rewritten, and where its new text starts in the output. */
export interface Site {
  readonly span: Span;
  readonly at: number;
  readonly notes: readonly Note[];
}

export interface Printed {
  readonly text: string;
  /** Where in the source a span of the text comes from. */
  readonly sourceOf: (span: Span) => Span;
}

/** Puts each comment that was neither printed nor `deleted` above the line of its site, and adds the patch's own. */
export function rescueComments(writer: Writer, sites: readonly Site[], deleted: () => Span[]): Printed {
  const { source, provenance } = writer;
  const text = writer.toString();
  const uncopied = orphansOf(source, sites, writer.copied);
  const homeless = uncopied.length > 0 ? orphansOf(source, sites, [...writer.copied, ...deleted()]) : [];
  const noted = sites.filter((site) => site.notes.length > 0);
  if (homeless.length + noted.length === 0) return { text, sourceOf: (span) => provenance.spanOf(span) };

  const quoted = textSpans(text);
  const multiline = quoted.filter(({ start, end }) => text.slice(start, end).includes("\n"));
  const around = (offset: number): Span | undefined => {
    const span = multiline[firstIndex(multiline, ({ end }) => end > offset)];
    return span && span.start < offset ? span : undefined;
  };
  const above = (at: number, comment: string): TextEdit => {
    let start = lineStart(text, at);
    for (let span = around(start); span; span = around(start)) start = lineStart(text, span.start);
    const indentation = start === 0 ? writer.indentationAt(source, provenance.startOf(0)) : leadingBlanks(text, start);
    return insertion(start === 0 ? 0 : start + indentation.length, `${comment}\n${indentation}`);
  };
  const beside = (at: number, comment: string): TextEdit => {
    let end = lineEnd(text, at);
    for (let span = around(end); span; span = around(end)) end = lineEnd(text, span.end);
    // A directive such as //nolint counts only at the start of a comment.
    const existing = quoted[firstIndex(quoted, (span) => span.end >= end)];
    const isThere = existing?.end === end && text.startsWith("//", existing.start);
    return isThere ? insertion(existing.start, `${comment} `) : insertion(end, ` ${comment}`);
  };

  const edits = homeless.map(({ comment, site }) => above(site.at, source.slice(comment.start, comment.end)));
  const added = new Set<string>();
  for (const { at, notes, span } of noted) {
    const nearby = source.slice(
      lineStart(source, Math.max(0, lineStart(source, span.start) - 1)),
      lineEnd(source, span.end),
    );
    for (const note of notes.filter(({ comment }) => !nearby.includes(commentText(comment)))) {
      const edit = (note.above ? above : beside)(at, commentText(note.comment));
      if (added.size < added.add(`${edit.start} ${edit.text}`).size) edits.push(edit);
    }
  }
  const rescued = Excerpt.edited(text, edits);
  return { text: rescued.text, sourceOf: (span) => provenance.spanOf(rescued.spanOf(span)) };
}

/** The comments inside sites that no span of `settled` covers, each with the innermost site around it. */
function orphansOf(source: string, sites: readonly Site[], settled: Span[]): { comment: Span; site: Site }[] {
  const byStart = sites.toSorted((a, b) => a.span.start - b.span.start || b.span.end - a.span.end);
  settled.sort((a, b) => a.start - b.start);
  const orphans: { comment: Span; site: Site }[] = [];
  const open: Site[] = [];
  let [nextSite, nextSettled, settledTo, scannedTo] = [0, 0, 0, 0];
  for (const { span } of byStart) {
    if (span.end <= scannedTo) continue;
    for (const comment of commentSpans(source, Math.max(span.start, scannedTo), span.end)) {
      for (let next = settled[nextSettled]; next && next.start <= comment.start; next = settled[++nextSettled])
        settledTo = Math.max(settledTo, next.end);
      for (let next = byStart[nextSite]; next && next.span.start <= comment.start; next = byStart[++nextSite])
        open.push(next);
      while (open.length > 1 && !contains((open.at(-1) as Site).span, comment)) open.pop();
      if (comment.end > settledTo) orphans.push({ comment, site: open.at(-1) as Site });
    }
    scannedTo = span.end;
  }
  return orphans;
}
