import type { Findings } from "../engine/api.js";
import { withEdits } from "../engine/results/edits.js";
import type { FileResult } from "./model.js";
import type { OpenFile } from "./sources.js";

export function unpatchedResult({ file, isGenerated = false, error }: OpenFile): FileResult {
  const diagnostics = error ? [error] : [];
  return {
    file,
    isGenerated,
    change: undefined,
    edits: [],
    matched: [],
    matches: [],
    matchCount: 0,
    unknownTypes: [],
    diagnostics,
  };
}

export function patchedResult({ file, source }: OpenFile, findings: Findings): FileResult {
  const { text: after, matched, matches, matchCount, unknownTypes, diagnostics } = findings;
  const before = source?.text ?? after;
  const change = after === before ? undefined : { before, after };
  const result = { file, isGenerated: false, change, matched, matches, matchCount, unknownTypes, diagnostics };
  return withEdits(result, () => findings.edits);
}
