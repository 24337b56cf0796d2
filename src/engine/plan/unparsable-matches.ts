// Finds the matches whose results are not Go. If all together are not, it goes in two steps:
//
// 1. Each match is tried alone, on an excerpt. That finds nearly all, and takes linear time however many there are.
// 2. The others are tried on the whole declaration, by halving. Of eight matches with one bad, it prints and parses
//    eight, then four and four, two and two, one and one.
import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import { outline } from "../../go/outline.js";
import { memoized } from "../../text/maps.js";
import { syntaxErrorIn } from "../format/format-spans.js";
import type { PatternMatch } from "../match/model.js";
import { print } from "../print/printer.js";
import type { Search, Tree } from "../search/search.js";
import { PatchPlanner, type Skipped } from "./patch-planner.js";
import { resultExcerpt } from "./result-excerpt.js";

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

  const errorInExcerpt = (match: PatternMatch): string | undefined => {
    const { overlay } = new PatchPlanner(search).plan(tree, [match]);
    const excerpt = overlay.isTouched(root) ? resultExcerpt(match, overlay) : undefined;
    return excerpt ? syntaxErrorIn(excerpt)?.message : undefined;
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

  if (!errorWith(matches)) return { kept: [...matches], skipped };
  const others: PatternMatch[] = [];
  for (const match of matches) {
    const error = errorInExcerpt(match);
    if (error) blame(match, error);
    else others.push(match);
  }
  check(others);
  return { kept, skipped: skipped.sort((a, b) => a.start - b.start) };
}
