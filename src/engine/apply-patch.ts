// One patch on one file. It changes nothing itself: it returns what to change, and `FileState` does that.
import type { TopLevelDeclaration } from "../go/file/declarations.js";
import type { Replacement } from "../go/file/edit-history.js";
import { unquote } from "../go/tokens.js";
import { append } from "../text/maps.js";
import { required } from "../text/required.js";
import { applyToComments } from "./comments/apply-to-comments.js";
import type { Facts } from "./constraints/constraint.js";
import type { ImportChanges } from "./imports/import-changes.js";
import { NO_LOCALS } from "./imports/import-names.js";
import { matchedLeaves, matchesOfFile } from "./plan/header-matches.js";
import { hiddenImportNames } from "./plan/hidden-imports.js";
import { PatchPlanner, type PlannedMatch } from "./plan/patch-planner.js";
import { dropUnparsableMatches } from "./plan/unparsable-matches.js";
import { joinWindows } from "./print/join-windows.js";
import { print, printWindow } from "./print/printer.js";
import { AppliedMatches } from "./results/applied-matches.js";
import { describeFileMatch, describeMatch, type MatchDescription } from "./results/describe-match.js";
import type { Search, Selection } from "./search/search.js";

export interface PatchOptions {
  readonly typeAnswer: Facts["typeAnswer"];
  /** The paths of the packages that the answers name, by their names. */
  readonly packagesOfTypes: ReadonlyMap<string, string>;
  /** Parse the result of the matches at once, and skip those that are not Go. Slow. */
  readonly verifyEachMatch: boolean;
  /** Keep the trees of the declarations that change, which spares the warnings a parse. */
  readonly keepsTrees?: boolean;
  /** Describe each applied match in the outcome. */
  readonly listMatches: boolean;
  /** Leave out the replacement of each that its span alone identifies. */
  readonly listsBriefly?: boolean | undefined;
  /** Returns false for a match that must not be applied. */
  readonly accept?: ((match: MatchDescription) => boolean) | undefined;
  /** What to search, if an earlier search of the same text has selected it. */
  readonly selection?: Selection | undefined;
  /** Returns false for a declaration that need not be searched. */
  readonly searches?: ((declaration: TopLevelDeclaration) => boolean) | undefined;
}

export interface PatchOutcome {
  /** New text for declarations, in the order of the file. */
  readonly replacements: readonly Replacement[];
  readonly importChanges: ImportChanges;
  readonly matches: AppliedMatches;
}

/** Throws a `SourceError` if code that may match does not parse. */
export function applyPatch(search: Search, options: PatchOptions): PatchOutcome {
  const { typeAnswer } = options;
  const planner = new PatchPlanner(search);
  const applied = new AppliedMatches(search.patch, options);
  if (search.patch.commentRule.length > 0) {
    const replacements = applyToComments(search, applied, options.accept);
    return { replacements, importChanges: planner.imports, matches: applied };
  }
  const { code } = search.file;
  const replacements: Replacement[] = [];
  /** By the start of their declaration. */
  const printedWindows = new Map<number, Replacement[]>();
  applyToHeader(search, planner, applied, options);

  // 1. Select the declarations that have the patch's tokens.
  const selected = options.selection?.declarations ?? search.select().filter(options.searches ?? (() => true));
  planner.imports.names.avoid(hiddenImportNames(search, selected, typeAnswer, options.packagesOfTypes));

  // 2. Parse them, one at a time.
  // Sites are not parsed, so it is left to the formatter to find a syntax error in them. A search has no formatter.
  const shortcuts = { inWindows: true, asSites: !options.verifyEachMatch && !search.patch.isSearch };
  for (const tree of options.selection?.trees ?? search.parse(selected, shortcuts)) {
    // 3. Match the minus side.
    let { matches } = search.match(tree, typeAnswer);
    if (matches.length === 0) continue;
    if (options.verifyEachMatch) {
      const { kept, skipped } = dropUnparsableMatches(search, tree, matches);
      applied.addSkipped(skipped);
      matches = kept;
    }

    // 4. Plan the changes, as an overlay on the tree.
    const plan = planner.plan(tree, matches, acceptor(search, options));
    applied.add(plan);

    // 5. Print the tree through the overlay.
    const { root, window } = tree;
    if (!plan.overlay.isTouched(root)) continue;
    if (window) append(printedWindows, root.start, printWindow(plan.overlay, root, window));
    else replacements.push(print(plan.overlay, root));
    if (options.keepsTrees && tree.isWhole) code.keepOriginalTree(root);
  }
  for (const [start, windows] of printedWindows) {
    replacements.push(joinWindows(code.text, required(code.declarationFrom(start), "a declaration"), windows));
    replacements.sort((a, b) => a.start - b.start);
  }
  return { replacements, importChanges: planner.imports, matches: applied };
}

/** Plans the matches in the package clause and the imports. They change a table, so nothing is printed. */
function applyToHeader(search: Search, planner: PatchPlanner, applied: AppliedMatches, options: PatchOptions): void {
  const { patch } = search;
  const { imports } = planner;
  for (const match of matchesOfFile(search)) {
    const description = describeFileMatch(patch, match);
    if (options.accept && !options.accept(description)) continue;
    applied.addFileMatch(match, description);
    if (!patch.isSearch) imports.accept(imports.names.needsOf(match.bound, match.bound.given, NO_LOCALS));
  }
  for (const { tree, matches, part } of matchedLeaves(search, options.typeAnswer)) {
    const plan = planner.plan(tree, matches, acceptor(search, options));
    applied.add(plan);
    const result = plan.overlay.nodeReplacements.get(tree.root);
    if (result) imports.rewrite(part, part.type === "path" ? unquote(result.node.text) : result.node.text);
  }
}

function acceptor({ patch }: Search, { accept }: PatchOptions): ((planned: PlannedMatch) => boolean) | undefined {
  return accept && ((planned) => accept(describeMatch(patch, planned)));
}
