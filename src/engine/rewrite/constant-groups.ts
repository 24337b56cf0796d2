// A constant of a group may take its value from its position, or from the entry above. Deleting one can then change
// those below it, and the code still compiles:
//
//     const (
//         A = iota      without A, B has no value
//         B             without B, C is 1
//         C
//         D = 7         without D, E is 3
//         E             can be deleted
//     )
import { elementsOf, field, type Node, walk } from "../../go/tree.js";
import { SkippedMatch } from "./model.js";

/** By the list of a group. A group may have thousands of entries, and as many matches. */
const usersOfIota = new WeakMap<Node, readonly number[]>();

/** Checks that the entries at the `deleted` indices can go from a list, if that is a group of constants. */
export function checkConstantsKeepValues(list: Node, deleted: ReadonlySet<number>): void {
  if (list.parent?.text !== "const") return;
  const entries = elementsOf(list);
  const lastUserOfIota = indicesThatUseIota(list).findLast((index) => !deleted.has(index)) ?? -1;
  for (const index of deleted) {
    let next = index + 1;
    while (deleted.has(next) && !field(entries[next], "values")) next++;
    const isRepeated = field(entries[index], "values") && entries[next] && !field(entries[next], "values");
    if (isRepeated || index < lastUserOfIota) {
      throw new SkippedMatch("deleting this constant would change the value of a later one");
    }
  }
}

function indicesThatUseIota(list: Node): readonly number[] {
  const known = usersOfIota.get(list);
  if (known) return known;
  const indices: number[] = [];
  let usesIota = false;
  for (const [index, entry] of elementsOf(list).entries()) {
    const values = field(entry, "values");
    // An entry without values repeats those above.
    if (values) usesIota = mentionsIota(values);
    if (usesIota) indices.push(index);
  }
  usersOfIota.set(list, indices);
  return indices;
}

function mentionsIota(values: Node): boolean {
  let isFound = false;
  walk(values, (node) => {
    if (node.kind === "Name" && node.text === "iota") isFound = true;
  });
  return isFound;
}
