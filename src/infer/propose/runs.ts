// The sites of statements that came, went or were replaced: those alone, and with their neighbours.
//
//    rows := db.Query(q)      the best neighbour declares a variable that the changed statements use
//   +defer rows.Close()
//    return count(rows)
import { itemAt } from "../../text/required.js";
import type { Alignment } from "../compare/alignment.js";
import type { Change } from "../compare/change.js";
import type { Step } from "../compare/list-steps.js";
import { type Code, liesIn } from "../terms/code.js";
import { isQualified } from "../terms/heads.js";
import { areSame, partOf, partsOf, subtermsOf } from "../terms/term.js";
import { FAR_FETCHED, type Site } from "./site.js";

/** How many steps to add before and after the changed ones. */
const REACHES = [
  [0, 0],
  [1, 0],
  [0, 1],
  [2, 0],
  [1, 1],
  [3, 0],
] as const;

/** More statements than this in one edit are a rewrite, which follows no rule. */
const MAX_CHANGED = 12;

export function runsAround(list: Code, changes: readonly Change[], alignment: Alignment): Site[] {
  const steps = alignment.stepsOf(list) ?? [];
  const holdsChange = (step: Step): boolean =>
    changes.some((change) => change.before === step.before || liesIn(change.parent, step.before));
  const first = steps.findIndex(holdsChange);
  const last = steps.findLastIndex(holdsChange);
  const changed = steps.filter(holdsChange).flatMap(({ before, after }) => [...before, ...after]);
  if (first < 0 || changed.length > MAX_CHANGED) return [];
  const isInsertion = changes.every(({ before }) => before.length === 0);
  const isReplacement = !isInsertion && changes.some(({ after }) => after.length > 0);

  const related: Site[] = [];
  const others: Site[] = [];
  for (const [back, forth] of REACHES) {
    if (back > first || last + forth >= steps.length) continue;
    // A new statement that is apart from the other changes needs a neighbour of its own.
    const isAdrift = (edge: number, inwards: number): boolean =>
      first !== last && steps[edge]?.before.length === 0 && !holdsChange(itemAt(steps, edge + inwards));
    if ((back === 0 && isAdrift(first, 1)) || (forth === 0 && isAdrift(last, -1))) continue;
    const taken = steps.slice(first - back, last + forth + 1);
    const neighbours = [...taken.slice(0, back), ...taken.slice(taken.length - forth)];
    const before = taken.flatMap((step) => step.before);
    const after = taken.flatMap((step) => step.after);
    const site: Site = { form: "run", before, after, context: neighbours.flatMap((step) => step.before), changes };

    const farthest = [back > 0 ? taken[0] : undefined, forth > 0 ? taken.at(-1) : undefined];
    const belongs = ({ before: old, after: fresh }: Step): boolean =>
      shareVariable([...old, ...fresh], changed) || (!areSame(old, fresh) && shareSubject(old, changed));
    const isRelated = farthest.every((step) => !step || belongs(step));
    const hasOtherEdit = neighbours.some((step) => !areSame(step.before, step.after));
    if (neighbours.length === 0) (isReplacement ? related : others).push(site);
    else if (isRelated && (forth === 0 || hasOtherEdit || isInsertion)) related.push(site);
    else if (neighbours.length === 1 && (isInsertion || !hasOtherEdit))
      others.push({ ...site, widening: isInsertion || isReplacement ? 1 : FAR_FETCHED });
  }
  return [...related, ...others].filter(({ before }) => before.length > 0);
}

/** Whether one of the two sets a variable that the other mentions. */
function shareVariable(first: readonly Code[], second: readonly Code[]): boolean {
  const sets = (setting: readonly Code[], using: readonly Code[]): boolean => {
    const mentioned = new Set(
      using.flatMap((code) => subtermsOf(code)).flatMap((code) => (code.isLocal ? [code.text] : [])),
    );
    return setting.flatMap(variablesSetBy).some(({ text }) => mentioned.has(text));
  };
  return sets(first, second) || sets(second, first);
}

/** As in `s.Stop()` and `s.Wait()`, or `Setenv("A", a)` and `defer Unsetenv("A")`. */
function shareSubject(first: readonly Code[], second: readonly Code[]): boolean {
  const subjectOf = (statement: Code): number | undefined => {
    const call = partOf(statement, "value");
    const callee = call?.kind === "Call" ? partOf(call, "operand") : undefined;
    const hasReceiver = callee?.kind === "Selector" && !isQualified(callee);
    return (hasReceiver ? partOf(callee, "operand") : partsOf(partOf(call, "arguments"))[0])?.hash;
  };
  const subjects = first.flatMap((statement) => subjectOf(statement) ?? []);
  return second.some((statement) => subjects.some((subject) => subject === subjectOf(statement)));
}

function variablesSetBy(statement: Code): Code[] {
  const entries = partsOf(partOf(statement, "entries"));
  return [partOf(statement, "left"), ...entries.map((entry) => partOf(entry, "names"))].flatMap((list) =>
    partsOf(list),
  );
}
