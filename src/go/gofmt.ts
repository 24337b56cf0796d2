// Formats Go with Go's own formatter. What that would reject or move is disguised on the way in, and restored after:
//
//   given                              the formatter sees               returned
//   func (l  List) Map[T any]( ) {}    func ǁǁǁǁǁǁǁǁǁMap[T any]( ) {}   func (l List) Map[T any]() {}
//   //go:build linux                   //go:bǁild linux                 //go:build linux
//
// A disguise is as wide as what it hides, so that what is aligned stays aligned.
import { applyEdits, type TextEdit } from "../text/derived-text.js";
import type { Span } from "../text/span.js";
import { genericReceivers } from "./generic-methods.js";
import { guardHeaderParentheses, moveMisplacedComments, PARENTHESIS_GUARD } from "./gofmt-quirks.js";
import { type Formatted, runFormatter } from "./gofmt-wasm.js";

/** The formatter wants a whole file. */
const PACKAGE_CLAUSE = "package p\n\n";

/** To Go a letter, but one that no source is likely to have. */
const DISGUISE = "ǁ";
const BUILD_CONSTRAINT = /(?<=go:b|\+b)u(?=ild)/g;
const DISGUISED_BUILD_CONSTRAINT = /(?<=go:b|\+b)\u01c1(?=ild)/g;
const DISGUISED_RECEIVER = /(?<=^func )\u01c1{2,}/gm;

/** Formats top-level declarations. The result has no final newline. */
export function gofmt(declarations: string): Formatted {
  // The formatter would move what looks like a build constraint above the package clause.
  const disguised = declarations.includes("build") ? declarations.replace(BUILD_CONSTRAINT, DISGUISE) : declarations;
  const result = gofmtSteadily(`${PACKAGE_CLAUSE}${disguised}\n`);
  if (result.outcome === "gave-up") return result;
  if (result.outcome === "invalid") {
    const offset = Math.max(0, result.offset - PACKAGE_CLAUSE.length);
    return { ...result, offset: Math.min(offset, declarations.length) };
  }

  if (!result.text.startsWith(PACKAGE_CLAUSE)) return { outcome: "gave-up" };
  const text = result.text.slice(PACKAGE_CLAUSE.length, -1);
  if (disguised === declarations) return { ...result, text };
  return { ...result, text: text.replace(DISGUISED_BUILD_CONSTRAINT, "u") };
}

/** As `gofmtFile`, but a second run would not change the result. */
function gofmtSteadily(text: string): Formatted {
  const result = gofmtFile(text);
  if (result.outcome !== "formatted") return result;
  const moves = moveMisplacedComments(text, result.text);
  return moves.length === 0 ? result : gofmtFile(applyEdits(text, moves).text);
}

export function gofmtFile(text: string): Formatted {
  const result = formatAsGiven(text);
  const guards = result.outcome === "formatted" ? guardHeaderParentheses(text) : [];
  if (guards.length === 0) return result;
  const guarded = formatAsGiven(applyEdits(text, guards).text);
  if (guarded.outcome !== "formatted") return { outcome: "gave-up" };
  return { ...guarded, text: guarded.text.replaceAll(PARENTHESIS_GUARD, "") };
}

function formatAsGiven(text: string): Formatted {
  const result = runFormatter(text);
  const hasGenericMethod = result.outcome === "invalid" && result.message === "method must have no type parameters";
  return hasGenericMethod ? formatWithGenericMethods(text) : result;
}

/** Formats each generic method as a function, with the receiver disguised as the start of its name. */
function formatWithGenericMethods(text: string): Formatted {
  const receivers: string[] = [];
  const disguises: TextEdit[] = [];
  for (const span of genericReceivers(text, { start: 0, end: text.length })) {
    const written = text.slice(span.start, span.end);
    const formatted = formatReceiver(written);
    receivers.push(formatted ?? written);
    disguises.push(disguiseReceiver(text, span, formatted?.length ?? 0));
  }

  const disguised = applyEdits(text, disguises);
  const result = runFormatter(disguised.text);
  if (result.outcome === "gave-up") return result;
  if (result.outcome === "invalid") return { ...result, offset: disguised.startOf(result.offset) };
  let next = 0;
  return { ...result, text: result.text.replace(DISGUISED_RECEIVER, (disguise) => receivers[next++] ?? disguise) };
}

/** The receiver as gofmt writes it, with the space that follows it. */
function formatReceiver(receiver: string): string | undefined {
  const method = gofmt(`func ${receiver} _()`);
  return method.outcome === "formatted" ? method.text.slice("func ".length, -"_()".length) : undefined;
}

/** More than anyone puts between a receiver and the method's name. */
const MAX_BLANKS = 80;

/** Replaces the blanks after the receiver too, so that the disguise and the method's name make one word. */
function disguiseReceiver(text: string, { start, end }: Span, width: number): TextEdit {
  const following = text.slice(end, end + MAX_BLANKS);
  const blanks = following.length - following.trimStart().length;
  return { start, end: end + blanks, text: ` ${DISGUISE.repeat(Math.max(2, width))}` };
}
