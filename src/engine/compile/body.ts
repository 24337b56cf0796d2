// Parses a template with Go's parser, which knows neither elisions nor clauses outside a switch. So it reads an edited
// copy, and the nodes that come back have the offsets and spelling of the template:
//
//   template            the parser reads          body
//   import "log"                                  header: the import
//   case 1:             switch {case 1:           nodes: one Clause
//     log.Print(...)      log.Print(elided)       elisions: the span of "..."
//                       }
//
// A body is one type; or clauses; or any number of statements and declarations, with or without `{ }` around them.

import { SourceError } from "../../diagnostics/diagnostic.js";
import { type FileHeader, readFileHeader } from "../../go/imports/header.js";
import { checkNesting } from "../../go/nesting.js";
import { parse, parseType } from "../../go/parser/parse.js";
import { closerOf, endOfTrailingComments, isCode, type Token, tokenize } from "../../go/tokens.js";
import { elementsOf, field, type Node } from "../../go/tree.js";
import type { Sides, Template } from "../../patch-parser/templates.js";
import { insertion, type TextEdit } from "../../text/derived-text.js";
import { required } from "../../text/required.js";
import { contains, type Span } from "../../text/span.js";
import { type BodyText, checkBrackets, explainSyntaxError, startsWithClause } from "./body-errors.js";
import type { Metavariables } from "./model.js";
import { newCodeOf } from "./new-code.js";
import { placeholdersFor } from "./placeholders.js";
import { tagPlaceholdersFor } from "./tags.js";

/** One side of a patch, parsed. Its span is that of the code below the imports, without any outer braces. */
export interface Body extends Span {
  readonly template: Template;
  /** The template's text. On the plus side, the comments and empty lines that are not new are blanked out. */
  readonly source: string;
  readonly header: FileHeader;
  /** Each `...` that is not Go's own, and each name of a `list`. */
  readonly elisions: readonly Span[];
  /** It is wrapped in `{ }`. */
  readonly isBraced: boolean;
  /** The list that its nodes are read as a part of, if they are no statements: see keyed-elements.ts and members.ts. */
  readonly list?: "Elements" | "Fields" | "Methods";
  readonly nodes: readonly Node[];
}

export interface Bodies {
  readonly minus: Body;
  readonly plus: Body;
}

/** The statements that can hold a clause. Each allows other things after `case`. */
const CLAUSE_HOLDERS = ["switch {", "select {", "switch x.(type) {"];

/** A body before its nodes are known. */
export interface UnparsedBody extends Omit<Body, "nodes" | "list"> {
  /** Its `elisions`, each with the Go that the parser is to read instead. */
  readonly elisions: readonly TextEdit[];
  /** The same for each metavariable that stands for a tag. */
  readonly tags: readonly TextEdit[];
}

export interface UnparsedBodies {
  readonly minus: UnparsedBody;
  readonly plus: UnparsedBody;
  /** The metavariables of the kind `list`. */
  readonly listNames: ReadonlySet<string>;
}

/** Reads the file headers, and finds the code below them. */
export function findBodies({ minus, plus }: Sides, metavariables: Metavariables): UnparsedBodies {
  const lists = [...metavariables.values()].filter(({ kind }) => kind === "list");
  const listNames = new Set(lists.map(({ name }) => name));
  return {
    minus: findBody(minus, minus.text, listNames, metavariables),
    plus: findBody(plus, newCodeOf(plus, minus), listNames, metavariables),
    listNames,
  };
}

export function parseBodies({ minus, plus, listNames }: UnparsedBodies): Bodies {
  return { minus: parseBody(minus, listNames), plus: parseBody(plus, listNames) };
}

function findBody(
  template: Template,
  source: string,
  listNames: ReadonlySet<string>,
  metavariables: Metavariables,
): UnparsedBody {
  const header = fileHeaderOf(template, source);
  const belowHeader = tokenize(source, header.end);
  const code = belowHeader.filter(isCode);
  checkBrackets(template, code);

  const interior = insideOuterBraces(code);
  const isBraced = interior !== undefined;
  const span = interior ?? spanBelow(header, source);
  const tokens = withNestsAsWords(
    belowHeader.filter((token) => contains(span, token)),
    template,
  );
  const elisions = placeholdersFor(tokens, listNames, "expression");
  return { template, source, header, elisions, tags: tagPlaceholdersFor(tokens, metavariables), isBraced, ...span };
}

function parseBody(body: UnparsedBody, listNames: ReadonlySet<string>): Body {
  const { template, source, header, elisions, tags, isBraced } = body;
  const span = { start: body.start, end: body.end };
  const code = tokenize(source, header.end).filter(isCode);
  const tokens = withNestsAsWords(tokenize(source, span.start, span.end), template);
  if (!tokens.some(isCode)) return { ...body, nodes: [] };

  const text: BodyText = { template, source, span, code };
  const placeholders = [...elisions, ...tags];
  const parsed = parseFirstThatFits(text, [placeholders, [...placeholdersFor(tokens, listNames, "type"), ...tags]]);
  if (parsed.nodes) return { ...body, nodes: parsed.nodes };

  // A type such as `[]int` is no statement, so it has failed above.
  const type = isBraced ? undefined : parseType(source, { start: code[0]?.start ?? 0, end: span.end }, placeholders);
  if (type) return { ...body, nodes: [type] };
  throw explainSyntaxError(text, placeholders, required(parsed.firstError, "the parser's error"));
}

/** A nest is an operand, as a name is. So its dots are never Go's own, and those of a spread may follow it. */
function withNestsAsWords(tokens: readonly Token[], template: Template): Token[] {
  const isNest = ({ text, start }: Token): boolean => text === "..." && template.lineAt(start)?.item.type === "nest";
  return tokens.map((token) => (isNest(token) ? { ...token, type: "word" } : token));
}

/** This is the first look at the text, so it also checks the nesting. */
function fileHeaderOf(template: Template, source: string): FileHeader {
  try {
    checkNesting(source, { start: 0, end: source.length });
    return readFileHeader(source);
  } catch (error) {
    if (error instanceof SourceError && error.span) throw template.error(error.message, error.span);
    throw error;
  }
}

/** None unless one pair of braces holds all the code. */
function insideOuterBraces(code: readonly Token[]): Span | undefined {
  const first = code[0];
  const last = code.at(-1);
  if (first?.text !== "{" || !last || closerOf(code, 0) !== code.length - 1) return undefined;
  return { start: first.end, end: last.start };
}

/** A comment beside the last import belongs to that import. */
function spanBelow(header: FileHeader, source: string): Span {
  const start = header.end === 0 ? 0 : endOfTrailingComments(source, header.end);
  return { start, end: source.length };
}

/** Tries each set of placeholders and, for clauses, each statement that could hold them. */
function parseFirstThatFits(
  { template, source, span, code }: BodyText,
  placeholderSets: readonly (readonly TextEdit[])[],
): { nodes?: readonly Node[]; firstError?: Span | undefined } {
  const isClauses = startsWithClause(code);
  const wrappers = isClauses ? CLAUSE_HOLDERS.map((holder) => wrapIn(holder, span)) : [[]];
  let firstError: Span | undefined;
  for (const placeholders of placeholderSets) {
    for (const wrapper of wrappers) {
      const parsed = parse(source, span, [...wrapper, ...placeholders]);
      if (!("nodes" in parsed)) {
        firstError ??= parsed.error;
        continue;
      }
      if (isClauses) return { nodes: unwrapClauses(template, parsed.nodes) };
      checkNoLateImport(template, parsed.nodes);
      return { nodes: parsed.nodes };
    }
  }
  return { firstError };
}

function wrapIn(holder: string, span: Span): TextEdit[] {
  return [insertion(span.start, holder), insertion(span.end, "\n}")];
}

function unwrapClauses(template: Template, [holder, extra]: readonly Node[]): readonly Node[] {
  if (extra) throw template.error("a clause can't be followed by other code", extra);
  return elementsOf(field(holder, "clauses"));
}

/** The tree has no kind for a package clause or an import, so one that follows code comes back as `Opaque`. */
function checkNoLateImport(template: Template, nodes: readonly Node[]): void {
  const misplaced = nodes.find((node) => node.kind === "Opaque");
  if (!misplaced) return;
  const hint = "start the diff with the package clause, then the imports, then the code";
  throw template.error("a package clause or import can't stand here", misplaced, hint);
}
