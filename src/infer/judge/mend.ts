// Rids a rule of its counter-examples, in the first of five ways that works:
//
//   1. It applies only where the variable that it writes is in scope, as for `get(ctx)` beside `get(context.TODO())`.
//      Or, for the name of a type, only where that is no variable.
//   2. It keeps what all of its examples have in common.
//   3. It leaves alone what all of its counter-examples have in common.
//   4. It makes exceptions, if they are few.
//   5. It keeps what some of its examples have in common. The others may get a patch of their own.
import type { EditedDeclaration } from "../examples/edited-file.js";
import { isType } from "../terms/heads.js";
import type { Rule } from "../terms/rule.js";
import { type Evidence, evidenceFor } from "./evidence.js";
import { commonShieldOf, type Narrowing, narrowingsOf } from "./narrow.js";
import { withinScope } from "./scope.js";
import { withExceptions, withOwnShields } from "./shields.js";

export interface Mended {
  readonly rule: Rule;
  readonly evidence: Evidence;
  /** What it adds to the rule's rank. */
  readonly cost: number;
  readonly keepsAll: boolean;
}

/** With fewer examples and counter-examples, what tells them apart may do so by chance. */
const COMMON = { examples: 4, against: 2 } as const;
/** How many holes may be filled. */
const MAX_STEPS = 3;
/** What a narrowing of each cost adds to a rank. Only a function or a constant is better than more context. */
const RANKS = [0.25, 0.75, 4, 20] as const;

export function mended(rule: Rule, evidence: Evidence, declarations: readonly EditedDeclaration[]): Mended | undefined {
  const weighed = (narrower: Rule, cost: number): Mended => {
    const result = evidenceFor(narrower, declarations);
    return { rule: narrower, evidence: result, cost, keepsAll: result.examples.length >= evidence.examples.length };
  };
  const narrowed = ({ rule: narrower, cost }: Narrowing): Mended => weighed(withOwnShields(narrower), RANKS[cost] ?? 0);
  const isSound = (each: Mended | undefined): each is Mended => each?.evidence.counterExamples.length === 0;

  const scoped = withinScope(rule, declarations);
  if (scoped) return { ...weighed(scoped, RANKS[0]), keepsAll: true };

  const namesType = rule.minus.kind === "Name" && evidence.examples.some(({ roots }) => roots.some(isType));
  const ofType = namesType ? weighed({ ...rule, sparesVariables: true }, RANKS[0]) : undefined;
  if (isSound(ofType)) return ofType;

  let current: Mended | undefined = { rule, evidence, cost: 0, keepsAll: true };
  for (let step = 0; current && step < MAX_STEPS; step++) {
    const count = current.evidence.examples.length;
    const shared: Narrowing[] = narrowingsOf(current.rule, current.evidence).filter(
      ({ examples }) => examples === count,
    );
    const [best] = shared.sort(
      (a, b) => Math.sign(a.counterExamples) - Math.sign(b.counterExamples) || a.cost - b.cost,
    );
    current = best && narrowed(best);
    if (isSound(current)) return current;
  }

  const areMany = evidence.examples.length >= COMMON.examples && evidence.counterExamples.length >= COMMON.against;
  const shield = areMany ? commonShieldOf(rule, evidence) : undefined;
  const shielded = shield && weighed({ ...rule, shields: [...rule.shields, shield] }, RANKS[1]);
  if (isSound(shielded)) return shielded;

  const excepting = withExceptions(rule, evidence, declarations);
  if (excepting) return { ...weighed(excepting, 1), keepsAll: false };

  const parts = narrowingsOf(rule, evidence).filter(({ counterExamples }) => counterExamples === 0);
  const [largest] = parts.sort((a, b) => b.examples - a.examples || a.cost - b.cost);
  const part = largest && narrowed(largest);
  return isSound(part) ? part : undefined;
}
