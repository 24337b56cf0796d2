// The matcher skips ends by an index and remembers failures. Here it is held against a matcher that does neither.
import fc from "fast-check";
import { expect, inject, test } from "vitest";
import { findMatches, parsePatch } from "../src/index.ts";

const SEED = Number(process.env.GOPATCH_TEST_SEED ?? 1);
const RUNS = 600;

// Statements are data: `{ head: "f", names: ["a"] }` is `f(a)`, the head ":=" declares its name, and `{ body }` is an `if`.

const callOf = (name) =>
  fc.oneof(
    fc.record({ head: fc.constantFrom("f", "h"), names: fc.tuple(name) }),
    fc.record({ head: fc.constant("g"), names: fc.tuple(name, name) }),
  );
const declarationOf = (name) => fc.record({ head: fc.constant(":="), names: fc.tuple(name) });
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

/** Lists of up to 16 elements get no index. */
const longList = (element) => fc.array(element, { minLength: 17, maxLength: 30, size: "max" });

const anyName = fc.constantFrom("a", "b", "c");
const anyCall = callOf(anyName);
const anyBlock = longList(
  weighted(
    [30, anyCall],
    [3, declarationOf(anyName)],
    [3, fc.record({ body: fc.array(anyCall, { maxLength: 3 }) })],
    [1, fc.record({ body: longList(anyCall) })],
    [1, fc.record({ head: fc.constant("g"), names: longList(anyName) })],
  ),
);

// A pattern is a list of such statements, of `{ variable }` for a statement metavariable, and of gaps.

const METAVARIABLES = ["x", "y", "z"];
const patternName = fc.constantFrom("x", "x", "y", "y", "z", "a", "b");
const patternCall = weighted(
  [6, callOf(patternName)],
  [1, patternName.map((name) => ({ head: "g", names: [name, "..."] }))],
  [1, patternName.map((name) => ({ head: "g", names: ["...", name, "..."] }))],
  [1, fc.tuple(patternName, patternName).map(([one, two]) => ({ head: "g", names: ["...", one, "...", two, "..."] }))],
);
const written = weighted(
  [6, patternCall],
  [1, declarationOf(patternName)],
  [3, fc.record({ variable: fc.constantFrom("s", "t") })],
);
const gap = weighted(
  [3, fc.constant({ forbidden: [] })],
  [2, fc.record({ forbidden: fc.array(patternCall, { minLength: 1, maxLength: 2 }) })],
);
/** It renames its last call to `seen`, which shows what it has found. */
const nest = fc.record({
  forbidden: fc.constant([]),
  nested: fc.array(callOf(patternName), { minLength: 1, maxLength: 2 }),
  isRequired: fc.boolean(),
});
const maybe = (arbitrary, often, seldom) => weighted([often, arbitrary], [seldom, fc.constant(undefined)]);
const anyPattern = fc
  .tuple(
    maybe(gap, 1, 4),
    written,
    fc.array(fc.tuple(maybe(gap, 4, 1), written), { minLength: 1, maxLength: 3 }),
    maybe(gap, 1, 3),
    maybe(fc.tuple(nest, fc.nat()), 1, 2),
  )
  .map(([leading, first, later, trailing, nestAndPick]) => {
    const rest = [...later.flat(), trailing];
    if (nestAndPick) rest[2 * (nestAndPick[1] % (later.length + 1))] = nestAndPick[0];
    return [leading, first, ...rest].filter((item) => item !== undefined);
  });

const isGap = (item) => item === "..." || item.forbidden !== undefined;

function textOf({ head, names, body, variable }) {
  if (variable) return variable;
  if (body) return ["if ok {", ...body.map(textOf), "}"].join("\n");
  return head === ":=" ? `${names[0]} := value` : `${head}(${names.join(", ")})`;
}

function diffLinesOf(item) {
  if (!isGap(item)) return [` ${textOf(item)}`];
  if (!item.nested) return [` ...${item.forbidden.map((call) => ` when != ${textOf(call)}`).join("")}`];
  const sign = item.isRequired ? "+" : "";
  const last = item.nested.at(-1);
  const context = item.nested.slice(0, -1).flatMap(diffLinesOf);
  return [` <${sign}...`, ...context, `-${textOf(last)}`, `+${textOf({ ...last, head: "seen" })}`, ` ...${sign}>`];
}

const patchOf = (pattern) =>
  `@@\nvar x, y, z identifier\nvar s, t statement\n@@\n${pattern.flatMap(diffLinesOf).join("\n")}\n`;

const ABOVE_BLOCK = "package p\n\nfunc _() {\n";
const FIRST_LINE = 4;

/** Gives each statement its lines, and each name the line that declares it. Before that it is the package's. */
function resolved(block) {
  const declaredAt = {};
  let nextLine = FIRST_LINE;
  const resolve = (statement) => {
    const line = nextLine++;
    const text = textOf(statement);
    if (statement.body) {
      const body = statement.body.map(resolve);
      return { text, line, lastLine: nextLine++, body, mentions: body.flatMap(({ mentions }) => mentions) };
    }
    if (statement.head === ":=") declaredAt[statement.names[0]] ??= line;
    const mentions = statement.names.map((name) => ({ text: name, line, declaredAt: declaredAt[name] }));
    return { text, line, lastLine: line, head: statement.head, mentions };
  };
  return block.map(resolve);
}

// The naive matcher. `values` has all occurrences of each metavariable so far, and `next` matches what is left.

function bind(name, code, values, next) {
  const occurrences = [...(values[name] ?? []), code];
  const [first] = occurrences;
  if (first.text !== code.text) return false;
  const mentionsIn = (each) => each.mentions ?? [each];
  const isOccurrence = (line, text) =>
    occurrences.flatMap(mentionsIn).some((mention) => mention.line === line && mention.text === text);
  const isHidden = mentionsIn(first).some((ours, index) => {
    const theirs = mentionsIn(code)[index];
    return ours.declaredAt !== theirs.declaredAt && !isOccurrence(ours.declaredAt ?? theirs.declaredAt, ours.text);
  });
  return !isHidden && next({ ...values, [name]: occurrences });
}

function matchName(name, mention, values, next) {
  if (METAVARIABLES.includes(name)) return bind(name, mention, values, next);
  return name === mention.text && next(values);
}

function matchStatement(item, statement, values, next) {
  if (item.variable) return bind(item.variable, statement, values, next);
  return item.head === statement.head && matchList(item.names, statement.mentions, matchName, values, next);
}

/** `done` gets the values, and for each item the elements that it covers. */
function matchList(items, elements, matchElement, given, done) {
  const from = (slot, position, values, covered) => {
    const item = items[slot];
    if (item === undefined) return position === elements.length && done(values, covered);
    const upTo = (end, bound) => from(slot + 1, end, bound, [...covered, elements.slice(position, end)]);
    if (!isGap(item)) {
      if (position === elements.length) return false;
      return matchElement(item, elements[position], values, (bound) => upTo(position + 1, bound));
    }
    let matched = false;
    for (let end = position; end <= elements.length; end++) {
      if (upTo(end, values)) matched = true;
      // Only a leading elision goes on after a match.
      if (matched && slot > 0) break;
    }
    return matched;
  };
  return from(0, 0, given, []);
}

/** All matches in these statements, and at any depth below them. */
function naiveMatches(pattern, statements, given = {}) {
  const items = [...(isGap(pattern[0]) ? [] : ["..."]), ...pattern, ...(isGap(pattern.at(-1)) ? [] : ["..."])];
  const matches = [];
  matchList(items, statements, matchStatement, given, (values, covered) => {
    const seen = [];
    for (const [slot, { forbidden = [], nested, isRequired }] of items.entries()) {
      if (forbidden.some((call) => naiveMatches([call], covered[slot], values).length > 0)) return false;
      if (nested) seen.push(...naiveMatches(nested, covered[slot], values).map(({ lastLine }) => lastLine));
      if (isRequired && seen.length === 0) return false;
    }
    const matched = covered.filter((_, slot) => !isGap(items[slot])).flat();
    matches.push({ line: matched[0].line, lastLine: matched.at(-1).lastLine, values, seen });
    return true;
  });
  return [...matches, ...statements.flatMap(({ body }) => (body ? naiveMatches(pattern, body, given) : []))];
}

const sortedSet = (numbers) => [...new Set(numbers)].sort((a, b) => a - b);

/** Of several matches with one span, the engine lists the first. */
function expectSameMatches({ matches }, expected) {
  const bySpan = new Map();
  for (const { line, lastLine, values } of expected) {
    const bindings = Object.fromEntries(Object.entries(values).map(([name, [first]]) => [name, first.text]));
    if (!bySpan.has(`${line}-${lastLine}`)) bySpan.set(`${line}-${lastLine}`, bindings);
  }
  expect(new Map(matches.map(({ start, end, bindings }) => [`${start.line}-${end.line}`, bindings]))).toEqual(bySpan);
}

/** A match whose nest finds nothing changes nothing, and is not listed. */
function expectSameChanges({ matches, text }, expected) {
  const changing = expected.filter(({ seen }) => seen.length > 0);
  const renamed = text.split("\n").flatMap((line, index) => (line.includes("seen(") ? [index + 1] : []));
  expect(renamed).toEqual(sortedSet(changing.flatMap(({ seen }) => seen)));
  expect(sortedSet(matches.map(({ start }) => start.line))).toEqual(sortedSet(changing.map(({ line }) => line)));
}

test("on long blocks the matcher agrees with a naive one", async () => {
  const numRuns = Math.ceil(RUNS * inject("shareOfRuns"));
  let runsWithMatches = 0;
  const agrees = async (pattern, block) => {
    const result = findMatches(
      await parsePatch(patchOf(pattern)),
      `${ABOVE_BLOCK}${block.map(textOf).join("\n")}\n}\n`,
    );
    const expected = naiveMatches(pattern, resolved(block));
    expect(result.diagnostics).toEqual([]);
    if (pattern.some(({ nested }) => nested)) expectSameChanges(result, expected);
    else expectSameMatches(result, expected);
    if (result.matches.length > 0) runsWithMatches++;
  };
  await fc.assert(fc.asyncProperty(fc.noBias(anyPattern), fc.noBias(anyBlock), agrees), { seed: SEED, numRuns });
  expect(runsWithMatches).toBeGreaterThan(numRuns / 4);
});
