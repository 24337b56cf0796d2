// How many examples a rule needs. One will do if a name ties it to certain code. A rule that is all shape matches
// everywhere, and the edits of one function would give it: `return x` to `return x, nil`.
import { holdsKeys, isAnchor, isConstant, isString } from "../terms/heads.js";
import { changesOnlyBody, holesOf, nodesOnlyIn, type Rule } from "../terms/rule.js";
import { isHole, isListTerm, partsOf, subtermsOf, type Term } from "../terms/term.js";

/** With so many nodes, a shape is as rare as a name: `s[a:len(s)]`, `len(s) == 0`. */
const RARE_SHAPE = 4;
/** A metavariable that stands twice counts as so many nodes. */
const REPEAT = 2;
/** So much new or dropped code is more likely written for one place than by a rule. */
const LARGE_EDIT = 30;

const needs = new WeakMap<Rule, number>();

export function neededExamples(rule: Rule): number {
  let need = needs.get(rule);
  if (need === undefined) {
    const dropped = nodesOnlyIn(rule.minus, rule.plus, tellsSomething);
    const added = nodesOnlyIn(rule.plus, rule.minus, tellsSomething);
    // A value mostly gives way to a variable because its function has one at hand.
    const byName = rule.plus.isLocal ? 3 : 1;
    const byShape = subtermsOf(rule.minus).some(isAnchor) ? byName : neededWithoutAnchor(rule, dropped, added);
    need = changesResults(rule) ? Infinity : Math.max(byShape, looksLikeOneOff(rule, dropped, added) ? 2 : 1);
    needs.set(rule, need);
  }
  return need;
}

/** How many values a `return` has follows from the function around it, which the rule does not see. */
function changesResults({ minus, plus }: Rule): boolean {
  const countsIn = (side: Term): number[] =>
    subtermsOf(side).flatMap(({ kind, children: [values] }) => (kind === "Return" ? [partsOf(values).length] : []));
  const before = countsIn(minus);
  const after = countsIn(plus);
  const hasSignature = subtermsOf(minus).some(({ kind }) => kind === "Results");
  return !hasSignature && before.length === after.length && before.join() !== after.join();
}

/** Whether it drops one variable by its name, and writes another. */
export function swapsVariables({ minus, plus }: Pick<Rule, "minus" | "plus">): boolean {
  return nodesOnlyIn(minus, plus, usesVariable).length > 0 && nodesOnlyIn(plus, minus, usesVariable).length > 0;
}

/** Whether it only puts literals in the place of literals, or one operator in that of another. */
export function onlyTunes({ minus, plus }: Pick<Rule, "minus" | "plus">): boolean {
  const isTunable = ({ kind }: Term): boolean => kind === "Literal" || kind === "Binary";
  const dropped = nodesOnlyIn(minus, plus, tellsSomething);
  const added = nodesOnlyIn(plus, minus, tellsSomething);
  return minus.size === plus.size && added.length > 0 && [...dropped, ...added].every(isTunable);
}

function usesVariable({ isLocal, role }: Term): boolean {
  return isLocal === true && role !== "declares";
}

function tellsSomething(term: Term): boolean {
  return !isHole(term) && !isListTerm(term) && term.kind !== "ExpressionStatement" && term.kind !== "Header";
}

function neededWithoutAnchor({ minus, plus }: Rule, dropped: readonly Term[], added: readonly Term[]): number {
  // `interface{}` has one spelling to go to. Any other type or constant changes for reasons of its place.
  if (minus.kind === "InterfaceType") return 1;
  if (minus.kind === "Literal") return minus.text.length > 3 ? 2 : Infinity;
  if (minus.kind.endsWith("Type") || (minus.kind !== "Run" && holesOf(minus).length === 0)) return Infinity;

  const holes = holesOf(minus).map(({ text }) => text);
  const repeats = holes.length - new Set(holes).size;
  const onlyAdds = added.length > 0 && dropped.every(({ isLocal }) => isLocal) && holes.length <= holesOf(plus).length;
  const renamesVariable = added.length > 0 && [...dropped, ...added].every(({ isLocal }) => isLocal);
  if (onlyAdds || renamesVariable) return Infinity;
  const shape = subtermsOf(minus).filter(tellsSomething).length + REPEAT * repeats;
  const changesOnlyValues =
    added.length > 0 &&
    [...dropped, ...added].every((term) => isConstant(term) || term.isLocal || term.kind === "Binary");
  const dropsTruth = dropped.some(({ text }) => text === "true" || text === "false") && minus.kind === "Binary";
  if (dropsTruth) return 1;
  if (shape >= RARE_SHAPE) return changesOnlyValues ? 3 : 1;
  return dependsOnTypes(minus, plus) ? Infinity : 3;
}

/** Whether only values change, which follow from declarations elsewhere: `*x` to `x`, or those of a `return`. */
function dependsOnTypes(minus: Term, plus: Term): boolean {
  if (isHole(plus)) return minus.kind !== "Paren";
  const [before] = minus.kind === "Run" ? partsOf(minus) : [];
  const [after] = plus.kind === "Run" ? partsOf(plus) : [];
  // `x := x` does the same for every type.
  if (before && !after) return before.kind !== "Assignment" || before.children[0]?.hash !== before.children[1]?.hash;
  if (before?.kind === "Return") return true;
  const isPlain = (term: Term | undefined): boolean => term?.kind === "Assignment" && /^:?=$/.test(term.text);
  return isPlain(before) && isPlain(after);
}

/** A reworded message, or another value in a row of a table. */
function changesOnlyData(minus: Term, dropped: readonly Term[], added: readonly Term[]): boolean {
  if (dropped.length === 0 || added.length === 0 || ![...dropped, ...added].every(isConstant)) return false;
  const isRow = subtermsOf(minus).some((term) => term.kind === "Elements" && !holdsKeys(term));
  return isRow || dropped.some((term) => isString(term) && /[ %]/.test(term.text));
}

function isLogical({ kind, text }: Term): boolean {
  return kind === "Binary" && (text === "&&" || text === "||");
}

/** Whether a value is needed follows from the code that reads it, which the rule does not see. */
function deletesAssignment(minus: Term, plus: Term): boolean {
  const isIn = (side: Term, { hash }: Term): boolean => partsOf(side).some((each) => each.hash === hash);
  const deleted = partsOf(minus).filter((statement) => !isIn(plus, statement));
  const onlyDeletes = partsOf(plus).every((statement) => isIn(minus, statement));
  return onlyDeletes && deleted.length > 0 && deleted.every(({ kind, text }) => kind === "Assignment" && text === "=");
}

function looksLikeOneOff({ minus, plus }: Rule, dropped: readonly Term[], added: readonly Term[]): boolean {
  if (dropped.length + added.length > LARGE_EDIT || minus.kind === "Literal") return true;
  if (minus.kind.endsWith("Type") && minus.kind !== "InterfaceType") return true;
  // A function's body is not changed for the sake of its name.
  if (changesOnlyBody({ minus, plus })) return true;
  // One variable for another.
  if (minus.kind !== "Call" && swapsVariables({ minus, plus })) return true;
  if (added.length > 0 && dropped.length > 0 && [...dropped, ...added].every(usesVariable)) return true;
  // More text in a message, and nothing else.
  if (added.length === 1 && added[0]?.kind === "Extended") return true;
  // Another argument for a call may be a rule. Another bound for a comparison is a bug that was mended.
  if (minus.kind !== "Call" && minus.kind !== "Composite" && onlyTunes({ minus, plus })) return true;
  if (changesOnlyData(minus, dropped, added)) return true;
  if (added.some(isLogical) && !dropped.some(isLogical) && dropped.every(({ isLocal }) => isLocal)) return true;
  if (minus.kind !== "Run") return false;
  if (deletesAssignment(minus, plus)) return true;
  if (plus.children.length <= minus.children.length) return false;

  // A new statement must have to do with its neighbour.
  const kept = new Set(partsOf(minus).map(({ hash }) => hash));
  const inserted = partsOf(plus).filter(({ hash }) => !kept.has(hash));
  return dropped.length === 0 && inserted.every((statement) => holesOf(statement).length === 0);
}
