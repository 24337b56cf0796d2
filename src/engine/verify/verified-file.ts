// The result for a file, once it is known which of its changes stay.
import { type Diagnostic, locationOf } from "../../diagnostics/diagnostic.js";
import { contains } from "../../text/span.js";
import type { Findings, Match } from "../api.js";
import { isAboutNames } from "../names/model.js";
import { editsBetween, withEdits } from "../results/edits.js";
import type { ChangedFile } from "./changed-file.js";
import type { Change, NewError } from "./model.js";
import type { Verdict } from "./verdict.js";
import { Version } from "./version.js";

export interface Verified extends Findings {
  readonly takenBack: readonly Match[];
  /** It changes, and Go does not build it here. */
  readonly isUnverified: boolean;
}

export interface Outcome {
  readonly verdict: Verdict;
  readonly unbuilt: ReadonlySet<string>;
  /** The top-level names whose change was taken back. */
  readonly restoredNames: ReadonlySet<string>;
  /** How to name a file in a hint. */
  readonly nameOf: (path: string) => string;
}

/** For a file in which nothing matched. */
export function asItIs(findings: Findings, { restoredNames }: Outcome): Verified {
  const { text, matched, matches, matchCount, unknownTypes } = findings;
  const diagnostics = findings.diagnostics.filter((each) => !isAboutOneOf(restoredNames, each));
  const result = { text, matched, matches, matchCount, unknownTypes, diagnostics, takenBack: [], isUnverified: false };
  return withEdits(result, () => findings.edits);
}

export function verifiedFile(file: ChangedFile, outcome: Outcome): Verified {
  const { verdict, unbuilt, restoredNames, nameOf } = outcome;
  const { findings, given } = file;
  const made = file.with(verdict.kept);
  const version = made instanceof Version ? made : undefined;
  const text = version?.text ?? given.source.text;
  const lost = file.changes.flatMap((change) => {
    const error = verdict.takenBack.get(change);
    return error ? { change, error } : [];
  });

  // Go has shown that no name is undeclared, unused or declared twice. It can't see a changed meaning.
  const isUnverified = unbuilt.has(file.path) && text !== given.source.text;
  const isStillTrue = (warning: Diagnostic): boolean =>
    warning.code === "changed-meaning" || (isUnverified && lost.length === 0 && !isAboutOneOf(restoredNames, warning));
  const diagnostics = [
    ...findings.diagnostics.filter((each) => !isAboutNames(each)),
    ...(version?.warnings() ?? []).filter(isAboutNames).filter(isStillTrue),
    ...lost.map(({ change, error }) => given.warning(change.span, wordsFor(change, error, nameOf))),
  ];

  const matches = findings.matches.filter((match) => match.patch.isSearch || version?.applied.has(match));
  const patches = new Set(matches.map(({ patch }) => patch));
  const result = {
    text,
    matched: findings.matched.filter((patch) => patches.has(patch)),
    matches,
    matchCount: matches.length,
    unknownTypes: findings.unknownTypes,
    diagnostics,
    takenBack: lost.map(({ change }) => change.match),
    isUnverified,
  };
  return withEdits(result, () => editsBetween(given.lines, text));
}

function isAboutOneOf(names: ReadonlySet<string>, diagnostic: Diagnostic): boolean {
  return isAboutNames(diagnostic) && names.has(diagnostic.message.split("`")[1] ?? "");
}

function wordsFor(
  change: Change,
  error: NewError,
  nameOf: (path: string) => string,
): Pick<Diagnostic, "code" | "message" | "hint"> {
  // Go continues a message on further lines, as with "have" and "want".
  const message = `taken back: ${error.message.replaceAll(/\s*\n\s*/g, "; ")}`;
  const patch = `the patch is at ${locationOf(change.match.patch)}`;
  const isHere = error.path === change.path && contains(change.span, error.span);
  if (isHere || error.path === "") return { code: "taken-back", message, hint: patch };
  const place = error.line > 0 ? `${nameOf(error.path)}:${error.line}` : nameOf(error.path);
  return { code: "taken-back", message, hint: `the error would be in ${place}; ${patch}` };
}
