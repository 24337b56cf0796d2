// SARIF 2.1.0: one run, with a rule for each patch and a result for each match.
import { VERSION } from "../diagnostics/crash.js";
import type { Match, Patch } from "../engine/api.js";
import { idOfPatch, messageOfMatch, messageOfPatch } from "./messages.js";
import { safeJson } from "./safe-json.js";

/** What closes the list of results, the run, the list of runs and the document. */
const CLOSERS = "]}]}";

export const SARIF_CLOSING = `\n${CLOSERS}\n`;

/** The document up to where its results start. */
export function sarifOpening(patches: readonly Patch[]): string {
  const rules = new Map<string, object>();
  for (const patch of patches) {
    const id = idOfPatch(patch);
    if (!rules.has(id)) rules.set(id, ruleOf(patch));
  }
  const tool = { driver: { name: "gopatch", version: VERSION, rules: [...rules.values()] } };
  const run = { tool, columnKind: "utf16CodeUnits", results: [] };
  const document = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
  return safeJson(document).slice(0, -CLOSERS.length);
}

export function sarifResult(match: Match, uri: string): string {
  const { patch, replacement } = match;
  const { start, end } = match.range;
  const message = messageOf(messageOfMatch(match, "\n"));
  const region = {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
  const artifactLocation = { uri };
  const change = {
    artifactLocation,
    replacements: [{ deletedRegion: region, insertedContent: { text: replacement } }],
  };
  const result = {
    ruleId: idOfPatch(patch),
    level: "warning",
    message,
    locations: [{ physicalLocation: { artifactLocation, region } }],
    fixes: replacement === undefined ? undefined : [{ description: message, artifactChanges: [change] }],
  };
  return `\n${safeJson(result)}`;
}

/** GitHub's code scanning requires all three texts. */
function ruleOf(patch: Patch): object {
  const message = messageOf(messageOfPatch(patch, "\n"));
  const [firstLine] = message.text.split("\n");
  return { id: idOfPatch(patch), shortDescription: { text: firstLine }, fullDescription: message, help: message };
}

/** In a SARIF message, `[text](target)` would be a link, and `{0}` a placeholder. */
function messageOf(text: string): { text: string } {
  const withoutPlainLinks = text.replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]");
  // Quoted code may also nest its brackets, as in `m[k[0]](x)`.
  const withoutLinks = withoutPlainLinks.replace(/(?<!\\)\](?=\()/g, "\\]");
  return { text: withoutLinks.replace(/[{}]/g, "$&$&") };
}
