import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { parseFragment } from "../../go/parser/parse.js";
import { isName, tokenize } from "../../go/tokens.js";
import { type Node, nameNode } from "../../go/tree.js";
import { textOfBinding } from "../bindings.js";
import { inputsOf } from "../compile/metavariables.js";
import type { Metavariable, Metavariables } from "../compile/model.js";
import { isOfKind } from "../match/leaves.js";
import type { PatternMatch } from "../match/model.js";
import { SkippedMatch } from "./model.js";

/** Works out the values of `replace` and `fresh` for the matches of one patch. */
export class ComputedValues {
  private readonly used = new Map<TopLevelDeclaration | undefined, { names: Set<string>; next: Map<string, number> }>();
  private readonly computed: readonly Metavariable[];

  constructor(
    metavariables: Metavariables,
    private readonly document: SourceFile,
  ) {
    this.computed = [...metavariables.values()].filter((metavariable) => metavariable.computed);
  }

  /** `outer` are the values of the match that this one is an occurrence in. */
  valuesFor(match: PatternMatch, outer: ReadonlyMap<string, Node> = new Map()): ReadonlyMap<string, Node> {
    if (this.computed.length === 0) return outer;
    const values = new Map(outer);
    const resolve = (metavariable: Metavariable): Node => {
      const value = values.get(metavariable.name) ?? this.compute(metavariable, match, resolve);
      values.set(metavariable.name, value);
      return value;
    };
    for (const metavariable of this.computed) {
      const input = inputsOf(metavariable).at(-1) as Metavariable;
      // A fresh name is spent only by a match that writes it.
      if (input.computed ? match.variant.reusedKeys.has(metavariable.name) : match.bindings.has(input.name))
        resolve(metavariable);
    }
    return values;
  }

  /** Makes the fresh names of an applied match unavailable to later ones. */
  spend(match: PatternMatch, values: ReadonlyMap<string, Node>): void {
    for (const { name, computed } of this.computed) {
      const value = values.get(name);
      if (value && computed?.function === "fresh") this.usedAround(match).names.add(value.text);
    }
  }

  private compute(metavariable: Metavariable, match: PatternMatch, resolve: (input: Metavariable) => Node): Node {
    const { computed, name, kind } = metavariable;
    if (computed?.function === "fresh") return nameNode(this.freshName(computed.base, match, metavariable, resolve));
    if (!computed) throw new Error(`${name} is not computed`);
    const input = computed.input.computed ? resolve(computed.input) : match.bindings.get(computed.input.name);
    const text = computed.regexp.replace(input ? textOfBinding(input) : "", computed.replacement);
    const value = isName(text) ? nameNode(text) : parseFragment(text);
    if (!value || !isOfKind(metavariable, value))
      throw new SkippedMatch(`${name} would be ${JSON.stringify(text)}, which is no ${kind}`);
    return value;
  }

  private freshName(
    base: string,
    match: PatternMatch,
    metavariable: Metavariable,
    resolve: (input: Metavariable) => Node,
  ): string {
    const { names, next } = this.usedAround(match);
    const earlier = this.computed.slice(0, this.computed.indexOf(metavariable));
    const siblings = earlier
      .filter((each) => each.computed?.function === "fresh" && match.variant.reusedKeys.has(each.name))
      .map((each) => resolve(each).text);
    const written = tokenize(match.variant.plus.node.source)
      .map((token) => token.text)
      .filter((word) => !this.computed.some((each) => each.name === word));
    const candidate = (number: number): string => (number === 1 ? base : `${base}${number}`);
    let number = next.get(base) ?? 1;
    while (names.has(candidate(number))) number++;
    next.set(base, number);
    while (
      names.has(candidate(number)) ||
      siblings.includes(candidate(number)) ||
      (written.includes(candidate(number)) && !match.bindings.has(candidate(number)))
    )
      number++;
    return candidate(number);
  }

  /** A match among the top-level declarations may declare the name there, so the whole file counts. */
  private usedAround(match: PatternMatch): { names: Set<string>; next: Map<string, number> } {
    const { document } = this;
    const addsDeclarations =
      match.variant.context === "declarations" &&
      match.variant.plus.type === "syntax" &&
      match.variant.minus.type === "syntax" &&
      match.variant.plus.children.length > match.variant.minus.children.length;
    const declaration = addsDeclarations ? undefined : document.declarationFrom(match.start);
    const words = (): string[] =>
      tokenize(document.text, declaration?.start, declaration?.end).map((token) => token.text);
    const used = this.used.get(declaration) ?? { names: new Set(words()), next: new Map<string, number>() };
    this.used.set(declaration, used);
    return used;
  }
}
