// What one use of a variable does to it, and whether a local keeps its first value for as long as it lives.
import { fieldNameOf, type Node } from "../tree.js";
import type { Local } from "./locals.js";
import { assignmentOperatorOf, withParentheses } from "./roles.js";
import type { Scopes } from "./scopes.js";
import { likelyStorageOf, type Storage } from "./storage.js";

/** What is done with a variable or a part of it. In `x.a[i] = 1` it "assigns", and the steps are `x.a` and `x.a[i]`. */
export interface Access {
  readonly action: "assigns" | "points" | "calls" | "slices" | "reads";
  readonly steps: readonly Node[];
}

export function accessOf(name: Node): Access {
  const steps: Node[] = [];
  let part = withParentheses(name);
  while (fieldNameOf(part) === "operand" && (part.parent?.kind === "Selector" || part.parent?.kind === "Index")) {
    steps.push(part.parent);
    part = withParentheses(part.parent);
  }
  return { action: actionOn(part), steps };
}

export function isAssignedTo(node: Node): boolean {
  return assignmentOperatorOf(node) !== undefined || node.parent?.kind === "IncDec";
}

function actionOn(part: Node): Access["action"] {
  const { parent } = part;
  if (isAssignedTo(part)) return "assigns";
  if (fieldNameOf(part) !== "operand") return "reads";
  if (parent?.kind === "Unary" && parent.text === "&") return "points";
  if (parent?.kind === "Call") return "calls";
  return parent?.kind === "Slice" ? "slices" : "reads";
}

const answers = new WeakMap<Local, boolean>();

/** A named result never counts: each `return` with values assigns it. */
export function neverChanges(local: Local, scopes: Scopes): boolean {
  if (local.kind === "result" || local.kind === "label") return false;
  let answer = answers.get(local);
  if (answer === undefined) {
    const storage = likelyStorageOf(local, scopes);
    const uses = scopes.mentionsOf(local).filter(({ use }) => use !== "declares");
    answer = !uses.some(({ node }) => likelyChanges(accessOf(node), storage));
    answers.set(local, answer);
  }
  return answer;
}

/** Whether it assigns to the variable, or takes its address, or does so to a part that it holds. */
function likelyChanges({ action, steps }: Access, storage: Storage): boolean {
  if (action === "reads") return false;
  // A method may have a pointer receiver, and slicing an array takes its address.
  if (action === "calls" || action === "slices") return storage === "holds";
  if (storage === "refers") return steps.length === 0;
  // Most values that are indexed are slices or maps, and many that have fields are structs.
  return storage === "holds" || steps.every(({ kind }) => kind === "Selector");
}
