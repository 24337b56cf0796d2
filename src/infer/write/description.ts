// Says in one line what a rule does.
import { headOf, holdsKeys, holdsMembers, isQualified } from "../terms/heads.js";
import type { Rule } from "../terms/rule.js";
import { isListTerm, partOf, partsOf, subtermsOf, type Term } from "../terms/term.js";

/** Longer code is known by its head, or else cut. */
const MAX_LENGTH = 40;

type Print = (term: Term) => string;

export function describe({ minus, plus }: Rule, printCode: Print): string {
  const print: Print = (term) => {
    const [first = "", ...others] = printCode(term).split("\n");
    const text = others.length === 0 ? first : first + (first.endsWith("{") ? `...${others.at(-1)?.trim()}` : " ...");
    if (text.length <= MAX_LENGTH) return text;
    return headOf(term) ?? `${text.slice(0, Math.max(text.lastIndexOf(" ", MAX_LENGTH), MAX_LENGTH / 2))} ...`;
  };
  return minus.kind === "Run" ? describeList(minus, plus, undefined, print) : describeTerms(minus, plus, print);
}

function describeTerms(minus: Term, plus: Term, print: Print): string {
  const oldHead = headOf(minus);
  const newHead = headOf(plus);
  if (minus.kind === plus.kind) {
    const [oldList, newList] = changedList(minus, plus);
    if (oldList && newList) return describeList(oldList, newList, oldHead, print);
    const isSignature = minus.kind === "Function" || minus.kind === "Method";
    if (oldHead && oldHead === newHead && isSignature) return `Change the signature of ${oldHead}`;
    if (isSignature && !oldHead)
      return `Change the signature of functions to ${print(partOf(plus, "parameters") ?? plus)}`;
    const keepsCallee = minus.kind === "Call" && partOf(minus, "operand")?.hash === partOf(plus, "operand")?.hash;
    if (oldHead && keepsCallee) return describeArguments(minus, plus, oldHead, print);
    const keepsRest = isSignature || minus.kind === "Name" || minus.kind === "KeyValue" || onlyHeadDiffers(minus, plus);
    if (oldHead && newHead && oldHead !== newHead && keepsRest) return `Replace ${oldHead} with ${newHead}`;
  }
  const oldText = print(minus);
  const newText = print(plus);
  return oldText === newText ? `Rewrite ${oldText}` : `Replace ${oldText} with ${newText}`;
}

function describeArguments(minus: Term, plus: Term, callee: string, print: Print): string {
  const before = partOf(minus, "arguments") ?? minus;
  const after = partOf(plus, "arguments") ?? plus;
  const removed = onlyIn(before, after).map(print).join(", ");
  const added = onlyIn(after, before).map(print).join(", ");
  if (removed.length + added.length > MAX_LENGTH) return `Change the arguments of ${callee}`;
  if (removed && added) return `Pass ${added} to ${callee} in place of ${removed}`;
  if (removed) return `Drop ${removed} from the arguments of ${callee}`;
  if (added) return `Pass ${added} to ${callee}`;
  return `${before.size === after.size ? "Reorder" : "Change"} the arguments of ${callee}`;
}

function onlyIn(list: Term, other: Term): Term[] {
  return partsOf(list).filter(({ hash }) => !other.children.some((each) => each?.hash === hash));
}

/** Whether two calls differ in the name of their function, and not in how they get at it. */
function onlyHeadDiffers(minus: Term, plus: Term): boolean {
  const isPlain = (call: Term): boolean => !subtermsOf(partOf(call, "operand") ?? call).some(isListTerm);
  if (!isPlain(plus) || isQualified(partOf(minus, "operand")) !== isQualified(partOf(plus, "operand"))) return false;
  return minus.kind === "Call" && partOf(minus, "arguments")?.hash === partOf(plus, "arguments")?.hash;
}

/** The keys, members or statements of a function that hold all the difference. */
function changedList(minus: Term, plus: Term): [Term?, Term?] {
  const isBody = minus.kind === "Block" || minus.kind === "Entries";
  if (isBody || holdsMembers(minus) || holdsKeys(minus) || holdsKeys(plus)) return [minus, plus];
  const slots = [...minus.children.keys()].filter((slot) => minus.children[slot]?.hash !== plus.children[slot]?.hash);
  const [slot = 0] = slots;
  const oldPart = minus.children[slot];
  const newPart = plus.children[slot];
  if (slots.length !== 1 || isListTerm(minus) || !oldPart || oldPart.kind !== newPart?.kind) return [];
  return minus.kind === "Call" ? [] : changedList(oldPart, newPart);
}

function describeList(minus: Term, plus: Term, owner: string | undefined, print: Print): string {
  const removed = onlyIn(minus, plus);
  const added = onlyIn(plus, minus);
  const [old] = removed;
  const [fresh] = added;
  const where = owner ? ` in ${owner}` : "";
  const listing = (terms: readonly Term[]): string => {
    const [first = "", second, third] = terms.map(print);
    if (second === undefined) return first;
    const isShort = third === undefined && first.length + second.length <= MAX_LENGTH;
    return `${first} and ${isShort ? second : "what follows"}`;
  };
  if (old && fresh && removed.length === 1 && added.length === 1) {
    if (fresh.kind === "Elision") return `Keep only the body of ${print(old)}${where}`;
    const [before, after] = old.kind === fresh.kind ? [unwrapped(old), unwrapped(fresh)] : [old, fresh];
    return describeTerms(before, after, print) + where;
  }
  if (old && fresh) return `Replace ${listing(removed)} with ${listing(added)}${where}`;
  if (old) return `Remove ${listing(removed)}${owner ? ` from ${owner}` : ""}`;
  if (!fresh) return `Reorder ${listing(partsOf(minus))}${where}`;

  const anchor = partsOf(minus).find((each) => headOf(each));
  if (owner || !anchor) return `Add ${listing(added)}${where}`;
  const side = plus.children.indexOf(fresh) > minus.children.indexOf(anchor) ? "after" : "before";
  return `Add ${listing(added)} ${side} ${subtermsOf(anchor).some(({ kind }) => kind === "Call") ? headOf(anchor) : print(anchor)}`;
}

function unwrapped(statement: Term): Term {
  const [only, other] = partsOf(partOf(statement, "entries"));
  return (
    (other ? undefined : only) ??
    (statement.kind === "ExpressionStatement" ? partOf(statement, "value") : undefined) ??
    statement
  );
}
