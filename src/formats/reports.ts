// The forms of --report. Each escapes the text of users' files as it demands.
import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import metadata from "../../package.json" with { type: "json" };
import { labelOf } from "../cli/input/patch-files.js";
import { printable } from "../diagnostics/render.js";
import type { Match, Patch, Position } from "../index.js";
import { Lines } from "../text/lines.js";

export type ReportForm = "text" | "json" | "sarif" | "github";

interface ReportFormat {
  readonly render: (match: Match, lines: () => Lines) => string;
  /** What stands before, between and after the matches of the whole run. */
  readonly opening?: (patches: readonly Patch[]) => string;
  readonly separator?: string;
  readonly closing?: string;
}

export const REPORTS: Readonly<Record<ReportForm, ReportFormat>> = {
  text: {
    render: (match) =>
      `${printable(`${match.path}:${match.start.line}:${match.start.column}: ${messageOf(match.patch, " ")}`)}\n`,
  },
  json: {
    render: ({ path, start, end, patch, text, replacement, bindings }) =>
      `${json({ file: path, start, end, patch: labelOf(patch), description: patch.description.join("\n"), text, replacement: replacement ?? null, bindings })}\n`,
  },
  github: { render: annotation },
  sarif: {
    render: (match, lines) => `\n${json(sarifResult(match, lines()))}`,
    opening: sarifOpening,
    separator: ",",
    closing: "\n]}]}\n",
  },
};

/** The matches of one file. */
export function renderMatches(form: ReportForm, matches: readonly Match[], text: string): string {
  const { render, separator = "" } = REPORTS[form];
  let lines: Lines | undefined;
  const linesOnce = (): Lines => {
    lines ??= new Lines(text);
    return lines;
  };
  return matches.map((match) => render(match, linesOnce)).join(separator);
}

function messageOf(patch: Patch, separator: string): string {
  return patch.description.join(separator).trim() || labelOf(patch);
}

/** Also escapes what JSON allows raw but a terminal would obey. */
function json(value: unknown): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, escaped);
}

function annotation({ path = "", start, end, patch }: Match): string {
  const data = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
  const columns = start.line === end.line ? { col: start.column, endColumn: end.column } : { col: start.column };
  const properties = { file: path, line: start.line, endLine: end.line, ...columns, title: labelOf(patch) };
  const list = Object.entries(properties).map(
    ([key, value]) => `${key}=${data(String(value)).replace(/[:,]/g, encodeURIComponent)}`,
  );
  return `::warning ${list.join(",")}::${data(messageOf(patch, "\n"))}\n`;
}

/** In a SARIF message, `[text](target)` would be a link. */
function sarifMessage(patch: Patch): { text: string } {
  return { text: messageOf(patch, "\n").replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]") };
}

function sarifOpening(patches: readonly Patch[]): string {
  const rules = [...new Map(patches.toReversed().map((patch) => [labelOf(patch), patch]))]
    .reverse()
    .map(([id, patch]) => ({ id, shortDescription: sarifMessage(patch) }));
  const run = {
    tool: { driver: { name: "gopatch", version: metadata.version, rules } },
    columnKind: "utf16CodeUnits",
    results: [],
  };
  return json({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] }).slice(
    0,
    -"]}]}".length,
  );
}

function sarifResult({ path = "", start, end, patch, replacement }: Match, lines: Lines): object {
  const columnOf = ({ line, column }: Position): number =>
    lines.offsetOf(line, column) - lines.spanOf(line).start + Number(line > 1 || !lines.text.startsWith("\ufeff"));
  const region = { startLine: start.line, startColumn: columnOf(start), endLine: end.line, endColumn: columnOf(end) };
  const artifactLocation = {
    uri: isAbsolute(path) ? pathToFileURL(path).href : path.split(sep).map(encodeURIComponent).join("/"),
  };
  const change = {
    artifactLocation,
    replacements: [{ deletedRegion: region, insertedContent: { text: replacement } }],
  };
  return {
    ruleId: labelOf(patch),
    level: "warning",
    message: sarifMessage(patch),
    locations: [{ physicalLocation: { artifactLocation, region } }],
    ...(replacement === undefined ? {} : { fixes: [{ description: sarifMessage(patch), artifactChanges: [change] }] }),
  };
}
