// Works out the metavariables that a patch computes rather than matches.
//
//     var get identifier =~ `^Get`
//     var short identifier = replace(get, `^Get`, "")      get = GetName   =>   short = Name
//     var v identifier = fresh("v")                        v is in use     =>   v = v2
import type { SourceFile } from "../../go/file/source-file.js";
import { parseFragment } from "../../go/parser/parse.js";
import { isName, tokenize } from "../../go/tokens.js";
import { type Node, nameNode } from "../../go/tree.js";
import { required } from "../../text/required.js";
import { EMPTY_SLICE, firstNodeOf, textOfBinding } from "../bindings.js";
import { baseOf, inputsOf } from "../compile/computations.js";
import { derive, deriveIn } from "../compile/derived-values.js";
import type { Metavariable, Metavariables } from "../compile/model.js";
import { isOfKind } from "../match/leaves.js";
import type { PatternMatch } from "../match/model.js";
import { FreshNames } from "./fresh-names.js";
import { SkippedMatch } from "./model.js";
import type { Resources } from "./plan.js";
import { qualifiedForFile } from "./qualified-values.js";

/** The computed values for the matches of one patch in one file. */
export class ComputedValues {
  /** The computed metavariables, in the order of their declarations. */
  private readonly computed: readonly Metavariable[];
  private readonly freshNames: FreshNames;

  constructor(metavariables: Metavariables, file: SourceFile, packageDeclares: (name: string) => boolean) {
    this.computed = [...metavariables.values()].filter((metavariable) => metavariable.computation);
    this.freshNames = new FreshNames(file, packageDeclares);
  }

  /**
   * The values by name. For an occurrence in a nest, `outer` are those of the match around it, which it keeps.
   * Throws a `SkippedMatch` if a value is not of its metavariable's kind.
   */
  valuesFor(match: PatternMatch, outer: ReadonlyMap<string, Node> = new Map()): ReadonlyMap<string, Node> {
    if (this.computed.length === 0) return outer;
    const values = new Map(outer);
    for (const metavariable of this.computed) {
      if (hasValueIn(match, metavariable)) this.resolve(metavariable, match, values);
    }
    return values;
  }

  /** The values as the file must spell them, once it is known what it calls each package. */
  qualified(
    values: ReadonlyMap<string, Node>,
    match: PatternMatch,
    resources: Pick<Resources, "packageNames" | "scopes">,
  ): ReadonlyMap<string, Node> {
    if (values.size === 0) return values;
    const qualified = new Map(values);
    for (const metavariable of this.computed) {
      const value = values.get(metavariable.name);
      const isWritten = value !== undefined && match.variant.reusedKeys.has(metavariable.name);
      if (isWritten) qualified.set(metavariable.name, qualifiedForFile(value, metavariable, match, resources));
    }
    return qualified;
  }

  /** Makes the fresh names of an applied match unavailable to later ones. */
  spend(match: PatternMatch, values: ReadonlyMap<string, Node>): void {
    for (const { name } of this.computed.filter(isFresh)) {
      const value = values.get(name);
      if (value) this.freshNames.spend(value.text, match);
    }
  }

  /** The value of a metavariable. If it is not in `values` yet, it is computed and added, as are those it needs. */
  private resolve(metavariable: Metavariable, match: PatternMatch, values: Map<string, Node>): Node {
    const value = values.get(metavariable.name) ?? this.compute(metavariable, match, values);
    values.set(metavariable.name, value);
    return value;
  }

  private compute(metavariable: Metavariable, match: PatternMatch, values: Map<string, Node>): Node {
    const computation = required(metavariable.computation, "the computation of a metavariable");
    if (computation.function === "fresh") {
      const reserved = this.reservedNames(metavariable, match, values);
      const { base } = computation;
      const name = typeof base === "string" ? base : this.textOf(base, match, values);
      if (!isName(name) || name === "_")
        throw new SkippedMatch(`fresh wants a name, and ${JSON.stringify(name)} is none`);
      return nameNode(this.freshNames.find(name, match, reserved));
    }
    if (computation.function === "used") {
      const { base } = computation;
      return parseValue(isWrittenInNest(base, match) ? this.textOf(base, match, values) : "_", metavariable);
    }
    if (computation.function === "visible") {
      return required(firstNodeOf(match.bindings.get(metavariable.name) ?? EMPTY_SLICE), "the value of visible");
    }
    const derived = derive(metavariable.name, computation, this.textOf(computation.input, match, values));
    // The matcher has ruled this out, unless the input is matched elsewhere, or not at all.
    if (typeof derived !== "string") throw new SkippedMatch();
    return parseValue(derived, metavariable);
  }

  private textOf(input: Metavariable, match: PatternMatch, values: Map<string, Node>): string {
    const value = input.computation ? this.resolve(input, match, values) : match.bindings.get(input.name);
    return value ? textOfBinding(value) : "";
  }

  /** The names that the match itself will write: its earlier fresh names, and the plain words of the plus side. */
  private reservedNames(metavariable: Metavariable, match: PatternMatch, values: Map<string, Node>): Set<string> {
    const { variant, bindings } = match;
    const reserved = new Set<string>();
    for (const earlier of this.computed.slice(0, this.computed.indexOf(metavariable))) {
      const isWritten = variant.reusedKeys.has(earlier.name);
      if (isFresh(earlier) && isWritten) reserved.add(this.resolve(earlier, match, values).text);
    }
    for (const { text } of tokenize(variant.plus.node.source)) {
      const isMetavariable = bindings.has(text) || this.computed.some(({ name }) => name === text);
      if (!isMetavariable) reserved.add(text);
    }
    return reserved;
  }
}

function isFresh({ computation }: Metavariable): boolean {
  return computation?.function === "fresh";
}

function isWrittenInNest(metavariable: Metavariable, { occurrences }: PatternMatch): boolean {
  return occurrences.some(
    (each) => each.variant.reusedKeys.has(metavariable.name) || isWrittenInNest(metavariable, each),
  );
}

/** What derives from matched code has a value once that is bound. A fresh name is only spent where it is written. */
function hasValueIn(match: PatternMatch, metavariable: Metavariable): boolean {
  const firstInput = required(inputsOf(metavariable).at(-1), "the input of a metavariable");
  if (isFresh(firstInput) || baseOf(firstInput)) return match.variant.reusedKeys.has(metavariable.name);
  // An alternative that does not write a value matches without it.
  const derived = deriveIn(match.bindings, metavariable);
  return typeof derived === "object" ? match.variant.reusedKeys.has(metavariable.name) : derived !== undefined;
}

function parseValue(text: string, metavariable: Metavariable): Node {
  const value = isName(text) ? nameNode(text) : parseFragment(text);
  if (value && isOfKind(metavariable, value)) return value;
  throw new SkippedMatch(`${metavariable.name} would be ${JSON.stringify(text)}, which is no ${metavariable.kind}`);
}
