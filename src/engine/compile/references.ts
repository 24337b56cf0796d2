// Which declarations the patches refer to with `means`.
import { weaklyMemoized } from "../../text/maps.js";
import { bindingKeyOf, type CompiledPatch, type Metavariable, type OwnedReference } from "./model.js";

export interface PatchReference extends OwnedReference {
  /** Each match of the patch holds a use of the declaration. */
  readonly isRequired: boolean;
}

const referencesByPatch = new WeakMap<CompiledPatch, readonly PatchReference[]>();

/** Each once, however many metavariables have it. */
export function referencesOf(patch: CompiledPatch): readonly PatchReference[] {
  const known = referencesByPatch.get(patch);
  if (known) return known;
  const metavariables = [...patch.metavariables.values()];
  const byKey = new Map(metavariables.flatMap(({ references }) => references).map((each) => [each.key, each]));
  const references = [...byKey.values()].map((reference) => {
    const meaningIt = metavariables.filter(({ constraints }) =>
      constraints.some((each) => each.reference?.key === reference.key),
    );
    return { ...reference, isRequired: meaningIt.some((metavariable) => isInEveryMatch(metavariable, patch)) };
  });
  referencesByPatch.set(patch, references);
  return references;
}

function isInEveryMatch({ name }: Metavariable, { rule }: CompiledPatch): boolean {
  return rule.every(
    ({ variants }) =>
      variants.length > 0 && variants.every(({ patterns }) => patterns.some((each) => bindingKeyOf(each) === name)),
  );
}

/** Whether a patch follows what an earlier one has matched into all packages of the run. */
export function reachesAcrossPackages(patch: CompiledPatch): boolean {
  return referencesOf(patch).some(({ owner }) => owner);
}

/** The metavariables of `owner` that these patches name after `means`. */
export function followedNamesOf(owner: CompiledPatch, patches: readonly CompiledPatch[]): string[] {
  if (owner.name === undefined) return [];
  const references = patches.flatMap(referencesOf).filter((reference) => reference.owner === owner);
  return [...new Set(references.map(({ name }) => name))];
}

/** The metavariables of `owner` that these patches inherit. */
export function namesInheritedFrom(owner: CompiledPatch, patches: readonly CompiledPatch[]): string[] {
  if (owner.name === undefined) return [];
  return patches.flatMap(inheritedBy).flatMap(({ name, inheritedFrom }) => (inheritedFrom === owner ? name : []));
}

const inheritedBy = weaklyMemoized(({ metavariables }: CompiledPatch) =>
  [...metavariables.values()].filter(({ inheritedFrom }) => inheritedFrom),
);
