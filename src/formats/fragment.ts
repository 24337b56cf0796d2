// Lets a piece of a file, such as an editor's selection, be patched as if it were a whole one:
//
//   ok := len(s) == 0      is patched as      package _
//
//                                             func _() {
//                                             ok := len(s) == 0
//                                             }
//
// and then taken out again, with its old indentation. A patch that changes the code around it is an error.
import { type Diagnostic, failure, locate } from "../diagnostics/diagnostic.js";
import type { Findings, Match, Miss, Source } from "../engine/api.js";
import { GivenFile } from "../engine/file/given-file.js";
import { editsBetween, withEdits } from "../engine/results/edits.js";
import { gofmtFile } from "../go/gofmt.js";
import { readFileHeader } from "../go/imports/header.js";
import { leadingBlanks, reindent } from "../go/indentation.js";
import { codeAt, endOfTrailingComments, lineStart } from "../go/tokens.js";
import { applyEdits } from "../text/derived-text.js";
import { type Range, spanOfRange } from "../text/lines.js";
import type { Span } from "../text/span.js";

/** What makes declarations of a fragment. */
interface Surround {
  readonly open: string;
  readonly close: string;
}

const DECLARATIONS: Surround = { open: "", close: "" };
const STATEMENTS: Surround = { open: "func _() {\n", close: "\n}" };

/** In the order in which they are tried. */
const SURROUNDS: readonly Surround[] = [
  DECLARATIONS,
  STATEMENTS,
  { open: "func _() {\n\tswitch {\n", close: "\n\t}\n}" },
  { open: "func _() {\n\tselect {\n", close: "\n\t}\n}" },
  { open: "var _ = _{\n", close: "\n}" },
  { open: "type _ struct {\n", close: "\n}" },
  { open: "type _ interface {\n", close: "\n}" },
  { open: "var (\n", close: "\n)" },
  { open: "const (\n", close: "\n)" },
  { open: "type (\n", close: "\n)" },
  { open: "func _(\n", close: "\n)" },
  { open: "var _ = _(\n", close: "\n)" },
];

const PACKAGE_CLAUSE = "package _\n\n";

export function isFragment(text: string): boolean {
  const start = text.startsWith("\ufeff") ? 1 : 0;
  return codeAt(text, start)?.text !== "package";
}

export class Fragment {
  /** The whole file to patch. */
  readonly file: Source;
  private readonly given: GivenFile;
  /** The fragment is blank lines, then its code, then blanks. */
  private readonly lead: string;
  private readonly code: string;
  private readonly tail: string;
  private readonly surround: Surround;
  /** Where the code starts in the file. */
  private readonly codeStart: number;

  constructor(source: Source) {
    this.given = new GivenFile(source);
    const text = this.given.encoding.plain;
    this.lead = text.slice(0, lineStart(text, Math.max(0, text.search(/\S/))));
    this.code = text.slice(this.lead.length).trimEnd();
    this.tail = text.slice(this.lead.length + this.code.length);
    this.surround = surroundOf(this.code);
    this.codeStart = PACKAGE_CLAUSE.length + this.surround.open.length;
    this.file = { ...source, text: fileOf(this.code, this.surround) };
  }

  /** Otherwise it is a part of one. */
  get isDeclarations(): boolean {
    return this.surround === DECLARATIONS;
  }

  /** Whether a match in the file starts in the fragment, and not in what stands before it. */
  holds(match: Match): boolean {
    return match.range.start.index >= this.codeStart;
  }

  /** The result for the fragment, from that for the file. */
  resultFrom(ofFile: Findings): Findings {
    const { matched, matchCount, unknownTypes } = ofFile;
    const text = this.textFrom(ofFile.text);
    const diagnostics = [
      ...ofFile.diagnostics.map((each) => this.movedDiagnostic(each)),
      ...this.missingImports(ofFile.text),
    ];
    const matches = ofFile.matches.map((match) => this.movedMatch(match));
    const result = { text, matched, matches, matchCount, unknownTypes, diagnostics };
    return withEdits(result, () => editsBetween(this.given.lines, text));
  }

  /** Imports show only in a fragment that has some of its own. */
  private get showsImports(): boolean {
    return readFileHeader(this.code).declarations.length > 0;
  }

  private missingImports(patchedFile: string): Diagnostic[] {
    if (patchedFile === this.file.text || this.showsImports) return [];
    const specs = readFileHeader(patchedFile).declarations.flatMap((declaration) => declaration.specs);
    return specs.map(({ literal }) => ({
      severity: "warning",
      code: "needs-import",
      message: `the new code needs the import ${literal.text}`,
      file: this.file.path,
    }));
  }

  private textFrom(patchedFile: string): string {
    if (patchedFile === this.file.text) return this.given.source.text;
    const { open, close } = this.surround;
    const headerEnd = endOfTrailingComments(patchedFile, readFileHeader(patchedFile).end);
    const body = patchedFile
      .slice(this.showsImports ? PACKAGE_CLAUSE.length : headerEnd)
      .replace(/^\n+/, "")
      .trimEnd();
    if (!body.startsWith(open.trimEnd()) || !body.endsWith(close.trimStart())) {
      const details = { file: this.file.path, hint: "filter the whole declaration" };
      throw failure("usage", "the patch changes the code around this fragment", details);
    }
    const code = body.slice(open.length, body.length - close.length);
    // A fragment that is deleted takes its line end along.
    if (code === "") return this.given.encoding.restore(this.lead + this.tail.replace("\n", ""));
    const shift = { from: leadingBlanks(code, 0), to: leadingBlanks(this.code, 0) };
    const indented = reindent(`\n${code}`, shift).slice("\n".length);
    return this.given.encoding.restore(this.lead + indented + this.tail);
  }

  /** A range of the file as a span of the fragment. What lies outside is moved to its nearest end. */
  private spanInFragment(range: Range): Span {
    const { start, end } = spanOfRange(range);
    const moved = (offset: number): number =>
      this.lead.length + Math.min(Math.max(offset - this.codeStart, 0), this.code.length);
    return this.given.originOf({ start: moved(start), end: moved(end) }, undefined);
  }

  private movedDiagnostic(diagnostic: Diagnostic): Diagnostic {
    if (!diagnostic.range) return diagnostic;
    return { ...diagnostic, ...locate(this.given.lines, this.spanInFragment(diagnostic.range)) };
  }

  /** A line of the file as one of the fragment. One outside is moved to its nearest end. */
  movedLine(line: number): number {
    const lineCount = (text: string): number => text.split("\n").length;
    const moved = line - lineCount(PACKAGE_CLAUSE + this.surround.open) + lineCount(this.lead);
    return Math.min(Math.max(moved, 1), lineCount(this.lead + this.code));
  }

  /** A miss in the file as one in the fragment. */
  movedMiss(miss: Miss): Miss {
    return { ...miss, ...locate(this.given.lines, this.spanInFragment(miss.range)) };
  }

  /** A match in the file as one in the fragment. */
  movedMatch(match: Match): Match {
    const { lines } = this.given;
    const { patch, description, path, text, replacement, bindings } = match;
    const span = this.spanInFragment(match.range);
    const positions = {
      start: lines.positionOf(span.start),
      end: lines.positionOf(span.end),
      range: lines.rangeOf(span),
    };
    return withEdits({ patch, description, path, ...positions, text, replacement, bindings }, () => {
      const edits = match.edits.map((edit) => ({ ...spanOfRange(edit.range), text: edit.text }));
      return editsBetween(lines, this.textFrom(applyEdits(this.file.text, edits).text));
    });
  }
}

function fileOf(code: string, { open, close }: Surround): string {
  return `${PACKAGE_CLAUSE}${open}${code}${close}\n`;
}

/** The first in which the code parses. For broken code a guess, so that its error is reported in sensible words. */
function surroundOf(code: string): Surround {
  const fitting = SURROUNDS.find((surround) => gofmtFile(fileOf(code, surround)).outcome === "formatted");
  if (fitting) return fitting;
  return /^\s*(?:func [\w(]|import|type)/.test(code) ? DECLARATIONS : STATEMENTS;
}
