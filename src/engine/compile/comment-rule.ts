// Compiles a diff that is about comments. It is no Go, so it has no patterns:
//
//      c          -old         -old         -old
//                              +new         +// Other text.
//     a search    deletes      replaces     replaces
//
// Each may follow the context lines `first` and `...`, which ask for an earlier comment.
import { SourceError } from "../../diagnostics/diagnostic.js";
import { type Token, tokenize } from "../../go/tokens.js";
import type { Diff } from "../../patch-parser/syntax.js";
import { type Sides, sidesOf, type Template } from "../../patch-parser/templates.js";
import { constrainedBy, valuesWantedBy } from "./derived-values.js";
import type { CommentAlternative, Metavariable, Metavariables } from "./model.js";
import { checkHasValue, type RuleScope } from "./rule-scope.js";

const HINT = 'the diff is that metavariable alone: " old" to search, "-old" to delete, "-old" and "+new" to replace';

/** In order of priority. None if the diff names no comment metavariable. */
export function compileCommentRule(diff: Diff, scope: RuleScope): CommentAlternative[] {
  const { patchText, metavariables } = scope;
  if (![...metavariables.values()].some(({ kind }) => kind === "comment")) return [];
  const [mention] = tokensIn(diff, patchText).filter(({ text }) => isComment(text, metavariables));
  if (!mention) return [];
  return sidesOf(patchText, diff).map((sides) => alternativeOf(sides, mention, scope));
}

function alternativeOf(sides: Sides, mention: Token, scope: RuleScope): CommentAlternative {
  const { patchText, metavariables } = scope;
  const minus = tokensOf(sides.minus);
  const plus = tokensOf(sides.plus);
  const after = earlierCommentOf(minus, plus, metavariables);
  const [old, afterOld] = minus.slice(after ? 2 : 0);
  const [next, afterNext] = plus.slice(after ? 2 : 0);
  const wanted = valuesWantedBy(sides, patchText, metavariables, scope.written);
  const matched = old && constrainedBy(wanted, sides, metavariables).get(old.text);
  if (!old || matched?.kind !== "comment" || afterOld) {
    throw new SourceError(`the comment "${mention.text}" must stand alone on the "-" side`, mention, HINT);
  }
  if (matched.computation) {
    const hint = 'use it on "+" lines only, and match the metavariable that it is computed from';
    throw new SourceError(`"${old.text}" is computed, so it can't be matched`, old, hint);
  }
  const isOneComment = !afterNext && (!next || next.type === "comment" || isComment(next.text, metavariables));
  if (!isOneComment) throw new SourceError("only one comment can take the place of a comment", afterNext ?? next, HINT);

  if (next) checkHasValue(next.text, next, { ...scope, bound: new Set([...scope.bound, old.text]) });
  const written = next && (metavariables.get(next.text) ?? next.text);
  return { after, matched, written, isContext: next?.start === old.start, span: old };
}

/** The `first` of the context lines `first` and `...`. */
function earlierCommentOf(
  minus: readonly Token[],
  plus: readonly Token[],
  metavariables: Metavariables,
): Metavariable | undefined {
  const [first, dots] = minus;
  if (!first || dots?.text !== "..." || first.start !== plus[0]?.start || dots.start !== plus[1]?.start)
    return undefined;
  const metavariable = metavariables.get(first.text);
  return metavariable?.kind === "comment" && !metavariable.computation && !metavariable.inheritedFrom
    ? metavariable
    : undefined;
}

function isComment(name: string, metavariables: Metavariables): boolean {
  return metavariables.get(name)?.kind === "comment";
}

/** By offsets of the patch file. A nest counts as `...`. */
function tokensOf({ text, derived }: Template): Token[] {
  const tokens = tokenize(text).filter(({ type }) => type !== "newline");
  return tokens.map((token) => ({ ...token, ...derived.spanOf(token) }));
}

/** At any depth, and in conditions too. */
function tokensIn(diff: Diff, patchText: string): Token[] {
  return diff.flatMap((item) => {
    if (item.type === "choice") return item.alternatives.flatMap((each) => tokensIn(each, patchText));
    const own = item.type === "nest" ? tokensIn(item.diff, patchText) : tokenize(patchText, item.start, item.end);
    const inConditions = item.conditions.flatMap((each) => {
      if (each.type === "forbids") return tokensIn(each.diff, patchText);
      return each.type === "keeps" ? each.names.flatMap(({ start, end }) => tokenize(patchText, start, end)) : [];
    });
    return [...own, ...inConditions];
  });
}

/** Words that each comment has which the alternative matches. */
export function wordsOfComment({ matched }: CommentAlternative): string[] {
  return matched.constraints.flatMap(({ requiredWords = [] }) => requiredWords);
}
