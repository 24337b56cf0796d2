// Some patterns have only tokens that nearly every function has. A match still needs them in order, and close together:
//
//     pattern        tokens of each statement
//     if a < b {     if < { return }
//         return a
//     }
//     return b       return
//
// So some `if` of the declaration must have the first five by its end, and the last by the end of the next statement.
// Tokens are found as plain text, also inside longer ones and in strings, which only costs time.
import { required } from "../../text/required.js";
import { childrenOf, descendants, guardsOf, type Pattern, type PatternVariant } from "../compile/model.js";
import { occurrencesOf, phraseOf } from "./phrase.js";
import { nextStatement } from "./scan-statements.js";
import { type Term, termsOf } from "./terms.js";

/** Of the statements of a pattern from its first `if` or `for` up to the next elision. */
export interface StatementTokens {
  /** For each statement, its tokens in order. The very first is a keyword. */
  readonly tokens: readonly (readonly string[])[];
  readonly terms: readonly Term[];
}

const KEYWORD_PHRASES = new Map([
  // It may follow an `else`.
  ["if", phraseOf([{ type: "token", text: "if" }])],
  // Elsewhere it is most likely English.
  ["for", phraseOf([{ type: "statementStart" }, { type: "token", text: "for" }])],
]);

/** Nested statements are scanned once for each level. Beyond so many times the text, parsing is the safer bet. */
const MAX_PASSES = 10;

/** None unless the pattern has an `if` or `for` among its statements. */
export function statementTokensOf({ context, minus }: PatternVariant): StatementTokens | undefined {
  if (context !== "statements" && context !== "else") return undefined;
  const elements = context === "else" ? [minus] : childrenOf(minus);
  const first = elements.findIndex(
    ({ type, node }) => type === "syntax" && (node.kind === "If" || node.kind === "For"),
  );
  if (
    first < 0 ||
    descendants(minus).some((each) => each.ignoresSpelling || (each.type === "syntax" && each.impliedType))
  )
    return undefined;
  const end = elements.findIndex(({ type }, index) => index > first && type === "elision");
  const statements = elements.slice(first, end < 0 ? undefined : end);
  return {
    tokens: statements.map(tokensInOrder),
    terms: statements.flatMap((each) => [...termsOf(each), { type: "gap" }]),
  };
}

/** What nests demand may come in any order, so of a statement with one only the keyword counts. */
function tokensInOrder(statement: Pattern): string[] {
  const tokens = termsOf(statement).flatMap((term) => (term.type === "token" ? term.text : []));
  return guardsOf(descendants(statement)).length > 0
    ? tokens.slice(0, statement.node.kind === "If" || statement.node.kind === "For" ? 1 : 0)
    : tokens;
}

/** The text of a declaration. It remembers where statements end, since the alternatives of a patch ask the same. */
export class ScannedText {
  private readonly ends = new Map<number, number>();
  private readonly starts = new Map<string, readonly number[]>();
  private scanned = 0;

  constructor(readonly text: string) {}

  /** `fits` is a further test of the text of those statements. */
  hasStatements(statements: StatementTokens, fits: (text: string) => boolean): boolean {
    return this.startsOf(statements.tokens[0]?.[0] ?? "").some((start) =>
      this.hasStatementsAt(start, statements, fits),
    );
  }

  private startsOf(keyword: string): readonly number[] {
    const phrase = required(KEYWORD_PHRASES.get(keyword), "the phrase of a statement's keyword");
    const starts = this.starts.get(keyword) ?? occurrencesOf(phrase, this.text).map(({ index }) => index);
    this.starts.set(keyword, starts);
    return starts;
  }

  /** Only the ends of statements bound the search, since what is scanned as one may be several. */
  private hasStatementsAt(start: number, statements: StatementTokens, fits: (text: string) => boolean): boolean {
    if (this.scanned > MAX_PASSES * this.text.length) return true;
    let end = start;
    let at = 0;
    for (const tokens of statements.tokens) {
      end = this.endOfStatementFrom(end);
      const text = this.text.slice(start, end);
      for (const token of tokens) {
        const found = text.indexOf(token, at);
        if (found < 0) return false;
        at = found + token.length;
      }
    }
    return fits(this.text.slice(start, end));
  }

  private endOfStatementFrom(offset: number): number {
    const known = this.ends.get(offset);
    if (known !== undefined) return known;
    const statement = nextStatement(this.text, offset, this.text.length);
    // A semicolon may be an empty statement, which does not count as one of the pattern's.
    const end = !statement || statement.isJoined ? this.text.length : statement.end;
    this.scanned += end - offset;
    this.ends.set(offset, end);
    return end;
  }
}
