import { expect, test } from "vitest";
import { EXAMPLES } from "../../playground/examples.ts";
import { OPENING } from "../../playground/opening.ts";
import { apply } from "../../playground/worker/apply.ts";

test("the playground's examples have names of their own", () => {
  expect(new Set(EXAMPLES.map(({ name }) => name)).size).toBe(EXAMPLES.length);
});

test.each(EXAMPLES)("the example $name changes its code, unless it only searches", async ({ state, recorded }) => {
  const { diff, problems } = await apply({ ...OPENING, ...state, recorded });
  expect(problems).toEqual([]);
  expect(diff.text !== "").toBe(/^[-+]/m.test(state.patch));
});
