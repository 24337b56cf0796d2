// The values that follow from the text of another metavariable: `replace`, `table`, `exported` and `unexported`.
//
// All but `replace` may have no value, which is no match. That is a constraint on the metavariable that they start from:
//
//     var old identifier
//     var new identifier = table(old, {Ok: NoError})
//     @@
//     (|
//     -check.old(...)      here `old` must be `Ok`, since this alternative writes `new`
//     +check.new(...)
//     |
//     -check.old(...)      and here it may be anything
//     +legacy.old(...)
//     |)
//
// A value that no line writes, as in a search, is wanted by every alternative, unless it is there for a `!=`.
import { quote } from "../../diagnostics/quote.js";
import { exportedName, unexportedName } from "../../go/names/exported.js";
import { PREDECLARED } from "../../go/names/universe.js";
import { isCode, isName, KEYWORDS, tokenize } from "../../go/tokens.js";
import type { Diff } from "../../patch-parser/syntax.js";
import type { Sides } from "../../patch-parser/templates.js";
import { type Binding, type Bindings, textOfBinding } from "../bindings.js";
import type { Constraint } from "../constraints/constraint.js";
import { inputsOf } from "./computations.js";
import type { Derivation, Metavariable, Metavariables } from "./model.js";

/** A text, or why there is none. */
export type Derived = string | { readonly whyNone: string };

export function derivationOf({ computation }: Metavariable): Derivation | undefined {
  return computation && "input" in computation ? computation : undefined;
}

/** One step: the value of the metavariable `name`, from the text of its input. */
export function derive(name: string, derivation: Derivation, text: string): Derived {
  if (derivation.function === "replace") return derivation.regexp.replace(text, derivation.replacement);
  if (derivation.function === "table") {
    const { entries } = derivation;
    const entry = entries.get(text) ?? entries.get(withoutBlanks(text));
    return entry ?? { whyNone: `the table of ${name} has no entry for ${quote(text)}` };
  }
  const call = `${derivation.function}(${derivation.input.name})`;
  if (!isName(text)) return { whyNone: `${call} wants a name, and ${quote(text)} is none` };
  const result = derivation.function === "exported" ? exportedName(text) : unexportedName(text);
  if (result === undefined) return { whyNone: `${call} has no value: ${quote(text)} can't start with a capital` };
  if (KEYWORDS.has(result)) return { whyNone: `${call} would be the keyword ${quote(result)}` };
  return PREDECLARED.has(result) ? { whyNone: `${call} would be the predeclared ${quote(result)}` } : result;
}

/** All steps, from the text of the metavariable that they start from. */
export function deriveFrom(originText: string, metavariable: Metavariable): Derived {
  const derivation = derivationOf(metavariable);
  if (!derivation) return originText;
  const input = deriveFrom(originText, derivation.input);
  return typeof input === "string" ? derive(metavariable.name, derivation, input) : input;
}

/** None if what it starts from is not among the bindings. */
export function deriveIn(bindings: Bindings, metavariable: Metavariable): Derived | undefined {
  const origin = bindings.get(originOf(metavariable).name);
  return origin && deriveFrom(textOfBinding(origin), metavariable);
}

/** The metavariables that the `+` lines of a diff write, with those that these are computed from. */
export function writtenIn(diff: Diff, patchText: string, metavariables: Metavariables): Metavariable[] {
  return diff.flatMap((item) => {
    if (item.type === "nest") return writtenIn(item.diff, patchText, metavariables);
    if (item.type === "choice") return item.alternatives.flatMap((each) => writtenIn(each, patchText, metavariables));
    if (item.marker !== "+") return [];
    return tokenize(patchText, item.start, item.end)
      .flatMap(({ text }) => metavariables.get(text) ?? [])
      .flatMap(inputsOf);
  });
}

/** The derived values that an alternative can't do without. `written` are the names that its whole patch writes. */
export function valuesWantedBy(
  { plus }: Sides,
  patchText: string,
  metavariables: Metavariables,
  written: ReadonlySet<string>,
): Metavariable[] {
  const fallible = [...metavariables.values()].filter(mayLackValue);
  if (fallible.length === 0) return [];
  const diff = plus.lines.map(({ item }) => item);
  const own = writtenIn(withoutChoices(diff), patchText, metavariables);
  return fallible.filter(({ name }) => !written.has(name) || own.some((each) => each.name === name));
}

/** The metavariables as one minus side matches them: with a constraint for each value that is `wanted` of them. */
export function constrainedBy(wanted: readonly Metavariable[], { minus }: Sides, all: Metavariables): Metavariables {
  if (wanted.length === 0) return all;
  const words = new Set(tokenize(minus.text).map(({ text }) => text));
  const constrained = new Map(all);
  for (const metavariable of wanted) {
    const origin = constrained.get(originOf(metavariable).name);
    if (!origin || !words.has(origin.name)) continue;
    constrained.set(origin.name, { ...origin, constraints: [...origin.constraints, hasValue(metavariable)] });
  }
  return constrained;
}

/** The alternatives in a nest decide for themselves. */
function withoutChoices(diff: Diff): Diff {
  return diff.flatMap((item) => {
    if (item.type === "choice") return [];
    return item.type === "nest" ? withoutChoices(item.diff) : item;
  });
}

function hasValue(metavariable: Metavariable): Constraint {
  const whyNot = (value: Binding): string | undefined => {
    const derived = deriveFrom(textOfBinding(value), metavariable);
    return typeof derived === "string" ? undefined : derived.whyNone;
  };
  const firstStep = inputsOf(metavariable).at(-2)?.computation;
  return {
    spelling: `${metavariable.name} must have a value`,
    needs: "value",
    onlyTexts: firstStep?.function === "table" ? [...firstStep.entries.keys()] : undefined,
    holds: (value) => whyNot(value) === undefined,
    whyNot,
  };
}

function mayLackValue(metavariable: Metavariable): boolean {
  const derivation = derivationOf(metavariable);
  return derivation !== undefined && derivation.function !== "replace";
}

export function originOf(metavariable: Metavariable): Metavariable {
  return inputsOf(metavariable).at(-1) ?? metavariable;
}

export function withoutBlanks(code: string): string {
  if (!/[\s/]/.test(code)) return code;
  return tokenize(code)
    .filter(isCode)
    .map(({ text }) => text)
    .join("");
}
