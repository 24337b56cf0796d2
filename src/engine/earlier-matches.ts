import { append } from "../text/maps.js";
import { type Bindings, keyOfValues, type ListSlice, nodesOf } from "./bindings.js";
import { earlierValuesOf } from "./compile/earlier-values.js";
import type { CompiledPatch, EarlierValues } from "./compile/model.js";
import { referencesOf } from "./compile/references.js";

/** What the patches so far have matched in a folder, for `depends on` and for inherited metavariables. */
export class EarlierMatches {
  /** For each patch that has matched, the values of its metavariables in each match. */
  private readonly matches = new Map<CompiledPatch, Bindings[]>();

  add(patch: CompiledPatch, matches: readonly Bindings[]): void {
    const all = this.matches.get(patch) ?? [];
    for (const bindings of matches) all.push(bindings);
    this.matches.set(patch, all);
  }

  unmetDependency({ dependencies }: CompiledPatch): CompiledPatch["dependencies"][number] | undefined {
    return dependencies.find(({ patch, negated }) => this.matches.has(patch) === negated);
  }

  /**
   * Each combination of values that a patch must be tried with; just one if it inherits nothing.
   * With `var a.x, a.y, b.z identifier`, x and y come from one match of `a`, and go with each z of `b`.
   * What comes from a patch that is also named after `means` is left to `FolderMeanings`.
   */
  valuesFor(patch: CompiledPatch): Bindings[] {
    const followed = referencesOf(patch).map(({ owner }) => owner);
    const namesByOwner = new Map<CompiledPatch, string[]>();
    for (const { name, inheritedFrom } of patch.metavariables.values()) {
      if (inheritedFrom && !followed.includes(inheritedFrom)) append(namesByOwner, inheritedFrom, name);
    }
    const lists = earlierValuesOf(patch).map((each): [string, ListSlice] => [each.key, this.listOf(each)]);
    let combinations: Bindings[] = [new Map(lists)];
    for (const [owner, names] of namesByOwner) {
      const distinct = this.distinctValues(owner, names);
      combinations = combinations.flatMap((before) => distinct.map((values) => new Map([...before, ...values])));
    }
    return combinations;
  }

  private listOf({ owner, name }: EarlierValues): ListSlice {
    const elements = this.distinctValues(owner, [name]).flatMap((values) => [...values.values()].flatMap(nodesOf));
    return { list: undefined, elements, from: 0, to: elements.length };
  }

  /** The values of these names in the matches of `owner` that bind them all, without repeats. */
  private distinctValues(owner: CompiledPatch, names: readonly string[]): Bindings[] {
    const distinct = new Map<string, Bindings>();
    for (const bindings of this.matches.get(owner) ?? []) {
      const values = new Map([...bindings].filter(([name]) => names.includes(name)));
      if (values.size < names.length) continue;
      const key = keyOfValues(values);
      if (!distinct.has(key)) distinct.set(key, values);
    }
    return [...distinct.values()];
  }
}
