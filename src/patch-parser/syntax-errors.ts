import type { Token } from "moo";
import { SourceError } from "../diagnostics/diagnostic.js";
import { createLexer } from "./lexer.js";
import { spanOf } from "./values.js";

const CLOSERS: Readonly<Record<string, string>> = { nestOpen: "...>", requiredNestOpen: "...+>", choiceOpen: "|)" };

/** What the lexer had seen when the grammar stopped. */
interface Situation {
  /** The token that does not fit; none at the end of the file. */
  readonly token: Token | undefined;
  readonly previous: Token | undefined;
  /** The last of `headerOpen`, `headerClose` and `divider`, which tells the section. */
  readonly landmark: Token | undefined;
  readonly unclosed: Token | undefined;
}

/** Words the failure of the grammar at `offset`. */
export function explainSyntaxError(text: string, offset: number): SourceError {
  const situation = situationAt(text, offset);
  const { token, landmark } = situation;
  if (token && /^@@ -\d+(?:,\d+)? \+\d+/m.test(text)) {
    return new SourceError(
      "this is an ordinary diff, not a semantic patch",
      spanOf(token),
      'apply it with "git apply" or "patch"',
    );
  }
  if (landmark?.type === "headerOpen") return inHeader(token ?? landmark);
  if (landmark?.type === "headerClose") return inDeclarations(text, situation, landmark);
  if (landmark) return inDiff(situation);
  const hint = 'a patch starts with two lines "@@", and its metavariables stand between them';
  return new SourceError('expected a header: "@@" or "@ name @"', token && spanOf(token), hint);
}

function situationAt(text: string, offset: number): Situation {
  const lexer = createLexer().reset(text);
  const open: Token[] = [];
  let previous: Token | undefined;
  let landmark: Token | undefined;
  let token = lexer.next();
  for (; token && token.offset < offset; token = lexer.next()) {
    const type = token.type ?? "";
    if (type === "headerOpen" || type === "headerClose" || type === "divider") landmark = token;
    else if (type in CLOSERS) open.push(token);
    else if (type.endsWith("Close")) open.pop();
    previous = token;
  }
  return { token, previous, landmark, unclosed: open.at(-1) };
}

function quoted(token: Token): string {
  return token.text === "\n" ? "end of line" : `"${token.text.trim()}"`;
}

function inHeader(token: Token): SourceError {
  const hint = 'a header is "@@" or "@ name @", where "depends on other" or "requires go1.21" may follow the name';
  return new SourceError(`unexpected ${quoted(token)} in the header`, spanOf(token), hint);
}

function inDeclarations(text: string, { token, previous }: Situation, header: Token): SourceError {
  const startsLine = previous === header || previous?.type === "lineEnd";
  if (!token || (startsLine && !/^[ \t]*@@[ \t]*$/m.test(text.slice(token.offset)))) {
    const hint = 'put a line "@@" between the metavariables and the diff';
    return new SourceError('the metavariables are not closed by "@@"', spanOf(token ?? header), hint);
  }
  if (startsLine) {
    const hint = 'declare a metavariable as in "var x expression"; the diff starts after a line "@@"';
    return new SourceError(`expected "var" or "@@", found ${quoted(token)}`, spanOf(token), hint);
  }
  const hint =
    previous?.text === "=~" || previous?.text === "!~"
      ? "write the regular expression as a Go string, as in =~ `^Get`"
      : 'a declaration is "var", names and a kind, as in "var x, y expression"';
  return new SourceError(`unexpected ${quoted(token)} in a declaration`, spanOf(token), hint);
}

function inDiff({ token, previous, unclosed }: Situation): SourceError {
  if (token?.type === "misplacedBracket") {
    const hint = 'remove the sign, and mark the lines inside with "-" and "+" instead';
    return new SourceError("a nest or a list of alternatives can't be added or removed", spanOf(token), hint);
  }
  if (token && (token.type === "unexpected" || previous?.type === "when")) {
    return new SourceError('expected "when !=" and an expression', spanOf(token), 'write it as in "... when != f(x)"');
  }
  if (unclosed) {
    const hint = `close it with "${CLOSERS[unclosed.type ?? ""]}" on a line of its own`;
    return new SourceError(`${quoted(unclosed)} is not closed`, spanOf(unclosed), hint);
  }
  const opener = token?.text.includes("|") ? "(|" : token?.text.includes("+") ? "<+..." : "<...";
  const stray = token ?? (previous as Token);
  return new SourceError(`unexpected ${quoted(stray)}`, spanOf(stray), `put "${opener}" on a line of its own above it`);
}
