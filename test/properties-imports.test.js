// Whatever patches do to imports, the file still compiles, and each call goes to the package that it is meant for.
import fc from "fast-check";
import { expect, inject, test } from "vitest";
import { findMatches, parsePatch } from "../src/index.ts";
import { anyWorld, OWN, PACKAGES } from "./import-worlds.js";

const SEED = Number(process.env.GOPATCH_TEST_SEED ?? 1);
const RUNS = 1500;

/** Reads the simple files of `anyWorld` without the engine's help. */
function importsIn(text) {
  return [...text.matchAll(/^(?:import |\t)(?:([\w.]+) )?"(.*?)"/gm)].map(([, alias, path]) => {
    const name = alias ?? PACKAGES.find((each) => each.path === path)?.name ?? path;
    return { alias, path, name };
  });
}

const callsIn = (text) => text.match(/\b(?:[FG]\d+|todo\d|done)\(\)/g);

function expectSoundImports(text, { text: given, neighbour }) {
  const imports = importsIn(text);
  const visible = imports.filter(({ name }) => !["_", ".", "C"].includes(name));
  const names = [...visible.map(({ name }) => name), ...((text + neighbour).match(/(?<=^var )\w+/gm) ?? [])];
  expect(names, "no name is declared twice").toEqual([...new Set(names)]);
  for (const { name } of visible) expect(text, "no import is unused").toContain(`\t${name}.`);

  for (const body of text.split(/^func /m).slice(1)) {
    const locals = body.match(/\w+(?= int\)| :=)/g) ?? [];
    for (const [call, qualifier, id] of body.matchAll(/\t(?:(\w+)\.)?[FG](\d+)\(/g)) {
      const path = qualifier ? imports.find(({ name }) => name === qualifier)?.path : "no import";
      expect(path, call).toBe(PACKAGES[id]?.path ?? "no import");
      expect(locals, call).not.toContain(qualifier);
    }
  }
  expect(callsIn(text)).toHaveLength(callsIn(given).length);

  const invisibleIn = (all) => all.filter(({ name }) => ["_", ".", "C", "fmt"].includes(name)).map(({ path }) => path);
  expect(invisibleIn(imports).sort()).toEqual(invisibleIn(importsIn(given)).sort());
  if (given.includes('"C"')) expect(text).toContain('\n\n// #include <stdlib.h>\nimport "C"\n');
  for (const { alias, path } of imports) {
    const comment = `// on ${alias ?? "-"} ${path}\n`;
    if (given.includes(comment)) expect(text, "a kept import keeps its comment").toContain(comment);
  }
}

test("each qualifier means the right package, and no import is unused, declared twice or without its comment", () => {
  const property = fc.asyncProperty(anyWorld, async (world) => {
    const source = { text: world.text, importPath: OWN.path, modulePath: "app.test/m" };
    const result = findMatches(await parsePatch(world.patch), source, { neighbours: () => [world.neighbour] });
    expect(result.diagnostics).toEqual([]);
    expect(result.text).not.toContain("todo0");
    expectSoundImports(result.text, world);
  });
  return fc.assert(property, { seed: SEED, numRuns: Math.ceil(RUNS * inject("shareOfRuns")) });
});
