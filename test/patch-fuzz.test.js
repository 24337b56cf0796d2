// Whatever a patch file holds, it gives patches or errors that point into it, and patches can be applied.
// GOPATCH_TEST_SEED gives another seed, and GOPATCH_TEST_RUNS the number of runs.
import fc from "fast-check";
import { expect, test } from "vitest";
import { applyPatches, DiagnosticError, explainPatch, findMatches, parsePatch } from "../src/index.ts";
import { filesIn, textOf } from "./cases.js";

const SETTINGS = {
  seed: Number(process.env.GOPATCH_TEST_SEED ?? 1),
  numRuns: Number(process.env.GOPATCH_TEST_RUNS ?? 400),
};

function sampleOf(path) {
  const [, ...sections] = textOf(path).split(/^-- .* --\n/m);
  const patch = path.startsWith("examples/") ? textOf(path.replace(/txtar$/, "patch")) : sections[0];
  return { patch, text: sections.find((section) => /^package/m.test(section)) };
}

const samples = [...filesIn("testdata", ".txtar"), ...filesIn("examples", ".txtar")]
  .map(sampleOf)
  .filter(({ patch, text }) => text && /^[@#]/.test(patch));

const tokensOf = (text) => text.match(/\.\.\.|[\p{L}\d_]+|[\s\S]/gu) ?? [];
const linesOf = (text) => text.split(/(?<=\n)/);

const ODD_TOKENS = ["\r", "\r\n", "\t", "\0", "\ufeff", "\u2028", "\u00a0", "\ud800", "é", "😀", "$", "\\", "'", "_"];
const allPatches = samples.map(({ patch }) => patch).join("");
// Repeats stay in, so that what is common in patches is drawn often.
const TOKENS = [...tokensOf(allPatches.replace(/^#.*| /gm, "")), ...ODD_TOKENS.flatMap((odd) => Array(50).fill(odd))];
const LINES = linesOf(allPatches);

/** Each changes an array at an index. `other` is an item of any patch, and `second` another index. */
const MUTATIONS = {
  remove: (items, at) => items.toSpliced(at, 1),
  repeat: (items, at) => items.toSpliced(at, 0, items[at]),
  insert: (items, at, other) => items.toSpliced(at, 0, other),
  replace: (items, at, other) => items.with(at, other),
  borrow: (items, at, _, second) => items.with(at, items[second]),
  swap: (items, at, _, second) => items.with(at, items[second]).with(second, items[at]),
  elide: (items, at) => items.with(at, items[at].replace(/[^-+\n]+/, "...")),
  flipSign: (items, at) =>
    items.with(
      at,
      items[at].replace(/^[-+ ]/, (sign) => ({ "-": "+", "+": " ", " ": "-" })[sign]),
    ),
};

const index = fc.noBias(fc.nat());
const mutation = fc.record({
  name: fc.constantFrom(...Object.keys(MUTATIONS)),
  unit: fc.constantFrom("token", "line"),
  at: index,
  other: index,
});

function mutated(patch, { name, unit, at, other }) {
  const items = unit === "token" ? tokensOf(patch) : linesOf(patch);
  const pool = unit === "token" ? TOKENS : LINES;
  if (items.length === 0) return patch;
  return MUTATIONS[name](items, at % items.length, pool[other % pool.length], other % items.length).join("");
}

const SAVED_AS = [
  (text) => text,
  (text) => text.replaceAll("\n", "\r\n"),
  (text) => `\ufeff${text}`,
  (text) => text.replaceAll("  ", "\t"),
  (text) => text.trimEnd(),
];

/** The patches of a text; none if it has errors, which must then have a place in it. */
async function parsed(text) {
  try {
    return await parsePatch(text);
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    const lines = text.split(/\r+\n?|\n/);
    for (const { message, place } of error.diagnostics) {
      if (message === "there is no patch in it") continue;
      expect(place.line, message).toBeGreaterThan(0);
      // An error at the end of the file may stand on the line after its last.
      expect(place.line, message).toBeLessThanOrEqual(lines.length + 1);
      expect(place.column, message).toBeLessThanOrEqual(Buffer.byteLength(lines[place.line - 1] ?? "") + 1);
    }
    return [];
  }
}

test("a mutated patch is refused at a place, or can be applied", async () => {
  const counts = { refused: 0, changed: 0 };
  const mutant = fc
    .tuple(index, fc.array(mutation, { minLength: 1, maxLength: 3 }), fc.constantFrom(...SAVED_AS))
    .map(([pick, mutations, save]) => {
      const { patch, text } = samples[pick % samples.length];
      return { patch: save(mutations.reduce(mutated, patch)), text };
    });
  const property = fc.asyncProperty(mutant, async ({ patch, text }) => {
    const patches = await parsed(patch);
    if (patches.length === 0) counts.refused++;
    // Types need Go.
    if (patches.length === 0 || /\b(?:of|is)\b/.test(patch.replace(/^#.*/gm, ""))) return;
    const result = findMatches(patches, text);
    expect(result.diagnostics.filter(({ code }) => code === "internal")).toEqual([]);
    expect(applyPatches(patches, text, { parseAll: true }).text).toBe(result.text);
    if (result.text === text) await explainPatch(patches, patches.at(-1), text);
    else counts.changed++;
  });
  await fc.assert(property, SETTINGS);
  expect(counts.refused).toBeGreaterThan(0);
  expect(counts.changed).toBeGreaterThan(0);
});

test("noise in any section of a patch is refused at a place, or compiles", async () => {
  const bytes = fc.uint8Array({ maxLength: 40 }).map((array) => new TextDecoder().decode(array));
  const tokens = fc
    .array(index, { maxLength: 12 })
    .map((picks) => picks.map((at) => TOKENS[at % TOKENS.length]).join(" "));
  const noise = fc.oneof(bytes, tokens, fc.string({ unit: "binary" }));
  const start = fc.constantFrom(
    "",
    "@ ",
    "@@\n",
    "@@\nvar x ",
    "@@\n@@\n-",
    "@@\n@@\n-a\n+",
    "@@\n@@\n a\n... when != ",
  );
  let refused = 0;
  const property = fc.asyncProperty(start, noise, async (before, text) => {
    if ((await parsed(before + text)).length === 0) refused++;
  });
  await fc.assert(property, SETTINGS);
  expect(refused).toBeGreaterThan(0);
});

const nested = (count, open, close) => `@@\n@@\n${open.repeat(count)}-a\n+b\n${close.repeat(count)}`;

test.each([
  ["channels", `@@\n@@\n-${"chan <-".repeat(10_000)}chan int\n+b\n`, /deep/],
  ["nests", nested(3000, "<...\n", "...>\n"), /nests too deeply/],
  ["lists of alternatives", nested(10_000, "(|\n", "|)\n"), /nests too deeply/],
  ["alternatives around nests", nested(20, "(|\n a()\n|\n b()\n|)\n<...\n", "...>\n"), /131072 combinations/],
])("a patch with too many %s is refused", async (_, patch, message) => {
  await expect(parsePatch(patch)).rejects.toMatchObject({
    diagnostic: { message: expect.stringMatching(message), place: { line: expect.any(Number) } },
  });
});

test("a name too long for a regular expression is matched", async () => {
  const name = "a".repeat(100_000);
  const { text } = applyPatches(await parsePatch(`@@\n@@\n-${name}\n+b\n`), `package p\n\nvar v = ${name}\n`);
  expect(text).toBe("package p\n\nvar v = b\n");
});
