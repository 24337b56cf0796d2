import fc from "fast-check";
import { expect, test } from "vitest";
import { heaviestInOrder } from "../../src/engine/compile/align/heaviest-in-order.js";

const pick = (positions, weights = []) =>
  heaviestInOrder(positions.map((position, index) => ({ position, weight: weights[index] ?? 1 }))).map(
    (item) => item.position,
  );
const rises = (items) => items.every((item, index) => index === 0 || items[index - 1].position < item.position);
const weightOf = (items) => items.reduce((sum, item) => sum + item.weight, 0);

function subsetsOf([first, ...rest]) {
  if (!first) return [[]];
  return subsetsOf(rest).flatMap((subset) => [subset, [first, ...subset]]);
}

test("keeps the most items when all weigh the same", () => {
  expect(pick([2, 0, 1])).toEqual([0, 1]);
});

test("keeps one heavy item rather than two light ones", () => {
  expect(pick([2, 0, 1], [10, 1, 1])).toEqual([2]);
});

test("gives a tie to the earlier item", () => {
  expect(pick([1, 0])).toEqual([1]);
  expect(pick([2, 0, 1], [2, 1, 1])).toEqual([2]);
});

test("no choice in order is heavier", () => {
  const item = fc.record({ position: fc.nat(8), weight: fc.integer({ min: 1, max: 20 }) });
  fc.assert(
    fc.property(fc.array(item, { maxLength: 8 }), (items) => {
      const picked = heaviestInOrder(items);
      expect(rises(picked)).toBe(true);
      expect(weightOf(picked)).toBe(Math.max(...subsetsOf(items).filter(rises).map(weightOf)));
    }),
  );
});
