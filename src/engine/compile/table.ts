// Reads the entries of `table(x, {Ok: NoError, "warn": slog.LevelWarn})`.
import { SourceError } from "../../diagnostics/diagnostic.js";
import { parseFragment } from "../../go/parser/parse.js";
import { isCode, isName, type Token, tokenize } from "../../go/tokens.js";
import type { Word } from "../../patch-parser/syntax.js";
import type { Metavariable } from "./model.js";

export const TABLE_HINT = "as in: table(x, {Ok: NoError, NotOk: Error})";

/** A string or a rune, which is kept; or a `#` comment. */
const LITERAL_OR_COMMENT = /`[^`]*`|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)+'|#[^\n]*/g;

/** A key or a value. Its text is without blanks. */
interface Item extends Word {
  readonly kind: "identifier" | "literal" | "expression";
}

/** `target` is the metavariable that gets the values. */
export function readTable(argument: Word, target: Metavariable): ReadonlyMap<string, string> {
  const reader = new TableReader(argument);
  const entries = new Map<string, string>();
  reader.expect("{");
  do {
    if (entries.size > 0 && reader.isAt("}")) break;
    const key = reader.item();
    if (entries.has(key.text)) {
      throw new SourceError(`the table has the key ${key.text} twice`, key, "remove one of the two entries");
    }
    reader.expect(":");
    entries.set(key.text, checkedValue(reader.item(), target));
  } while (reader.skip(","));
  reader.expect("}", '"," or "}"');
  reader.expectEnd();
  return entries;
}

function checkedValue(value: Item, { name, kind }: Metavariable): string {
  if (kind === "expression" || kind === value.kind) return value.text;
  throw new SourceError(`${value.text} is no ${kind}`, value, `declare it as in "var ${name} expression"`);
}

class TableReader {
  /** By offsets of the patch file. */
  private readonly tokens: readonly Token[];
  private next = 0;

  constructor(private readonly argument: Word) {
    const { text, start } = argument;
    const code = text.replace(LITERAL_OR_COMMENT, (found) => (found[0] === "#" ? " ".repeat(found.length) : found));
    this.tokens = tokenize(code)
      .filter(isCode)
      .map((token) => ({ ...token, start: start + token.start, end: start + token.end }));
  }

  isAt(text: string): boolean {
    return this.tokens[this.next]?.text === text;
  }

  skip(text: string): boolean {
    const isThere = this.isAt(text);
    if (isThere) this.next++;
    return isThere;
  }

  expect(text: string, wanted = `"${text}"`): void {
    if (!this.skip(text)) throw this.errorWanting(wanted);
  }

  expectEnd(): void {
    if (this.next < this.tokens.length) throw this.errorWanting("nothing more");
  }

  item(): Item {
    const from = this.next;
    const kind = this.skipItem();
    const own = this.tokens.slice(from, this.next);
    const text = own.map((token) => token.text).join("");
    const item = { kind, text, start: own[0]?.start ?? 0, end: own.at(-1)?.end ?? 0 };
    if (kind === "identifier" || parseFragment(text)) return item;
    throw new SourceError(`${text} is not valid Go`, item, TABLE_HINT);
  }

  private skipItem(): Item["kind"] {
    const hasSign = this.skip("-");
    if (this.tokens[this.next]?.type === "literal") {
      this.next++;
      return hasSign ? "expression" : "literal";
    }
    if (hasSign) throw this.errorWanting("a number");
    this.skipName("a name, a qualified name or a literal");
    if (!this.isAt(".")) return "identifier";
    while (this.skip(".")) this.skipName("a name");
    return "expression";
  }

  private skipName(wanted: string): void {
    if (!isName(this.tokens[this.next]?.text ?? "")) throw this.errorWanting(wanted);
    this.next++;
  }

  private errorWanting(wanted: string): SourceError {
    return new SourceError(`expected ${wanted} in the table`, this.tokens[this.next] ?? this.argument, TABLE_HINT);
  }
}
