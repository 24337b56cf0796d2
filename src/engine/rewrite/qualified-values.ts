// The patch writes a value such as the `slog.LevelWarn` of a table, so it names a package as the `+` lines do.
// In a file that calls that package `slog2`, the value is `slog2.LevelWarn`.
import { parseFragment } from "../../go/parser/parse.js";
import { type Node, textOf } from "../../go/tree.js";
import { applyEdits } from "../../text/derived-text.js";
import { required } from "../../text/required.js";
import { codeOf, qualifiersInCode } from "../compile/computations.js";
import type { Metavariable } from "../compile/model.js";
import type { PatternMatch } from "../match/model.js";
import { checkOwnName } from "./own-package.js";
import type { Resources } from "./plan.js";

/** The value as the file must spell it. Throws a `SkippedMatch` if it can't. */
export function qualifiedForFile(
  value: Node,
  metavariable: Metavariable,
  match: PatternMatch,
  { packageNames, scopes }: Pick<Resources, "packageNames" | "scopes">,
): Node {
  if (packageNames.size === 0 || value.kind === "Name" || codeOf(metavariable).length === 0) return value;
  const code = textOf(value);
  const edits = qualifiersInCode(code).flatMap(({ qualifier, member }) => {
    const inFile = packageNames.get(qualifier.text);
    if (!inFile) return [];
    if (!inFile.isOwn) return { start: qualifier.start, end: qualifier.end, text: inFile.name };
    checkOwnName(member, match, scopes);
    return { start: qualifier.start, end: member.start, text: "" };
  });
  return edits.length === 0 ? value : required(parseFragment(applyEdits(code, edits).text), "a requalified value");
}
