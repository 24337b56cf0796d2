// The TextMate grammar for patch files, run by the engine of VS Code.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { catalog } from "../src/formats/catalog.js";
import { ROOT } from "./support.js";

await oniguruma.loadWASM(readFileSync(join(ROOT, "node_modules/vscode-oniguruma/release/onig.wasm")));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(readFileSync(join(ROOT, "editors/gopatch.tmLanguage.json"), "utf8")),
}).loadGrammar("source.gopatch");

/** For each line, its tokens that have a scope, as "text: innermost scope". */
function coloured(text) {
  let state = textmate.INITIAL;
  return text.split("\n").map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .filter(({ scopes }) => scopes.length > 1)
      .map(
        (token) => `${line.slice(token.startIndex, token.endIndex)}: ${token.scopes.at(-1).replace(".gopatch", "")}`,
      );
  });
}

test("each part of a patch has its scope", () => {
  const lines = [
    ["# Why", [" Why: comment.line.number-sign"]],
    [
      '@ to-bar depends on !a, in "x" @',
      ["to-bar: entity.name.function", "depends on: keyword.control", '"x": string.quoted'],
    ],
    [
      "var x, pure expression final =~ `#`",
      ["pure: variable.other", "expression: storage.type", "final: storage.modifier", "`#`: string.quoted"],
    ],
    ["@@", ["@@: punctuation.section"]],
    ["(|", ["(|: keyword.control"]],
    [
      '-if foo("//", ...) {',
      ["if: keyword.other", " foo(: markup.deleted", '"//": string.quoted', "...: keyword.control.elision"],
    ],
    ["+bar(1) // new", ["bar(: markup.inserted", "1: constant.numeric", "// new: comment.line.double-slash"]],
    [" <+... when != x", ["<+...: keyword.control.elision", "when !=: keyword.control.elision"]],
  ];
  const tokens = coloured(lines.map(([line]) => line).join("\n"));
  for (const [index, [, expected]] of lines.entries()) {
    expect(tokens[index]).toEqual(expect.arrayContaining(expected));
  }
});

test("in the whole catalog, just the lines with a sign are marked as changed", () => {
  for (const { text } of catalog()) {
    const marked = coloured(text).map(([first = ""]) => /punctuation\.definition\.(?:deleted|inserted)/.test(first));
    expect(marked).toEqual(text.split("\n").map((line) => /^[-+]/.test(line)));
  }
});
