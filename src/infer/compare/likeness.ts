import type { Code } from "../terms/code.js";
import { headOf } from "../terms/heads.js";
import { partsOf, subtermsOf } from "../terms/term.js";

/** `[]byte(f(x))` has `f(x)` two levels down, since the list of arguments is one. */
const WRAPPING_LEVELS = 5;

const leavesByCode = new WeakMap<Code, readonly number[]>();

/** The share of their names and literals that two terms have in common, from 0 to 1. */
export function likeness(first: Code, second: Code): number {
  const firstLeaves = leavesOf(first);
  const secondLeaves = leavesOf(second);
  let common = 0;
  let at = 0;
  for (const leaf of firstLeaves) {
    while ((secondLeaves[at] ?? Infinity) < leaf) at++;
    if (secondLeaves[at] !== leaf) continue;
    common++;
    at++;
  }
  return (2 * common) / Math.max(1, firstLeaves.length + secondLeaves.length);
}

/** Their hashes, sorted. */
function leavesOf(code: Code): readonly number[] {
  let leaves = leavesByCode.get(code);
  if (!leaves) {
    const isLeaf = ({ kind }: Code): boolean => kind === "Name" || kind === "Literal" || kind === "Package";
    const hashes = subtermsOf(code)
      .filter(isLeaf)
      .map(({ hash }) => hash);
    leaves = hashes.sort((a, b) => a - b);
    leavesByCode.set(code, leaves);
  }
  return leaves;
}

export function haveSameHead(first: Code, second: Code): boolean {
  const head = headOf(first);
  return first.kind === second.kind && head !== undefined && head === headOf(second);
}

/** Whether `outer` is `inner` with more code around it, as `must(open(a))` is to `open(a)`, or to `open(b)`. */
export function wraps(outer: Code, inner: Code): boolean {
  if (outer.size <= inner.size) return false;
  const goesByHead = inner.kind === "Call" && !haveSameHead(outer, inner);
  let level = partsOf(outer);
  for (let depth = 0; depth < WRAPPING_LEVELS; depth++) {
    if (level.some((each) => each.hash === inner.hash || (goesByHead && haveSameHead(each, inner)))) return true;
    level = level.flatMap((each) => partsOf(each));
  }
  return false;
}
