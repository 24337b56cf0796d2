// A package has moved as a whole if files swap its import for another under the same name, and keep code that uses it:
//
//   -import "golang.org/x/net/context"
//   +import "context"
//
// No expression shows such an edit, so it is found apart from all others, and its patch comes last.
import { append } from "../../text/maps.js";
import { escapeRegExp } from "../../text/regexp.js";
import { type GoText, nameOfImport } from "./go-text.js";

export interface MovedPackage {
  readonly from: string;
  readonly to: string;
  /** The number of files that show it. */
  readonly count: number;
}

interface Texts {
  readonly before: GoText;
  readonly after: GoText;
}

/** The share of the files with an import that must agree on where it has gone. */
const AGREEMENT = 0.75;

/** Go's spec lets a compiler refuse any other path, and none of these characters means anything in a patch. */
const IMPORT_PATH = /^[\p{L}\p{N}_./~+-]+$/u;

export function movedPackagesOf(files: readonly Texts[]): MovedPackage[] {
  // For each old path, the new one in each file. It is the same where edited code still uses the old import.
  const destinations = new Map<string, string[]>();
  for (const file of files) {
    const oldTexts = new Set(file.before.declarations.map(({ text }) => text));
    const newTexts = file.after.declarations.map(({ text }) => text).filter((text) => !oldTexts.has(text));
    for (const spec of file.before.imports) {
      const destination = destinationOf(spec.path, nameOfImport(spec), file, newTexts);
      if (destination !== undefined) append(destinations, spec.path, destination);
    }
  }
  return [...destinations].flatMap(([from, paths]) => {
    const moves = [...new Set(paths)].map((to) => ({ from, to, count: paths.filter((path) => path === to).length }));
    return moves.filter(({ to, count }) => to !== from && count >= AGREEMENT * paths.length);
  });
}

function destinationOf(
  path: string,
  name: string,
  { before, after }: Texts,
  newTexts: readonly string[],
): string | undefined {
  if (name === "_" || name === ".") return undefined;
  const uses = new RegExp(`(?<![\\w.])${escapeRegExp(name)}\\.\\w+`, "g");
  const successor = after.imports.find((spec) => nameOfImport(spec) === name);
  if (!successor || !IMPORT_PATH.test(path) || !IMPORT_PATH.test(successor.path)) return undefined;
  if (successor.path === path) return newTexts.some((text) => text.match(uses)) ? path : undefined;
  if (after.imports.some((spec) => spec.path === path)) return path;
  const oldUses = new Set(before.text.slice(before.header.end).match(uses));
  const newUses = after.text.slice(after.header.end).match(uses) ?? [];
  return newUses.some((use) => oldUses.has(use)) ? successor.path : undefined;
}
