// Answers a patch and some Go.
import { nearestOf } from "../../src/formats/misses.js";
import { type Diagnostic, DiagnosticError, type Match, type Miss, type Patch, parsePatch } from "../../src/index.js";
import { type Applied, NO_DIFF, type Problem, type Question, type ShownMatch } from "../protocol.js";
import { DEFAULT_PATH } from "../state.js";
import { diffOf } from "./diff.js";
import { GoText } from "./go-text.js";

/** In characters. A metavariable may hold a whole function. */
const MAX_BINDING = 300;

const NOTHING: Applied = {
  mode: "apply",
  problems: [],
  matches: [],
  misses: [],
  diff: NO_DIFF,
  needsTypes: false,
  isRecorded: false,
};

export async function apply(question: Question): Promise<Applied> {
  try {
    return await applyParsed(await parsePatch(question.patch), question);
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    return { ...NOTHING, problems: error.diagnostics.map(problemOf) };
  }
}

async function applyParsed(patches: readonly Patch[], question: Question): Promise<Applied> {
  const { source, tidy, recorded = source } = question;
  const path = question.path.trim() || DEFAULT_PATH;
  const goVersion = question.goVersion.trim() || undefined;
  const go = new GoText({ text: source, path, goVersion }, { tidy });
  const { text, matches, diagnostics } = go.find(patches);

  const needsTypes = patches.some((patch) => patch.needsTypes);
  const isRecorded = needsTypes && text === source && recorded !== source;
  if (isRecorded) return { ...NOTHING, needsTypes, isRecorded, diff: diffOf(source, recorded) };

  const needsReason = matches.length === 0 && !diagnostics.some(({ severity }) => severity === "error");
  return {
    ...NOTHING,
    problems: diagnostics.map(problemOf),
    matches: matches.map(shownMatchOf),
    misses: needsReason ? await nearestMisses(patches, go) : [],
    diff: diffOf(source, text),
    needsTypes,
  };
}

async function nearestMisses(patches: readonly Patch[], go: GoText): Promise<Miss[]> {
  const misses: Miss[][] = [];
  for (const patch of patches) {
    if (!patch.isHelper) misses.push(await go.explain(patches, patch));
  }
  return nearestOf(misses.flat().sort((a, b) => b.nearness - a.nearness));
}

/** The source always has a name here, and the patch never. */
function problemOf(diagnostic: Diagnostic): Problem {
  return { ...diagnostic, text: diagnostic.file === undefined ? "patch" : "source" };
}

function shownMatchOf({ range, patch, description, bindings }: Match): ShownMatch {
  return {
    range,
    message: description.join(" ").trim() || (patch.name ?? ""),
    bindings: Object.entries(bindings).map(([name, code]) => [name, shortened(code)]),
  };
}

function shortened(code: string): string {
  return code.length > MAX_BINDING ? `${code.slice(0, MAX_BINDING)}…` : code;
}
