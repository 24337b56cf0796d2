// A shield is an alternative without a change, which keeps a rule from the code that it spells out. A rule gets one:
//
//   for what it writes itself        SetTimeout(time.Duration(x)) must not be wrapped again
//   for the new text of an example   clamp(level, 0, 11) must not be turned again
//   for an odd edit                  where many examples agree, and one was done in another way
import type { EditedDeclaration } from "../examples/edited-file.js";
import type { Code } from "../terms/code.js";
import { holdsRuns, isQualified } from "../terms/heads.js";
import type { Rule } from "../terms/rule.js";
import { createTerm, isHole, partOf, partsOf, replacing, type Term, withChildren } from "../terms/term.js";
import { type Evidence, evidenceFor, examplesOf, matchesOf } from "./evidence.js";
import { type Found, matchesIn } from "./match.js";

/** More make a patch that nobody reads. */
const MAX_SHIELDS = 20;
/** How many examples outweigh the first counter-example, by its verdict, and how many each further one. */
const OUTWEIGHS = { "edited otherwise": 2, "left alone": 6, further: 8 } as const;
/** The share of its examples that a rule must keep when exceptions are made. */
const KEPT_SHARE = 0.75;

export function withOwnShields(rule: Rule): Rule {
  const { minus, plus } = rule;
  // The engine does not qualify a name that is qualified already.
  if (minus.kind === "Name" && isQualified(plus)) return { ...rule, shields: [] };
  const shields: Term[] = [];
  // A rule that only reorders can't tell its own work.
  if (matchesIn(minus, plus) && !matchesIn(plus, minus) && !hasExtended(plus)) shields.push(withAddedKey(rule) ?? plus);
  // A bare name would also match the fields and the members of other packages that are spelt like it.
  if (minus.kind === "Name" && plus.kind === "Name")
    shields.push(createTerm("Selector", "", [createTerm("Hole", "0"), minus]));
  return { ...rule, shields };
}

/** A literal that has the key already must not get it twice, whatever its value and place. */
function withAddedKey({ minus, plus }: Rule): Term | undefined {
  const keysOf = (literal: Term): Term[] =>
    partsOf(partOf(literal, "elements")).flatMap((each) => partOf(each, "key") ?? []);
  const added = keysOf(plus).find(({ hash }) => !keysOf(minus).some((key) => key.hash === hash));
  if (minus.kind !== "Composite" || !added) return undefined;
  const element = createTerm("KeyValue", "", [added, createTerm("Hole", "any")]);
  const elements = createTerm("Elements", "{", [
    createTerm("Elision", "before"),
    element,
    createTerm("Elision", "after"),
  ]);
  return withChildren(minus, [partOf(minus, "type"), elements]);
}

function hasExtended(term: Term | undefined): boolean {
  return term !== undefined && (term.kind === "Extended" || term.children.some(hasExtended));
}

/** The rule without its few counter-examples: by their code or, if examples have the same, by their files. */
export function withExceptions(
  rule: Rule,
  evidence: Evidence,
  declarations: readonly EditedDeclaration[],
): Rule | undefined {
  const { examples, counterExamples } = evidence;
  const isLeftAlone = counterExamples.some(({ verdict }) => verdict === "left alone");
  const first = OUTWEIGHS[isLeftAlone ? "left alone" : "edited otherwise"];
  if (examples.length < first + OUTWEIGHS.further * (counterExamples.length - 1)) return undefined;

  const shields = distinct([...rule.shields, ...counterExamples.map((place) => spelling(rule, place))]);
  const exceptPaths = [...new Set(counterExamples.flatMap(({ declaration }) => declaration.file.path ?? []))];
  const choices = [{ shields }, { exceptPaths }].map((exceptions) => ({ ...rule, ...exceptions, hasExceptions: true }));
  const weighed = choices.map((choice) => ({ choice, ...evidenceFor(choice, declarations) }));
  const sound = weighed.filter(
    (each) => each.counterExamples.length === 0 && each.choice.shields.length <= MAX_SHIELDS,
  );
  const [best] = sound.sort((a, b) => b.examples.length - a.examples.length);
  return best && best.examples.length >= KEPT_SHARE * examples.length ? best.choice : undefined;
}

/** The rule, kept from the new text of the examples. None if that takes too many shields, or costs it an example. */
export function sparingNewText(
  rule: Rule,
  evidence: Evidence,
  declarations: readonly EditedDeclaration[],
): Rule | undefined {
  const matches = declarations.flatMap((declaration) => matchesOf(rule, declaration, "after"));
  if (matches.length === 0) return rule;
  const shields = distinct([...rule.shields, ...matches.map((found) => spelling(rule, found))]);
  if (shields.length > MAX_SHIELDS) return undefined;
  const sparing = { ...rule, shields };
  return examplesOf(sparing, declarations).length === evidence.examples.length ? sparing : undefined;
}

/** The code of a match, with `...` for its bodies. */
function spelling({ minus }: Rule, { bindings }: Found<Code>): Term {
  let count = 0;
  const elision = (): Term => createTerm("Elision", `body ${count++}`);
  const withoutBodies = (code: Code): Term =>
    replacing(code, (term) => (term.kind === "Block" ? [withChildren(term, [elision()])] : undefined));
  return replacing(minus, (term) => {
    if (term.kind === "Extended") return [term];
    const values = isHole(term) ? bindings.get(term.text) : undefined;
    if (!values || values.some(({ parent }) => holdsRuns(parent))) return undefined;
    return values.map((value) => (partOf(value, "elements") && !partOf(value, "type") ? term : withoutBodies(value)));
  });
}

function distinct(terms: readonly Term[]): Term[] {
  return [...new Map(terms.map((term) => [term.hash, term])).values()];
}
