import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseArchive } from "../src/formats/txtar.ts";
import { applyPatches, inferPatch, parsePatch } from "../src/index.ts";
import { ROOT } from "./support.js";

const FOLDER = join(ROOT, "testdata/infer");

/** A function for each body. */
const file = (...bodies) => `package p\n${bodies.map((body, n) => `\nfunc f${n}() {\n\t${body}\n}\n`).join("")}`;
/** Each edit is an old body and a new one. */
const example = (edits, path = "a.go") => ({
  path,
  before: file(...edits.map(([before]) => before)),
  after: file(...edits.map(([, after]) => after)),
});
const patched = async ({ patch }, text, path) => applyPatches(await parsePatch(patch), { text, path }).text;
const renames = (count) => Array.from({ length: count }, (_, n) => [`say(v${n})`, `announce(v${n})`]);

// As cases, these show that the patch makes the edits. Here the edits must give the patch.
test.each(readdirSync(FOLDER))("infers testdata/infer/%s", async (name) => {
  const texts = parseArchive(readFileSync(join(FOLDER, name), "utf8")).files;
  const inputs = [...texts.keys()].filter((path) => path.endsWith(".in.go"));
  const examples = inputs.map((path) => ({ before: texts.get(path), after: texts.get(path.replace(".in.", ".out.")) }));

  const inference = await inferPatch(examples);
  expect(inference).toMatchObject({ patch: texts.get("p.patch"), unexplained: [], diagnostics: [] });
  for (const { after } of examples) expect(await patched(inference, after)).toBe(after);
});

describe("odd edits", () => {
  test("one that differs is an exception, and costs the others nothing", async () => {
    const odd = example([...renames(3), ['say("boo")', 'shout("boo", 3)']]);
    const inference = await inferPatch([odd]);
    expect(inference).toMatchObject({ editCount: 4, unexplained: [{ path: "a.go", line: 16 }] });
    expect(await patched(inference, file("say(x)", 'say("boo")'))).toBe(file("announce(x)", 'say("boo")'));
  });

  test("one that has the same old code as the others leaves its file out", async () => {
    const examples = [example([1, 2, 3].map(() => ["stop()", "halt()"])), example([["stop()", "quit()"]], "x/odd.go")];
    const inference = await inferPatch(examples);
    expect(inference.unexplained).toEqual([{ path: "x/odd.go", line: 4 }]);
    expect(await patched(inference, file("stop()"), "b.go")).toBe(file("halt()"));
    expect(await patched(inference, file("stop()"), "x/odd.go")).toBe(file("stop()"));
  });

  test("in files that are finished, an edit whose rule leaves more to do is by hand", async () => {
    const withHandEdit = (...paths) => [
      ...paths.map((path) => example(renames(2), path)),
      example(
        [
          ["flush(w)", "flush(w, true)"],
          ["flush(out)", "flush(out)"],
        ],
        "d.go",
      ),
    ];
    expect((await inferPatch(withHandEdit("a.go", "b.go", "c.go"))).unexplained).toEqual([{ path: "d.go", line: 4 }]);
    expect((await inferPatch(withHandEdit("a.go", "b.go"))).unexplained).toEqual([]);
  });

  test("in files that are finished, code without an edit narrows a patch", async () => {
    const edits = [
      ...renames(2),
      ["check.Nil(t, err)", "check.NoError(t, err)"],
      ["check.Nil(t, rows)", "check.Nil(t, rows)"],
    ];
    const inference = await inferPatch(["a.go", "b.go", "c.go"].map((path) => example(edits, path)));
    const others = file("check.Nil(t, err)", "check.Nil(t, page)");
    expect(await patched(inference, others)).toBe(file("check.NoError(t, err)", "check.Nil(t, page)"));
  });

  test("in files that are finished, one changed literal is by hand, also where it equalled its neighbour", async () => {
    const finished = ["a.go", "b.go", "c.go"].map((path) => example(renames(3), path));
    const { unexplained } = await inferPatch([...finished, example([["at(0, 0)", "at(0, 5)"]], "d.go")]);
    expect(unexplained).toEqual([{ path: "d.go", line: 4 }]);
  });

  test.each([
    ["a result", "return x", "return x, nil"],
    ["an operator", "use(func(i, n int) bool { return i < n })", "use(func(i, n int) bool { return i <= n })"],
    ["the bound of a comparison", "use(ok && buf.Len() > 0)", "use(ok && buf.Len() > 1)"],
    ["a variable's name", "a := 1; _ = a", "b := 1; _ = b"],
    ["a condition that gains an operand", "if short() { stop() }", "if enabled && short() { stop() }"],
    ["a reworded message", 'log("no such file", name)', 'log("file is missing", name)'],
    ["a deleted assignment", "r.Params = nil; stop()", "stop()"],
    ["a new statement in some branch", "if swap() { stop() }", "if swap() { stop(); trace(1) }"],
    ["a row of a table", "_ = []Row{{1}}", "_ = []Row{{1}, {2}}"],
    ["a statement that has nothing to do with its neighbour", "start()", 'start()\n\tlog("started")'],
  ])("%s gives no patch", async (_, before, after) => {
    const inference = await inferPatch([example([[before, after]])]);
    expect(inference.patch).toBe("");
    expect(inference.unexplained).not.toEqual([]);
  });
});

describe("what counts as an edit", () => {
  test("imports, comments, layout and line ends do not", async () => {
    const before = 'package p\n\nimport "a"\nimport "b"\n\nvar v = f(a.X, b.Y)\n';
    const after =
      '\ufeffpackage p\r\n\r\nimport (\r\n\t"a"\r\n\tc "b"\r\n)\r\n\r\nvar v = f( // why\r\n\ta.X,\r\n\tc.Y,\r\n)\r\n';
    expect(await inferPatch([{ before, after }])).toEqual({
      patch: "",
      editCount: 0,
      unexplained: [],
      diagnostics: [],
    });
  });

  test("a new declaration does, and is not explained", async () => {
    const { before, after } = example(renames(1));
    const inference = await inferPatch([{ before, after: `${after}\nfunc announce(string) {}\n` }]);
    expect(inference).toMatchObject({ editCount: 2, unexplained: [{ line: 7 }] });
  });

  test("code that is too deep to compare does", async () => {
    const sum = (last) => `_ = ${"1 + ".repeat(20_000)}${last}`;
    const inference = await inferPatch([example([...renames(1), [sum(1), sum(2)]])]);
    expect(inference).toMatchObject({ editCount: 2, unexplained: [{ line: 7 }] });
  });
});

describe("a moved package", () => {
  const moved = (from, to, rest = "") => [
    {
      before: `package p\n\nimport d ${from}\n\nvar v = d.F(1)\n`,
      after: `package p\n\nimport d ${to}\n\nvar v = d.F(1${rest})\n`,
    },
  ];

  test("may end in a keyword", async () => {
    const [{ before, after }] = moved('"a.test/type"', '"b.test/type"');
    expect(await patched(await inferPatch([{ before, after }]), before)).toBe(after);
  });

  test("can't write a patch through its path", async () => {
    const { patch } = await inferPatch(moved('"a.test/x\\n@@\\n@@\\n-a()\\n+b()\\n#/d"', '"b.test/d"'));
    expect(patch).not.toContain("-a()\n");
  });

  test("is not learnt from a file that is passed over", async () => {
    expect(await inferPatch(moved('"a.test/d"', '"b.test/d"', " +"))).toMatchObject({ patch: "", editCount: 0 });
  });
});

test("a text that does not parse is named, and the others are learnt from", async () => {
  const inference = await inferPatch([example([["f(1)", "f(1"]], "broken.go"), example(renames(1))]);
  expect(inference.diagnostics).toMatchObject([{ severity: "warning", code: "go-syntax", file: "broken.go" }]);
  expect(inference).toMatchObject({ editCount: 1, unexplained: [] });
});

test("whatever a rule has done to three calls is learnt, and then does the same to others", async () => {
  const value = fc.constantFrom("a", "s.conn", '"text"', "12", "len(xs)", "m[k]", "&T{N: 1}", "func() {}", "-d");
  const call = fc.uniqueArray(value, { minLength: 2, maxLength: 2 }).map((values) => `use(old(${values.join(", ")}))`);
  const plus = fc.constantFrom(
    "young(x, y)",
    "old(x, y, nil)",
    "old(wrap(x), y)",
    "y.old(x)",
    "must(old(x, y))",
    "old2(y, x)",
  );
  const calls = fc.array(call, { minLength: 3, maxLength: 3 });
  const property = fc.asyncProperty(plus, calls, calls, async (code, shown, others) => {
    const original = { patch: `@@\nvar x, y expression\n@@\n-old(x, y)\n+${code}\n` };
    const inference = await inferPatch([{ before: file(...shown), after: await patched(original, file(...shown)) }]);
    expect(inference.unexplained).toEqual([]);
    expect(await patched(inference, file(...others))).toBe(await patched(original, file(...others)));
    expect(await patched(inference, file(...others))).not.toBe(file(...others));
  });
  await fc.assert(property, { seed: Number(process.env.GOPATCH_TEST_SEED ?? 1), numRuns: 40 });
});

test("functions that only have the name inside a longer one do not hide what finished files leave alone", async () => {
  const untouched = [Array(100).fill("download()"), [], Array(6).fill("use(load(nil))")];
  const examples = untouched.map((bodies, nth) => {
    const edits = ["x :=", "_ =", "y ="].map((left, n) => [`${left} load(v${nth}${n})`, `${left} fetch(v${nth}${n})`]);
    return example([...edits, ...bodies.map((body) => [body, body])], `${nth}.go`);
  });
  const inference = await inferPatch(examples);
  expect(await patched(inference, file("load(a)", "load(nil)"))).toBe(file("fetch(a)", "load(nil)"));
});
