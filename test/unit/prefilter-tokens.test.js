import { describe, expect, test } from "vitest";
import { compilePatchFile } from "../../src/engine/compile/compile.js";
import { FileFilter } from "../../src/engine/prefilter/file-filter.js";
import { requiredTokensOf } from "../../src/engine/prefilter/required-tokens.js";
import { hasRarestPhrase, selectDeclarations } from "../../src/engine/prefilter/select-declarations.js";
import { termsOf } from "../../src/engine/prefilter/terms.js";
import { SourceFile } from "../../src/go/file/source-file.js";

function search(pattern) {
  return `@@\nvar mu identifier\nvar x, y expression\n@@\n${pattern.replace(/^/gm, " ")}\n`;
}

async function variantOf(pattern) {
  const [patch] = await compilePatchFile(search(pattern), undefined);
  return patch.rule[0].variants[0];
}

async function tokensOf(pattern) {
  return requiredTokensOf(await variantOf(pattern));
}

async function spelledTerms(pattern) {
  const { minus } = await variantOf(pattern);
  const spell = (term) => (term.metavariable ? `<${term.metavariable}>` : (term.text ?? term.type));
  return termsOf(minus).map(spell).join(" ");
}

test.each([
  ["mu.Store(x)", "<mu> . Store ( <x> gap gap )"],
  ["strings.Index(x, y) != -1", "strings . Index ( <x> gap gap <y> gap gap ) != - 1"],
  ["f()", "f ( )"],
  ["f(`a\nb`)", "f ( gap gap )"],
])("the terms of %j", async (pattern, expected) => {
  expect(await spelledTerms(pattern)).toBe(expected);
});

test("the terms of a block mark where its statements start and end", async () => {
  expect(await spelledTerms("for { mu.Lock() }")).toContain("for gap { statementStart <mu> . Lock ( ) statementEnd }");
});

test.each([
  ["strings.Index(x, y) != -1", ["Index", "strings", "1"]],
  ["bytes.Cut(x, y)", ["Cut", "bytes"]],
  ["x + y", []],
  ["begin()\n<+...\nstep(x)\n...+>", ["begin", "step"]],
  ["begin()\n<...\nstep(x)\n...>", ["begin"]],
  ["begin()\n... when != step(x)\nend()", ["begin", "end"]],
])("the words of %j, rarest first", async (pattern, words) => {
  const [tokens] = await tokensOf(pattern);
  expect(tokens.words).toEqual(words);
});

test("each top-level declaration of a pattern has its own tokens", async () => {
  const parts = await tokensOf("func First() {}\n...\nfunc Second() {}");
  expect(parts.map(({ words }) => words[0])).toEqual(["First", "Second"]);
});

test.each([
  ["a.Lock()", true],
  ["a .\n\tLock ( )", true],
  ["a./* x */Unlock", true],
  ["a. // x\nLock()", true],
  ["a.Locked()", false],
  ["a.Lock(1)", false],
  ["a.Lock // x\n()", false],
])("whether %j may hold mu.Lock()", async (text, expected) => {
  const [tokens] = await tokensOf("mu.Lock()");
  expect(hasRarestPhrase(text, tokens)).toBe(expected);
});

test("a declaration needs every phrase, with one name for each metavariable", async () => {
  const file = new SourceFile(`package p
func a() { x.Lock(); f(); x.Unlock() }
// x.Unlock()
func b() { x.Lock() }
func c() { x.Lock(); y.Unlock() }
`);
  const selected = selectDeclarations(file, await tokensOf("mu.Lock()\n...\nmu.Unlock()"));
  expect(selected.map((each) => file.textOf(each))).toEqual(["func a() { x.Lock(); f(); x.Unlock() }"]);
});

describe("the file filter", () => {
  const filterFor = async (patterns) =>
    new FileFilter(await compilePatchFile(patterns.map(search).join(""), undefined));
  const bytesOf = (text) => ({ includes: (word) => text.includes(word), has: (search) => text.search(search) >= 0 });
  const MANY = ["A()", "B()", "C()", "D()", "E()", "F()", "G()"];

  test("with few keys, admits the files that have all words of a patch", async () => {
    const filter = await filterFor(["ioutil.ReadAll(x)", "time.Now().Sub(x)"]);
    expect(filter.admits(bytesOf("ioutil.ReadAll"))).toBe(true);
    expect(filter.admits(bytesOf("time.Now ReadAll"))).toBe(false);
  });

  test("with many, rules out the patches whose key is missing", async () => {
    const patterns = [...MANY, "x + y"];
    const patches = await compilePatchFile(patterns.map(search).join(""), undefined);
    const filter = new FileFilter(patches);
    const found = new Set(filter.alwaysTried);
    filter.collectCandidates("B(); CD()", found);
    expect(patterns.filter((_, index) => found.has(patches[index]))).toEqual(["B()", "x + y"]);
  });

  test.each([
    ["a := os.Chdir", true],
    ["a := os2.Chdir", true],
    ["a := os .Chdir", true],
    ["a := os. Chdir", true],
    ["a := os. // c\r\n\tChdir", true],
    ["a := os./* c */Chdir", true],
    ["a := os/* c */.Chdir", true],
    ["a := os.Chdirs", false],
    ["a := t.Chdir", false],
    ["a := f().Chdir", false],
    ["func Chdir()", false],
  ])("whether %j has the key of os.Chdir", async (text, expected) => {
    expect((await filterFor([...MANY, "os.Chdir"])).admits(bytesOf(text))).toBe(expected);
  });
});

test.each([
  ["mu := mu", "a := a\n", true],
  ["mu := mu", "a := a /* b */; f()\n", true],
  ["mu := mu", "a := a.b\n", false],
  ["mu := mu", "a := /* b */ b\n", false],
])("whether %j selects a function with %j", async (pattern, body, expected) => {
  const file = new SourceFile(`package p\nfunc f() {\n${body}}\n`);
  expect(selectDeclarations(file, await tokensOf(pattern)).length).toBe(Number(expected));
});
