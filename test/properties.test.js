// Seeded properties. An engine that does nothing would keep most of them, so each also checks that work was done.
import fc from "fast-check";
import { expect, inject, test } from "vitest";
import { applyPatches, DiagnosticError, findMatches, parsePatch } from "../src/index.ts";
import { filesIn, textOf } from "./cases.js";
import { source } from "./support.js";

const SEED = Number(process.env.GOPATCH_TEST_SEED ?? 1);

/** `parts` are the arbitraries and then the check. The quick tests make only a share of the runs. */
function holds(runs, ...parts) {
  const numRuns = Math.ceil(runs * inject("shareOfRuns"));
  return fc.assert(fc.asyncProperty(...parts), { seed: SEED, numRuns, maxSkipsPerRun: 10 });
}

/** As `holds`, where no single run must change its file. The check returns `{ changed }`, and some run must have. */
async function holdsWithChanges(runs, ...parts) {
  const check = parts.pop();
  let changes = 0;
  await holds(runs, ...parts, async (...values) => {
    const { changed } = await check(...values);
    if (changed) changes++;
  });
  expect(changes, "the runs that changed their file").toBeGreaterThan(0);
}

const cases = filesIn("testdata", ".txtar")
  .map((path) => textOf(path).split(/^-- .* --\n/m))
  .filter(([, patch]) => /^[@#]/.test(patch) && !/^var .* (?:of|is) /m.test(patch))
  .map(([, patch, ...files]) => ({ patch, text: files.find((file) => /^package/m.test(file)) }));
const anyCase = fc.constantFrom(...cases);

/** Expressions as trees, so that the test knows what they mean. */
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("a", "b", "c"),
    fc.record({
      operator: fc.constantFrom("||", "&&", "==", "+", "-", "*", "&", "<<"),
      left: tie("expression"),
      right: tie("expression"),
    }),
    fc.record({ prefix: fc.constantFrom("-", "!", "*", "+", "^", "<-"), operand: tie("expression") }),
    fc.record({ suffix: fc.constantFrom(".f", "[0]", "(0)", ".(T)", "[1:]"), operand: tie("expression") }),
  ),
}));

const PRECEDENCE = { "||": 1, "&&": 2, "==": 3, "+": 4, "-": 4, "*": 5, "&": 5, "<<": 5 };
const precedenceOf = (tree) => (tree.operator ? PRECEDENCE[tree.operator] : tree.prefix ? 6 : 7);

/** With the parentheses that Go needs, and no others. */
function printed(tree) {
  const part = (child, least) => (precedenceOf(child) < least ? `(${printed(child)})` : printed(child));
  if (tree.operator)
    return `${part(tree.left, precedenceOf(tree))} ${tree.operator} ${part(tree.right, precedenceOf(tree) + 1)}`;
  return tree.prefix
    ? `${tree.prefix} ${part(tree.operand, 6)}`
    : tree.suffix
      ? `${part(tree.operand, 7)} ${tree.suffix}`
      : tree;
}

const substituted = (tree, name, value) =>
  typeof tree === "string"
    ? tree === name
      ? value
      : tree
    : Object.fromEntries(
        Object.entries(tree).map(([key, child]) => [
          key,
          /left|right|operand/.test(key) ? substituted(child, name, value) : child,
        ]),
      );

const unspaced = (text) => text.replace(/\s/g, "");

test("substituting expressions gives the intended tree, with no parenthesis to spare", () =>
  holds(300, expression, expression, expression, async (context, template, argument) => {
    const patches = await parsePatch(
      `@@\nvar x expression\n@@\n-hole(x)\n+${printed(substituted(template, "a", "x"))}\n`,
    );
    const wrap = (tree) => `package p\n\nvar v = ${printed(tree)}\n`;
    const { text } = applyPatches(patches, wrap(substituted(context, "b", `hole(${printed(argument)})`)));
    expect(unspaced(text)).toBe(unspaced(wrap(substituted(context, "b", substituted(template, "a", argument)))));
  }));

test("a patch whose two sides are equal changes no byte", () =>
  holds(200, anyCase, fc.constantFrom("", " ", "\t "), async ({ patch, text }, padding) => {
    const twice = (lines) => lines + lines.replace(/^-/gm, "+");
    const identity = patch.replace(/^\+.*\n/gm, "").replace(/(?:^-.*\n)+/gm, twice);
    const patches = await parsePatch(identity).catch(() => undefined);
    // Imports that a patch names go when they are unused, whatever its body.
    fc.pre(patches !== undefined && !/import|when/.test(identity));
    const unformatted = text.replaceAll(", ", `, ${padding}`);
    // Only files that the patch itself changes count: there its two equal sides have something to match.
    fc.pre(applyPatches(await parsePatch(patch), unformatted).text !== unformatted);
    const result = applyPatches(patches, unformatted);
    expect(result.matchCount).toBeGreaterThan(0);
    expect(result.text).toBe(unformatted);
  }));

const withoutCommentsAndStrings = (text) => text.replace(/\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\\n])*"|`[^`]*`/g, "");

/** The names that stand before a `(`. `make` is left out, since no other function takes a type. */
function calledNames(text) {
  const names = withoutCommentsAndStrings(text).match(/(?<![\p{L}\w])\p{L}[\p{L}\w]*(?=\()/gu) ?? [];
  return names.filter((name) => name !== "func" && name !== "make");
}

test("a rename and its inverse restore the file", () =>
  holds(200, anyCase, fc.nat(), async ({ text }, pick) => {
    const rename = (from, to) => parsePatch(`@@\n@@\n-${from}\n+${to}\n`);
    const format = async (code) =>
      applyPatches(await rename("p", "q"), code.replace(/^package \w+/m, "package p"), { gofmt: "file" }).text;
    // Gofmt needs a second pass for a comment before a closing bracket.
    const formatted = await format(await format(text));
    const names = calledNames(formatted);
    fc.pre(names.length > 0 && !text.includes("gopatch:ignore"));
    const name = names[pick % names.length];
    const there = applyPatches(await rename(name, "Renamed"), formatted).text;
    expect(calledNames(there)).toEqual(names.map((each) => (each === name ? "Renamed" : each)));
    expect(applyPatches(await rename("Renamed", name), there).text).toBe(formatted);
  }));

/** Each diff, and what it makes of `if ok { f(x+1, y); next() }`. */
const REARRANGEMENTS = [
  ["-f(a, b)\n+g(b, a)", "if ok { g(y, x+1); next() }"],
  ["-f(a, b)\n+_ = a + b", "if ok { _ = x+1+y; next() }"],
  ["-f(...)\n+g(ctx, ..., last)", "if ok { g(ctx, x+1, y, last); next() }"],
  ["-f(a, b)\n+g(T{A: a, B: b})", "if ok { g(T{A: x+1, B: y}); next() }"],
  ["-f(a, b)\n+if a {\n+  g(b)\n+}", "if ok { if x+1 { g(y) }; next() }"],
  ["-f(a, b)\n-next()\n+both(a, b)", "if ok { both(x+1, y) }"],
  ["-if ok {\n   ...\n-}", "f(x+1, y); next()"],
  ["-if ok {\n+for {\n+  run(func() {\n   ...\n+  })\n }", "for { run(func() { f(x+1, y); next() }) }"],
  ["-f(a, b)\n next()\n+f(a, b)", "if ok { next(); f(x+1, y) }"],
];

/** Without what depends on the layout: comments, spacing, semicolons and trailing commas. */
const bareCode = (text) => unspaced(withoutCommentsAndStrings(text)).replace(/;|,(?=[)}])/g, "");

test("no comment in kept code is lost or doubled", () => {
  // After ⏎ a line may end; at · only a comment within the line may stand.
  const skeleton = "⏎if· ok· {⏎\n⏎f·(⏎x· +⏎ 1·,⏎ y·)⏎\n⏎next·(⏎)⏎\n⏎}⏎";
  const places = skeleton.match(/[⏎·]/g).length;
  const choices = fc.array(fc.constantFrom("", "", "block", "line", "paragraph"), {
    minLength: places,
    maxLength: places,
  });
  return holds(600, fc.constantFrom(...REARRANGEMENTS), choices, async ([diff, expected], kinds) => {
    let count = 0;
    const body = skeleton.replace(/[⏎·]/g, (place) => {
      const kind = kinds[count++];
      return kind === ""
        ? ""
        : kind === "block" || place === "·"
          ? ` /* c${count} */ `
          : ` // c${count}\n${kind === "paragraph" ? "\n" : ""}`;
    });
    const { text, diagnostics, matchCount } = applyPatches(
      await parsePatch(`@@\nvar a, b expression\n@@\n${diff}\n`),
      source(body),
    );
    expect([diagnostics, matchCount]).toEqual([[], 1]);
    expect(bareCode(text)).toBe(bareCode(source(expected)));
    expect(text.match(/\bc\d+/g)?.sort()).toEqual(body.match(/\bc\d+/g)?.sort());
  });
});

const SCRAPS = [
  "",
  "",
  "...",
  "(",
  ")",
  "{",
  "}",
  "\n",
  "\n-",
  "\n+",
  "@@\n",
  ",",
  "`",
  '"',
  "/*",
  "//",
  "\n|\n",
  "\n<...\n",
  " when != ",
  "\0",
  "é",
  "x",
  ";",
  ":",
];
// With its bias to small numbers, most cuts would only break the first line.
const anyOffset = fc.noBias(fc.nat());
const mangling = fc.array(fc.tuple(anyOffset, fc.nat(6), fc.constantFrom(...SCRAPS)), { minLength: 1, maxLength: 3 });
const mangled = (text, cuts) =>
  cuts.reduce(
    (all, [at, length, scrap]) => all.slice(0, at % all.length) + scrap + all.slice((at % all.length) + length),
    text,
  );

/** Checks what holds of any result: its edits lead to its text, and after an error that is the text as it was given. */
function expectSound(result, given) {
  const edited = result.edits.reduceRight(
    (text, edit) => text.slice(0, edit.range.start.index) + edit.text + text.slice(edit.range.end.index),
    given,
  );
  expect(edited).toBe(result.text);
  if (result.diagnostics.some(({ severity }) => severity === "error")) expect(result.text).toBe(given);
}

test("a mangled patch gives a diagnostic or a result, never an exception", () =>
  holdsWithChanges(3000, anyCase, mangling, async ({ patch, text }, cuts) => {
    const patches = await parsePatch(mangled(patch, cuts)).catch((error) => {
      if (!(error instanceof DiagnosticError)) throw error;
      return [];
    });
    const result = findMatches(patches, text);
    expectSound(result, text);
    return { changed: result.text !== text };
  }));

test("a mangled source is patched, or left as it was with a diagnostic", () =>
  holdsWithChanges(3000, anyCase, mangling, async ({ patch, text }, cuts) => {
    const broken = mangled(text, cuts);
    const result = findMatches(await parsePatch(patch), broken);
    expectSound(result, broken);
    return { changed: result.text !== broken };
  }));

test("skipping by required tokens never changes a result", () => {
  const spacing = fc.constantFrom("$&", "$& ", "$& /* x */ ", "$&\n", "$& // x\n");
  const maybeCase = fc.option(anyCase, { freq: 2 });
  return holdsWithChanges(1500, anyCase, maybeCase, spacing, async ({ patch, text }, other, gap) => {
    const patches = await parsePatch(patch + (other?.patch ?? ""));
    const respaced = text.replace(/^(?!import|\t"|\s*\/\/).*/gm, (line) =>
      /["`/]/.test(line) ? line : line.replace(/[(,]|\.(?=[A-Z])/g, gap),
    );
    const [skipping, thorough] = [applyPatches(patches, respaced), applyPatches(patches, respaced, { parseAll: true })];
    fc.pre(thorough.diagnostics.every(({ severity }) => severity !== "error"));
    expect(skipping).toEqual(thorough);
    return { changed: skipping.text !== respaced };
  });
});
