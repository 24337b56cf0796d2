// Cuts a patch into tokens. Each section has tokens of its own, so the lexer has a state for each:
//
//   @ name @            headerOpen word headerClose
//   var x expression    word word word lineEnd
//   @@                  divider
//   -foo(x)             line
//    ... when != x      guardedElision when code lineEnd
//    ... when keeps x   guardedElision whenKeeps word lineEnd
//
// A line of Go is one token, unless nest-tokens.ts cuts it up: Go's parser takes it from there. The lexer never fails.
// What it does not know becomes a token that no rule of the grammar accepts. The text must have LF line ends, and a
// final one.
import moo, { type Token } from "moo";
import { escapeRegExp } from "../text/regexp.js";
import { NestTokens } from "./nest-tokens.js";

const space = /[ \t]+/;
const string = /`[^`\n]*`|"(?:[^"\\\n]|\\.)*"/;

/** A line that holds one of these texts, and blanks. */
function aloneOnLine(...texts: string[]): moo.Rule {
  return { match: new RegExp(`[ \\t]*${anyOf(texts)}[ \\t]*\\n`), lineBreaks: true };
}

/** The same after a `-` or `+`. */
function aloneAfterSign(...texts: string[]): moo.Rule {
  return { match: new RegExp(`[-+][ \\t]*${anyOf(texts)}[ \\t]*\\n`), lineBreaks: true };
}

function anyOf(texts: readonly string[]): string {
  return `(?:${texts.map(escapeRegExp).join("|")})`;
}

/** A `when` that starts a line of conditions. In `when := now()` or `when.Add(d)` it is a name of Go's. */
const WHEN_ON_NEXT_LINE = /[ \t]*when(?![\w\u0080-\uffff])(?![ \t]*(?:[-+*/%&|^<>:.,([]|=[^=]))/;
/** `...` before a `when` on its line or the next. */
const DOTS_BEFORE_WHEN = new RegExp(`\\.\\.\\.(?=[ \\t]+when\\b|[ \\t]*\\n[-+]?${WHEN_ON_NEXT_LINE.source})`);
/** After these keywords, `when != 0` is a comparison. */
const BEFORE_OPERAND = "(?:case|for|if|range|switch)";
/** In `var when keeps`, no name follows. */
const CONDITION = /when(?:[ \t]*!=|[ \t]+(?:keeps|confines)[ \t]+[\w\u0080-\uffff])/;
/** The name of a list before a condition on its line. */
const NAME_BEFORE_WHEN = new RegExp(
  `(?!(?:return|${BEFORE_OPERAND})[ \\t])[\\w\\u0080-\\uffff]+(?=[ \\t]+${CONDITION.source})`,
);
/** Where one condition ends and another follows on its line: not after an operator, where Go wants an operand. */
const BEFORE_NEXT_WHEN = new RegExp(
  `(?<=[\\w\\u0080-\\uffff)\\]}"'\`,]|\\+\\+|--|\\.\\.\\.)(?<!\\b${BEFORE_OPERAND})[ \\t]+${CONDITION.source}`,
);
/** A string, a rune, a comment, or else one character. */
const PIECE_OF_CODE = /"(?:[^"\\\n]|\\.)*"?|`[^`\n]*`|'(?:[^'\\\n]|\\.)'|\/\/[^\n]*|[^\n]/;

const OPENER: moo.Rule = { match: /[([{]/, push: "brackets" };
const PIECE: moo.Rule = { match: /`[^`\n]*`|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)+'|[\w\u0080-\uffff]+|[^\n]/ };
/** Arguments may span lines, but a bracket that is not closed must not swallow the diff. */
const BETWEEN_PIECES: moo.Rules = {
  unclosed: { match: /\n(?=[ \t]*(?:@@[ \t]*\n|var[ \t]))/, lineBreaks: true },
  comment: /#[^\n]*/,
  space: { match: /[ \t]+|\n|\/\/[^\n]*|\/\*[\s\S]*?\*\//, lineBreaks: true },
};

const CONDITIONS: moo.Rules = {
  // A line end is a blank if the next line goes on with another `when`.
  space: { match: new RegExp(`[ \\t]+|//[^\\n]*|\\n[-+]?(?=${WHEN_ON_NEXT_LINE.source})`), lineBreaks: true },
  when: { match: /when[ \t]*!=/, next: "forbidden" },
  whenKeeps: { match: /when[ \t]+keeps(?![\w\u0080-\uffff])/, next: "listed" },
  whenConfines: { match: /when[ \t]+confines(?![\w\u0080-\uffff])/, next: "listed" },
  lineEnd: { match: /\n/, lineBreaks: true, next: "diff" },
};

/** Within a state, the first rule that fits wins. */
const STATES: Record<string, moo.Rules> = {
  header: {
    space,
    headerClose: { match: /@[ \t]*\n/, lineBreaks: true, next: "declarations" },
    version: /go\d+(?:\.\d+)+/,
    // One token, or `@ not in "a" @` could also be a patch named `not`.
    notIn: /not[ \t]+in(?![-\w\u0080-\uffff])/,
    string,
    // The name of a patch may have hyphens.
    word: /[A-Za-z_\u0080-\uffff][-\w\u0080-\uffff]*/,
    punctuation: ["!", ",", "&&"],
    unexpected: { match: /[\s\S]/, lineBreaks: true },
  },
  declarations: {
    divider: { ...aloneOnLine("@@"), next: "diff" },
    comment: /#[^\n]*/,
    // Go's comments count as blanks.
    space: { match: /[ \t]+|\/\/[^\n]*|\/\*[\s\S]*?\*\//, lineBreaks: true },
    lineEnd: { match: /[\n;]/, lineBreaks: true },
    string,
    // Only the name of a patch may have hyphens, as in `find-it.x`.
    word: /[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*(?:-[-\w\u0080-\uffff]*(?=[ \t]*\.))?/,
    callOpen: { match: /(?<==[ \t]*[\w\u0080-\uffff]+[ \t]*)\(/, push: "arguments" },
    punctuation: ["=~", "!~", "!=", "=", ",", ".", "(", ")"],
    typePunctuation: /<-|[*[\]{}|~]|\d+/,
    unexpected: /[^\n]/,
  },
  // Between the parentheses of `= name(...)`, and inside further brackets there.
  arguments: { ...BETWEEN_PIECES, comma: ",", callClose: { match: ")", pop: 1 }, piece: [OPENER, PIECE] },
  brackets: { ...BETWEEN_PIECES, piece: [OPENER, { match: /[)\]}]/, pop: 1 }, PIECE] },
  // Each token here starts at the start of a line.
  diff: {
    comment: { match: /[ \t]*#[^\n]*\n/, lineBreaks: true },
    headerOpen: { match: "@", next: "header" },
    blank: { match: /[ \t]*\n/, lineBreaks: true },
    choiceOpen: aloneOnLine("(|"),
    choiceClose: aloneOnLine("|)"),
    choiceNext: aloneOnLine("|"),
    misplacedBracket: aloneAfterSign("<...", "<+...", "(|", "|)"),
    guardedElision: {
      match: new RegExp(`[-+]?[ \\t]*(?:${DOTS_BEFORE_WHEN.source}|${NAME_BEFORE_WHEN.source})`),
      next: "when",
    },
    line: { match: /[^\n]+\n/, lineBreaks: true },
  },
  // After a guarded elision, and after each of its conditions.
  when: { ...CONDITIONS, unexpected: /[^\n]+/ },
  // After `when keeps` and `when confines`.
  listed: { ...CONDITIONS, word: /[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*/, comma: /,/, unexpected: /[^\n]+/ },
  // After `when !=`.
  forbidden: {
    space,
    // Up to the line end, or to the next condition.
    code: { match: new RegExp(`(?:${PIECE_OF_CODE.source})+?(?=${BEFORE_NEXT_WHEN.source}|\\n)`), next: "when" },
    lineEnd: { match: "\n", lineBreaks: true, next: "diff" },
  },
};

/** What stands above the first header is read like a diff. */
export const lexer = moo.states(STATES, "diff");

/** Made on demand, since few nests have conditions. */
let conditionLexer: moo.Lexer | undefined;

function conditionsIn(text: string): Token[] {
  conditionLexer ??= moo.states(STATES, "when");
  return [...conditionLexer.reset(text)].filter(({ type }) => type !== "space");
}

/**
 * Gives nearley the tokens of one patch, without blanks and comments, and remembers them for the wording of an error.
 * All instances share `lexer`, so only one can be read at a time.
 */
export class PatchTokens {
  /** Those given out so far. */
  readonly seen: Token[] = [];
  /** The `@` that starts the next patch, once it is reached. */
  nextHeader: Token | undefined;
  private hasHeader = false;
  /** The braces of types that are open on this line. */
  private openBraces = 0;
  private readonly nests = new NestTokens(conditionsIn);
  /** The parts of a line that are still to be given out. */
  private pending: Token[] = [];

  /** `start` is the offset in the file of the text that is to be read. */
  constructor(private readonly start: number) {}

  reset(text: string): void {
    lexer.reset(text);
  }

  next(): Token | undefined {
    if (this.pending.length === 0) this.pending = this.readParts();
    const token = this.pending.shift();
    if (!token) return undefined;

    if (token.type === "headerOpen" && this.hasHeader) {
      this.nextHeader = token;
      return undefined;
    }
    if (token.type === "headerOpen") this.hasHeader = true;
    this.followBraces(token);
    this.seen.push(token);
    return token;
  }

  private readParts(): Token[] {
    let token = lexer.next();
    while (token?.type === "space" || token?.type === "comment") token = lexer.next();
    if (!token) return [];
    token.offset += this.start;
    return this.nests.split(token);
  }

  /** The `;` in `interface{ io.Reader; io.Closer }` is part of the type, and ends no declaration. */
  private followBraces(token: Token): void {
    if (token.type === "typePunctuation" && token.text === "{") this.openBraces++;
    if (token.type === "typePunctuation" && token.text === "}") this.openBraces--;
    if (token.type !== "lineEnd") return;
    if (token.text === ";" && this.openBraces > 0) token.type = "typePunctuation";
    else this.openBraces = 0;
  }

  save(): moo.LexerState {
    return lexer.save();
  }

  formatError(token: Token, message?: string): string {
    return lexer.formatError(token, message);
  }
}
