// The formats of --report. Each escapes the text of users' files as it demands.
import { printable } from "../diagnostics/render.js";
import type { Match, Patch } from "../engine/api.js";
import { idOfPatch, messageOfMatch } from "./messages.js";
import { safeJson } from "./safe-json.js";
import { SARIF_CLOSING, sarifOpening, sarifResult } from "./sarif.js";

export type ReportName = "text" | "json" | "sarif" | "github";

/** The path of a file, for the reports that spell it alike on all platforms. */
export interface ReportedFile {
  readonly slashed: string;
  readonly uri: string;
}

/** A report is written as the run goes on: its opening, the matches with separators between them, its closing. */
export interface ReportFormat {
  readonly opening?: (patches: readonly Patch[]) => string;
  readonly render: (match: Match, file: ReportedFile) => string;
  readonly separator?: string;
  readonly closing?: string;
}

export const REPORTS: Readonly<Record<ReportName, ReportFormat>> = {
  text: { render: textLine },
  json: { render: jsonLine },
  github: { render: annotation },
  sarif: {
    opening: sarifOpening,
    render: (match, { uri }) => sarifResult(match, uri),
    separator: ",",
    closing: SARIF_CLOSING,
  },
};

/** The matches of one file. */
export function renderMatches(name: ReportName, matches: readonly Match[], file: ReportedFile): string {
  const { render, separator = "" } = REPORTS[name];
  return matches.map((match) => render(match, file)).join(separator);
}

function textLine(match: Match): string {
  const { path, start } = match;
  return `${printable(`${path}:${start.line}:${start.column}: ${messageOfMatch(match, " ")}`)}\n`;
}

function jsonLine({ path, start, end, patch, description, text, replacement, bindings }: Match): string {
  const record = {
    file: path,
    start,
    end,
    patch: idOfPatch(patch),
    description: description.join("\n"),
    text,
    replacement: replacement ?? null,
    bindings,
  };
  return `${safeJson(record)}\n`;
}

/** A workflow command of GitHub Actions. */
function annotation(match: Match, { slashed }: ReportedFile): string {
  const { start, end, patch } = match;
  const escapeData = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
  const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);
  const columns = start.line === end.line ? { col: start.column, endColumn: end.column } : { col: start.column };
  const properties = { file: slashed, line: start.line, endLine: end.line, ...columns, title: idOfPatch(patch) };
  const list = Object.entries(properties).map(([key, value]) => `${key}=${escapeProperty(String(value))}`);
  return `::warning ${list.join(",")}::${escapeData(messageOfMatch(match, "\n"))}\n`;
}
