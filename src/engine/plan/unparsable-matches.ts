// Finds the matches whose results are not Go, by halving. Of eight matches with one bad, it prints and parses
// eight, then four and four, two and two, one and one.
import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import { outline } from "../../go/outline.js";
import { memoized } from "../../text/maps.js";
import { syntaxErrorIn } from "../format/format-spans.js";
import type { PatternMatch } from "../match/model.js";
import { print } from "../print/printer.js";
import type { Search, Tree } from "../search/search.js";
import { PatchPlanner, type Skipped } from "./patch-planner.js";

/** Throws a `SourceError` if it is the source itself that does not parse. */
export function dropUnparsableMatches(
  search: Search,
  tree: Tree,
  matches: readonly PatternMatch[],
): { kept: PatternMatch[]; skipped: Skipped[] } {
  const { code } = search.file;
  const { root } = tree;
  const oldTexts = new Set(root.kind === "File" ? code.declarations.map((each) => code.textOf(each)) : []);
  const errorInSource = memoized((declaration: TopLevelDeclaration) => syntaxErrorIn(code.text, declaration));
  const kept: PatternMatch[] = [];
  const skipped: Skipped[] = [];

  const errorWith = (some: readonly PatternMatch[]): string | undefined => {
    const { overlay } = new PatchPlanner(search).plan(tree, some);
    if (!overlay.isTouched(root)) return undefined;
    const { text } = print(overlay, root);
    const newTexts = outline(text)
      .map(({ start, end }) => text.slice(start, end))
      .filter((each) => !oldTexts.has(each));
    return newTexts.length > 0 ? syntaxErrorIn(newTexts.join("\n"))?.message : undefined;
  };

  const blame = ({ start, end }: PatternMatch, error: string): void => {
    const declaration = code.declarationFrom(start);
    const olderError = declaration && errorInSource(declaration);
    if (olderError) throw olderError;
    skipped.push({ start, end, reason: `the result would not be Go (${error.replace("syntax error: ", "")})` });
  };

  const check = (some: readonly PatternMatch[]): void => {
    const error = errorWith(some);
    const [only, second] = some;
    if (!error || !only) {
      for (const match of some) kept.push(match);
    } else if (!second) {
      blame(only, error);
    } else {
      const half = Math.floor(some.length / 2);
      check(some.slice(0, half));
      check(some.slice(half));
    }
  };

  check(matches);
  return { kept, skipped };
}
