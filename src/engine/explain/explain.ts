// Why a patch does not match. Each file is taken through the earlier patches, and then searched as for a rewrite.
// What that search rejects is reported with its own reason; only code that differs from the pattern is left to the
// tolerant comparison.
import { locate } from "../../diagnostics/diagnostic.js";
import { minorVersionOf } from "../../go/version.js";
import { Lines, spanOfRange } from "../../text/lines.js";
import { itemAt } from "../../text/required.js";
import type { Span } from "../../text/span.js";
import type { Miss, Source } from "../api.js";
import type { FileState } from "../apply-to-file.js";
import { type FolderOptions, FolderRun, fileOptionsFor, type PatchInput } from "../apply-to-folder.js";
import type { Bindings } from "../bindings.js";
import type { CompiledPatch } from "../compile/model.js";
import { whyOutside } from "../compile/path-limits.js";
import { referencesOf } from "../compile/references.js";
import type { Facts } from "../constraints/constraint.js";
import type { Search } from "../search/search.js";
import type { AskingForTypes } from "../types/asking.js";
import { candidateOf } from "../types/type-answers.js";
import { type Finding, Focus, type LineOfFile } from "./at-line.js";
import { explainComments } from "./comment-misses.js";
import { explainFile, type FileExplanation, type NearMiss } from "./near-misses.js";

const MISSES_PER_FILE = 3;
/** Each inherited value costs a comparison of the whole file. */
const MAX_INHERITED_VALUES = 20;
/** A file that has all the words of the patch may well hold a match. */
const NEARNESS_OF_BROKEN_FILE = 0.9;

type ExplainOptions = Omit<FolderOptions, "listMatches" | "known">;

/** A folder as the patches before one leave it, with the types that this one asks for. */
export interface FolderBefore {
  readonly run: FolderRun;
  readonly inheritedIn: PatchInput["inheritedIn"];
  /** A patch that this one follows with `means`, and that has matched no declaration in the whole run. */
  readonly fruitless: CompiledPatch | undefined;
  readonly typesOf: (file: FileState) => Facts["typeAnswer"];
}

export function* folderBefore(
  patches: readonly CompiledPatch[],
  patch: CompiledPatch,
  sources: readonly Source[],
  options: ExplainOptions,
): AskingForTypes<FolderBefore> {
  const run = newRun(patches, sources, options);
  yield* run.applyAll(patches.slice(0, patches.indexOf(patch)));
  const candidateFiles = run.files.filter((file) => file.mayMatch(patch));
  const { inheritedIn, typesIn } = yield* run.inputFor(patch, candidateFiles);
  const followed = referencesOf(patch).flatMap(({ owner, isRequired }) => (owner && isRequired ? owner : []));
  return {
    run,
    inheritedIn,
    fruitless: followed.find((owner) => options.declarations?.all(owner).length === 0),
    typesOf: (file) => (inquiry, node) => typesIn(file).get(candidateOf(inquiry, node)),
  };
}

function newRun(patches: readonly CompiledPatch[], sources: readonly Source[], options: ExplainOptions): FolderRun {
  const fileOptions = fileOptionsFor(patches, sources, {
    ...options,
    listMatches: false,
    known: "excerpt",
    accept: undefined,
  });
  return new FolderRun(sources, { ...fileOptions, verifyEachMatch: true });
}

/**
 * The nearest misses of `patch` in the sources of a folder, as the patches before it leave them.
 * With `at`, only those at that line, and the matches there too.
 */
export function* explain(
  patches: readonly CompiledPatch[],
  patch: CompiledPatch,
  sources: readonly Source[],
  options: ExplainOptions,
  at?: LineOfFile,
): AskingForTypes<Miss[]> {
  const folder = yield* folderBefore(patches, patch, sources, options);
  const unpatched = newRun(patches, sources, options);
  const patchLines = new Lines(patch.fileText);

  return folder.run.files.flatMap((file, index) => {
    if (at && at.path !== file.source.path) return [];
    const focus = at && new Focus(file.given.lines, at.line);
    const nearest = missesOfFile(folder, file, itemAt(unpatched.files, index), patch, focus)
      .sort((a, b) => b.nearness - a.nearness)
      .slice(0, MISSES_PER_FILE);
    return nearest.map(({ nearness, message, found, wanted, isMatch }): Miss => {
      const inPatch = locate(patchLines, wanted);
      return {
        ...(isMatch && { isMatch }),
        nearness,
        message,
        path: file.source.path,
        ...locate(file.given.lines, found),
        patchPlace: inPatch.place,
        patchRange: inPatch.range,
      };
    });
  });
}

/** All misses, by spans of the file as it was given. `unpatched` is the same file before any patch. */
function missesOfFile(
  folder: FolderBefore,
  file: FileState,
  unpatched: FileState,
  patch: CompiledPatch,
  focus: Focus | undefined,
): Finding[] {
  const hasWords = file.mayMatch(patch);
  const now = explanationOf(folder, file, patch, focus);
  if (!now) return hasWords || focus ? missesOfFailure(file, patch) : [];

  const lost = matchesBeforeAnyPatch(folder.run, file, unpatched, patch)
    .filter((match) => !now.verdicts.some(({ start, end }) => start < match.end && match.start < end))
    .map(({ start, end }) => ({ start, end, reason: "an earlier patch changes it first" }));
  const verdicts = [...now.verdicts, ...lost];
  if (focus) return focus.findings(patch, { ...now, verdicts }, now.whyNotRun);

  const misses = [...now.misses];
  for (const { reason, ...found } of verdicts) {
    if (reason) misses.push({ nearness: 1, message: `this matches, but ${reason}`, found, wanted: patch.headerSpan });
  }
  return misses;
}

/** By spans of the file as it was given. Types are known only for the patched file, so typed code is not found. */
function matchesBeforeAnyPatch(run: FolderRun, file: FileState, unpatched: FileState, patch: CompiledPatch): Span[] {
  if (run.earlier.unmetDependency(patch) || !unpatched.mayMatch(patch) || !file.changedSource()) return [];
  const matches = unpatched.search(patch, run.earlier.valuesFor(patch), (search) =>
    [...search.parse(search.select())].flatMap((tree) => search.match(tree, () => undefined).matches),
  );
  return (matches ?? []).map((match) => unpatched.originOf(match));
}

/** By spans of the file as it was given. None if the file has failed. */
function explanationOf(
  { run, inheritedIn, fruitless, typesOf }: FolderBefore,
  file: FileState,
  patch: CompiledPatch,
  focus: Focus | undefined,
): (FileExplanation & { whyNotRun: string | undefined }) | undefined {
  const values = inheritedIn(file);
  const cause = fruitless
    ? `it follows the patch ${fruitless.name}, which matched no declaration in the files of this run`
    : whyPatchIsNotRun(run, file, patch, run.earlier.valuesFor(patch));
  const whyNotRun = cause && `the patch does not run here: ${cause}`;
  const tried = values.length > 0 ? values.slice(0, MAX_INHERITED_VALUES) : [new Map()];

  // Each search has all the values, so that what matches with one is no miss for another.
  return file.search(patch, values, (search) => {
    const isInFocus = focus && ((span: Span): boolean => focus.isCoveredBy(file.originOf(span)));
    const facts = { whyNotRun, isInFocus, typeAnswer: typesOf(file) };
    const explainWith = patch.commentRule.length > 0 ? explainComments : explainFile;
    const all = tried.map((inherited) => explainWith(search, { ...facts, inherited }));
    const verdicts = itemAt(all, 0).verdicts.map((verdict) => ({ ...verdict, ...file.originOf(verdict) }));
    const misses = all.flatMap((each) => each.misses).map((miss) => inGivenFile(miss, file, search));
    return { verdicts, misses, whyNotRun };
  });
}

/** The miss is shown in the file on disk, so it must say if it speaks of other code than stands there. */
function inGivenFile(miss: NearMiss, file: FileState, search: Search): NearMiss {
  const found = file.originOf(miss.found);
  const onDisk = file.source.text.slice(found.start, found.end);
  const isRewritten = onDisk !== file.given.encoding.withLineEnds(search.file.code.textOf(miss.found));
  const message = isRewritten ? `${miss.message} (after the earlier patches)` : miss.message;
  return { ...miss, found, compared: file.originOf(miss.compared ?? miss.found), message };
}

function missesOfFailure(file: FileState, { headerSpan }: CompiledPatch): NearMiss[] {
  const error = file.finish().diagnostics.find(({ severity }) => severity === "error");
  if (!error?.range) return [];
  const message = `the file can't be compared with the patch: ${error.message}`;
  return [{ nearness: NEARNESS_OF_BROKEN_FILE, message, found: spanOfRange(error.range), wanted: headerSpan }];
}

function whyPatchIsNotRun(
  run: FolderRun,
  file: FileState,
  patch: CompiledPatch,
  inherited: readonly Bindings[],
): string | undefined {
  const outside = whyOutside(patch.pathLimits, file.source);
  if (outside) return outside;
  const unmet = run.earlier.unmetDependency(patch);
  if (unmet) return `the patch ${unmet.patch.name} ${unmet.negated ? "matched" : "did not match"} in this folder`;
  if (inherited.length === 0) return "no earlier match in this folder gives the inherited metavariables a value";
  const version = minorVersionOf(file.source);
  if (version >= patch.minimumGo) return undefined;
  const actual = version > 0 ? `the file has go1.${version}` : "no go.mod promises a version";
  return `it requires go1.${patch.minimumGo}, and ${actual}`;
}
