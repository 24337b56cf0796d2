// Lets a piece of a file, such as an editor's selection, be patched as if it were a whole one.

import { failure } from "../cli/errors.js";
import { gofmtFile } from "../go/gofmt.js";
import { readFileHeader } from "../go/imports/header.js";
import { leadingBlanks, shifted } from "../go/indentation.js";
import { codeAt, endOfTrailingComments, lineStart } from "../go/tokens.js";
import type { Diagnostic, Findings, Match, Options, Position, Source } from "../index.js";
import { Encoding } from "../text/encoding.js";

/** What goes before and after a fragment: of declarations, statements, clauses, elements, fields and a type. */
const WRAPPERS: readonly (readonly [string, string])[] = [
  ["", ""],
  ["func _() {\n", "\n}"],
  ["func _() {\n\tswitch {\n", "\n\t}\n}"],
  ["func _() {\n\tselect {\n", "\n\t}\n}"],
  ["var _ = _{\n", "\n}"],
  ["type _ struct {\n", "\n}"],
];

const PACKAGE = "package _\n\n";

export function isFragment(text: string): boolean {
  return codeAt(text, Number(text.startsWith("\ufeff")))?.text !== "package";
}

export function patchFragment(source: Source, patch: (file: Source, accept: Options["accept"]) => Findings): Findings {
  const encoding = new Encoding(source.text);
  const text = encoding.plain;
  const start = lineStart(text, Math.max(0, text.search(/\S/)));
  const [lead, code, tail] = [
    text.slice(0, start),
    text.slice(start).trimEnd(),
    text.slice(Math.max(start, text.trimEnd().length)),
  ];
  const fitting = WRAPPERS.find(
    ([open, close]) => gofmtFile(`${PACKAGE}${open}${code}${close}\n`).outcome === "formatted",
  );
  const [open, close] =
    fitting ?? (WRAPPERS[/^\s*(?:func [\w(]|import|type)/.test(code) ? 0 : 1] as readonly [string, string]);
  const prefix = PACKAGE + open;
  const isInside = (match: Match): boolean => match.start.offset >= prefix.length;
  const result = patch({ ...source, text: `${prefix}${code}${close}\n` }, isInside);

  const lines = prefix.split("\n").length - lead.split("\n").length;
  const moved = <T extends Pick<Position, "line">>(place: T): T => ({
    ...place,
    line: Math.max(1, place.line - lines),
  });
  const relocated = (position: Position): Position => ({
    ...moved(position),
    offset: position.offset - prefix.length + lead.length,
  });
  const diagnostics = result.diagnostics.map(
    (each): Diagnostic => ({ ...each, place: each.place && moved(each.place) }),
  );
  const matches = result.matches.map((match) => ({
    ...match,
    start: relocated(match.start),
    end: relocated(match.end),
  }));
  if (result.text === `${prefix}${code}${close}\n`) return { ...result, text: source.text, diagnostics, matches };

  // Imports show only in a fragment that has some of its own; elsewhere the user is told of them.
  const header = readFileHeader(result.text);
  const hasImports = readFileHeader(code).declarations.length > 0;
  for (const { literal } of hasImports ? [] : header.declarations.flatMap(({ specs }) => specs)) {
    diagnostics.push({
      severity: "warning",
      message: `the new code needs the import ${literal.text}`,
      file: source.path,
    });
  }
  const body = result.text
    .slice(hasImports ? PACKAGE.length : endOfTrailingComments(result.text, header.end))
    .replace(/^\n+/, "")
    .trimEnd();
  if (!body.startsWith(open.trimEnd()) || !body.endsWith(close.trimStart())) {
    throw failure("the patch changes the code around this fragment", {
      file: source.path,
      hint: "filter the whole declaration",
    });
  }
  const inner = body.slice(open.length, body.length - close.length);
  const indented =
    inner && shifted(`\n${inner}`, { from: leadingBlanks(inner, 0), to: leadingBlanks(code, 0) }).slice(1);
  const patched = lead + indented + (inner ? tail : tail.replace("\n", ""));
  return { ...result, text: encoding.restore(patched), diagnostics, matches };
}
