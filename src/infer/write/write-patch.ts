// Writes a rule as a patch.

import { type DiffLine, type MetavariableParts, printPatch, signed } from "../../patch-parser/print.js";
import { escapeRegExp } from "../../text/regexp.js";
import type { Place } from "../judge/evidence.js";
import { affixesOf } from "../judge/match.js";
import { droppedCounter, holesOf, type Rule } from "../terms/rule.js";
import { partsOf, subtermsOf, type Term } from "../terms/term.js";
import { withBlankLines } from "./blank-lines.js";
import { describe } from "./description.js";
import { diffLines, elisionMark, elisionsToName, isElision, spellElisions } from "./diff-lines.js";
import { printCode } from "./go-code.js";
import { nameFor } from "./hole-names.js";
import { type AliasOf, packagesOf } from "./packages.js";
import { inScopeOf } from "./scopes.js";

const KINDS: Readonly<Record<string, string>> = {
  NameHole: "identifier",
  Hole: "expression",
  LiteralHole: "literal",
  StringHole: "literal",
};

/** `notes` follow the first line of the description. */
export function writePatch(rule: Rule, examples: readonly Place[], aliasOf: AliasOf, notes: readonly string[]): string {
  const patterns = [rule.minus, rule.plus, ...rule.shields];
  const terms = patterns.flatMap((pattern) => subtermsOf(pattern));
  const words = new Set(terms.flatMap(({ kind, text }) => (kind === "Name" ? [text] : [])));
  const packages = packagesOf(rule, words, aliasOf);
  const taken = new Set([
    ...words,
    ...packages.names.values(),
    ...terms.flatMap(({ imported }) => imported?.name ?? []),
  ]);
  const metavariables: MetavariableParts[] = packages.metavariables.map((name) => ({ name, kind: "identifier" }));

  const names = new Map<string, string>();
  const declare = (key: string, kind: string, fallback: string, isNamedByCode = true): void => {
    const values = isNamedByCode ? examples.flatMap(({ bindings }) => bindings.get(key) ?? []) : [];
    const name = nameFor(values, taken, fallback);
    names.set(key, name);
    metavariables.push({ name, kind });
  };
  const holes = patterns.flatMap(holesOf);
  const oldString = subtermsOf(rule.minus).find(({ kind }) => kind === "Extended");
  const ending = oldString ? affixesOf(oldString)[1] : "";
  for (const [holeKind, kind] of Object.entries(KINDS)) {
    for (const hole of holes) {
      if (hole.kind === holeKind && !names.has(hole.text))
        declare(
          hole.text,
          kind + (holeKind === "StringHole" ? constraintOfString(ending) : constraintOfName(hole, examples)),
          "x",
        );
    }
  }
  if (oldString) names.set(oldString.text, names.get(partsOf(oldString)[0]?.text ?? "") ?? "");
  for (const term of terms) {
    if (term.kind !== "Extended" || names.has(term.text)) continue;
    declare(term.text, `literal = ${extension(term, ending, names)}`, nameOfNewString(term), false);
  }

  const print = (pattern: Term): string =>
    printCode(
      pattern,
      (term) => {
        if (term.kind === "Package") return packages.names.get(term.text) ?? term.imported?.name ?? "";
        return term.kind === "Elision" ? elisionMark(term.text) : (names.get(term.text) ?? "");
      },
      pattern === rule.minus || pattern === rule.plus ? [rule.minus, rule.plus] : [],
    );
  const change = diffLines(print(rule.minus), print(rule.plus));
  for (const number of elisionsToName(change)) {
    const isBody = change.some(({ text }) => text.trim() === elisionMark(number));
    declare(number, "list", isBody ? "body" : "args", false);
  }
  const counter = names.get(droppedCounter(rule)?.text ?? "");
  const spelt = change.map(({ sign, text }) => {
    const condition = counter && sign !== "+" && isElision(text) ? ` when != ${counter}` : "";
    return { sign, text: spellElisions(text, (number) => names.get(number) ?? "...") + condition };
  });
  const guarded = rule.shields.length === 1 && rule.shields[0] === rule.plus ? withGuard(spelt, rule) : undefined;
  const shields = guarded ? [] : rule.shields.map((shield) => signed(" ", spellElisions(print(shield))));
  if (rule.sparesVariables) {
    declare("variable", "variable", "v", false);
    shields.unshift(signed(" ", names.get("variable") ?? ""));
  }

  const patch = {
    description: [describe(rule, (term) => spellElisions(print(term))), ...notes],
    clauses: rule.exceptPaths.map((path) => `not in ${JSON.stringify(path.replace(/[^\p{L}\p{N}_./ -]/gu, "?"))}`),
    metavariables,
    imports: [...(rule.packageName ? signed(" ", `package ${rule.packageName}`) : []), ...packages.imports],
    alternatives: [...shields, withBlankLines(guarded ?? spelt, examples)],
  };
  const patches = rule.variable ? inScopeOf(rule.variable, patch, (word) => nameFor([], taken, word)) : [patch];
  return patches.map(printPatch).join("\n");
}

/** Functions of any name that all start with one word, as tests do, are likely meant for that word. */
function constraintOfName({ text }: Term, examples: readonly Place[]): string {
  const values = examples.flatMap(({ bindings }) => bindings.get(text) ?? []);
  const words = new Set(
    values.map((name) => (name.parent?.kind === "Function" ? /^[A-Z]?[a-z]+/.exec(name.text)?.[0] : undefined)),
  );
  const [word] = words;
  return word && words.size === 1 ? ` =~ \`^${word}\`` : "";
}

function constraintOfString(ending: string): string {
  return ending === "" ? ' =~ `^"`' : ` =~ \`${escapeRegExp(ending)}"$\``;
}

function nameOfNewString(extended: Term): string {
  const affixes = affixesOf(extended).join("");
  if (affixes.includes("%w")) return "wrapping";
  return affixes === "" ? "message" : "longer";
}

/** `replace(text, `^"(.*)"$`, `"${1}: %w"`)`, with a `$` of the new text doubled. */
function extension(extended: Term, ending: string, names: ReadonlyMap<string, string>): string {
  const [before, after] = affixesOf(extended).map((text) => text.replaceAll("$", () => "$$"));
  const replacement = `"${before}\${1}${after}"`;
  const quoted = replacement.includes("`") ? JSON.stringify(replacement) : `\`${replacement}\``;
  return `replace(${names.get(partsOf(extended)[0]?.text ?? "")}, \`^"(.*)${escapeRegExp(ending)}"$\`, ${quoted})`;
}

/** A statement that is added at the end, or above a `...`, is guarded by a `when`, which reads better than a shield. */
function withGuard(lines: readonly DiffLine[], { minus }: Rule): DiffLine[] | undefined {
  const changed = lines.filter(({ sign }) => sign !== " ");
  const [added] = changed;
  if (minus.kind !== "Run" || changed.length !== 1 || added?.sign !== "+" || /\.\.\.|[,:]$/.test(added.text))
    return undefined;
  const at = lines.indexOf(added) + 1;
  const next = lines[at]?.text ?? "...";
  const isInBody = at === lines.length || minus.children[0]?.kind === "Function";
  if (next.trim() !== "..." || !isInBody) return undefined;
  return lines.toSpliced(at, 1, { sign: " ", text: `${next} when != ${added.text.trim()}` });
}
