// The one door to all skipping. From coarse to fine, work is spared on:
//
//   files whose bytes lack a patch's words        file-filter.ts
//   patches whose words a file lacks              file-words.ts
//   declarations that lack its tokens             select-declarations.ts
//   those that can't imply a literal's type       implied-literals.ts
//   those that lack them in order                 sketch.ts
//   those without a use of what `means` names     required-uses.ts
//   alternatives whose tokens a declaration lacks possible-alternatives.ts
//   statements that lack them                     prune-statements.ts
//   all parsing, if a patch only renames          sites.ts
//   inherited names that the code does not spell  inherited-names.ts
//   statements that lack a name which is bound    bound-names.ts
//   places in a long list where no match can be   list-index.ts
//
// Skipping never changes a result, except that a syntax error in skipped code goes unreported.
// `parseAll` turns all of it off, and tests compare the two.

import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import type { SourceFile } from "../../go/file/source-file.js";
import type { OuterScope } from "../../go/names/scopes.js";
import type { Options } from "../api.js";
import type { CompiledPatch, PatternVariant } from "../compile/model.js";
import type { BoundAlternative, MatchEnvironment } from "../match/model.js";
import { hasBoundNames } from "./bound-names.js";
import { FileFilter, type Searchable } from "./file-filter.js";
import { FileWords, type FollowedFile } from "./file-words.js";
import { selectByImpliedTypes } from "./implied-literals.js";
import { byInheritedName } from "./inherited-names.js";
import { indexLongList } from "./list-index.js";
import { withTokensIn } from "./possible-alternatives.js";
import { prunerFor } from "./pruner.js";
import { type RequiredTokens, readsAllDeclarations, requiredTokensOf, tokensOfNests } from "./required-tokens.js";
import { withRequiredUses } from "./required-uses.js";
import { hasRarestPhrase, hasTokens, selectDeclarations } from "./select-declarations.js";
import { variantsSketchedIn } from "./sketch-search.js";
import { type SketchTree, sketchTreeOf, sketchTreeOfAll } from "./sketch-tree.js";

export type { FollowedFile };

export interface Prefilter {
  /** Whether any patch may match a file, by its bytes before they are decoded. */
  admits(bytes: Searchable): boolean;
  /** Starts to follow a file through the patches. */
  follow(text: string): FollowedFile;
  /** The declarations that may hold a match of these variants, or a part of one. */
  select(
    code: SourceFile,
    patch: CompiledPatch,
    variants: readonly PatternVariant[],
    outer: OuterScope,
  ): readonly TopLevelDeclaration[];
  /** Of those, the ones that hold a use of what the patch names after `means`. */
  readonly withUses: typeof withRequiredUses;
  /** Tells which statements the parser need not see. It keeps those that may declare one of the `scopedNames`. */
  readonly pruner: typeof prunerFor;
  /** Tells which of the alternatives may match in a text. */
  narrower<T extends BoundAlternative>(alternatives: readonly T[]): (text: string) => readonly T[];
  /** Of those, the ones that have their tokens in the text of a tree. */
  readonly withTokensIn: typeof withTokensIn;
  readonly indexList: MatchEnvironment["indexList"];
  readonly mayMatchIn: MatchEnvironment["mayMatchIn"];
}

/** Building a prefilter takes longer than passing over a file, so it is kept for as long as its patches are. */
const byFirstPatch = new WeakMap<CompiledPatch, { readonly filter: FileFilter; readonly prefilter: Prefilter }>();

export function prefilterFor(patches: readonly CompiledPatch[], { parseAll }: Pick<Options, "parseAll">): Prefilter {
  const [first] = patches;
  if (parseAll || !first) return SKIP_NOTHING;
  const known = byFirstPatch.get(first);
  if (known?.filter.isFor(patches)) return known.prefilter;
  const filter = new FileFilter([...patches]);
  const prefilter = skipping(filter, sketchTreeOfAll(patches));
  byFirstPatch.set(first, { filter, prefilter });
  return prefilter;
}

const SKIP_NOTHING: Prefilter = {
  admits: () => true,
  follow: () => ({ mayMatch: () => true, noteMatch: () => {} }),
  select: (code, _, variants) => (variants.length > 0 ? code.declarations : []),
  withUses: (selected) => selected,
  pruner: () => undefined,
  narrower: (alternatives) => () => alternatives,
  withTokensIn: (_, alternatives) => alternatives,
  indexList: undefined,
  mayMatchIn: undefined,
};

function skipping(filter: FileFilter, sketches: SketchTree): Prefilter {
  return {
    admits: (bytes) => filter.admits(bytes),
    follow: (text) => new FileWords(filter, sketches, text),
    select,
    withUses: withRequiredUses,
    pruner: prunerFor,
    narrower: byInheritedName,
    withTokensIn,
    indexList: indexLongList,
    mayMatchIn: hasBoundNames,
  };
}

function select(
  code: SourceFile,
  patch: CompiledPatch,
  variants: readonly PatternVariant[],
  outer: OuterScope,
): readonly TopLevelDeclaration[] {
  const isFound = (tokens: RequiredTokens): boolean =>
    tokens.implied !== undefined || selectDeclarations(code, [tokens]).length > 0;
  const mayMatchAcross = (variant: PatternVariant): boolean =>
    tokensOfNests(variant).every((tokens) => hasRarestPhrase(code.text, tokens)) &&
    requiredTokensOf(variant).every(isFound);
  if (variants.filter(readsAllDeclarations).some(mayMatchAcross)) return code.declarations;

  const tree = sketchTreeOf(patch);
  // A pattern of several declarations needs all of them in the file.
  const possible = variants
    .filter((variant) => !readsAllDeclarations(variant) && !tree.variants.has(variant))
    .map(requiredTokensOf)
    .filter((parts) => parts.length === 1 || parts.every((tokens) => hasRarestPhrase(code.text, tokens)));
  const choices = possible.flat();
  const selected = selectDeclarations(
    code,
    choices.map((tokens) => tokens.implied?.written ?? tokens),
  );
  const implying = choices.flatMap((tokens) => (tokens.implied ? selectByImpliedTypes(code, tokens, outer) : []));
  const sketched = selectBySketches(code, tree, variants);
  return [...new Set([...selected, ...implying, ...sketched])].sort((a, b) => a.start - b.start);
}

function selectBySketches(
  code: SourceFile,
  tree: SketchTree,
  variants: readonly PatternVariant[],
): TopLevelDeclaration[] {
  const sought = variants.filter((variant) => tree.variants.has(variant));
  if (sought.length === 0) return [];
  return code.declarations.filter((declaration) => {
    const text = code.textOf(declaration);
    const found = variantsSketchedIn(text, tree);
    const fits = (variant: PatternVariant): boolean =>
      found.has(variant) && requiredTokensOf(variant).every((tokens) => hasTokens(text, tokens));
    return found.size > 0 && sought.some(fits);
  });
}
