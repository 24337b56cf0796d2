// Statements and declarations.
import { Char } from "../characters.js";
import { fromDeeper, suitsTop } from "./depths.js";
import { readValueEntry, readValueGroup } from "./entries.js";
import { readStatementLines } from "./excerpts.js";
import { Expressions } from "./expressions.js";
import { readList } from "./lists.js";
import { PLAIN_IF, PLAIN_STATEMENT } from "./plain.js";
import { insist, type Reader } from "./reader.js";
import { readParameters, readSignature, readType, readTypeParameters } from "./types.js";
import { NAME, NAMES, RANGE_START, RECEIVER_START, TYPE_GUARD_START } from "./words.js";

/** gofmt breaks a function of one line that is longer, by a measure that leaves out its braces. */
const MAX_FUNCTION_LINE = 100;
const KEYWORD = /(?:if|return|for|var|const|type|defer|go|switch|select|break|continue|goto|fallthrough)\b/y;
const LONE_KEYWORDS: ReadonlySet<string> = new Set(["return", "break", "continue", "fallthrough"]);
const ASSIGNMENT = / (?:[-+*/%&|^]|<<|>>|&\^)?= /y;

export class Statements {
  private readonly expressions: Expressions;

  constructor(private readonly reader: Reader) {
    this.expressions = new Expressions(reader, (start) => this.readBody(start));
  }

  readDeclaration(): void {
    const { reader } = this;
    if (!reader.takes("func ")) {
      insist(reader.sees("var ") || reader.sees("const ") || reader.sees("type "));
      this.readStatement();
      return;
    }
    const isMethod = reader.peek() === Char.OPEN_PAREN;
    if (isMethod) insist(readParameters(reader) > 0 && reader.takes(" "));
    insist(reader.takesMatch(NAME));
    if (!isMethod && reader.takes("[")) readTypeParameters(reader);
    readSignature(reader);
    insist(reader.lineStart === 0);
    this.readBody(0);
  }

  /** `start` is that of the function. */
  private readBody(start: number): void {
    const { reader } = this;
    if (!reader.sees(" {}") && !(reader.sees(" { ") && reader.peek(3) > Char.SPACE && reader.peek(3) !== Char.SLASH)) {
      this.readBlock();
      return;
    }
    const { lineStart } = reader;
    if (!reader.takes(" {}")) {
      reader.take(" { ");
      insist(!reader.sees("select"));
      this.readStatement();
      reader.take(" }");
    }
    const line = reader.text.slice(start, reader.at);
    insist(reader.lineStart === lineStart && line.length <= MAX_FUNCTION_LINE && !/[^ -~]/.test(line));
  }

  private readBlock(opener = " {"): void {
    const { reader } = this;
    reader.take(opener);
    readStatementLines(reader, this.readLine);
    reader.takeIndentation();
    reader.take("}");
  }

  private readonly readLine = (): void => {
    const { reader } = this;
    reader.takeIndentation();
    if (!reader.takesMatch(PLAIN_STATEMENT)) this.readStatement();
  };

  private readStatement(): void {
    const { reader } = this;
    const { at: start, level } = reader;
    reader.descend();
    if (reader.takesMatch(PLAIN_IF)) this.readBranches();
    else if (reader.takesMatch(KEYWORD)) this.readAfterKeyword(reader.text.slice(start, reader.at));
    else if (reader.peek() === Char.OPEN_BRACE) this.readBlock("{");
    else this.readSimpleStatement();
    reader.level = level;
  }

  private readAfterKeyword(keyword: string): void {
    const { reader } = this;
    if (reader.seesLineEnd() || reader.sees(" }")) insist(LONE_KEYWORDS.has(keyword));
    else if (keyword === "if") this.readIf();
    else if (keyword === "for") this.readFor();
    else if (keyword === "switch") this.readSwitch();
    else if (keyword === "select") this.readSelect();
    else this.readOperandsOf(keyword);
  }

  private readOperandsOf(keyword: string): void {
    const { reader, expressions } = this;
    reader.take(" ");
    if (keyword === "return") {
      const { count, depths, isBroken, tallCount } = expressions.readSeveral();
      // gofmt has other ways to indent several results on several lines.
      insist(suitsTop(depths) && (count === 1 || (!isBroken && tallCount <= 1)));
    } else if (keyword === "defer" || keyword === "go") {
      expressions.readAtTop();
      insist(expressions.form === "call");
    } else if (keyword === "var" || keyword === "const") {
      if (reader.takes("(")) readValueGroup(keyword, reader, expressions);
      else readValueEntry(keyword, reader, expressions);
    } else if (keyword === "type") {
      // A bracket may open type parameters.
      insist(reader.takesMatch(NAME) && reader.takes(" ") && (reader.sees("[]") || !reader.sees("[")));
      readType(reader);
    } else {
      insist(keyword !== "fallthrough" && reader.takesMatch(NAME));
    }
  }

  /** Returns whether it is only an expression. */
  private readSimpleStatement(): boolean {
    const { reader, expressions } = this;
    const start = reader.at;
    if (reader.takesMatch(NAMES) && reader.sees(" := ")) {
      const count = reader.text.slice(start, reader.at).includes(",") ? 2 : 1;
      reader.take(" := ");
      const values = expressions.readSeveral();
      insist(suitsTop(count > 1 && values.count > 1 ? fromDeeper(values.depths) : values.depths));
      return false;
    }

    reader.at = start;
    const left = expressions.readSeveral();
    insist(!left.isBroken);
    if (reader.takesMatch(ASSIGNMENT)) {
      const right = expressions.readSeveral();
      const depths = left.depths & right.depths;
      insist(suitsTop(left.count > 1 && right.count > 1 ? fromDeeper(depths) : depths));
      return false;
    }
    const isStep = reader.takes("++") || reader.takes("--");
    insist(left.count === 1 && suitsTop(isStep ? fromDeeper(left.depths) : left.depths));
    if (isStep) return false;
    if (!reader.takes(" <- ")) return true;
    expressions.readAtTop();
    return false;
  }

  private readIf(): void {
    const { reader } = this;
    reader.take(" ");
    reader.isInHeader = true;
    let isExpression = this.readHeaderPart();
    if (reader.takes("; ")) isExpression = this.readHeaderPart();
    insist(isExpression);
    reader.isInHeader = false;
    this.readBranches();
  }

  private readBranches(): void {
    const { reader } = this;
    this.readBlock();
    if (!reader.takes(" else")) return;
    reader.descend();
    if (reader.takes(" if")) this.readIf();
    else this.readBlock();
  }

  private readFor(): void {
    const { reader } = this;
    reader.isInHeader = true;
    if (reader.takesMatch(RANGE_START)) {
      insist(this.readHeaderPart());
    } else if (!reader.sees(" {")) {
      reader.take(" ");
      const hasInit = !reader.sees(";");
      const isExpression = hasInit && this.readHeaderPart();
      if (reader.takes("; ")) this.readRestOfForClause(hasInit);
      else insist(isExpression);
    }
    reader.isInHeader = false;
    this.readBlock();
  }

  private readRestOfForClause(hasInit: boolean): void {
    const { reader } = this;
    if (!reader.sees(";")) insist(this.readHeaderPart());
    reader.take(";");
    if (hasInit && reader.sees(" {")) return;
    reader.take(" ");
    this.readHeaderPart();
  }

  private readSwitch(): void {
    const { reader, expressions } = this;
    reader.isInHeader = true;
    const isOfTypes = reader.takesMatch(TYPE_GUARD_START);
    if (isOfTypes) {
      expressions.readTypeGuard();
    } else if (!reader.sees(" {")) {
      reader.take(" ");
      const isExpression = this.readHeaderPart();
      if (!reader.takes(";")) insist(isExpression);
      else if (!reader.sees(" {")) insist(reader.takes(" ") && this.readHeaderPart());
    }
    reader.isInHeader = false;
    this.readClauses(() => (isOfTypes ? this.readTypes() : insist(suitsTop(expressions.readSeveral().depths))));
  }

  /** Returns whether it is only an expression. gofmt may drop the parentheses around one. */
  private readHeaderPart(): boolean {
    const isExpression = this.readSimpleStatement();
    insist(!isExpression || this.expressions.form !== "parentheses");
    return isExpression;
  }

  private readTypes(): void {
    readList(this.reader, () => {
      readType(this.reader);
      return 0;
    });
  }

  private readSelect(): void {
    if (!this.reader.takes(" {}")) this.readClauses(() => this.readCommunication());
  }

  private readCommunication(): void {
    const { reader } = this;
    if (reader.takesMatch(RECEIVER_START) || reader.sees("<-")) {
      this.expressions.readAtTop();
      return;
    }
    this.expressions.readAtTop();
    reader.take(" <- ");
    this.expressions.readAtTop();
  }

  private readClauses(readCase: () => void): void {
    const { reader } = this;
    reader.take(" {");
    reader.takeLineEnd();
    reader.endColumns();
    reader.takeGap();
    do {
      reader.takeIndentation();
      if (reader.takes("case ")) readCase();
      else reader.take("default");
      reader.take(":");
      readStatementLines(reader, this.readLine);
      const end = reader.at;
      reader.takeGap();
      // gofmt may indent a comment that is not about a case.
      insist(reader.at === end || reader.first !== Char.CLOSE_BRACE);
    } while (reader.first !== Char.CLOSE_BRACE);
    reader.takeIndentation();
    reader.take("}");
  }
}
