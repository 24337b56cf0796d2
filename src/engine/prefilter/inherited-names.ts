// A patch that inherits `name` is tried once for each value. With 500 values and the pattern `name(...)`, a
// declaration that spells only `load` and `save` needs just those two tries.

import { nextWord } from "../../go/names/spellings.js";
import { append } from "../../text/maps.js";
import { itemAt } from "../../text/required.js";
import { nameOf } from "../bindings.js";
import { partsOfImpliedTypes } from "../compile/align/implied-types.js";
import { bindingKeyOf, type PatternVariant } from "../compile/model.js";
import type { BoundAlternative } from "../match/model.js";

/** Up to this many names, searching for each costs less than reading the words of a text. */
const FEW = 8;

/** Stands for the name of an alternative that needs none. */
const NO_NAME = "";

/** Returns a function that picks the alternatives that may match in a text, in their order. */
export function byInheritedName<T extends BoundAlternative>(
  alternatives: readonly T[],
): (text: string) => readonly T[] {
  const indicesByName = new Map<string, number[]>();
  for (const [index, bound] of alternatives.entries()) append(indicesByName, requiredName(bound), index);
  const names = [...indicesByName.keys()];
  if (names.every((name) => name === NO_NAME)) return () => alternatives;
  const namesIn = (text: string): string[] => {
    if (names.length <= FEW) return names.filter((name) => name === NO_NAME || nextWord(text, name, 0) >= 0);
    return [...new Set(text.match(/[\w\u0080-\uffff]+/g)).add(NO_NAME)];
  };
  return (text) => {
    const indices = namesIn(text).flatMap((name) => indicesByName.get(name) ?? []);
    return indices.sort((a, b) => a - b).map((index) => itemAt(alternatives, index));
  };
}

/** A name that every match spells, because a metavariable of the pattern has it as its value already. */
function requiredName({ alternative: { variants }, given }: BoundAlternative): string {
  if (variants.length === 0) return NO_NAME;
  for (const [key, value] of given) {
    const name = nameOf(value);
    if (name !== undefined && variants.every((variant) => spells(variant, key))) return name;
  }
  return NO_NAME;
}

function spells({ patterns }: PatternVariant, key: string): boolean {
  const elsewhere = partsOfImpliedTypes(patterns);
  return patterns.some((each) => bindingKeyOf(each) === key && !elsewhere.has(each));
}
