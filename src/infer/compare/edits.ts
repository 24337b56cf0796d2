// Counts edits as a person would: the changes of one call, one signature or one run of statements are one edit.
import { ancestorsOf, type Code } from "../terms/code.js";
import { holdsRuns, isCallee } from "../terms/heads.js";
import { partOf, subtermsOf } from "../terms/term.js";
import type { Alignment } from "./alignment.js";
import type { Change } from "./change.js";

/** The offset in the new text at which each edit starts. */
export function editsOf({ changes }: Alignment): number[] {
  const editByOwner = new Map<Code | Change[], { start: number }>();
  const edits = new Set<{ start: number }>();
  // Runs come last, so that they can join the statements beside them.
  const isRun = ({ parent }: Change): number => (holdsRuns(parent) ? 1 : 0);
  for (const change of changes.toSorted((a, b) => isRun(a) - isRun(b))) {
    const { newParent, newSlot, after, tied } = change;
    const neighbours = [newParent.children[newSlot - 1], newParent.children[newSlot + after.length]];
    const owners = holdsRuns(newParent) ? [tied, ...neighbours, ...neighbours.map(callOf)] : [tied, ownerOf(newParent)];
    const edit = owners.map((owner) => owner && editByOwner.get(owner)).find(Boolean) ?? { start: Infinity };
    edit.start = Math.min(edit.start, startOf(change));
    edits.add(edit);
    for (const owner of holdsRuns(newParent) ? [tied] : owners) {
      if (owner) editByOwner.set(owner, edit);
    }
  }
  return [...edits].map(({ start }) => start).sort((a, b) => a - b);
}

function callOf(statement: Code | undefined): Code | undefined {
  return statement?.kind === "ExpressionStatement" ? partOf(statement, "value") : undefined;
}

/** The innermost call, selector, keyed element, statement, member or declaration that holds the code. */
export function ownerOf(code: Code): Code | undefined {
  return ancestorsOf(code).find((each) => {
    if (each.kind === "Selector") return !isCallee(each);
    return each.kind === "Call" || each.kind === "KeyValue" || holdsRuns(each.parent);
  });
}

/** For a deletion: the code that follows it, or else the end of its list. */
function startOf({ newParent, newSlot, after }: Change): number {
  const first = after[0] ?? newParent.children[newSlot];
  if (first) return first.node.start;
  return holdsRuns(newParent) ? newParent.node.end - 1 : newParent.node.start;
}

/** How far the old code is from the new: the nodes without a twin, and one more for each change. */
export function distanceOf(alignment: Alignment): number {
  let distance = 0;
  for (const { before, after } of alignment.changes) {
    const nodes = [...before, ...after].flatMap((root) => subtermsOf(root));
    distance += 1 + nodes.filter((code) => !alignment.twinOf(code)).length;
  }
  return distance;
}
