import { commentSpans } from "../../go/tokens.js";
import type { Span } from "../../text/span.js";
import { findComments, whyNoFit } from "../comments/find-comments.js";
import { wordsOfComment } from "../compile/comment-rule.js";
import type { Search } from "../search/search.js";
import type { FileExplanation, FileFacts, NearMiss } from "./near-misses.js";

/** Any comment is a candidate, but one that has a word of the regular expression comes nearer. */
const NEARNESS_WITH_WORD = 0.8;
const NEARNESS_WITHOUT = 0.4;

/** As `explainFile`, for a patch about comments. */
export function explainComments(search: Search, { inherited, whyNotRun }: FileFacts): FileExplanation {
  const { patch, file } = search;
  const found = findComments(search);
  const verdicts = found.map(({ start, end, whyShielded, whySkipped }) => {
    return { start, end, reason: whyNotRun ?? whyShielded ?? whySkipped };
  });
  const starts = new Set(found.map(({ start }) => start));
  const missesAt = (comment: Span): NearMiss[] =>
    patch.commentRule.flatMap((alternative) => {
      const text = file.code.textOf(comment);
      const tooEarly = alternative.after && `no comment before this one fits ${alternative.after.name}`;
      const message = whyNoFit(alternative.matched, text, inherited) ?? whyNotRun ?? tooEarly;
      const hasWord = wordsOfComment(alternative).some((word) => text.toLowerCase().includes(word.toLowerCase()));
      const nearness = hasWord ? NEARNESS_WITH_WORD : NEARNESS_WITHOUT;
      return message ? { message, found: comment, wanted: alternative.span, nearness } : [];
    });
  const others = commentSpans(file.code.text).filter(({ start }) => !starts.has(start));
  return { verdicts, misses: others.flatMap(missesAt) };
}
