// The parts of the playground that need no browser. slow/playground.test.js drives the page.
import { randomBytes } from "node:crypto";
import { deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { fragmentOf, readFragment } from "../playground/link.ts";
import { OPENING } from "../playground/opening.ts";
import { apply } from "../playground/worker/apply.ts";
import { GoText } from "../playground/worker/go-text.ts";
import { infer } from "../playground/worker/infer.ts";
import { FOO_TO_BAR, source } from "./support.js";

const applied = (fields) => apply({ ...OPENING, patch: FOO_TO_BAR, ...fields });

describe("a link", () => {
  const packed = (json) => `#v1.${deflateSync(json).toString("base64url")}`;

  test("holds the whole state", async () => {
    const state = { ...OPENING, mode: "infer", tidy: true, source: "// 🙂 \0 \ud800 %20 #\n" };
    const fragment = await fragmentOf(state);
    expect(fragment).toMatch(/^#v1\.[\w-]+$/);
    expect(await readFragment(fragment)).toEqual({ state });
  });

  test("in the first format stays readable, and brings nothing but the state", async () => {
    const texts = { patch: "p", source: "s", before: "b", after: "a" };
    const state = { mode: "apply", path: "a.go", goVersion: "1.21", tidy: false, ...texts };
    expect(await readFragment(packed(JSON.stringify({ ...state, recorded: "x" })))).toEqual({ state });
  });

  test("that is damaged is refused", async () => {
    const whole = await fragmentOf(OPENING);
    const changed = whole.slice(0, 200) + (whole[200] === "A" ? "B" : "A") + whole.slice(201);
    const mistyped = packed(JSON.stringify({ ...OPENING, patch: 1 }));
    for (const fragment of ["#top", "#v1.", "#v1.%", whole.slice(0, -8), changed, packed("null"), mistyped]) {
      expect(await readFragment(fragment), fragment).toEqual({ problem: expect.stringContaining("damaged") });
    }
  });

  test.each([
    ["packed", randomBytes(60_000).toString("base64")],
    ["unpacked", "a".repeat(2_000_000)],
  ])("that is too large when %s is neither made nor read", async (_, text) => {
    const state = { ...OPENING, source: text };
    expect(await fragmentOf(state)).toBeUndefined();
    expect(await readFragment(packed(JSON.stringify(state)))).toEqual({
      problem: expect.stringContaining("more text"),
    });
  });
});

describe("an answer", () => {
  test("takes a piece of a file, and counts from its start", async () => {
    const { diff, matches } = await applied({ source: "x := foo(1)" });
    expect(diff.text).toBe("@@ -1 +1 @@\n-x := foo(1)\n+x := bar(1)");
    expect(matches).toMatchObject([{ range: { start: { index: 5 } }, message: "Use bar", bindings: [["x", "1"]] }]);
    expect((await applied({ source: "foo(1, 2)" })).misses).toMatchObject([{ range: { start: { index: 7 } } }]);
  });

  test("marks the changed words, whatever characters the code has", async () => {
    const { diff } = await applied({ source: source('foo("🙂\x01\u202e")') });
    expect(diff.changedWords.map(({ from, to }) => diff.text.slice(from, to))).toEqual(["foo", "bar"]);
    expect(diff.text).toContain('bar("🙂\\x01\\u202e")');
  });

  test("says which text an error is in, also where no patch can match", async () => {
    expect((await applied({ patch: "@@\nvar x\n@@\n-x\n" })).problems).toMatchObject([{ text: "patch" }]);
    expect((await applied({ source: source("x := :="), path: "" })).problems).toMatchObject([{ text: "source" }]);
  });

  test("heeds the name of the file and the version of Go", async () => {
    const patch = '@ requires go1.22, in "*_test.go" @\n@@\n-a\n+b\n';
    const answer = (path, goVersion) => applied({ patch, source: source("f(a)"), path, goVersion });
    expect((await answer("a_test.go", "1.22")).matches).toHaveLength(1);
    expect((await answer("a_test.go", "1.21")).misses[0].message).toContain("requires go1.22");
    expect((await answer("a.go", "1.22")).misses[0].message).toContain("*_test.go");
  });
});

describe("an inference", () => {
  test("takes pieces of a file, and counts from their start", async () => {
    expect(await infer({ before: "fetch(a)", after: "load(a)" })).toMatchObject({
      patch: expect.stringContaining("+load"),
      unexplained: [],
    });
    const go = new GoText({ text: "\n\nf()\ng()\n" });
    expect(go.lineOf(go.file.split("\n").indexOf("g()") + 1)).toBe(4);
  });

  test("places an edit of the code around a piece at that piece", async () => {
    expect((await infer({ before: "f()\ng()", after: "" })).unexplained).toEqual([1]);
  });

  test("says which text an error is in", async () => {
    const [whole, broken] = [source("f()"), source("x := :=")];
    expect((await infer({ before: broken, after: whole })).problems).toMatchObject([{ text: "before" }]);
    expect((await infer({ before: whole, after: broken })).problems).toMatchObject([{ text: "after" }]);
  });
});
