// Holds a rule against the edited declarations. Each place where it matches the old code is one of:
//
//   an example            the new code there is what the rule writes
//   a counter-example     the code was left alone, or was edited in another way
//   neither               the place is gone, or the code in a hole was rewritten
import { isExpression } from "../../go/tree.js";
import { memoized, weaklyMemoized } from "../../text/maps.js";
import type { Alignment } from "../compare/alignment.js";
import type { EditedDeclaration } from "../examples/edited-file.js";
import { ancestorsOf, type Code, liesIn } from "../terms/code.js";
import { holdsRuns } from "../terms/heads.js";
import { wordsOf } from "../terms/indexes.js";
import { adjacentElisionsIn, droppedCounter, type Rule } from "../terms/rule.js";
import { areSame, partOf, partsOf, type Term } from "../terms/term.js";
import { type Found, findAll, matchAt, speltIn } from "./match.js";

export interface Place extends Found<Code> {
  readonly declaration: EditedDeclaration;
  readonly verdict: "example" | "left alone" | "edited otherwise" | "unknown";
}

export interface Evidence {
  readonly examples: readonly Place[];
  readonly counterExamples: readonly Place[];
  readonly unknown: readonly Place[];
}

export function evidenceFor(rule: Rule, declarations: readonly EditedDeclaration[]): Evidence {
  const places = placesAmong(rule, declarations, allPlaces(rule));
  return {
    examples: places.filter(isExample),
    counterExamples: places.filter(({ verdict }) => verdict === "left alone" || verdict === "edited otherwise"),
    unknown: places.filter(({ verdict }) => verdict === "unknown"),
  };
}

/** The `examples` of `evidenceFor`, found much faster: only near changes. Most rules are dropped for having too few. */
export function examplesOf(rule: Rule, declarations: readonly EditedDeclaration[]): Place[] {
  return placesAmong(rule, declarations, examplePlaces(rule));
}

function isExample({ verdict }: Place): boolean {
  return verdict === "example";
}

type PlacesIn = (declaration: EditedDeclaration) => readonly Place[];

// A patch changes few declarations, so most of what was found before it still holds after it.
// The inner maps are strong, since the collector takes long over so many weak entries.
const allPlaces = weaklyMemoized(
  (rule: Rule): PlacesIn => memoized((each) => withVerdicts(matchesOf(rule, each, "before"), rule, each)),
);

const examplePlaces = weaklyMemoized((rule: Rule): PlacesIn => {
  const inEdited = memoized((declaration: EditedDeclaration) => {
    const { before, positionsNearChanges } = declaration.alignment;
    const matches = withoutExceptions(findAll(rule.minus, before, positionsNearChanges), rule, declaration, "before");
    return withVerdicts(matches, rule, declaration).filter(isExample);
  });
  return (declaration) => (declaration.alignment.changes.length > 0 ? inEdited(declaration) : []);
});

function placesAmong(rule: Rule, declarations: readonly EditedDeclaration[], placesIn: PlacesIn): Place[] {
  const places: Place[] = [];
  for (const declaration of withWords(wordsOf(rule.minus), declarations)) {
    for (const place of placesIn(declaration)) places.push(place);
  }
  return places;
}

function withWords(
  words: ReadonlySet<string>,
  declarations: readonly EditedDeclaration[],
): readonly EditedDeclaration[] {
  let left = declarations;
  // The longest word is likely the rarest.
  for (const word of [...words].sort((a, b) => b.length - a.length)) left = withWord(left)(word);
  return left;
}

const withWord = weaklyMemoized((declarations: readonly EditedDeclaration[]) =>
  memoized((word: string) => declarations.filter(({ words }) => words.has(word))),
);

function withVerdicts(matches: readonly Found<Code>[], rule: Rule, declaration: EditedDeclaration): Place[] {
  return matches.map((found) => {
    const { roots, bindings } = found;
    return { roots, bindings, declaration, verdict: verdictOn(found, rule, declaration.alignment) };
  });
}

type Side = "before" | "after";

/** Where a rule applies in the old or the new code. */
export function matchesOf(rule: Rule, declaration: EditedDeclaration, side: Side): Found<Code>[] {
  return withoutExceptions(findAll(rule.minus, declaration.alignment[side]), rule, declaration, side);
}

/** Those matches of its minus side that a rule does not leave out. */
function withoutExceptions(
  all: Found<Code>[],
  rule: Rule,
  { file, alignment }: EditedDeclaration,
  side: Side,
): Found<Code>[] {
  if (all.length === 0) return all;
  const { shields, exceptPaths, packageName } = rule;
  if (file.path !== undefined && exceptPaths.includes(file.path)) return [];
  if (packageName !== undefined && packageName !== file.packageName) return [];
  const matches = all.filter((found) => mayApply(found, rule));
  if (matches.length === 0 || shields.length === 0) return matches;
  const shielded = new Set(
    shields.flatMap((shield) => findAll(shield, alignment[side])).flatMap((found) => speltIn(found)),
  );
  return matches.filter(({ roots }) => !roots.some((root) => shielded.has(root)));
}

/** What the conditions of its patch, and the engine's own, ask of a match. */
function mayApply(found: Found<Code>, rule: Rule): boolean {
  if (needsCounter(found, rule) || isWrittenTo(found, rule) || needsName(found, rule)) return false;
  if (rule.sparesVariables && found.roots[0]?.isLocal) return false;
  return rule.variable === undefined || hasInScope(found, rule.variable);
}

/** The engine writes nothing but a name where one is declared or selected. */
function needsName({ roots: [code] }: Found<Code>, { minus, plus }: Rule): boolean {
  return minus.kind === "Name" && plus.kind !== "Name" && (code?.role === "declares" || code?.role === "member");
}

/** Whether the body of a loop uses the counter that the rule would drop. */
function needsCounter({ roots: [loop], bindings }: Found<Code>, rule: Rule): boolean {
  const hole = loop?.kind === "For" ? droppedCounter(rule) : undefined;
  const counter = hole && bindings.get(hole.text)?.[0];
  const body = loop?.children[1];
  return counter !== undefined && body !== undefined && wordsOf(body).has(counter.text);
}

/** The engine writes no call where code is assigned to, or has its address taken. */
function isWrittenTo({ roots: [code] }: Found<Code>, { plus }: Rule): boolean {
  const parent = code?.parent;
  if (plus.kind !== "Call" || !parent) return false;
  if (parent.kind === "IncDec" || (parent.kind === "Unary" && parent.text === "&")) return true;
  return parent.parent?.kind === "Assignment" && parent === partOf(parent.parent, "left");
}

/** Whether it is a parameter of the top-level function, or the first name of a `:=` above: what a patch can ask for. */
function hasInScope({ roots: [code] }: Found<Code>, variable: string): boolean {
  const isParameter = (field: Code): boolean => partsOf(partOf(field, "names")).some(({ text }) => text === variable);
  const declares = (statement: Code): boolean => {
    const names = statement.text === ":=" ? partsOf(partOf(statement, "left")) : [];
    return names[0]?.text === variable;
  };
  return (code ? ancestorsOf(code) : []).some(({ parent, slot, kind }) => {
    if (parent?.kind === "Function") return kind === "Block" && partsOf(partOf(parent, "parameters")).some(isParameter);
    return holdsRuns(parent) && partsOf(parent).slice(0, slot).some(declares);
  });
}

function verdictOn(old: Found<Code>, { minus, plus }: Rule, alignment: Alignment): Place["verdict"] {
  const successors = successorsOf(old.roots, plus, alignment);
  if (!successors) return "unknown";
  // Two elisions would also match a list that still has the element.
  const hasOldForm = ({ roots }: Found<Code>): boolean => matchAt(minus, roots, 0) !== undefined;
  const gaps = adjacentElisionsIn(plus);
  const verdicts = successors
    .filter((fresh) => gaps.length === 0 || !hasOldForm(fresh))
    .map((fresh) => compareValues(old, cutLike(old, fresh, gaps), alignment));
  if (verdicts.includes("example")) return "example";
  if (verdicts.includes("unknown")) return "unknown";
  const isKept = (code: Code): boolean => alignment.twinOf(code)?.hash === code.hash && !alignment.replacementOf(code);
  return old.roots.every(isKept) ? "left alone" : "edited otherwise";
}

/** The matches of `plus` in the new code for `roots`. None at all if the place is gone. */
function successorsOf(roots: readonly Code[], plus: Term, alignment: Alignment): Found<Code>[] | undefined {
  const [first] = roots;
  if (!first) return undefined;
  const steps = plus.kind === "Run" ? alignment.stepsOf(first.parent) : undefined;
  const isChanged = (fresh: Found<Code> | undefined): fresh is Found<Code> =>
    fresh !== undefined && !areSame(roots, fresh.roots);
  if (!steps || !holdsRuns(first.parent)) {
    const places = [alignment.replacementOf(first), alignment.twinOf(first)].filter((code) => code !== undefined);
    if (places.length === 0) return undefined;
    // A run that stands in an unchanged list is unchanged.
    if (plus.kind === "Run" && (roots.length > 1 || plus.children.length !== 1)) return [];
    return places.map((code) => matchAt(plus, [code], 0)).filter(isChanged);
  }

  // The new run lies between the twins of the old one's neighbours.
  const last = roots.at(-1) ?? first;
  const isOutside = ({ before: [old] }: (typeof steps)[number]): boolean =>
    old !== undefined &&
    !roots.includes(old) &&
    alignment.twinOf(old)?.parent === alignment.twinOf(first.parent ?? first);
  const previous = steps.findLast((step) => step.oldSlot < first.slot && step.before.length === 1 && isOutside(step));
  const next = steps.find((step) => step.oldSlot > last.slot && step.before.length === 1 && isOutside(step));
  const newList = partsOf(alignment.twinOf(first.parent ?? first));
  const window = newList.slice(previous ? previous.newSlot + previous.after.length : 0, next?.newSlot);

  // It must hold all that has come of the old run.
  const successors = roots.flatMap((root) => alignment.replacementOf(root) ?? alignment.twinOf(root) ?? []);
  const slots = successors.map((code) => window.findIndex((element) => liesIn(code, [element])));
  if (slots.includes(-1)) return [];
  const starts = plus.children.length === 0 ? [0] : [...window.keys()].filter((start) => start <= Math.min(...slots));
  return starts.map((start) => matchAt(plus, window, start, Math.max(-1, ...slots) + 1)).filter(isChanged);
}

/** Where an element is deleted between two elisions, only the old code tells at which point the first one ends. */
function cutLike(old: Found<Code>, fresh: Found<Code>, gaps: readonly (readonly [string, string])[]): Found<Code> {
  const bindings = new Map(fresh.bindings);
  for (const [first, second] of gaps) {
    const both = [...(bindings.get(first) ?? []), ...(bindings.get(second) ?? [])];
    const length = old.bindings.get(first)?.length ?? 0;
    bindings.set(first, both.slice(0, length)).set(second, both.slice(length));
  }
  return { ...fresh, bindings };
}

/** Whether each hole holds the same code in the old match and in the new. */
function compareValues(old: Found<Code>, fresh: Found<Code>, alignment: Alignment): Place["verdict"] {
  let verdict: Place["verdict"] = "example";
  for (const [hole, values] of fresh.bindings) {
    const oldValues = old.bindings.get(hole) ?? [];
    if (areSame(oldValues, values)) continue;
    const isOfAnotherHole = [...old.bindings.values()].some((others) => others.length > 0 && areSame(others, values));
    const isCounted = [...oldValues, ...values].some(({ node }) => isExpression(node) && node.kind !== "KeyValue");
    if (isOfAnotherHole || (isCounted && oldValues.length !== values.length)) return "edited otherwise";
    const hasOwnEdits = (value: Code, index: number): boolean => {
      const inner = value.kind === "Paren" ? value.children[0] : undefined;
      const twin = oldValues[index] && alignment.twinOf(oldValues[index]);
      return twin !== undefined && (twin === value || twin === inner);
    };
    if (isCounted && !values.every(hasOwnEdits)) verdict = "unknown";
  }
  return verdict;
}
