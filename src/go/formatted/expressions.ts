// Expressions. Each `read` method returns the depths at which gofmt would print what it has read in that way.
import { Char } from "../characters.js";
import { ANY_DEPTH, BELOW_TOP, type Depths, fromDeeper, fromShallower, ONLY_TOP, suitsTop } from "./depths.js";
import { readLiteralBraces } from "./excerpts.js";
import { type List, readList } from "./lists.js";
import { PLAIN_ELEMENT } from "./plain.js";
import { insist, type Reader } from "./reader.js";
import { readSignature, readType } from "./types.js";
import { NAME, NUMBER, RUNE, SELECTORS, STRING } from "./words.js";

/** What the statements around an expression must know of it. */
export type Form = "call" | "parentheses" | "binary" | "other";

const PRECEDENCES = new Map(
  ["||", "&&", "== != < <= > >=", "+ - | ^", "* / % << >> & &^"].flatMap((operators, index) =>
    operators.split(" ").map((operator) => [operator, index + 1] as const),
  ),
);
/** Operators that bind less tightly have blanks at any depth. */
const ADDITION = 4;
/** No operator may follow it. That rules out `+=`, `++`, `<-` and comments, and `a * -b`, which has rules of its own. */
const BINARY_OPERATOR = / ?(?:(?:\|\||&&|[=!<>]=|[<>])(?=[ \n])|(?:<<|>>|&\^|[-+|^*/%&])(?! ?[-+*&^!<=>|]|\/))/y;
const UNARY_OPERATOR = /(?:[-+!^&]|<-(?!chan\b))(?![-+&^])/y;
const LITERAL_TYPE_START = /\[|map\[|struct\b/y;

export class Expressions {
  /** Of the expression that was read last. */
  form: Form = "other";

  constructor(
    private readonly reader: Reader,
    /** Reads the body of the function whose keyword is at `start`. */
    private readonly readBody: (start: number) => void,
  ) {}

  readonly read = (): Depths => this.readBinary(1);

  readAtTop(): void {
    insist(suitsTop(this.read()));
  }

  /** A list without brackets. */
  readSeveral(): List {
    return readList(this.reader, this.read);
  }

  /** `x.(type)` */
  readTypeGuard(): void {
    const { reader } = this;
    insist(reader.takesMatch(SELECTORS) && suitsTop(this.readSuffixes(ANY_DEPTH, false)));
    reader.take(".(type)");
  }

  private readBinary(lowest: number): Depths {
    const { reader } = this;
    const { level } = reader;
    let depths = this.readUnary();
    let precedenceOfLeft = 0;
    for (let start = reader.at; reader.takesMatch(BINARY_OPERATOR); start = reader.at) {
      const hasBlanks = reader.text.charCodeAt(start) === Char.SPACE;
      const precedence = PRECEDENCES.get(reader.text.slice(hasBlanks ? start + 1 : start, reader.at)) ?? 0;
      if (precedence < lowest) {
        reader.at = start;
        break;
      }
      insist(hasBlanks || precedence >= ADDITION);
      reader.descend();
      if (precedence !== precedenceOfLeft) depths = fromDeeper(depths);
      if (precedence >= ADDITION) depths &= hasBlanks ? ONLY_TOP : BELOW_TOP;
      depths &= fromDeeper(this.readRightOperand(precedence, hasBlanks));
      precedenceOfLeft = precedence;
      this.form = "binary";
    }
    reader.level = level;
    return depths;
  }

  private readRightOperand(precedence: number, hasBlanks: boolean): Depths {
    const { reader } = this;
    const { indent } = reader;
    if (reader.seesLineEnd()) {
      reader.indent++;
      reader.takeLineEnd();
      reader.endColumns();
      reader.takeGap();
      reader.takeIndentation();
      insist(precedence < ADDITION || !"-+*&^!<".includes(reader.text.charAt(reader.at)));
    } else if (hasBlanks) {
      reader.take(" ");
    }
    const depths = this.readBinary(precedence + 1);
    reader.indent = indent;
    return depths;
  }

  private readUnary(): Depths {
    const { reader } = this;
    reader.descend();
    if (reader.takesMatch(SELECTORS)) {
      this.form = "other";
      return this.readSuffixes(ANY_DEPTH, !reader.isInHeader);
    }
    let depths = ANY_DEPTH;
    if (reader.takesMatch(STRING) || reader.takesMatch(NUMBER) || reader.takesMatch(RUNE)) {
      // It takes no suffix here.
    } else if (reader.peek() === Char.BACKTICK) {
      reader.takeRawString();
    } else if (reader.takes("*")) {
      insist(suitsTop(this.readUnary()));
    } else if (reader.takesMatch(UNARY_OPERATOR)) {
      depths = this.readUnary();
    } else {
      return this.readOtherOperand();
    }
    this.form = "other";
    return depths;
  }

  private readOtherOperand(): Depths {
    const { reader } = this;
    const start = reader.at;
    if (reader.takes("(")) {
      const depths = this.inBrackets(this.read);
      // gofmt drops a second pair.
      insist(this.form !== "parentheses");
      reader.take(")");
      this.form = "parentheses";
      return this.readSuffixes(fromShallower(depths), false);
    }

    this.form = "other";
    if (reader.takes("func")) {
      const { lineStart } = reader;
      readSignature(reader);
      insist(reader.lineStart === lineStart);
      this.inBrackets(() => this.readBody(start));
      this.form = "other";
      return this.readSuffixes(ANY_DEPTH, false);
    }

    const takesElements = reader.takesMatch(LITERAL_TYPE_START);
    reader.at = start;
    const countsElements = reader.takes("[...]");
    readType(reader);
    if (reader.peek() === Char.OPEN_BRACE && takesElements) return this.readSuffixes(ANY_DEPTH, true);
    insist(!countsElements);
    // After a function type, a parenthesis would open its results.
    const isConverted = reader.peek() === Char.OPEN_PAREN && !/func|chan/.test(reader.text.slice(start, reader.at));
    if (isConverted) return this.readSuffixes(ANY_DEPTH, false);
    insist(",)]".includes(reader.text.charAt(reader.at)));
    return ANY_DEPTH;
  }

  /** `isType` if what was read may be the type of a literal. */
  private readSuffixes(operand: Depths, isType: boolean): Depths {
    const { reader } = this;
    let depths = operand;
    for (let takesElements = isType; ; reader.descend()) {
      const next = reader.peek();
      if (next === Char.OPEN_PAREN) {
        depths = this.readArguments(depths);
        this.form = "call";
        takesElements = false;
        continue;
      }
      if (next === Char.OPEN_BRACKET) {
        insist(suitsTop(depths));
        reader.at++;
        const start = reader.at;
        depths = this.inBrackets(() => this.readIndices());
        takesElements &&= !reader.text.slice(start, reader.at).includes(":");
      } else if (next === Char.OPEN_BRACE && takesElements) {
        this.readElements();
        takesElements = false;
      } else if (next === Char.DOT && reader.peek(1) !== Char.DOT && !reader.sees(".(type)")) {
        reader.at++;
        takesElements = false;
        if (reader.peek() === Char.LF) {
          depths = this.readLinkOnNextLine(depths);
          continue;
        }
        if (!reader.takesMatch(NAME)) this.readAssertedType();
      } else {
        return depths;
      }
      this.form = "other";
    }
  }

  /** It is indented, and so are its arguments. */
  private readLinkOnNextLine(operand: Depths): Depths {
    const { reader } = this;
    reader.indent++;
    reader.takeLineEnd();
    reader.takeIndentation();
    insist(!reader.columns.areOpen && reader.takesMatch(NAME));
    const isCall = reader.peek() === Char.OPEN_PAREN;
    const depths = isCall ? this.readArguments(operand) : operand;
    this.form = isCall ? "call" : "other";
    reader.indent--;
    return depths;
  }

  private readAssertedType(): void {
    this.reader.take("(");
    readType(this.reader);
    this.reader.take(")");
  }

  private readArguments(callee: Depths): Depths {
    const { reader } = this;
    reader.at++;
    if (reader.takes(")")) return callee;
    const { count, depths } = this.inBrackets(() => readList(reader, this.readArgument, Char.CLOSE_PAREN));
    const isAfterComma = reader.at - reader.lineStart === reader.indent;
    if (!isAfterComma) reader.takes("...");
    reader.take(")");
    return count > 1 ? fromDeeper(callee & depths) : callee & depths;
  }

  /** After the bracket: an index, or the bounds of a slice. */
  private readIndices(): Depths {
    const { reader } = this;
    const hasLow = reader.peek() !== Char.COLON;
    let depths = hasLow ? fromDeeper(this.read()) : ANY_DEPTH;
    if (hasLow && reader.takes("]")) return depths;

    const isLowBinary = this.form === "binary";
    const hasBlanks = hasLow && reader.takes(" : ");
    if (!hasBlanks) reader.take(":");
    const hasHigh = reader.peek() !== Char.CLOSE_BRACKET;
    if (hasHigh) depths &= fromDeeper(this.read());
    const hasBinary = hasHigh && this.form === "binary";
    if (hasHigh && reader.takes(":")) {
      depths &= fromDeeper(this.read());
      insist(!(hasLow && isLowBinary) && !hasBinary && this.form !== "binary");
    }
    reader.take("]");
    if (hasLow && hasHigh && (isLowBinary || hasBinary)) return depths & (hasBlanks ? ONLY_TOP : BELOW_TOP);
    insist(!hasBlanks);
    return depths;
  }

  private readElements(): void {
    const { reader } = this;
    if (reader.takes("{}")) return;
    readLiteralBraces(reader, () => {
      reader.at++;
      insist(suitsTop(this.inBrackets(() => readList(reader, this.readElement, Char.CLOSE_BRACE)).depths));
      reader.take("}");
    });
  }

  private readonly readArgument = (): Depths => (this.reader.takesMatch(PLAIN_ELEMENT) ? ANY_DEPTH : this.read());

  private readonly readElement = (): Depths => {
    if (this.reader.peek() !== Char.OPEN_BRACE) return this.readArgument();
    this.reader.descend();
    this.readElements();
    this.reader.level--;
    return ANY_DEPTH;
  };

  private inBrackets<T>(read: () => T): T {
    const { reader } = this;
    const { isInHeader } = reader;
    reader.isInHeader = false;
    const result = read();
    reader.isInHeader = isInHeader;
    return result;
  }
}
