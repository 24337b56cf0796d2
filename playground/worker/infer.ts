// Answers a before and an after.
import { inferPatch, parsePatch } from "../../src/index.js";
import { type Inferred, NO_DIFF, type Problem, type Question, type TextName } from "../protocol.js";
import { diffOf } from "./diff.js";
import { GoText } from "./go-text.js";

const NOTHING: Inferred = { mode: "infer", problems: [], patch: "", editCount: 0, unexplained: [], diff: NO_DIFF };

/** Any search will do to have a text parsed. */
const PROBE = "@@\n@@\n probe\n";

export async function infer(question: Question): Promise<Inferred> {
  const before = new GoText({ text: question.before });
  const after = new GoText({ text: question.after });
  const errors = [...(await errorsIn(before, "before")), ...(await errorsIn(after, "after"))];
  if (errors.length > 0) return { ...NOTHING, problems: errors };

  const { patch, editCount, unexplained, diagnostics } = await inferPatch([{ before: before.file, after: after.file }]);
  return {
    mode: "infer",
    // These don't tell which of the two texts their place is in.
    problems: diagnostics.map(({ severity, message, hint }) => ({ severity, message, hint, text: "after" })),
    patch,
    editCount,
    unexplained: unexplained.map(({ line }) => after.lineOf(line)),
    diff: patch === "" ? NO_DIFF : diffOf(question.after, after.find(await parsePatch(patch)).text),
  };
}

async function errorsIn(go: GoText, text: TextName): Promise<Problem[]> {
  const { diagnostics } = go.find(await parsePatch(PROBE));
  return diagnostics.filter(({ severity }) => severity === "error").map((error) => ({ ...error, text }));
}
