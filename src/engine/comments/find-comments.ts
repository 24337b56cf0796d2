// What a patch about comments makes of each comment of a file. The run and `--explain` both go by it.
import { quote } from "../../diagnostics/quote.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { Scopes } from "../../go/names/scopes.js";
import { commentSpans, isName, lineEnd, startsLine, tokenAt } from "../../go/tokens.js";
import { createNode, type Node } from "../../go/tree.js";
import type { Span } from "../../text/span.js";
import { type Bindings, EMPTY_SLICE, textOfBinding } from "../bindings.js";
import { deriveIn } from "../compile/derived-values.js";
import type { CommentAlternative, CompiledPatch, Metavariable } from "../compile/model.js";
import { brokenConstraint } from "../constraints/constraint.js";
import { ignoreCommentsFor } from "../search/ignore-comments.js";
import type { Search } from "../search/search.js";

export interface CommentMatch extends Span {
  /** With the computed values. */
  readonly bindings: Bindings;
  /** Empty to delete it. None for a search. */
  readonly replacement: string | undefined;
  /** Why it is no match after all. */
  readonly whyShielded: string | undefined;
  /** Why it can't be applied. */
  readonly whySkipped: string | undefined;
}

/** In the order of the file. */
export function findComments({ patch, file, inherited }: Search): CommentMatch[] {
  const { code } = file;
  const isIgnored = ignoreCommentsFor(code, patch.name).applying.commentTestFor(code);
  const comments = commentSpans(code.text);
  const starts = new Map(patch.commentRule.map((each) => [each, startOf(each, comments, code)]));
  return comments.flatMap((comment) => {
    const open = patch.commentRule.filter((each) => comment.start >= (starts.get(each) ?? 0));
    const fit = firstFit(patch, open, code.textOf(comment), inherited);
    if (!fit) return [];
    const { alternative, bindings } = fit;
    const replacement = patch.isSearch ? undefined : replacementOf(alternative, bindings);
    const isShield = alternative.isContext && !patch.isSearch;
    const byAlternative = isShield ? "an earlier alternative shields it" : undefined;
    const whyShielded = isIgnored(comment) ? "//gopatch:ignore shields it" : byAlternative;
    const isReplaced = replacement !== undefined && alternative.written !== undefined;
    const whySkipped = isReplaced ? whyNotWritable(replacement, comment, code) : undefined;
    return { start: comment.start, end: comment.end, bindings, replacement, whyShielded, whySkipped };
  });
}

/** The offset from which an alternative applies. */
function startOf({ after }: CommentAlternative, comments: readonly Span[], code: SourceFile): number {
  if (!after) return 0;
  return comments.find((each) => whyNoFit(after, code.textOf(each), new Map()) === undefined)?.end ?? Infinity;
}

/** Why a comment does not fit a metavariable, given these inherited values; nothing if it does. */
export function whyNoFit({ name, constraints }: Metavariable, text: string, given: Bindings): string | undefined {
  const earlier = given.get(name);
  if (earlier && textOfBinding(earlier) !== text) {
    return `${name} is ${quote(textOfBinding(earlier))} already, but ${quote(text)} stands here`;
  }
  const value = nodeOf(text);
  const facts = { scopes: new Scopes(value), typeAnswer: () => undefined, originOf: (span: Span) => span };
  const broken = brokenConstraint(constraints, value, facts, given);
  if (!broken) return undefined;
  const reason = broken.whyNot?.(value, facts, given);
  return reason ?? `${quote(text)} does not meet the constraint of ${name}: ${broken.spelling}`;
}

function firstFit(
  patch: CompiledPatch,
  alternatives: readonly CommentAlternative[],
  text: string,
  inherited: readonly Bindings[],
): { alternative: CommentAlternative; bindings: Bindings } | undefined {
  for (const alternative of alternatives) {
    const given = inherited.find((values) => whyNoFit(alternative.matched, text, values) === undefined);
    if (!given) continue;
    const bindings = new Map(given).set(alternative.matched.name, nodeOf(text));
    for (const metavariable of patch.metavariables.values()) {
      const derived = metavariable.computation && deriveIn(bindings, metavariable);
      if (typeof derived === "string") bindings.set(metavariable.name, nodeOf(derived.trim()));
    }
    return { alternative, bindings };
  }
  return undefined;
}

/** The tree has no comments, so the value is a leaf with that text. */
function nodeOf(text: string): Node {
  return createNode(isName(text) ? "Name" : "Literal", text, { start: 0, end: text.length }, text);
}

function replacementOf({ written = "" }: CommentAlternative, bindings: Bindings): string {
  return typeof written === "string" ? written.trim() : textOfBinding(bindings.get(written.name) ?? EMPTY_SLICE);
}

function whyNotWritable(text: string, old: Span, code: SourceFile): string | undefined {
  const token = tokenAt(text, 0);
  const isClosed = text.startsWith("//") || (text.endsWith("*/") && text !== "/*/");
  if (token?.type !== "comment" || token.text !== text || !isClosed || /[\0\ufeff]/.test(text)) {
    return `the new text would be ${JSON.stringify(text)}, which is no single comment`;
  }
  const rest = code.text.slice(old.end, lineEnd(code.text, old.end)).trim();
  if (rest === "") return undefined;
  if (text.startsWith("//")) return `${quote(text)} would swallow the ${quote(rest)} after it`;
  // To Go, a comment of several lines is a line end.
  const changesLines = text.includes("\n") !== code.textOf(old).includes("\n");
  const standsInCode = !startsLine(code.text, old.start);
  return changesLines && standsInCode ? `${quote(text)} would add or remove a line end inside the code` : undefined;
}
