// Turns the problems that are left into warnings, each with a place and the patch to blame.
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { addIfNew, memoized } from "../../text/maps.js";
import type { Span } from "../../text/span.js";
import type { CompiledPatch } from "../compile/model.js";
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

/** Each lost name, and the patch that took it. */
type LostNames = ReadonlyMap<string, PatchLabel>;

function ofChangedCode(reviewer: Reviewer, lostNames: LostNames): Warning[] {
  const { file, trail } = reviewer;
  const groups = reviewer.changedDeclarations().map((index) => reviewer.review(index).problems);
  if (trail.all.some(({ patch }) => patch.mayChangeTopLevelNames)) groups.push(gainedNameProblems(file));

  // `ofLostNames` warns of those, wherever in the file they stand.
  const isLost = ({ kind, name }: Problem): boolean => kind === "undeclared-name" && lostNames.has(name);
  const deservesWarning = (problem: Problem): boolean => !problem.isInDoubt && !isLost(problem);
  return groups.flatMap((problems) => blameEach(problems.filter(deservesWarning), reviewer));
}

/**
 * To blame a match takes a pass over its declaration. A name that so many matches wrote into incomplete code is given
 * up on, or thousands of them would take quadratic time.
 */
const MAX_TRIES = 20;

/** A warning for the first problem of each kind and name that a match can be blamed for. */
function blameEach(problems: readonly Problem[], { trail, original }: Reviewer): Warning[] {
  const replacedIncompleteCode = memoized(
    (match: Footprint) => unlessUnparsable(() => original.hadUnresolvedName(match)) ?? true,
  );
  const warnings = new Map<string, Warning>();
  const triesByKey = new Map<string, number>();
  for (const problem of problems) {
    const { kind, name, clues, place } = problem;
    const key = `${kind} ${name}`;
    const tries = triesByKey.get(key) ?? 0;
    if (warnings.has(key) || tries === MAX_TRIES) continue;
    triesByKey.set(key, tries + 1);
    const culprit = trail.blame(name, clues);
    if (!culprit) continue;
    if (kind === "undeclared-name" && replacedIncompleteCode(culprit)) continue;
    warnings.set(key, { place: place ?? culprit, words: wordsFor(problem, culprit.patch) });
  }
  return [...warnings.values()];
}

/** The names that the file's imports or its package declared, and that nothing declares now. */
function lostNamesOf({ file, trail, surroundings }: Reviewer): LostNames {
  const lost = file.folder.lostNames(file.code);
  // Nothing records which patch removed an import. The last one that matches an import is the best guess.
  const culprit = trail.patches.findLast(matchesAnImport) ?? trail.patches.at(-1);
  if (!culprit) return lost;
  for (const name of surroundings.lostImportNames()) lost.set(name, culprit);
  return lost;
}

function matchesAnImport({ rule }: CompiledPatch): boolean {
  return rule.some(({ fileHeader }) => fileHeader.imports.length > 0);
}

/** At the uses of a lost name in this file; and where this file declared it, if a file outside the run uses it. */
function ofLostNames({ file, surroundings }: Reviewer, lostNames: LostNames): Warning[] {
  if (lostNames.size === 0) return [];
  const { code } = file;
  const ownNames = file.folder.hasLostNames ? declaringNamesOf(code.original) : undefined;
  const importNames = surroundings.lostImportNames();
  const warnings: Warning[] = [];
  for (const [name, patch] of lostNames) {
    const uses = usesOutsideLocals(code, name, surroundings.scope);
    const declaration = ownNames?.get(name)?.[0];
    const concernsThisFile = uses.length > 0 || declaration !== undefined;
    if (!concernsThisFile || !surroundings.lacks(name)) continue;

    const problem = { kind: "undeclared-name", name, mayBePackage: importNames.includes(name) } as const;
    for (const use of uses) warnings.push({ place: code.originOf(use), words: wordsFor(problem, patch) });
    if (declaration && isUsedOutsideRun(name, file)) {
      warnings.push({ place: declaration, words: wordsFor(problem, patch, "a file outside this run still uses it") });
    }
  }
  return warnings;
}
