import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { asSlice, textOfBinding } from "../../src/engine/bindings.ts";
import { compilePatchFile } from "../../src/engine/compile/compile.ts";
import { bindingKeyOf, guardsOf } from "../../src/engine/compile/model.ts";
import { Comparer } from "../../src/engine/explain/compare.ts";
import { nearness } from "../../src/engine/explain/tally.ts";
import { allMatches, checkGuards } from "../../src/engine/match/all-matches.ts";
import { SearchBudget } from "../../src/engine/match/budget.ts";
import { elisionGroupsOf } from "../../src/engine/match/elisions.ts";
import { indexLongList } from "../../src/engine/prefilter/list-index.ts";
import { Scopes } from "../../src/go/names/scopes.ts";
import { parseFragment } from "../../src/go/parser/parse.ts";
import { applyPatches, parsePatch } from "../../src/index.ts";
import { source } from "../support.js";

async function ruleOf(patchText) {
  const [patch] = await compilePatchFile(patchText);
  return patch.rule;
}

const patchOf = (...lines) => `@@\nvar x, y expression\nvar f, err identifier\n@@\n${lines.join("\n")}\n`;
const functionOf = (...statements) => parseFragment(`func _() {\n${statements.join("\n")}\n}`);
const environmentOf = (root, indexList) => ({
  scopes: new Scopes(root),
  typeAnswer: () => undefined,
  indexList,
  budget: new SearchBudget(root),
});

function matchesIn(root, rule, indexList) {
  const alternatives = rule.map((alternative) => ({ alternative, given: new Map() }));
  return allMatches(alternatives, asSlice(root), environmentOf(root, indexList));
}

/** What each metavariable and elision of a match stands for, in the order of the pattern. */
const valuesOf = ({ variant, bindings }) =>
  [...new Set(variant.patterns.flatMap((each) => bindingKeyOf(each) ?? []))].map((key) =>
    textOfBinding(bindings.get(key)),
  );

describe("elisions", () => {
  test("a leading one tries every end, and one in the middle takes the first", async () => {
    const rule = await ruleOf(patchOf("call(..., 1, ..., 2, ...)"));
    expect(matchesIn(functionOf("call(0, 1, 1, 2, 2)"), rule).map(valuesOf)).toEqual([
      ["0", "1", "2"],
      ["0, 1", "", "2"],
    ]);
  });

  test("a later field undoes the choice of an earlier one", async () => {
    const rule = await ruleOf(patchOf("call(..., x, ...) + x"));
    expect(matchesIn(functionOf("_ = call(a, b) + b"), rule).map(valuesOf)).toEqual([["a", "b", ""]]);
  });

  test("a guard is deferred if it uses a metavariable that is bound later", async () => {
    const [{ variants }] = await ruleOf(
      patchOf(" f := open()", " ... when != f.Close()", "     when != log(err)", "-check(f, err)"),
    );
    const [before, written, after] = elisionGroupsOf(variants[0]).values();
    expect([before.isLeading, after.isLast]).toEqual([true, true]);
    expect(written).toMatchObject({ isLeading: false, isLast: false, writtenAfter: 1 });
    expect(written.eagerGuards.map(({ usedKeys }) => [...usedKeys])).toEqual([["f"]]);
    expect(written.deferredGuards.map(({ usedKeys }) => [...usedKeys])).toEqual([["err"]]);
  });
});

describe("checkGuards", () => {
  async function check(lines, statement) {
    const [{ variants }] = await ruleOf(patchOf(...lines));
    const root = functionOf(statement);
    const bindings = new Map([["x", parseFragment("a")]]);
    const { failed, found } = checkGuards(guardsOf(variants[0].patterns), asSlice(root), bindings, environmentOf(root));
    return [failed?.presence, found.map(({ start, end }) => root.source.slice(start, end))];
  }
  const when = [" open(x)", " ... when != drop(x)"];
  const nest = [" open(x)", " <+...", " use(x, y)", " ...+>"];

  test.each([
    ["a when that holds", when, "drop(b)", [undefined, []]],
    ["a when that fails", when, "drop(b); go drop(a)", ["forbidden", ["drop(a)"]]],
    ["a nest that holds", nest, "use(a, 1); use(a, 2)", [undefined, ["use(a, 1)", "use(a, 2)"]]],
    ["a nest that fails", nest, "use(b, 1)", ["required", []]],
  ])("%s", async (_, lines, statement, expected) => {
    expect(await check(lines, statement)).toEqual(expected);
  });
});

describe("alternatives", () => {
  const either = (first, second) => ["(|", ...first, "|", ...second, "|)"];

  test.each([
    [
      "the earlier wins",
      either(["-wait(0)", "+yield()"], ["-wait(x)", "+pause(x)"]),
      "wait(0)\n\twait(5)",
      "yield()\n\tpause(5)",
    ],
    [
      "different ends of a leading elision are no rivals",
      [" call(", " ...,", ...either(["-a,", "+A,"], ["-b,", "+B,"]), " ...,", " )"],
      "call(b, a)",
      "call(B, A)",
    ],
    [
      "a shorter elision beats an earlier alternative",
      [" open()", " ...", ...either(["-a()", "+A()"], ["-b()", "+B()"])],
      "open()\n\tb()\n\ta()",
      "open()\n\tB()\n\ta()",
    ],
    [
      "a shield covers only what it spells out",
      either([" keep(old, x)"], ["-old", "+renamed"]),
      "keep(old, old)",
      "keep(old, renamed)",
    ],
  ])("%s", async (_, lines, before, after) => {
    expect(applyPatches(await parsePatch(patchOf(...lines)), source(before)).text).toBe(source(after));
  });
});

describe("the index of long lists", () => {
  const folder = new URL("../../testdata/long-lists/", import.meta.url);
  const summaryOf = (match) => [match.start, match.end, valuesOf(match)];

  test.each(readdirSync(folder))("is consulted in %s", async (name) => {
    const [, patch, input] = readFileSync(new URL(name, folder), "utf8").split(/^-- .* --\n/m);
    const rule = await ruleOf(patch);
    const root = parseFragment(input.slice(input.indexOf("func ")));
    let questions = 0;
    const countingIndex = (list) => {
      const index = indexLongList(list);
      if (!index) return undefined;
      const positionsOf = (...question) => {
        questions++;
        return index.positionsOf(...question);
      };
      return { positionsOf };
    };
    expect(matchesIn(root, rule, countingIndex).map(summaryOf)).toEqual(matchesIn(root, rule).map(summaryOf));
    expect(questions).toBeGreaterThan(0);
  });

  const STATEMENTS = ["a", "b", "c"].flatMap((name) => [
    `open(${name})`,
    `use(${name})`,
    `done(${name})`,
    `if ok { use(${name}) }`,
    `done(${name}, a)`,
  ]);

  /** The same block for the same seed. */
  function blockOf(seed) {
    let random = seed;
    const statements = Array.from({ length: 24 }, () => {
      random = (random * 48271) % 2147483647;
      return STATEMENTS[random % STATEMENTS.length];
    });
    return functionOf(...statements);
  }

  test.each([
    "open(x); ...; done(x)",
    "open(x); ...; use(y); ...; done(x, y)",
    "open(x); ...; use(x); done(y)",
    "open(x); ...; done(..., x, ...)",
    "open(x); ... when != use(x); done(x)",
    "open(x); ... when != use(y); done(y)",
    "open(x); ...; use(y); ... when != done(y)",
    "... when != done(a, a); open(x); ...; use(x)",
    "open(x); ...; if ok {; ... when != use(x); }",
  ])("changes no match of %s", async (pattern) => {
    const rule = await ruleOf(patchOf(...pattern.split("; ")));
    let total = 0;
    for (let seed = 1; seed <= 40; seed++) {
      const root = blockOf(seed);
      const expected = matchesIn(root, rule).map(summaryOf);
      expect(matchesIn(root, rule, indexLongList).map(summaryOf)).toEqual(expected);
      total += expected.length;
    }
    expect(total).toBeGreaterThan(0);
  });
});

test("a comparison weighs what agrees against what does not, and keeps the first difference", async () => {
  const [{ variants }] = await ruleOf(patchOf("log.Printf(x)"));
  const call = parseFragment("log.Print(a, b)");
  const start = { agreed: 0, missed: 0, firstDifference: undefined, bindings: new Map(), matchedCode: new Map() };
  const comparison = new Comparer(environmentOf(call)).compare(variants[0].minus, call, start);
  expect(nearness(comparison)).toBeCloseTo(2.6 / 3.4);
  expect(comparison.firstDifference.message).toMatch(/wants .Printf., but .Print. stands here/);
});
