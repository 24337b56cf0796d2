// SARIF 2.1.0: one run, with a rule for each patch and a result for each match.
import { VERSION } from "../diagnostics/crash.js";
import type { Match, Patch } from "../engine/api.js";
import { idOfPatch, messageOfPatch } from "./messages.js";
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

export function sarifResult({ range: { start, end }, patch, replacement }: Match, uri: string): string {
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
    message: messageOf(patch),
    locations: [{ physicalLocation: { artifactLocation, region } }],
    fixes: replacement === undefined ? undefined : [{ description: messageOf(patch), artifactChanges: [change] }],
  };
  return `\n${safeJson(result)}`;
}

/** GitHub's code scanning requires all three texts. */
function ruleOf(patch: Patch): object {
  const message = messageOf(patch);
  const [firstLine] = message.text.split("\n");
  return { id: idOfPatch(patch), shortDescription: { text: firstLine }, fullDescription: message, help: message };
}

/** In a SARIF message, `[text](target)` would be a link, and `{0}` a placeholder. */
function messageOf(patch: Patch): { text: string } {
  const withoutLinks = messageOfPatch(patch, "\n").replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]");
  return { text: withoutLinks.replace(/[{}]/g, "$&$&") };
}
