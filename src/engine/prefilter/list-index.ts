// Spares the matcher most positions of a long list, where each `...` could otherwise end at every element.
//
//     patch                       source
//
//      f := open()                0     a := open()
//      ... when != return         1     b := open()
//     -f.Close()                  2-98  step()
//                                 99    b.Close()
//
// One pass over the list finds two things:
//
// - Where the rarest written element fits. `f.Close()` does only at 99, and only with f = b. So with f = a the matcher
//   gives up at once, and with f = b it tries just that end.
// - Which elements hold what a `when` forbids. Here none does, so the guard is never searched for again.
//
// The pass is made before the list has bound its metavariables. That is safe because binding one can only take matches
// away. A `when` inside a pattern turns this round, as it forbids more while unbound, so such patterns are not indexed.
import { walk } from "../../go/tree.js";
import { binarySearch } from "../../text/binary-search.js";
import { append } from "../../text/maps.js";
import { itemAt } from "../../text/required.js";
import { type Bindings, EMPTY_SLICE, nodesOf } from "../bindings.js";
import { bindingKeyOf, descendants, type Guard, guardsOf, type Pattern } from "../compile/model.js";
import { EVERY_POSITION, type IndexableList, type ListIndex, type NextPosition } from "../match/indexing.js";

/** Up to this many elements, trying every position costs less than making an index. */
const MAX_SHORT_LIST = 16;

/** None for a short list. */
export function indexLongList(list: IndexableList): ListIndex | undefined {
  if (list.slice.to - list.slice.from <= MAX_SHORT_LIST) return undefined;
  const rarest = findRarestElement(list);
  const forbiddenBySlot = list.patterns.map((pattern) => findForbidden(list, pattern));
  return {
    possibleEnds: (slot) => (rarest ? endsBefore(rarest, list, slot) : EVERY_POSITION),
    possiblyForbidden: (slot) => itemAt(forbiddenBySlot, slot),
  };
}

/** Where one written element of the list pattern fits. */
interface ElementIndex {
  readonly slot: number;
  /** Its metavariables that are bound before the first elision in the middle. */
  readonly keyNames: readonly string[];
  /** In ascending order, by the values that `keyNames` have there. */
  readonly positionsByKey: ReadonlyMap<string, readonly number[]>;
  readonly count: number;
}

/** Of the written elements after the first elision in the middle, the one that fits at the fewest positions. */
function findRarestElement(list: IndexableList): ElementIndex | undefined {
  const { patterns, groups } = list;
  const firstMiddle = patterns.findIndex((pattern) => groups.get(pattern)?.isLeading === false);
  if (firstMiddle < 0) return undefined;
  const boundEarlier = new Set(patterns.slice(0, firstMiddle).flatMap(keysBoundIn));

  let rarest: ElementIndex | undefined;
  for (const [slot, pattern] of patterns.entries()) {
    if (slot < firstMiddle || pattern.type === "elision" || hasWhen(descendants(pattern))) continue;
    // An element with an elision in it can fit one position with several values, so it gets no key.
    const keyNames = pattern.isRigid ? keysBoundIn(pattern).filter((name) => boundEarlier.has(name)) : [];
    const element = indexElement(list, slot, keyNames);
    // Of two that are as rare, the later is better: it has more elisions before it to cut short.
    if (!rarest || element.count <= rarest.count) rarest = element;
  }
  return rarest;
}

function indexElement(list: IndexableList, slot: number, keyNames: readonly string[]): ElementIndex {
  const pattern = itemAt(list.patterns, slot);
  const positionsByKey = new Map<string, number[]>();
  let count = 0;
  for (let position = list.slice.from; position < list.slice.to; position++) {
    const record = (): void => append(positionsByKey, keyOfValues(keyNames, list.bindings), position);
    if (list.tryElement(pattern, position, record)) count++;
  }
  return { slot, keyNames, positionsByKey, count };
}

/** Where the elision in `slot` may end, if the rarest element is still to match. */
function endsBefore(rarest: ElementIndex, list: IndexableList, slot: number): NextPosition {
  const group = list.groups.get(itemAt(list.patterns, slot));
  // At a leading elision the key has no values yet, and at a later one the element has matched already.
  if (!group || group.isLeading || slot > rarest.slot) return EVERY_POSITION;

  const positions = rarest.positionsByKey.get(keyOfValues(rarest.keyNames, list.bindings)) ?? [];
  const comesNext = slot + group.elisions.length === rarest.slot;
  if (comesNext) return stepThrough(positions);
  const lastPosition = positions.at(-1) ?? -1;
  return (from) => (from <= lastPosition ? from : Infinity);
}

/** The elements in which the eager guards of an elision find something, with any values that are still to be bound. */
function findForbidden(list: IndexableList, pattern: Pattern): NextPosition {
  const guards = list.groups.get(pattern)?.eagerGuards ?? [];
  if (guards.length === 0 || hasWhen(guards.flatMap(patternsOfGuard))) return EVERY_POSITION;
  const positions: number[] = [];
  for (let position = list.slice.from; position < list.slice.to; position++) {
    if (list.isForbidden(guards, position)) positions.push(position);
  }
  return stepThrough(positions);
}

function stepThrough(positions: readonly number[]): NextPosition {
  return (from) => positions[binarySearch(positions, (position) => position >= from)] ?? Infinity;
}

/**
 * Must be equal for all values that the matcher takes as the same, such as `func() int` and `func() (int)`.
 * So it holds only the spellings of the leaves. If other values share a key, the matcher tells them apart.
 */
function keyOfValues(names: readonly string[], bindings: Bindings): string {
  let key = "";
  for (const name of names) {
    for (const root of nodesOf(bindings.get(name) ?? EMPTY_SLICE)) {
      walk(root, (node) => {
        if (node.kind === "Name" || node.kind === "Literal") key += `${node.text} `;
      });
    }
  }
  return key;
}

function keysBoundIn(pattern: Pattern): string[] {
  return descendants(pattern).flatMap((part) => bindingKeyOf(part) ?? []);
}

function patternsOfGuard({ rule }: Guard): Pattern[] {
  return rule.flatMap(({ variants }) => variants).flatMap(({ patterns }) => patterns);
}

function hasWhen(patterns: readonly Pattern[]): boolean {
  return guardsOf(patterns).some((guard) => guard.presence === "forbidden");
}
