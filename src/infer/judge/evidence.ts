// Holds a rule against the edited declarations. Each place where it matches the old code is one of:
//
//   an example            the new code there is what the rule writes
//   a counter-example     the code was left alone, or was edited in another way
//   neither               the place is gone, or the code in a hole was rewritten
import { isExpression } from "../../go/tree.js";
import type { Alignment } from "../compare/alignment.js";
import { type EditedDeclaration, wordsOf } from "../examples/edited-file.js";
import { type Code, liesIn } from "../terms/code.js";
import { holdsRuns } from "../terms/heads.js";
import type { Rule } from "../terms/rule.js";
import { areSame, partsOf, type Term } from "../terms/term.js";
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
  const words = [...wordsOf(rule.minus)];
  const places: Place[] = [];
  for (const declaration of declarations) {
    const { path } = declaration.file;
    if (!words.every((word) => declaration.words.has(word)) || (path && rule.exceptPaths.includes(path))) continue;
    for (const found of unshieldedMatches(rule, declaration.oldSubterms)) {
      places.push({ ...found, declaration, verdict: verdictOn(found, rule.plus, declaration.alignment) });
    }
  }
  return {
    examples: places.filter(({ verdict }) => verdict === "example"),
    counterExamples: places.filter(({ verdict }) => verdict === "left alone" || verdict === "edited otherwise"),
    unknown: places.filter(({ verdict }) => verdict === "unknown"),
  };
}

export function unshieldedMatches({ minus, shields }: Rule, subterms: readonly Code[]): Found<Code>[] {
  const matches = findAll(minus, subterms);
  if (matches.length === 0 || shields.length === 0) return matches;
  const shielded = new Set(shields.flatMap((shield) => findAll(shield, subterms)).flatMap((found) => speltIn(found)));
  return matches.filter(({ roots }) => !roots.some((root) => shielded.has(root)));
}

function verdictOn(old: Found<Code>, plus: Term, alignment: Alignment): Place["verdict"] {
  const successors = successorsOf(old.roots, plus, alignment);
  if (!successors) return "unknown";
  const verdicts = successors.map((fresh) => compareValues(old, fresh, alignment));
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

  const holdsTwins = (fresh: Found<Code>): boolean =>
    roots.every((root) => {
      const successor = alignment.replacementOf(root) ?? alignment.twinOf(root);
      return !successor || liesIn(successor, fresh.roots);
    });
  const starts = plus.children.length === 0 ? [0] : [...window.keys()];
  return starts
    .map((start) => matchAt(plus, window, start))
    .filter(isChanged)
    .filter(holdsTwins);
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
