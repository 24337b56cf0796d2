import { describe, expect, test } from "vitest";
import { ListEdit } from "../../src/engine/rewrite/list-edit.js";
import { nameNode } from "../../src/go/tree.js";

const elements = ["a", "b", "c", "d", "e"].map(nameNode);
const nothingIsRewritten = () => false;

const item = (name) => ({ type: "element", code: { type: "copy", node: nameNode(name) }, from: undefined });
const remove = (index, mergesInto) => ({ op: "remove", index, comments: "deleted", mergesInto });
const replace = (index, name) => ({ op: "replace", index, item: item(name) });
const insert = (index, name) => ({ op: "insert", index, position: "after", entries: [item(name)] });
const cut = (from, to, isDeleted = false) => ({
  op: "cut",
  cut: { slice: { elements, from, to }, pattern: { type: "elision", offset: 0, id: 0 }, isDeleted },
});
const match = (locatingIndices, ...changes) => ({ elements, locatingIndices, changes });

function editWith(...matches) {
  const edit = new ListEdit(elements);
  for (const each of matches) edit.apply(each);
  return edit;
}

describe("two changes to one element", () => {
  test.each([
    ["the same removal", remove(1), remove(1), true],
    ["the same replacement", replace(1, "x"), replace(1, "x"), true],
    ["different replacements", replace(1, "x"), replace(1, "y"), false],
    ["a replacement of what is removed", remove(1), replace(1, "x"), false],
    ["a removal of what is replaced", replace(1, "x"), remove(1), false],
  ])("%s", (_, first, second, isAdmitted) => {
    expect(editWith(match([1], first)).admits(match([1], second), nothingIsRewritten)).toBe(isAdmitted);
  });

  test("an element that was rewritten outside the list can't be removed", () => {
    const isRewritten = (element) => element.text === "b";
    expect(editWith().admits(match([1], remove(1)), isRewritten)).toBe(false);
    expect(editWith().admits(match([2], remove(2)), isRewritten)).toBe(true);
  });
});

test("a gap gets each different insertion once, in the order of the matches", () => {
  const edit = editWith(...["x", "y", "x", "y"].map((name) => match([0], insert(1, name))));
  expect(edit.inserted.get(1).map(({ entries }) => entries[0].code.node.text)).toEqual(["x", "y"]);
});

test("an element knows those that merge into it", () => {
  expect(editWith(match([0, 1], remove(0, 2), remove(1, 2))).mergedElements.get(2)).toEqual([0, 1]);
});

test("nothing is left only if all elements go and none comes", () => {
  const allGo = match([0], remove(0), cut(1, 5));
  expect(editWith(allGo).leavesNothing()).toBe(true);
  expect(editWith(allGo, match([0], insert(0, "x"))).leavesNothing()).toBe(false);
  expect(editWith(match([0], remove(0))).leavesNothing()).toBe(false);
});

describe("cuts", () => {
  test("a match may lie inside or outside a cut, but not across its edge", () => {
    const edit = editWith(match([0], cut(1, 3)));
    const admitsRemovalOf = (...indices) =>
      edit.admits(match(indices, ...indices.map((index) => remove(index))), nothingIsRewritten);
    expect(admitsRemovalOf(1, 2)).toBe(true);
    expect(admitsRemovalOf(3, 4)).toBe(true);
    expect(admitsRemovalOf(2, 3)).toBe(false);
  });

  test("an insertion at the edge of a cut belongs where its match lies", () => {
    const change = cut(1, 3);
    const edit = editWith(match([0], change), match([2], insert(3, "inside")), match([3], insert(3, "outside")));
    expect(edit.inserted.get(3).map(({ enclosingCut }) => enclosingCut)).toEqual([change.cut, undefined]);
  });

  test("an element belongs to the innermost cut", () => {
    const outer = cut(1, 5);
    const inner = cut(2, 4);
    const edit = editWith(match([0], outer), match([1], inner));
    const owners = elements.map((_, index) => edit.cutAroundElement.get(index));
    expect(owners).toEqual([undefined, outer.cut, inner.cut, inner.cut, outer.cut]);
  });

  test("the gaps at the edges of the list go with an elision only if it moves", () => {
    const gapsOf = (change) => [...editWith(match([], change)).cutAroundGap.keys()];
    expect(gapsOf(cut(0, 5))).toEqual([0, 1, 2, 3, 4, 5]);
    expect(gapsOf(cut(0, 5, true))).toEqual([1, 2, 3, 4]);
  });

  test("equal cuts are one", () => {
    const first = cut(1, 3);
    const edit = editWith(match([0], first));
    expect(edit.internCut(cut(1, 3).cut)).toBe(first.cut);
    expect(edit.internCut(cut(1, 4).cut)).not.toBe(first.cut);
  });
});
