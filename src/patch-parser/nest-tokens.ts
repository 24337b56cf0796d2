// Cuts the lines of Go at the brackets of nests, which may stand anywhere in them:
//
//    if <+... x == nil ...+> {      line requiredNestOpen line requiredNestClose line
//    <... when != v                 nestOpen when code lineEnd
//
// `a <...` and `...> 0` are comparisons with an elision. So a bracket opens only where an operand may start, and
// closes only where one may end.
import type { Token } from "moo";
import { endsStatement, type Token as GoToken, isCode, tokenize } from "../go/tokens.js";
import type { Marker } from "./syntax.js";

/** A token that is cut out of a line, without that line's marker. */
export interface LinePart extends Token {
  readonly marker: Marker;
  /** More follows on its line. */
  readonly continues: boolean;
}

const BRACKET = /<\+?\.\.\.|\.\.\.\+?>/y;
const TYPES: Readonly<Record<string, string>> = {
  "<...": "nestOpen",
  "...>": "nestClose",
  "<+...": "requiredNestOpen",
  "...+>": "requiredNestClose",
};
/** In Go no word follows the name `when`, so any is taken for a condition, to be reported if it is none. */
const CONDITION = /^[ \t]*when(?:[ \t]*!=|[ \t]+[\w\u0080-\uffff])/;

export class NestTokens {
  /** The marker of each nest that is open. */
  private readonly open: Marker[] = [];
  /** The line above has ended with the opening of a nest, or with its conditions. */
  private awaitsConditions = false;
  /** For each side, what opened the raw string or comment that runs on into the next line; mostly nothing. */
  private readonly unclosed = { "-": "", "+": "" };

  /** `conditionsIn` gives the tokens of a text that starts with `when`, and ends with a line end. */
  constructor(private readonly conditionsIn: (text: string) => Token[]) {}

  /** Takes each token of a patch in turn. Most come back as they are. */
  split(token: Token): Token[] {
    const { awaitsConditions } = this;
    this.awaitsConditions = false;
    if (token.type === "code") return this.splitCode(token, " ", 0, tokenize(token.text));
    if (token.type !== "line") return [token];

    const [first] = token.text;
    const marker = first === "-" || first === "+" ? first : " ";
    const start = first === marker ? 1 : 0;
    if (awaitsConditions && CONDITION.test(token.text.slice(start))) return this.conditions(token, start);
    return this.splitCode(token, marker, start, this.goTokensOf(token.text, marker, start));
  }

  private splitCode(line: Token, marker: Marker, start: number, tokens: readonly GoToken[]): Token[] {
    const { text } = line;
    const parts: Token[] = [];
    let doneUpTo = start;
    const cut = (type: string | undefined, end: number): void => {
      const place = { text: text.slice(doneUpTo, end), offset: line.offset + doneUpTo };
      const part: LinePart = { ...line, ...place, type, marker, continues: text.slice(end).trim() !== "" };
      if (place.text.trim() !== "") parts.push(part);
      doneUpTo = end;
    };

    let previous: GoToken | undefined;
    for (const token of tokens.filter(isCode)) {
      if (token.start < doneUpTo) continue;
      const bracket = this.bracketAt(text, token.start, previous);
      previous = bracket ? { ...token, text: "..." } : token;
      if (!bracket) continue;

      cut("line", token.start);
      const opens = bracket.startsWith("<");
      const openedOn = opens ? marker : (this.open.pop() ?? marker);
      cut(openedOn === marker ? TYPES[bracket] : "misplacedBracket", token.start + bracket.length);
      this.awaitsConditions = opens && text.slice(doneUpTo).trim() === "";
      if (!opens) continue;
      this.open.push(marker);
      const rest = text.slice(doneUpTo);
      // In `<+... when != nil ...+>`, it is a name of Go's.
      if (CONDITION.test(rest) && !/!=.*\.\.\.\+?>/.test(rest.split("<")[0] ?? "")) {
        return [...parts, ...this.conditions(line, doneUpTo)];
      }
    }
    if (parts.length === 0) return [line];
    cut("line", text.length);
    return parts;
  }

  private bracketAt(text: string, offset: number, previous: GoToken | undefined): string | undefined {
    BRACKET.lastIndex = offset;
    const [bracket] = BRACKET.exec(text) ?? [];
    if (bracket === undefined || bracket.includes("+")) return bracket;
    const followsOperand = previous !== undefined && endsStatement(previous) && previous.text !== "return";
    if (bracket === "<...") return followsOperand ? undefined : bracket;

    const isAlone = previous === undefined && text.slice(offset + bracket.length).trim() === "";
    const mayEndNest = previous === undefined || previous.text === "return" || previous.text === "...";
    return followsOperand || isAlone || (mayEndNest && this.open.length > 0) ? bracket : undefined;
  }

  private conditions(line: Token, start: number): Token[] {
    const tokens = this.conditionsIn(line.text.slice(start));
    const parts = tokens.flatMap((token) => this.split({ ...token, offset: line.offset + start + token.offset }));
    this.awaitsConditions = true;
    return parts;
  }

  /** A raw string or a comment may have begun on a line above. */
  private goTokensOf(text: string, marker: Marker, start: number): GoToken[] {
    const opener = this.unclosed[marker === "+" ? "+" : "-"];
    if (opener === "" && !/`|\/\*|<\+?\.\.\.|\.\.\.\+?>/.test(text)) return [];
    const tokens = tokenize(opener + text.slice(start));
    const last = tokens.at(-1);
    // The line end is a part of whatever is not closed.
    const runsOn = /^(?:`|\/\*)/.exec(last?.text ?? "")?.[0] ?? "";
    if (marker !== "+") this.unclosed["-"] = runsOn;
    if (marker !== "-") this.unclosed["+"] = runsOn;
    const shift = start - opener.length;
    return tokens.map((token) => ({ ...token, start: token.start + shift, end: token.end + shift }));
  }
}
