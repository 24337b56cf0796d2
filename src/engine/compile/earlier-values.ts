// Reads the `other.x` of `!= other.x`.
import { SourceError } from "../../diagnostics/diagnostic.js";
import { suggest } from "../../diagnostics/suggest.js";
import type { ConstraintSyntax, Word } from "../../patch-parser/syntax.js";
import { weaklyMemoized } from "../../text/maps.js";
import type { EarlierPatches } from "./earlier-patches.js";
import type { CompiledPatch, EarlierValues } from "./model.js";

export function keyOfEarlierValues(patch: Word, name: Word): string {
  return `!= ${patch.text}.${name.text}`;
}

/** Those that a constraint names, if it does. */
export function earlierValuesIn(syntax: ConstraintSyntax, earlier: EarlierPatches): EarlierValues[] {
  if (syntax.type === "not") return earlierValuesIn(syntax.constraint, earlier);
  if (syntax.type !== "differs" || !syntax.patch) return [];
  const { patch, other } = syntax;
  const owner = earlier.named(patch);
  if (owner === "broken") return [];

  const metavariable = owner.metavariables.get(other.text);
  if (!metavariable) {
    const hint = suggest(other.text, [...owner.metavariables.keys()], "metavariables of it");
    throw new SourceError(`the patch "${patch.text}" has no metavariable "${other.text}"`, other, hint);
  }
  if (metavariable.kind === "list") {
    throw new SourceError(`the list "${other.text}" can't follow "!="`, other, "name a metavariable of another kind");
  }
  return [{ key: keyOfEarlierValues(patch, other), owner, name: other.text }];
}

export const earlierValuesOf = weaklyMemoized(({ metavariables }: CompiledPatch): readonly EarlierValues[] =>
  [...metavariables.values()].flatMap(({ earlierValues = [] }) => earlierValues),
);

/** The metavariables of `owner` that these patches name after `!=`. */
export function namesComparedWith(owner: CompiledPatch, patches: readonly CompiledPatch[]): string[] {
  if (owner.name === undefined) return [];
  return patches.flatMap(earlierValuesOf).flatMap((each) => (each.owner === owner ? each.name : []));
}
