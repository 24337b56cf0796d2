// Turns the problems that are left into warnings, each with a place and the patch to blame.
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { addIfNew, memoized } from "../../text/maps.js";
import type { Span } from "../../text/span.js";
import type { PatchLabel } from "../file/folder-scope.js";
import type { Footprint } from "./footprints.js";
import type { Problem } from "./model.js";
import type { Reviewer } from "./reviewer.js";
import { declaringNamesOf, gainedNameProblems, isUsedOutsideRun, usesOutsideLocals } from "./top-level.js";
import { unlessUnparsable } from "./unparsable.js";
import { wordsFor } from "./words.js";

/** `place` is in the file as it was read. */
interface Warning {
  readonly place: Span;
  readonly words: ReturnType<typeof wordsFor>;
}

/** In the order of the file. A top-level declaration gets each message once. */
export function warningsOf(reviewer: Reviewer): Diagnostic[] {
  const { given, code } = reviewer.file;
  const lostNames = lostNamesOf(reviewer);
  const warnings = [...ofChangedCode(reviewer, lostNames), ...ofLostNames(reviewer, lostNames)];
  const seen = new Set<string>();
  const isFirst = ({ place, words }: Warning): boolean =>
    addIfNew(seen, `${code.original.declarationFrom(place.start)?.start} ${words.message}`);
  return warnings
    .sort((a, b) => a.place.start - b.place.start)
    .filter(isFirst)
    .map(({ place, words }) => given.warning(given.originOf(place, undefined), words));
}

function ofChangedCode(reviewer: Reviewer, lostNames: ReadonlyMap<string, PatchLabel>): Warning[] {
  const { file, trail, original } = reviewer;
  const wasIncomplete = memoized(
    (match: Footprint) => unlessUnparsable(() => original.hadUnresolvedName(match)) ?? true,
  );
  const warningsFor = (problems: readonly Problem[]): Warning[] => {
    const seen = new Set<string>();
    return problems.flatMap((problem) => {
      const { kind, name, clues, place } = problem;
      const isUndeclared = kind === "undeclared-name";
      if (problem.isInDoubt || seen.has(`${kind} ${name}`) || (isUndeclared && lostNames.has(name))) return [];
      const culprit = trail.blame(name, clues);
      if (!culprit || (isUndeclared && wasIncomplete(culprit))) return [];
      seen.add(`${kind} ${name}`);
      return { place: place ?? culprit, words: wordsFor(problem, culprit.patch) };
    });
  };
  const mayHaveGainedNames = trail.all.some(({ patch }) => patch.mayChangeTopLevelNames);
  return [
    ...reviewer.changedDeclarations().flatMap((index) => warningsFor(reviewer.review(index).problems)),
    ...warningsFor(mayHaveGainedNames ? gainedNameProblems(file) : []),
  ];
}

/** The names that the file's imports or its package declared and that nothing declares now, and who took them. */
function lostNamesOf({ file, trail, surroundings }: Reviewer): Map<string, PatchLabel> {
  const lost = file.folder.lostNames(file.code);
  for (const name of surroundings.lostImportNames()) {
    const patch = trail.patches.findLast(({ rule }) => rule.some(({ fileHeader }) => fileHeader.imports.length > 0));
    const culprit = patch ?? trail.patches.at(-1);
    if (culprit) lost.set(name, culprit);
  }
  return lost;
}

function ofLostNames({ file, surroundings }: Reviewer, lostNames: ReadonlyMap<string, PatchLabel>): Warning[] {
  if (lostNames.size === 0) return [];
  const { code } = file;
  const ownNames = file.folder.hasLostNames ? declaringNamesOf(code.original) : undefined;
  const importNames = surroundings.lostImportNames();
  const warnings: Warning[] = [];
  for (const [name, patch] of lostNames) {
    const problem = { kind: "undeclared-name", name, mayBePackage: importNames.includes(name) } as const;
    const uses = usesOutsideLocals(code, name, surroundings.scope).map((use) => code.originOf(use));
    const [declaration] = ownNames?.get(name) ?? [];
    if ((uses.length === 0 && !declaration) || !surroundings.lacks(name)) continue;
    for (const place of uses) warnings.push({ place, words: wordsFor(problem, patch) });
    if (declaration && isUsedOutsideRun(name, file)) {
      warnings.push({ place: declaration, words: wordsFor(problem, patch, "a file outside this run still uses it") });
    }
  }
  return warnings;
}
