import { SourceError } from "../../diagnostics/diagnostic.js";
import { pointAt, type Span } from "../../text/span.js";
import { codeAt, isName, type Token, unquote } from "../tokens.js";

/** The package clause and the imports. Read from tokens, because every candidate file needs it. */
export interface FileHeader {
  /** The package's name; absent in a fragment. */
  readonly packageName: Token | undefined;
  readonly declarations: readonly ImportDeclaration[];
  /** The end of the last token of the header. */
  readonly end: number;
}

/** `import "fmt"` or `import (...)`. */
export interface ImportDeclaration extends Span {
  /** The offset of the opening parenthesis, if there is one. */
  readonly open: number | undefined;
  readonly specs: readonly ImportSpec[];
}

/** One import, such as `log "example.com/zap"`. */
export interface ImportSpec extends Span {
  readonly name: Token | undefined;
  readonly path: string;
  /** The path as it is written, in its quotes. */
  readonly literal: Token;
}

export function readFileHeader(text: string): FileHeader {
  const reader = new TokenReader(text);
  const packageName = readPackageClause(reader);
  const declarations: ImportDeclaration[] = [];
  for (let keyword = reader.accept("import"); keyword; keyword = reader.accept("import")) {
    declarations.push(readDeclaration(reader, keyword));
    reader.accept(";");
  }
  return { packageName, declarations, end: reader.end };
}

function readPackageClause(reader: TokenReader): Token | undefined {
  if (!reader.accept("package")) return undefined;
  const name = reader.expect(isName, "the package's name");
  reader.accept(";");
  return name;
}

function readDeclaration(reader: TokenReader, keyword: Token): ImportDeclaration {
  const open = reader.accept("(");
  const specs = open ? readSpecList(reader) : [readSpec(reader)];
  return { start: keyword.start, end: reader.end, open: open?.start, specs };
}

function readSpecList(reader: TokenReader): ImportSpec[] {
  const specs: ImportSpec[] = [];
  while (!reader.accept(")")) {
    specs.push(readSpec(reader));
    reader.accept(";");
  }
  return specs;
}

function readSpec(reader: TokenReader): ImportSpec {
  const name = reader.accept(".") ?? reader.acceptIf(isName);
  const literal = reader.expect(isStringLiteral, "an import path");
  return { name, literal, path: unquote(literal.text), start: (name ?? literal).start, end: literal.end };
}

function isStringLiteral(text: string): boolean {
  return /^(["`]).*\1$/.test(text);
}

/** Takes tokens off the start of a text, passing over comments and line ends. */
class TokenReader {
  /** The end of the last token taken. */
  end = 0;
  private next: Token | undefined;

  constructor(private readonly text: string) {
    this.next = codeAt(text, 0);
  }

  accept(wanted: string): Token | undefined {
    return this.acceptIf((text) => text === wanted);
  }

  acceptIf(test: (text: string) => boolean): Token | undefined {
    const token = this.next;
    if (!token || !test(token.text)) return undefined;
    this.end = token.end;
    this.next = codeAt(this.text, token.end);
    return token;
  }

  expect(test: (text: string) => boolean, what: string): Token {
    const token = this.acceptIf(test);
    if (!token) throw new SourceError(`syntax error: expected ${what}`, this.next ?? pointAt(this.end));
    return token;
  }
}
