// Words the errors of the grammar, which itself only knows the token that does not fit.
import type { Token } from "moo";
import { SourceError } from "../diagnostics/diagnostic.js";
import { required } from "../text/required.js";
import { HUNK_HEADER, type ParseFailure, sectionOpenerOf } from "./recovery.js";
import { spanOf } from "./values.js";

/** The brackets of nests and of lists of alternatives. */
const BRACKETS = [
  { openType: "nestOpen", closeType: "nestClose", open: "<...", close: "...>" },
  { openType: "requiredNestOpen", closeType: "requiredNestClose", open: "<+...", close: "...+>" },
  { openType: "choiceOpen", closeType: "choiceClose", open: "(|", close: "|)" },
] as const;

/** The first token of a clause of the header. */
const HEADER_CLAUSE = /^(?:depends|requires|in|not)$/;

/** Explains the failures in one file, in file order. */
export class SyntaxErrors {
  private isFirst = true;
  /** The offset of the last line `@@`, or -1. Kept so that many errors do not each search the file. */
  private lastDivider: number | undefined;

  constructor(private readonly text: string) {}

  /** `end` is where the broken patch ends. */
  explain(failure: ParseFailure, end: number): SourceError {
    const { token } = failure;
    // The first error speaks for the whole file, and a later one for its own patch.
    const examined = this.isFirst ? this.text : this.text.slice(failure.accepted[0]?.offset, end);
    this.isFirst = false;
    if (token && HUNK_HEADER.test(examined)) {
      const hint = 'apply it with "git apply" or "patch"';
      return new SourceError("this is an ordinary diff, not a semantic patch", spanOf(token), hint);
    }

    const opener = sectionOpenerOf(failure);
    if (!opener) return missingHeader(token);
    if (opener.type === "headerOpen") return errorInHeader(token ?? opener, failure.accepted.at(-1));
    if (opener.type === "headerClose") return this.errorInDeclarations(failure, opener);
    return errorInDiff(failure);
  }

  private errorInDeclarations({ token, accepted }: ParseFailure, headerClose: Token): SourceError {
    if (!token) return missingDivider(headerClose);

    const previous = accepted.at(-1);
    const startsDeclaration = previous === headerClose || previous?.type === "lineEnd";
    if (startsDeclaration) {
      if (!this.hasDividerAfter(token.offset)) return missingDivider(token);
      const hint = HEADER_CLAUSE.test(token.text)
        ? 'that belongs in the header, as in @ name requires go1.21, not in "*_test.go" @'
        : 'declare a metavariable as in "var x expression"; the diff starts after a line "@@"';
      return new SourceError(`expected "var" or "@@", found ${quoted(token)}`, spanOf(token), hint);
    }

    const call = accepted.findLast(({ type }) => type === "callOpen");
    if (token.type === "unclosed" && call) {
      return new SourceError(
        '"(" is not closed',
        spanOf(call),
        "close each bracket of the arguments, and then this one",
      );
    }

    if (token.text === "$") {
      const hint = 'a metavariable is a plain name, as in "var x expression"';
      return new SourceError('unexpected "$" in a declaration', spanOf(token), hint);
    }

    const wantsRegExp = previous?.text === "=~" || previous?.text === "!~";
    const hint = wantsRegExp
      ? "write the regular expression as a Go string, as in =~ `^Get`"
      : 'a declaration is "var", names and a kind, as in "var x, y expression"';
    return new SourceError(`unexpected ${quoted(token)} in a declaration`, spanOf(token), hint);
  }

  private hasDividerAfter(offset: number): boolean {
    this.lastDivider ??= [...this.text.matchAll(/^[ \t]*@@[ \t]*$/gm)].at(-1)?.index ?? -1;
    return this.lastDivider >= offset;
  }
}

function missingHeader(token: Token | undefined): SourceError {
  const hint = 'a patch starts with two lines "@@", and its metavariables stand between them';
  return new SourceError('expected a header: "@@" or "@ name @"', token && spanOf(token), hint);
}

function missingDivider(token: Token): SourceError {
  const hint = 'put a line "@@" between the metavariables and the diff';
  return new SourceError('the metavariables are not closed by "@@"', spanOf(token), hint);
}

function errorInHeader(token: Token, previous: Token | undefined): SourceError {
  const wantsGlob = previous?.text === "in" || previous?.type === "notIn";
  const hint = wantsGlob
    ? 'write the glob as a Go string, as in @ name in "*_test.go" @'
    : 'a header is "@@" or "@ name @", where "depends on other", "requires go1.21" or in "GLOB" may follow the name';
  return new SourceError(`unexpected ${quoted(token)} in the header`, spanOf(token), hint);
}

function errorInDiff({ token, accepted }: ParseFailure): SourceError {
  if (token?.type === "misplacedBracket") {
    const hint = 'remove the sign, and mark the lines inside with "-" and "+" instead';
    return new SourceError("a nest or a list of alternatives can't be added or removed", spanOf(token), hint);
  }

  const previous = accepted.at(-1);
  const beforeList = accepted.findLast(({ type }) => type !== "word" && type !== "comma")?.type;
  if (token && beforeList === "whenConfines") {
    const hint = 'list keywords up to the end of the line, as in "... when confines break, return"';
    return new SourceError(`unexpected ${quoted(token)} after "when confines"`, spanOf(token), hint);
  }
  if (token && beforeList === "whenKeeps") {
    const hint = 'list metavariables up to the end of the line, as in "... when keeps a, b"';
    return new SourceError(`unexpected ${quoted(token)} after "when keeps"`, spanOf(token), hint);
  }
  if (token && (token.type === "unexpected" || previous?.type === "when")) {
    const hint = 'write it as in "... when != f(x)", "... when keeps x" or "... when confines break"';
    return new SourceError(
      'expected "when !=" and an expression, or "when keeps" and metavariables',
      spanOf(token),
      hint,
    );
  }

  const unclosed = innermostOpenBracket(accepted);
  if (unclosed) {
    const hint = `close it with "${unclosed.close}"${unclosed.close === "|)" ? " on a line of its own" : ""}`;
    return new SourceError(`${quoted(unclosed.token)} is not closed`, spanOf(unclosed.token), hint);
  }

  const stray = required(token ?? previous, "the token that does not fit");
  const opener = openerFor(stray);
  const hint = opener === "(|" ? `put "${opener}" on a line of its own above it` : `put "${opener}" before it`;
  return new SourceError(`unexpected ${quoted(stray)}`, spanOf(stray), hint);
}

interface OpenBracket {
  readonly token: Token;
  /** The text that would close it. */
  readonly close: string;
}

function innermostOpenBracket(tokens: readonly Token[]): OpenBracket | undefined {
  const open: OpenBracket[] = [];
  for (const token of tokens) {
    for (const { openType, closeType, close } of BRACKETS) {
      if (token.type === openType) open.push({ token, close });
      if (token.type === closeType) open.pop();
    }
  }
  return open.at(-1);
}

/** The bracket that a closing one, or a `|`, lacks. */
function openerFor(stray: Token): string {
  if (stray.type === "choiceNext") return "(|";
  return BRACKETS.find(({ closeType }) => closeType === stray.type)?.open ?? "<...";
}

function quoted(token: Token): string {
  return token.text === "\n" ? "end of line" : `"${token.text.trim()}"`;
}
