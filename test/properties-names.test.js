// Whatever a patch does to declarations, the code still compiles and its names mean what they did, or else it warns.
import fc from "fast-check";
import { expect, inject, test } from "vitest";
import { applyPatches, parsePatch } from "../src/index.ts";
import { anyBody, DIFFS, NEIGHBOUR, patchOf, read } from "./name-worlds.js";

const SEED = Number(process.env.GOPATCH_TEST_SEED ?? 1);
const RUNS = 500;

/** The names whose kept mentions now mean a variable that has nothing to do with the old one; and all that moved. */
function changedMeanings(before, after) {
  const [certain, possible] = [new Set(), new Set()];
  for (const [key, now] of after.meanings) {
    const [name] = key.split(" ");
    const old = before.meanings.get(key);
    if (!old || !now || old === now) continue;
    possible.add(name);
    const wasSameVariable = before.meanings.get(`${name} ${now}`) === old;
    const bothExisted = now === "package" || before.meanings.get(`${name} ${now}`) === now;
    const oldIsLeft = old === "package" || after.meanings.get(`${name} ${old}`) === old;
    if (!wasSameVariable && (bothExisted || oldIsLeft)) certain.add(name);
  }
  return { certain, possible };
}

test.each([false, true])(
  "each error and each changed meaning is warned of, and nothing else (tidy: %s)",
  async (tidy) => {
    const seen = new Set();
    const anyDiffs = fc.array(fc.constantFrom(...DIFFS), { minLength: 1, maxLength: 2 });
    const property = fc.asyncProperty(anyBody, anyDiffs, async (lines, diffs) => {
      const before = read(lines);
      expect([...before.errors]).toEqual([]);
      const patches = await parsePatch(diffs.map(patchOf).join(""));
      const source = `package p\n\nfunc f() {\n${lines.join("\n")}\n}\n`;
      const { text, diagnostics } = applyPatches(patches, source, { tidy, neighbours: () => [NEIGHBOUR] });
      const after = read(text.split("\n").slice(3, -2));
      const warnings = diagnostics.map(({ code, message }) => `${code} ${message.split("`")[1]}`);
      const context = `${source}\n${text}\n${warnings}`;
      for (const { code } of diagnostics) seen.add(code);

      const isRedeclared = warnings.some((warning) => warning.startsWith("redeclared"));
      expect(isRedeclared, context).toBe(after.errors.has("redeclared-name"));
      // Once a name is declared twice, compilers differ on the rest.
      if (isRedeclared) return;
      const errors = warnings.filter((warning) => !warning.startsWith("changed"));
      expect(errors.sort(), context).toEqual([...after.errors].sort());
      if (tidy)
        expect(
          diagnostics.filter(({ hint }) => hint.includes("--tidy")),
          context,
        ).toEqual([]);

      const { certain, possible } = changedMeanings(before, after);
      const changed = warnings.filter((warning) => warning.startsWith("changed")).map((warning) => warning.at(-1));
      // The last patch writes a name under the number of a captured one.
      if (diffs.includes(DIFFS.at(-1))) return;
      expect(changed, context).toEqual(expect.arrayContaining([...certain]));
      expect([...possible], context).toEqual(expect.arrayContaining(changed));
    });
    await fc.assert(property, { seed: SEED, numRuns: Math.ceil(RUNS * inject("shareOfRuns")) });
    expect([...seen]).toEqual(expect.arrayContaining(["changed-meaning", "undeclared-name", "unused-variable"]));
  },
);
