import type { Code } from "../terms/code.js";
import type { Step } from "./list-steps.js";

/** The smallest part of an edit: a field, or some elements of a list, give way to others. */
export interface Change extends Step {
  /** The old term whose children these are, and its twin. */
  readonly parent: Code;
  readonly newParent: Code;
  /** The changes between which code moves, with this one among them. None of them makes sense alone. */
  tied: Change[];
}

export function tie(first: Change, second: Change): void {
  if (first.tied === second.tied) return;
  const all = first.tied;
  for (const change of second.tied) {
    all.push(change);
    change.tied = all;
  }
}
