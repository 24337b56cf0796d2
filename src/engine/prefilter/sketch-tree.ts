// The alternatives of a patch mostly start alike, so their sketches are joined into a tree and searched for at once:
//
//     if <a> < <b> { return <a>          if ─ <0> ┬ < ─ <1> ─ { ─ return ┬ <0>
//     if <b> < <a> { return <a>                   │                      └ <1>
//     if <a> > <b> { return <a>                   └ > ─ <1> ─ { ─ return ─ <0>
//
// A metavariable goes by the order of its first occurrence, which is its slot.
import { weaklyMemoized } from "../../text/maps.js";
import type { CompiledPatch, Metavariable, PatternVariant } from "../compile/model.js";
import { soughtIn } from "./file-filter.js";
import { type Stroke, sketchOf } from "./sketch.js";

export interface Branch {
  readonly type: Stroke["type"];
  /** Of a token. */
  readonly text: string;
  /** Of a metavariable; else -1. */
  readonly slot: number;
  /** The metavariable has occurred before. */
  readonly isRepeat: boolean;
  /** It follows an `if` or `for`, with no bracket open since. */
  readonly isInHeader: boolean;
  /** What its constraints demand of its text. */
  readonly tests: readonly ((text: string) => boolean)[];
  readonly next: Branch[];
  /** Those whose sketches end here. */
  readonly variants: PatternVariant[];
}

export interface SketchTree {
  readonly roots: readonly Branch[];
  /** All that have a sketch. A shield gets none, since nothing is parsed for its sake. */
  readonly variants: ReadonlySet<PatternVariant>;
}

export const sketchTreeOf = weaklyMemoized((patch: CompiledPatch) => sketchTreeOfAll([patch]));

const strokesOf = weaklyMemoized(sketchOf);

export function sketchTreeOfAll(patches: readonly CompiledPatch[]): SketchTree {
  const all = patches.flatMap(soughtIn).flatMap(({ variants }) => variants);
  const roots: Branch[] = [];
  const variants = new Set<PatternVariant>();
  for (const variant of all) {
    const slots: Metavariable[] = [];
    let last: Branch | undefined;
    for (const stroke of strokesOf(variant) ?? []) last = graft(branchFor(stroke, last, slots), last?.next ?? roots);
    last?.variants.push(variant);
    if (last) variants.add(variant);
  }
  return { roots, variants };
}

/** Adds a new metavariable to `slots`. */
function branchFor(stroke: Stroke, previous: Branch | undefined, slots: Metavariable[]): Branch {
  const metavariable = "metavariable" in stroke ? stroke.metavariable : undefined;
  const isRepeat = metavariable !== undefined && slots.includes(metavariable);
  if (metavariable && !isRepeat) slots.push(metavariable);
  return {
    type: stroke.type,
    text: stroke.type === "token" ? stroke.text : "",
    slot: metavariable ? slots.indexOf(metavariable) : -1,
    isRepeat,
    isInHeader: previous !== undefined && leadsIntoHeader(previous),
    tests: metavariable && !isRepeat ? testsOf(metavariable) : [],
    next: [],
    variants: [],
  };
}

function leadsIntoHeader({ text, isInHeader }: Branch): boolean {
  return text === "if" || text === "for" || (isInHeader && !["(", "[", "{"].includes(text));
}

function testsOf({ constraints }: Metavariable): Branch["tests"] {
  return constraints.flatMap(({ holdsForText }) => holdsForText ?? []);
}

/** Returns the sibling that is like `branch`, which joins them if there is none. */
function graft(branch: Branch, siblings: Branch[]): Branch {
  const known = siblings.find((sibling) => areAlike(sibling, branch));
  if (!known) siblings.push(branch);
  return known ?? branch;
}

function areAlike(a: Branch, b: Branch): boolean {
  const haveSameTests = a.tests.length === b.tests.length && a.tests.every((test, index) => test === b.tests[index]);
  return a.type === b.type && a.text === b.text && a.slot === b.slot && haveSameTests;
}
