// The imports of a patch, and what its code calls each package.
import { hintsAtName, packageNameOf, possibleNamesOf } from "../../go/imports/paths.js";
import { type DiffLine, importLine } from "../../patch-parser/print.js";
import type { Rule } from "../terms/rule.js";
import { subtermsOf, type Term } from "../terms/term.js";

/** The name under which most of the new texts import a path, if they give it one. */
export type AliasOf = (path: string) => string | undefined;

export interface Packages {
  /** By the text of their terms. */
  readonly names: ReadonlyMap<string, string>;
  /** The names that are metavariables, so that a file may import the package by any name. */
  readonly metavariables: readonly string[];
  readonly imports: readonly DiffLine[];
}

/** `words` are the other names in the rule, which a metavariable would capture. */
export function packagesOf(rule: Rule, words: ReadonlySet<string>, aliasOf: AliasOf): Packages {
  const matched = packagesIn(rule.minus);
  const written = packagesIn(rule.plus);
  const names = new Map<string, string>();
  const metavariables: string[] = [];
  const added: DiffLine[] = [];
  for (const [key, { path, name }] of written) {
    if (matched.has(key)) continue;
    names.set(key, aliasOf(path) ?? ownName(path, name));
    added.push(importLine("+", path, aliasOf(path)));
  }

  const needed: DiffLine[] = [];
  for (const [key, { path, name }] of matched) {
    const isTaken = (each: string): boolean => words.has(each) || [...names.values()].includes(each);
    // The import of C can have no other name.
    const metavariable = path === "C" ? undefined : [ownName(path, name), name].find((each) => !isTaken(each));
    // Beside an added import of its name, a `-import` would move all of its uses.
    const sign = written.has(key) || isTaken(ownName(path, name)) ? " " : "-";
    const alias = name === ownName(path, name) ? undefined : name;
    needed.push(importLine(sign, path, metavariable ?? alias));
    names.set(key, metavariable ?? name);
    if (metavariable) metavariables.push(metavariable);
  }
  return { names, metavariables, imports: [...needed, ...added] };
}

function packagesIn(pattern: Term): Map<string, NonNullable<Term["imported"]>> {
  return new Map(subtermsOf(pattern).flatMap(({ text, imported }) => (imported ? [[text, imported]] : [])));
}

/** What a package calls itself, going by its path and by what one file calls it. */
function ownName(path: string, inFile: string): string {
  if (possibleNamesOf(path).includes(inFile)) return inFile;
  const likeliest = packageNameOf(path);
  return hintsAtName(path, inFile) || /\W/.test(likeliest) ? inFile : likeliest;
}
