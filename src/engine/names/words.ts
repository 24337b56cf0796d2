import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { locationOf } from "../../diagnostics/diagnostic.js";
import { standardPackagesNamed } from "../../go/imports/standard.js";
import type { PatchLabel } from "../file/folder-scope.js";
import type { Problem, ProblemKind } from "./model.js";

const MESSAGES: Readonly<Record<ProblemKind, string>> = {
  "undeclared-name": "is not declared",
  "unused-variable": "is no longer used",
  "redeclared-name": "is declared twice",
  "changed-meaning": "now means another variable",
};

type Subject = Pick<Problem, "kind" | "name" | "mend" | "mayBePackage">;

/** The words of the warning for a problem. `note` is what else the hint should say. */
export function wordsFor(
  problem: Subject,
  culprit: PatchLabel,
  note = adviceFor(problem),
): Pick<Diagnostic, "code" | "message" | "hint"> {
  const { kind, name } = problem;
  const message = name === "_" ? "`:=` declares nothing" : `\`${name}\` ${MESSAGES[kind]}`;
  const patch = culprit.name === undefined ? "the patch" : `the patch "${culprit.name}"`;
  const cause = `${patch} at ${locationOf(culprit)} caused this`;
  return { code: kind, message, hint: note ? `${cause}; ${note}` : cause };
}

function adviceFor({ name, mend, mayBePackage }: Subject): string | undefined {
  if (mend) return "--tidy mends it";
  const lines = mayBePackage ? standardPackagesNamed(name).map((path) => `+import "${path}"`) : [];
  return lines.length > 0 ? `it may need the line ${lines.join(" or ")}` : undefined;
}
