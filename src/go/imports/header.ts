import { SourceError } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../text/span.js";
import { codeAt, isName, type Token, unquote } from "../tokens.js";

/** The package clause and the imports. Read from tokens, because every candidate file needs it. */
export interface FileHeader {
  /** The package's name; absent in a fragment. */
  readonly packageName: Token | undefined;
  readonly declarations: readonly ImportDeclaration[];
  /** The end of the last token of the header. */
  readonly end: number;
}

export interface ImportDeclaration extends Span {
  /** The offset of the opening parenthesis, if there is one. */
  readonly open: number | undefined;
  readonly specs: readonly ImportSpec[];
}

export interface ImportSpec extends Span {
  readonly name: Token | undefined;
  readonly path: string;
  readonly literal: Token;
}

export function readFileHeader(text: string): FileHeader {
  let end = 0;
  let token = codeAt(text, 0);
  const advance = (): Token => {
    const current = token as Token;
    end = current.end;
    token = codeAt(text, end);
    return current;
  };
  const accept = (wanted: string): Token | undefined => (token?.text === wanted ? advance() : undefined);
  const expected = (what: string): SourceError =>
    new SourceError(`syntax error: expected ${what}`, token ?? { start: end, end });
  const readSpec = (): ImportSpec => {
    const name = token && (token.text === "." || isName(token.text)) ? advance() : undefined;
    if (!token || !/^(["`]).*\1$/.test(token.text)) throw expected("an import path");
    const literal = advance();
    return { name, literal, path: unquote(literal.text), start: (name ?? literal).start, end };
  };

  let packageName: Token | undefined;
  if (accept("package")) {
    if (!token || !isName(token.text)) throw expected("the package's name");
    packageName = advance();
    accept(";");
  }
  const declarations: ImportDeclaration[] = [];
  for (let keyword = accept("import"); keyword; keyword = accept("import")) {
    const open = accept("(")?.start;
    const specs = open === undefined ? [readSpec()] : [];
    while (open !== undefined && !accept(")")) {
      specs.push(readSpec());
      accept(";");
    }
    declarations.push({ start: keyword.start, end, open, specs });
    accept(";");
  }
  return { packageName, declarations, end };
}
