// Compares a declaration before and after its edits. It finds the changes, and the twin of all code that is kept:
//
//   check(save(a) == nil)     two changes: `check` gives way to `noError`, and `save(a) == nil` to `save(a)`.
//   noError(save(a))          The outer calls are twins, and so are the two `save(a)`.
import { isExpression } from "../../go/tree.js";
import { append, memoized } from "../../text/maps.js";
import { ancestorsOf, type Code } from "../terms/code.js";
import { findPositions } from "../terms/indexes.js";
import { isListTerm, partsOf, type TermKind } from "../terms/term.js";
import { findCarried } from "./carried.js";
import type { Change } from "./change.js";
import { wraps } from "./likeness.js";
import { type Step, stepsBetween } from "./list-steps.js";

export class Alignment {
  readonly changes: Change[] = [];
  /** In both directions. Of equal terms only the roots are here. */
  private readonly twins = new Map<Code, Code>();
  private readonly replacements = new Map<Code, Code>();
  private readonly steps = new Map<Code, readonly Step[]>();
  private readonly changesByAncestor = new Map<Code, Change[]>();

  constructor(
    readonly before: Code,
    readonly after: Code,
  ) {
    this.pair(before, after);
    findCarried(this.changes, { pair: (old, fresh) => this.pair(old, fresh), twinOf: (code) => this.twinOf(code) });
    for (const change of this.changes) {
      for (const ancestor of ancestorsOf(change.parent)) append(this.changesByAncestor, ancestor, change);
    }
  }

  /** The same code on the other side, maybe moved, and maybe with changes inside. */
  twinOf(code: Code): Code | undefined {
    const twin = this.twins.get(code);
    if (twin || !code.parent) return twin;
    const parentTwin = this.twinOf(code.parent);
    return parentTwin?.hash === code.parent.hash ? parentTwin.children[code.slot] : undefined;
  }

  /** The new code that has taken the place of old code. */
  replacementOf(code: Code): Code | undefined {
    return this.replacements.get(code);
  }

  /** For an old list that has changed. */
  stepsOf(list: Code | undefined): readonly Step[] | undefined {
    return list && this.steps.get(list);
  }

  /** The changes below old code, but not one that replaces it. */
  changesIn(code: Code): readonly Change[] {
    return this.changesByAncestor.get(code) ?? [];
  }

  /** The old terms of one kind whose parent has changes in it. Only a match that starts at one can be an example. */
  readonly positionsNearChanges = memoized((kind: TermKind) =>
    findPositions(kind, this.before, (code) => this.changesByAncestor.has(code)),
  );

  /** Makes twins of two terms of one kind, and compares their children. */
  private pair(before: Code, after: Code): void {
    this.twins.set(before, after).set(after, before);
    if (before.hash === after.hash) return;
    const steps = isListTerm(before) ? stepsBetween(before, after) : stepsOfFields(before, after);
    if (isListTerm(before)) this.steps.set(before, steps);
    for (const step of steps) {
      const [old] = step.before;
      const [fresh] = step.after;
      const isOneForOne = old && fresh && step.before.length === 1 && step.after.length === 1;
      if (isOneForOne && correspond(old, fresh) && !changePlaces(old, fresh)) {
        this.pair(old, fresh);
        continue;
      }
      if (isOneForOne) this.replacements.set(old, fresh);
      const change: Change = { ...step, parent: before, newParent: after, tied: [] };
      change.tied.push(change);
      this.changes.push(change);
    }
  }
}

function stepsOfFields(before: Code, after: Code): Step[] {
  return before.children.flatMap((old, slot) => {
    const fresh = after.children[slot];
    if (!old && !fresh) return [];
    return [{ before: old ? [old] : [], after: fresh ? [fresh] : [], oldSlot: slot, newSlot: slot }];
  });
}

/** As the two blocks of an `if` do when its condition is turned round. */
function changePlaces(before: Code, after: Code): boolean {
  const hasSibling = (code: Code, hash: number): boolean =>
    partsOf(code.parent).some((each) => each !== code && each.hash === hash);
  if (before.hash === after.hash || !before.parent || isListTerm(before.parent)) return false;
  return hasSibling(after, before.hash) && hasSibling(before, after.hash);
}

/** Whether the edit lies inside two terms that stand in the same place, and did not replace the one by the other. */
function correspond(before: Code, after: Code): boolean {
  if (before.hash === after.hash) return true;
  if (before.kind !== after.kind || before.text !== after.text) return false;
  return !isExpression(before.node) || !(wraps(before, after) || wraps(after, before));
}
