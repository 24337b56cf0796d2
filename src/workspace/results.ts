import type { Findings } from "../engine/api.js";
import { withEdits } from "../engine/results/edits.js";
import type { Verified } from "../engine/verify/verified-file.js";
import type { FileResult, GoFile } from "./model.js";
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
    takenBack: [],
    isUnverified: false,
  };
}

const findingsByResult = new WeakMap<FileResult, Findings>();

export function patchedResult({ file, source }: OpenFile, findings: Findings): FileResult {
  const result = resultOf(file, source?.text ?? findings.text, findings, { takenBack: [], isUnverified: false });
  findingsByResult.set(result, findings);
  return result;
}

/** What a result was made from. None if no patch was tried on its file. */
export function findingsOf(result: FileResult): Findings | undefined {
  return findingsByResult.get(result);
}

export function verifiedResult(file: GoFile, before: string, verified: Verified): FileResult {
  const { takenBack, isUnverified } = verified;
  return resultOf(file, before, verified, { takenBack, isUnverified });
}

function resultOf(
  file: GoFile,
  before: string,
  findings: Findings,
  verdict: Pick<FileResult, "takenBack" | "isUnverified">,
): FileResult {
  const { text: after, matched, matches, matchCount, unknownTypes, diagnostics } = findings;
  const change = after === before ? undefined : { before, after };
  const result = { file, isGenerated: false, change, matched, matches, matchCount, unknownTypes, diagnostics };
  return withEdits({ ...result, ...verdict }, () => findings.edits);
}
